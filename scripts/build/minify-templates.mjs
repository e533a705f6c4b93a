// A TypeScript transformer that takes the layout out of Lit's css, html and svg templates.
import { transformSync } from 'esbuild';
import ts from 'typescript';

/** A line break and its indent render as one space, except where a template asks for them to be kept. */
const KEEPS_LINE_BREAKS = /<(pre|textarea|script)\b/;
const joinLines = (text) => text.replace(/[ \t]*\r?\n[ \t\r\n]*/g, ' ');
export const minifyCss = (text) => transformSync(text, { loader: 'css', minifyWhitespace: true, charset: 'utf8', logLevel: 'error' }).code.trim();

function minified(tag, template) {
  const { factory } = ts;
  if (ts.isNoSubstitutionTemplateLiteral(template)) {
    // Without a block it is a value for another template, and no style sheet.
    const isStyleSheet = tag === 'css' && template.text.includes('{');
    return factory.createNoSubstitutionTemplateLiteral(isStyleSheet ? minifyCss(template.text) : joinLines(template.text));
  }
  const shorten = (text) => joinLines(tag === 'css' ? text.replace(/^[ \t]*\/\*[^]*?\*\//gm, '') : text);
  const spans = template.templateSpans.map(({ expression, literal }) => {
    const text = shorten(literal.text);
    return factory.createTemplateSpan(expression, ts.isTemplateTail(literal) ? factory.createTemplateTail(text) : factory.createTemplateMiddle(text));
  });
  return factory.createTemplateExpression(factory.createTemplateHead(shorten(template.head.text)), spans);
}

export const minifyTemplates = (context) => (file) => {
  const visit = (original) => {
    const node = ts.visitEachChild(original, visit, context);
    if (!ts.isTaggedTemplateExpression(node) || !ts.isIdentifier(node.tag) || !['css', 'html', 'svg'].includes(node.tag.text)) return node;
    if (KEEPS_LINE_BREAKS.test(file.text.slice(original.pos, original.end))) return node;
    return ts.factory.updateTaggedTemplateExpression(node, node.tag, node.typeArguments, minified(node.tag.text, node.template));
  };
  return ts.visitNode(file, visit);
};
