// The parts of the frameworks' typings that are the same in all three.
import { inputsOf } from './manifest-entries.js';

/** Events bubble, so a container can hear those of all that it holds. */
export const EVENTS = [
  'filter-change',
  'selection-change',
  'picks-change',
  'board-problem',
  'page-change',
  'tab-change',
  'blocks-change',
];

export const doc = ({ description }) => `/** ${description.replace(/\s+/g, ' ').replaceAll('*/', '*\\/')} */`;
export const pascalCase = (name) => name.replace(/(^|-)(\w)/g, (_, dash, letter) => letter.toUpperCase());
export const handlerName = (event) => `on${pascalCase(event)}`;

/** An element's class as a type. It is named where it is used, so that an extension adds nothing to an entry's exports. */
export function classOf({ name, entry, isExtension }) {
  const module = isExtension ? `extensions/${entry}/index` : `components/${entry ?? 'index'}`;
  return `import('../lib/${module}.js').${name}`;
}

/** What a property takes. A flag or a number can also be written as its attribute is. */
export function typeOf(element, { name, type }) {
  const written =
    { boolean: " | '' | 'true' | 'false'", number: ' | `${number}`' }[type?.text.replace(' | undefined', '')] ?? '';
  const whileLoading = name === 'data' ? ' | null' : '';
  return `${classOf(element)}['${name}']${written}${whileLoading}`;
}

/** The type of an element's own props: each property under its name and its attribute's, and a handler for each event. */
export function propsOf(element, handlerFor = handlerName) {
  const inputs = inputsOf(element).flatMap((input) =>
    [...new Set([input.name, input.attribute ?? input.name])].map(
      (name) => `${doc(input)}\n'${name}'?: ${typeOf(element, input)};`,
    ),
  );
  const handlers = EVENTS.map((name) => {
    const event = `HTMLElementEventMap['${name}'] & { currentTarget: ${classOf(element)} }`;
    return `'${handlerFor(name)}'?: (event: ${event}) => void;`;
  });
  return `{\n${[...inputs, ...handlers].join('\n')}\n}`;
}
