// `crossdeck/react`: typings for the tags, and a wrapper component for each.
import { inputsOf } from './manifest-entries.js';
import { classOf, doc, EVENTS, handlerName, propsOf } from './template-types.js';

/** For each event, the properties whose change by the viewer it reports. */
const BOUND_PROPERTIES = {
  'filter-change': ['values', 'range'],
  'selection-change': ['selection'],
  'picks-change': ['selectedDatasets', 'selectedVariables', 'selectedValues'],
  'page-change': ['page'],
  'tab-change': ['selected'],
  'blocks-change': ['blocks', 'stacks'],
};

/** The entry exports the element classes under their own names. */
const wrapperName = ({ name }) => `Cd${name}`;

function boundOf(element) {
  const has = (name) => inputsOf(element).some((input) => input.name === name);
  const candidates = (element.events ?? []).map((event) => ({
    names: (BOUND_PROPERTIES[event.name] ?? []).filter(has),
    handler: handlerName(event.name),
  }));
  return candidates.find(({ names }) => names.length);
}

function wrapper(element) {
  const name = wrapperName(element);
  const inputs = Object.fromEntries(inputsOf(element).map((input) => [input.name, input.attribute ?? null]));
  const fields = JSON.stringify({ tag: element.tagName, name, inputs, bound: boundOf(element), entry: element.entry });
  return `export const ${name} = /* @__PURE__ */ createWrapper({ events, ${fields.slice(1, -1)} });`;
}

/** A module of its own, so that a Server Component can still use what else the entry exports. */
function wrappers(elements) {
  const events = Object.fromEntries(EVENTS.map((name) => [handlerName(name), name]));
  return `'use client';
import '../lib/components/index.js';
import { createWrapper } from '../lib/components/hosts/react.js';

const events = ${JSON.stringify(events)};

${elements.map(wrapper).join('\n')}
`;
}

function typings(elements) {
  const tags = elements.map((element) => {
    const props = propsOf(element, (name) => `on${name}`);
    return `${doc(element)}\n'${element.tagName}': Props<${classOf(element)}, ${props}>;`;
  });
  const components = elements.map((element) => {
    const type = `Wrapper<${classOf(element)}, ${propsOf(element)}>`;
    return `${doc(element)}\nexport declare const ${wrapperName(element)}: ${type};`;
  });
  return `import type { DetailedHTMLProps, ForwardRefExoticComponent, HTMLAttributes, RefAttributes } from 'react';

type Props<Element, Own> = Omit<DetailedHTMLProps<HTMLAttributes<Element>, Element>, keyof Own> & Own;
type Wrapper<Element, Own> = ForwardRefExoticComponent<Omit<HTMLAttributes<Element>, keyof Own> & Own & RefAttributes<Element>>;

declare module 'react' {
  namespace JSX {
    interface IntrinsicElements {
${tags.join('\n')}
    }
  }
}

${components.join('\n')}

export {};
`;
}

export function reactFiles(elements, mainExports) {
  const names = elements.map(wrapperName).join(', ');
  return {
    'react.js': `${mainExports}export { ${names} } from './react-wrappers.js';\n`,
    'react-wrappers.js': wrappers(elements),
    'react.d.ts': mainExports + typings(elements),
  };
}
