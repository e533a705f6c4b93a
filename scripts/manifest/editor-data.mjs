// The manifest in the formats from which editors complete HTML and CSS.

const elementsOf = ({ modules }) => modules.flatMap(({ declarations }) => declarations).filter(({ tagName }) => tagName);
const markdown = (value) => ({ kind: 'markdown', value });
const isFlag = ({ type }) => type.text === 'boolean';
const keywordsOf = ({ type }) => [...type.text.matchAll(/'([^']+)'/g)].map(([, word]) => word);
const withDefault = (property) => property.description + (property.default ? ` The default is \`${property.default}\`.` : '');

/** CSS data is not tied to a tag, so a name that several elements have gets one entry, with the words of each. */
function acrossElements(manifest, list, describe) {
  const meanings = new Map();
  for (const element of elementsOf(manifest)) {
    for (const item of element[list] ?? []) meanings.set(item.name, [...meanings.get(item.name) ?? [], `\`<${element.tagName}>\`: ${describe(item)}`]);
  }
  return [...meanings].map(([name, lines]) => ({ name, description: markdown(lines.join('\n\n')) }));
}

/** For VS Code's `html.customData`. */
export function htmlCustomData(manifest) {
  const describeAttribute = (attribute) => ({
    name: attribute.name,
    description: markdown(attribute.description),
    // The set `v` is VS Code's name for an attribute that takes no value.
    valueSet: isFlag(attribute) ? 'v' : undefined,
    values: keywordsOf(attribute).length > 0 ? keywordsOf(attribute).map((name) => ({ name })) : undefined,
  });
  const tags = elementsOf(manifest).map(({ tagName, description, attributes }) => ({ name: tagName, description: markdown(description), attributes: attributes.map(describeAttribute) }));
  return { version: 1.1, tags };
}

/** For VS Code's `css.customData`. */
export function cssCustomData(manifest) {
  return {
    version: 1.1,
    properties: acrossElements(manifest, 'cssProperties', withDefault),
    pseudoElements: acrossElements(manifest, 'cssParts', ({ description }) => description).map((part) => ({ ...part, name: `::part(${part.name})` })),
  };
}

/** For JetBrains' editors, which find it through `web-types` in package.json. */
export function webTypes(manifest, { name, version }) {
  const named = (items = []) => items.map((item) => ({ name: item.name, description: item.description }));
  const typed = (items = []) => items.map((item) => ({ name: item.name, description: item.description, type: item.type.text, 'read-only': item.readonly }));
  const valueOf = (attribute) => {
    if (isFlag(attribute)) return { type: 'boolean', required: false };
    // Numbers are strings here, since they may have units, as in `-6dB` and `1:30`.
    return { type: keywordsOf(attribute).length > 0 ? keywordsOf(attribute).map((word) => `'${word}'`) : 'string' };
  };
  const elements = elementsOf(manifest).map((element) => ({
    name: element.tagName,
    description: element.description,
    source: { module: name, symbol: element.name },
    attributes: element.attributes.map((attribute) => ({ name: attribute.name, description: attribute.description, value: valueOf(attribute) })),
    slots: named(element.slots).filter((slot) => slot.name),
    js: { properties: typed(element.members.filter(({ kind }) => kind === 'field')), events: typed(element.events) },
    css: { parts: named(element.cssParts) },
  }));
  const properties = acrossElements(manifest, 'cssProperties', withDefault).map((property) => ({ name: property.name, description: property.description.value }));
  return { name, version, 'js-types-syntax': 'typescript', 'description-markup': 'markdown', contributions: { html: { elements }, css: { properties } } };
}
