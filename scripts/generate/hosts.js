// Typings for React's and Vue's templates, and directives for Angular's, from the manifest.
import { elementsOf, inputsOf } from './manifest-entries.js';

const IMPORT = "import type * as Kit from '../lib/components/index.js';\n";
const doc = ({ description }) => `/** ${description.replace(/\s+/g, ' ').replaceAll('*/', '*\\/')} */`;
const camel = (name) => name.replace(/(^|-)(\w)/g, (_, dash, letter) => letter.toUpperCase());

/** What a property takes. A flag or a number can also be written as its attribute is. */
function typeOf(element, { name, type }) {
  const written =
    { boolean: " | '' | 'true' | 'false'", number: ' | `${number}`' }[type?.text.replace(' | undefined', '')] ?? '';
  return `Kit.${element.name}['${name}']${written}`;
}

function propsOf(element, handlerName) {
  const inputs = inputsOf(element).flatMap((input) =>
    [...new Set([input.name, input.attribute ?? input.name])].map(
      (name) => `${doc(input)}\n'${name}'?: ${typeOf(element, input)};`,
    ),
  );
  // Events bubble, so a container can hear those of all that it holds.
  const events = [
    'filter-change',
    'selection-change',
    'picks-change',
    'board-problem',
    'page-change',
    'tab-change',
    'blocks-change',
  ];
  return `{\n${[...inputs, ...events.map((name) => `'${handlerName(name)}'?: (event: HTMLElementEventMap['${name}']) => void;`)].join('\n')}\n}`;
}

function react(elements) {
  const tags = elements.map(
    (element) =>
      `${doc(element)}\n'${element.tagName}': Props<Kit.${element.name}, ${propsOf(element, (name) => `on${name}`)}>;`,
  );
  return `${IMPORT}import type { DetailedHTMLProps, HTMLAttributes } from 'react';

type Props<Element, Own> = Omit<DetailedHTMLProps<HTMLAttributes<Element>, Element>, keyof Own> & Own;

declare module 'react' {
  namespace JSX {
    interface IntrinsicElements {
${tags.join('\n')}
    }
  }
}
`;
}

function vue(elements) {
  const tags = elements.map(
    (element) =>
      `${doc(element)}\n'${element.tagName}': Tag<Kit.${element.name}, ${propsOf(element, (name) => `on${camel(name)}`)}>;`,
  );
  return `${IMPORT}import type { HTMLAttributes, PublicProps } from 'vue';

type Tag<Element, Own> = new () => Element & { $props: Omit<HTMLAttributes, keyof Own> & Own & PublicProps };

declare module 'vue' {
  interface GlobalComponents {
${tags.join('\n')}
  }
}
`;
}

/** Each directive hands its inputs to its element. They are written in the partial form that Angular's linker reads. */
function angular(elements) {
  const names = elements.map(({ name }) => `${name}Directive`);
  const classes = elements.map((element, index) => {
    const inputs = inputsOf(element).map(({ name }) => name);
    const common = `minVersion: '14.0.0', version: '21.0.0', ngImport: core, type: ${names[index]}`;
    return `export class ${names[index]} {
  #element = core.inject(core.ElementRef).nativeElement;
${inputs.map((name) => `  set ${name}(value) { this.#element.${name} = value; }`).join('\n')}
  static ɵfac = core.ɵɵngDeclareFactory({ ${common}, deps: [], target: core.ɵɵFactoryTarget.Directive });
  static ɵdir = core.ɵɵngDeclareDirective({ ${common}, isStandalone: true, selector: '${element.tagName}', inputs: { ${inputs.map((name) => `${name}: '${name}'`).join(', ')} } });
}`;
  });
  const types = elements.map((element, index) => {
    const inputs = inputsOf(element);
    const map = inputs.map(({ name }) => `'${name}': { alias: '${name}'; required: false }`).join('; ');
    return `${doc(element)}
export declare class ${names[index]} {
${inputs.map((input) => `  ${doc(input)}\n  set ${input.name}(value: ${typeOf(element, input)});`).join('\n')}
  static ɵfac: core.ɵɵFactoryDeclaration<${names[index]}, never>;
  static ɵdir: core.ɵɵDirectiveDeclaration<${names[index]}, '${element.tagName}', never, { ${map} }, {}, never, never, true, never>;
}`;
  });
  const core = "import * as core from '@angular/core';\n";
  return {
    'angular.js': `${core}import '../lib/components/index.js';\n\n${classes.join('\n\n')}\n\nexport const CROSSDECK = [${names.join(', ')}];\n`,
    'angular.d.ts': `${core}${IMPORT}\n${types.join('\n\n')}\n\n/** For a component's \`imports\`. */\nexport declare const CROSSDECK: readonly [${names.map((name) => `typeof ${name}`).join(', ')}];\n`,
  };
}

/** The files of `dist/hosts`, by name. */
export function hostFiles(manifest, elementList) {
  // A framework's entry must not bring along the elements that have entries of their own.
  const mainTags = elementList.filter(({ entry }) => !entry).map(({ tag }) => tag);
  const elements = elementsOf(manifest).filter(({ tagName }) => mainTags.includes(tagName));
  const register = "export * from '../lib/components/index.js';\n";
  return {
    'react.js': register,
    'react.d.ts': register + react(elements),
    'vue.js': register,
    'vue.d.ts': register + vue(elements),
    ...angular(elements),
  };
}
