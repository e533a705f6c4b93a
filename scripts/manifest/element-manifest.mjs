// The Custom Elements Manifest: the analyzer's findings, cut down to public members and placed in the files of dist/.
import { create, ts } from '@custom-elements-manifest/analyzer';

/** Declared only to give events their types. */
const STANDARD_MEMBERS = ['addEventListener', 'removeEventListener'];

const moduleOf = (entry) => `dist/${entry}.js`;
const isPublic = ({ name, privacy = 'public', static: isStatic }) => privacy === 'public' && !isStatic && !name.startsWith('#') && !STANDARD_MEMBERS.includes(name);

/** Where a property holds a list or an object, as `markers` does, its attribute holds a URL or other text. */
const attributeType = ({ text }) => ({ text: /^('[^']*'|string|number|boolean|undefined|null| \| )+$/.test(text) ? text : 'string' });

function describeMember(member, exported) {
  const { kind, name, description, readonly, attribute } = member;
  if (kind === 'field') return { kind, name, description, type: { text: exported.fieldType(name) }, readonly, attribute };
  const types = exported.parameterTypes(name);
  return { kind, name, description, parameters: member.parameters?.map((parameter, index) => ({ ...parameter, type: { text: types[index] } })), return: member.return };
}

function describeClass(found, exported) {
  const { name } = exported;
  const { description, tagName, slots, cssParts, cssProperties } = found;
  const members = (found.members ?? []).filter((member) => isPublic(member) && exported.exposes(member.name)).map((member) => describeMember(member, exported));
  if (!tagName) return { kind: 'class', name, description, superclass: found.superclass && { name: found.superclass.name, package: 'global:' }, members };
  const attributes = members.filter(({ attribute }) => attribute).map((field) => ({ name: field.attribute, description: field.description, type: attributeType(field.type), fieldName: field.name }));
  // The analyzer also guesses events from calls of dispatchEvent; only those with a @fires tag have a description.
  const events = found.events?.filter((event) => event.description);
  return { kind: 'class', name, description, customElement: true, tagName, superclass: { name: 'LitElement', package: 'lit' }, attributes, members, events, slots, cssParts, cssProperties };
}

/** A feature documents its parts and events in its own file, in a comment that starts with `@featureOf TAG`. This moves them to that element's. */
function withFeatureTags(text, sources) {
  return text.replace(/@tagname (\S+)\n[^]*?(?= \*\/)/, (own, tagName) => {
    const pattern = new RegExp(`@featureOf ${tagName}\\n([^]*?) \\*/`, 'g');
    const sorted = [...sources].sort((a, b) => (a.path < b.path ? -1 : 1));
    return own + sorted.flatMap((source) => [...source.text.matchAll(pattern)].map((match) => match[1])).join('');
  });
}

export function elementManifest({ exports, sources }) {
  // The analyzer finds superclasses by name alone, so it is kept from files that have no class.
  const withClasses = sources.filter(({ text }) => /^(export )?(abstract )?class /m.test(text));
  const analysis = create({ modules: withClasses.map(({ path, text }) => ts.createSourceFile(path, withFeatureTags(text, sources), ts.ScriptTarget.ES2022, true)) });
  const found = new Map(analysis.modules.flatMap(({ path, declarations }) => declarations.map((declaration) => [`${path}#${declaration.name}`, declaration])));
  const jsExport = ({ name, entry }) => ({ kind: 'js', name, declaration: { name, module: moduleOf(entry) } });

  const classes = exports.filter(({ isClass }) => isClass);
  const modules = [...new Set(classes.map(({ entry }) => entry))].map((entry) => {
    const own = classes.filter((exported) => exported.entry === entry).sort((a, b) => (a.name < b.name ? -1 : 1));
    const declarations = own.map((exported) => describeClass(found.get(exported.id), exported));
    return { kind: 'javascript-module', path: moduleOf(entry), declarations, exports: own.filter(({ isTypeOnly }) => !isTypeOnly).map(jsExport) };
  });
  const registered = classes.filter(({ id }) => found.get(id).tagName).flatMap((element) => [
    jsExport(element),
    { ...jsExport(element), kind: 'custom-element-definition', name: found.get(element.id).tagName },
  ]);
  const main = { kind: 'javascript-module', path: moduleOf('multitrack-player'), declarations: [], exports: registered };
  return { schemaVersion: analysis.schemaVersion, modules: [main, ...modules] };
}
