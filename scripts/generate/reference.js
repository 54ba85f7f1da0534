import { elementsOf } from './manifest-entries.js';

const prose = (text = '') => text.replace(/\s+/g, ' ').trim();
const cell = (text) => prose(text).replaceAll('|', '\\|');
const code = (text) => (text ? `\`${text}\`` : '');

function table(headings, rows) {
  const lines = [headings, headings.map(() => '---'), ...rows].map((cells) => `| ${cells.map(cell).join(' | ')} |`);
  return rows.length ? [lines.join('\n')] : [];
}

function section(element, others) {
  const { tagName, description, members, events = [], slots = [], cssParts = [], cssProperties = [] } = element;
  const named = (entries) => entries.map(({ name, description: meaning }) => [code(name) || '(default)', meaning]);
  const fields = members.filter(({ kind }) => kind === 'field');
  const twin = tagName === 'view-defaults' && others.find((other) => other.tagName === 'viz-card');
  return [
    `## \`<${tagName}>\``,
    prose(description),
    ...(twin
      ? ['It takes every attribute of [`<viz-card>`](#viz-card).']
      : table(
          ['Attribute', 'Property', 'Meaning'],
          fields.map(({ attribute, name, readonly, description: meaning }) => [
            code(attribute),
            code(name) + (readonly ? ' (read-only)' : ''),
            meaning,
          ]),
        )),
    ...table(
      ['Method', 'Meaning'],
      members
        .filter(({ kind }) => kind === 'method')
        .map(({ name, description: meaning }) => [code(`${name}()`), meaning]),
    ),
    ...table(
      ['Event', 'Detail', 'Meaning'],
      events.map(({ name, type, description: meaning }) => [code(name), code(/<(.*)>/.exec(type.text)[1]), meaning]),
    ),
    ...table(['Slot', 'Meaning'], named(slots)),
    ...table(['Part', 'Meaning'], named(cssParts)),
    ...table(['CSS property', 'Meaning'], named(cssProperties)),
  ];
}

/** The element reference, in Markdown. */
export function reference(manifest) {
  const elements = elementsOf(manifest);
  const head = [
    '<!-- Generated from the source by `npm run manifest`. -->',
    '# Elements',
    elements.map(({ tagName }) => `[${tagName}](#${tagName})`).join(' · '),
    'Write a list with commas, or as a JSON array if its entries contain commas. A boolean attribute is on if it is present, and off if it is `"false"`. Events bubble out of shadow roots.',
  ];
  return `${[...head, ...elements.flatMap((element) => section(element, elements))].join('\n\n')}\n`;
}
