/** The nearest `lang` around an element, through shadow roots. Returns `undefined` if that is not a valid locale. */
export function languageAt(element: Element): string | undefined {
  const lang = element.closest('[lang]')?.getAttribute('lang');
  if (!lang) {
    const { host } = element.getRootNode() as Partial<ShadowRoot>;
    // The root of a detached element can be an `<a>`, whose `host` is a string.
    return typeof host === 'object' ? languageAt(host) : undefined;
  }
  try {
    return Intl.getCanonicalLocales(lang)[0];
  } catch {
    return undefined;
  }
}
