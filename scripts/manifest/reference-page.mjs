// Writes the manifest out as Markdown.

const INTRODUCTION = `<!-- Made by \`npm run manifest\` from the comments in src/. Edit those. -->

# Reference

| Import | In a page | Gives |
|---|---|---|
| \`multitrack-player\` | \`dist/multitrack-player.js\` | The elements, registered. \`dist/multitrack-player.classic.js\` loads it from a script tag without \`type="module"\`. |
| \`multitrack-player/elements\` | \`dist/elements.js\` | The element classes, unregistered. |
| \`multitrack-player/core\` | \`dist/core.js\` | \`Player\`, which has the same interface and no elements. |

Times are in seconds and gains are linear. A boolean attribute is true by its presence, unless its value is \`false\` or \`0\`.`;

const code = (text) => (text ? `\`${text}\`` : '');
const cell = (text = '') => text.replace(/\s*\n\s*/g, ' ').replaceAll('|', '\\|');
const titleOf = ({ tagName, name }) => code(tagName ? `<${tagName}>` : name);
const signatureOf = ({ name, parameters = [] }) => `${name}(${parameters.map((parameter) => `${parameter.name}${parameter.optional ? '?' : ''}: ${parameter.type.text}`).join(', ')})`;

function table(title, headings, rows = []) {
  if (rows.length === 0) return [];
  const line = (cells) => `| ${cells.map(cell).join(' | ')} |`;
  return [`### ${title}`, [line(headings), `|${'---|'.repeat(headings.length)}`, ...rows.map(line)].join('\n')];
}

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

/** `types` are the sources of the exported interfaces and aliases, for which a manifest has no place. */
export function referencePage(manifest, types) {
  const declarations = manifest.modules.flatMap((module) => module.declarations);
  const playerElement = declarations.find(({ tagName }) => tagName === 'multitrack-player');
  const contents = declarations.map((declaration) => `[${titleOf(declaration)}](#${declaration.tagName ?? declaration.name.toLowerCase()})`);
  const blocks = [
    INTRODUCTION,
    [...contents, '[Types](#types)'].join(' · '),
    ...declarations.flatMap((declaration) => section(declaration, declaration.name === 'Player' ? playerElement : undefined)),
    '## Types',
    `\`\`\`ts\n${types.join('\n\n')}\n\`\`\``,
  ];
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}
