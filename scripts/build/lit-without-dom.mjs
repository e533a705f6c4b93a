// A Rollup plugin that lets the bundled Lit be imported in Node, without defining any global there.

const STAND_INS = '\0dom-stand-ins';
/** The globals that Lit's browser build reads while it loads. */
const NEEDS = { 'lit-html/lit-html.js': 'document', '@lit/reactive-element/reactive-element.js': 'HTMLElement' };

export const litWithoutDom = {
  name: 'lit-without-dom',
  resolveId: (source) => (source === STAND_INS ? source : null),
  load: (id) => (id === STAND_INS
    ? 'export const document = globalThis.document ?? { createTreeWalker() {} }, HTMLElement = globalThis.HTMLElement ?? class {};'
    : null),
  transform(code, id) {
    const name = NEEDS[id.replaceAll('\\', '/').split('node_modules/').at(-1)];
    // At the end, where it moves nothing that the source map points to.
    return name ? { code: `${code}\nimport { ${name} } from '${STAND_INS}';`, map: null } : null;
  },
};
