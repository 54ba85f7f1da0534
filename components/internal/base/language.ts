/** The `lang` that holds at an element, if it is a locale. */
export function languageAt(element: Element): string | undefined {
  const lang = element.closest('[lang]')?.getAttribute('lang');
  const { host } = element.getRootNode() as Partial<ShadowRoot>;
  try {
    return lang ? Intl.getCanonicalLocales(lang)[0] : host && languageAt(host);
  } catch {
    return undefined;
  }
}
