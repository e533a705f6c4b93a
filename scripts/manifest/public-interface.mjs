// What the entry points export, as the type checker sees it.
import { relative } from 'node:path';
import ts from 'typescript';

const FORMAT = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseSingleQuotesForStringLiteralType | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;
const isOurs = (file) => !file.isDeclarationFile;
const pathOf = ({ fileName }) => relative('.', fileName).replaceAll('\\', '/');
const commentOf = (node) => ts.getJSDocCommentsAndTags(node).filter(ts.isJSDoc).map((comment) => `${comment.getText()}\n`).join('');

export function readPublicInterface(entries) {
  const { options } = ts.getParsedCommandLineOfConfigFile('tsconfig.json', {}, ts.sys);
  const program = ts.createProgram(entries.map((entry) => `src/${entry}.ts`), options);
  const checker = program.getTypeChecker();

  /** Keywords are spelled out, since editors complete an attribute's value from them. */
  function typeText(type) {
    const isKeywords = type.isUnion() && type.types.every((part) => part.isStringLiteral()) && type.types.length <= 8;
    return isKeywords ? type.types.map(({ value }) => `'${value}'`).sort().join(' | ') : checker.typeToString(type, undefined, FORMAT);
  }

  /** As a declaration file has it: functions without their bodies, and constants without their values. */
  function declarationOf(name, symbol, node) {
    if (ts.isFunctionDeclaration(node)) {
      const signatures = checker.getTypeOfSymbol(symbol).getCallSignatures();
      return signatures.map((signature) => `${commentOf(signature.declaration)}function ${name}${checker.signatureToString(signature, signature.declaration, FORMAT)};`).join('\n');
    }
    if (ts.isVariableDeclaration(node)) return `${commentOf(node)}const ${name}: ${node.type?.getText() ?? typeText(checker.getTypeOfSymbol(symbol))};`;
    return commentOf(node) + node.getText().replace(/^export /, '');
  }

  function constructionOf(name, node) {
    const declaration = node.members.find(ts.isConstructorDeclaration);
    if (!declaration?.parameters.length || ts.getJSDocTags(declaration).some(({ tagName }) => tagName.text === 'internal')) return undefined;
    const signature = checker.signatureToString(checker.getSignatureFromDeclaration(declaration), declaration, FORMAT);
    return `${commentOf(declaration)}new ${name}${signature};`.replaceAll('\r\n', '\n');
  }

  const described = new Set();

  function describeExport(entry, exported) {
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    const [node] = symbol.declarations;
    const isTypeOnly = !(symbol.flags & ts.SymbolFlags.Value) || ts.isTypeOnlyImportOrExportDeclaration(exported.declarations[0]);
    const named = { entry, name: exported.name, isTypeOnly };
    // What several entries export is described under the first.
    if (described.has(symbol)) return named;
    described.add(symbol);
    if (!ts.isClassDeclaration(node)) {
      // A name may be both a type and a value. Each overload of a function gives the same text.
      const texts = new Set(symbol.declarations.map((declaration) => declarationOf(exported.name, symbol, declaration)));
      return { ...named, source: [...texts].join('\n').replaceAll('\r\n', '\n') };
    }
    const propertyOf = (member) => checker.getDeclaredTypeOfSymbol(symbol).getProperty(member);
    const typeOf = (member) => checker.getTypeOfSymbol(propertyOf(member));
    return {
      ...named,
      isClass: true,
      construction: isTypeOnly ? undefined : constructionOf(exported.name, node),
      id: `${pathOf(node.getSourceFile())}#${symbol.name}`,
      exposes: (member) => propertyOf(member)?.getJsDocTags().every((tag) => tag.name !== 'internal'),
      fieldType: (member) => typeText(typeOf(member)),
      parameterTypes: (member) => typeOf(member).getCallSignatures()[0].parameters.map((parameter) => typeText(checker.getTypeOfSymbol(parameter))),
    };
  }

  function exportsOf(entry) {
    const module = checker.getSymbolAtLocation(program.getSourceFile(`src/${entry}.ts`));
    return (module ? checker.getExportsOfModule(module) : []).map((exported) => describeExport(entry, exported));
  }

  return {
    exports: entries.flatMap(exportsOf),
    sources: program.getSourceFiles().filter(isOurs).map((file) => ({ path: pathOf(file), text: file.text.replaceAll('\r\n', '\n') })),
  };
}
