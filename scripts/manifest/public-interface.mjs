// What the entry points export, as the type checker sees it.
import { relative } from 'node:path';
import ts from 'typescript';

const FORMAT = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseSingleQuotesForStringLiteralType | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;
const isOurs = (file) => !file.isDeclarationFile;

export function readPublicInterface(entries) {
  const { options } = ts.getParsedCommandLineOfConfigFile('tsconfig.json', {}, ts.sys);
  const program = ts.createProgram(entries.map((entry) => `src/${entry}.ts`), options);
  const checker = program.getTypeChecker();

  /** Keywords are spelled out, since editors complete an attribute's value from them. */
  function typeText(type) {
    const isKeywords = type.isUnion() && type.types.every((part) => part.isStringLiteral()) && type.types.length <= 8;
    return isKeywords ? type.types.map(({ value }) => `'${value}'`).sort().join(' | ') : checker.typeToString(type, undefined, FORMAT);
  }

  function describeExport(entry, exported) {
    const symbol = checker.getAliasedSymbol(exported);
    const [node] = symbol.declarations;
    if (!ts.isClassDeclaration(node)) return { entry, name: exported.name, source: node.getFullText().replaceAll('\r\n', '\n').trim().replace(/^export /m, '') };
    const propertyOf = (member) => checker.getDeclaredTypeOfSymbol(symbol).getProperty(member);
    const typeOf = (member) => checker.getTypeOfSymbol(propertyOf(member));
    return {
      entry,
      name: exported.name,
      isClass: true,
      isTypeOnly: ts.isTypeOnlyImportOrExportDeclaration(exported.declarations[0]),
      exposes: (member) => propertyOf(member)?.getJsDocTags().every((tag) => tag.name !== 'internal'),
      fieldType: (member) => typeText(typeOf(member)),
      parameterTypes: (member) => typeOf(member).getCallSignatures()[0].parameters.map((parameter) => typeText(checker.getTypeOfSymbol(parameter))),
    };
  }

  return {
    exports: entries.flatMap((entry) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(`src/${entry}.ts`))).map((exported) => describeExport(entry, exported))),
    sources: program.getSourceFiles().filter(isOurs).map(({ fileName, text }) => ({ path: relative('.', fileName).replaceAll('\\', '/'), text: text.replaceAll('\r\n', '\n') })),
  };
}
