import { acceptTemplateValues } from './template-values.ts';

/** Marks the element classes of Crossdeck, also those of another copy of it on the page. */
const IS_CROSSDECK = Symbol.for('crossdeck');

/** Registers an element. It does nothing where there is no DOM, or where Crossdeck has registered that tag already. */
export function define(tag: string, element: CustomElementConstructor): void {
  if (typeof customElements === 'undefined') return;
  const existing = customElements.get(tag);
  if (!existing) {
    acceptTemplateValues(element);
    customElements.define(tag, Object.assign(element, { [IS_CROSSDECK]: true }));
  } else if (!(IS_CROSSDECK in existing)) {
    console.error(
      `Crossdeck cannot define <${tag}>: something else on this page has that name. Register the kit under a prefix: load crossdeck.js?prefix=cd, or call register('cd').`,
    );
  }
}

/** Whether an element is a Lit element that Crossdeck has registered, and so declares all of its attributes. */
export const isKitElement = ({ constructor }: Element) =>
  IS_CROSSDECK in constructor && 'elementProperties' in constructor;

/** `start` is the prefix of Crossdeck's tags on this page, with its hyphen, such as `cd-`. */
export const tagPrefix = { start: '' };

/** A tag under a prefix, which may be empty, and may be written with or without its hyphen. */
export function prefixedTag(tag: string, prefix: string): string {
  return prefix ? `${prefix.replace(/-$/, '')}-${tag}` : tag;
}

/** Registers some elements under a prefix, and remembers it as the page's prefix. */
export function defineAll(elements: Record<string, CustomElementConstructor>, prefix: string): void {
  tagPrefix.start = prefixedTag('', prefix);
  for (const [tag, element] of Object.entries(elements)) {
    // A class can have only one tag, so each prefix gets a subclass.
    define(prefixedTag(tag, prefix), prefix ? class extends element {} : element);
  }
}
