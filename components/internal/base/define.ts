/** Marks the classes of this kit, of any copy of it on the page. */
const OURS = Symbol.for('crossdeck');

/** Registers an element. Where there is no DOM, or the kit is already there, it does nothing. */
export function define(tag: string, element: CustomElementConstructor): void {
  if (typeof customElements === 'undefined') return;
  const taken = customElements.get(tag);
  if (!taken) customElements.define(tag, Object.assign(element, { [OURS]: true }));
  else if (!(OURS in taken)) {
    console.error(
      `Crossdeck cannot define <${tag}>: something else on this page has that name. Register the kit under a prefix: load crossdeck.js?prefix=cd, or call register('cd').`,
    );
  }
}

/** What the kit's tags start with on this page. */
export const naming = { start: '' };

export function defineAll(elements: Record<string, CustomElementConstructor>, prefix: string): void {
  const start = (naming.start = prefix && `${prefix.replace(/-$/, '')}-`);
  // A class can have only one name, so each prefix gets a subclass.
  for (const [tag, element] of Object.entries(elements)) {
    define(start + tag, prefix ? class extends element {} : element);
  }
}
