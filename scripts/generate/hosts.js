// The entries for React, Vue and Angular, from the manifest.
import { angularFiles } from './angular.js';
import { elementsOf } from './manifest-entries.js';
import { reactFiles } from './react.js';
import { classOf, doc, propsOf } from './template-types.js';

const MAIN_EXPORTS = "export * from '../lib/components/index.js';\n";

function vueTypings(elements) {
  const tags = elements.map(
    (element) => `${doc(element)}\n'${element.tagName}': Tag<${classOf(element)}, ${propsOf(element)}>;`,
  );
  return `import type { HTMLAttributes, PublicProps } from 'vue';

type Tag<Element, Own> = new () => Element & { $props: Omit<HTMLAttributes, keyof Own> & Own & PublicProps };

declare module 'vue' {
  interface GlobalComponents {
${tags.join('\n')}
  }
}
`;
}

/** The files of `dist/hosts`, by name. Of an element that has an entry of its own, they import only the type. */
export function hostFiles(manifest, elementList) {
  const elements = elementsOf(manifest).map((element) => {
    const { entry, isExtension } = elementList.find(({ tag }) => tag === element.tagName);
    return { ...element, entry, isExtension };
  });
  return {
    ...reactFiles(elements, MAIN_EXPORTS),
    'vue.js': `import '../lib/components/hosts/vue.js';\n${MAIN_EXPORTS}`,
    'vue.d.ts': MAIN_EXPORTS + vueTypings(elements),
    ...angularFiles(elements),
  };
}
