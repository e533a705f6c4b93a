// Writes the manifest out as Markdown.

const NOTICE = '<!-- Made by `npm run manifest` from the comments in src/. Edit those. -->';
const MAIN_SUMMARY = 'The elements, registered. `dist/multitrack-player.classic.js` loads it from a script tag without `type="module"`.';
const CONVENTIONS = 'Times are in seconds and gains are linear. A boolean attribute is true by its presence, unless its value is `false` or `0`.';
/** These would only repeat what the tables spell out. */
const LEFT_OUT = /EventMap$|^ErrorReason$/;

const code = (text) => (text ? `\`${text}\`` : '');
const cell = (text = '') => text.replace(/\s*\n\s*/g, ' ').replaceAll('|', '\\|');
const titleOf = ({ tagName, name }) => code(tagName ? `<${tagName}>` : name);
const signatureOf = ({ name, parameters = [] }) => `${name}(${parameters.map((parameter) => `${parameter.name}${parameter.optional ? '?' : ''}: ${parameter.type.text}`).join(', ')})`;

function grid(headings, rows) {
  const line = (cells) => `| ${cells.map(cell).join(' | ')} |`;
  return [line(headings), `|${'---|'.repeat(headings.length)}`, ...rows.map(line)].join('\n');
}

const table = (title, headings, rows = []) => (rows.length > 0 ? [`### ${title}`, grid(headings, rows)] : []);

/** `counterpart` is the element whose words stand in for a member of the core that has none of its own. */
function section(declaration, counterpart) {
  const { description, members, attributes, events, slots, cssParts, cssProperties } = declaration;
  const about = (member) => member.description ?? counterpart?.members.find(({ name }) => name === member.name)?.description;
  const ofKind = (kind) => members.filter((member) => member.kind === kind);
  const ifElement = (text) => (attributes ? [text] : []);
  return [
    `## ${titleOf(declaration)}`,
    description,
    ...(counterpart ? [`\`new Player(options)\` takes \`PlayerOptions\`, and fires the events of ${titleOf(counterpart)}.`] : []),
    ...table('Properties', ['Property', ...ifElement('Attribute'), 'Type', 'Meaning'], ofKind('field').map((field) => (
      [code(field.name), ...ifElement(code(field.attribute)), `${code(field.type.text)}${field.readonly ? ', read-only' : ''}`, about(field)]))),
    ...table('Methods', ['Method', 'Returns', 'Meaning'], ofKind('method').map((method) => [code(signatureOf(method)), code(method.return?.type?.text), about(method)])),
    ...table('Events', ['Event', 'Type', 'When'], events?.map((event) => [code(event.name), code(event.type?.text), event.description])),
    ...table('Slots', ['Slot', 'Content'], slots?.map((slot) => [code(slot.name) || '(default)', slot.description])),
    ...table('Parts', ['Part', 'What it is'], cssParts?.map((part) => [code(part.name), part.description])),
    ...table('Custom properties', ['Property', 'Default', 'Meaning'], cssProperties?.map((property) => [code(property.name), code(property.default), property.description])),
  ];
}

/** An entry's functions, constructors, constants and types, for which a manifest has no place. */
function entrySection({ specifier, summary }, own) {
  const sources = own.filter(({ name }) => !LEFT_OUT.test(name)).flatMap(({ source, construction }) => source ?? construction ?? []);
  const others = own.filter(({ source }) => !source).map(({ name }) => code(name));
  return [
    `## ${code(specifier)}`,
    summary,
    others.length > 0 && `Described above: ${others.join(', ')}.`,
    sources.length > 0 && `\`\`\`ts\n${sources.join('\n\n')}\n\`\`\``,
  ];
}

export function referencePage(manifest, entries, exports) {
  const declarations = manifest.modules.flatMap((module) => module.declarations);
  const playerElement = declarations.find(({ tagName }) => tagName === 'multitrack-player');
  const exportsOf = (entry) => exports.filter((exported) => exported.entry === entry.name);
  const entryRow = (entry) => {
    if (entry.isMain) return [code(entry.specifier), code(`dist/${entry.name}.js`), MAIN_SUMMARY];
    const values = exportsOf(entry).filter(({ isTypeOnly }) => !isTypeOnly).map(({ name }) => code(name));
    const link = `[${code(entry.specifier)}](#${entry.specifier.replace('/', '')})`;
    return values.length > 0 ? [link, code(`dist/${entry.name}.js`), values.join(', ')] : [link, '', 'Types only.'];
  };
  const blocks = [
    NOTICE,
    '# Reference',
    grid(['Import', 'File', 'Gives'], entries.map(entryRow)),
    CONVENTIONS,
    declarations.map((declaration) => `[${titleOf(declaration)}](#${declaration.tagName ?? declaration.name.toLowerCase()})`).join(' · '),
    ...declarations.flatMap((declaration) => section(declaration, declaration.name === 'Player' ? playerElement : undefined)),
    ...entries.filter(({ isMain }) => !isMain).flatMap((entry) => entrySection(entry, exportsOf(entry))),
  ];
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}
