import { Signal } from 'signal-polyfill';
import { ifLoaded, lazy } from '../reactive/lazy.ts';
import { english, type Texts } from './english.ts';

const germanModule = lazy(() => import('./german.ts'));

export type TextKey = keyof Texts;

/** What a text's `{placeholders}` stand for. */
type Values = Record<string, string | number>;

/** The page's `lang` attribute. */
export const pageLanguage = new Signal.State('en');

/** The value of `configure({ texts })`: a language, or texts that replace some of those of the page's language. */
export const chosenTexts = new Signal.State<'en' | 'de' | Partial<Texts> | Record<string, string> | undefined>(
  undefined,
);

function isGerman(): boolean {
  const chosen = chosenTexts.get();
  const language = typeof chosen === 'string' ? chosen : pageLanguage.get();
  return /^de\b/i.test(language);
}

/** The present catalogue. It is English until another language has loaded. Its readers render again when it changes. */
export const texts = new Signal.Computed((): Texts => {
  const chosen = chosenTexts.get();
  const catalogue = (isGerman() && ifLoaded(germanModule)?.german) || english;
  return typeof chosen === 'object' ? { ...catalogue, ...chosen } : catalogue;
});

function fillIn(template: string, values?: Values): string {
  if (!values) return template;
  return template.replace(/\{(\w+)\}/g, (placeholder, name: string) =>
    Object.hasOwn(values, name) ? String(values[name]) : placeholder,
  );
}

/** A text of the interface, in the present language. */
export function text(key: TextKey, values?: Values): string {
  return fillIn(texts.get()[key] ?? english[key], values);
}

/** Returns a function like `text` for an extension's own texts. Only `configure({ texts })` can replace them. */
export function extensionTexts<Key extends string>(pairs: Record<Key, readonly [english: string, german: string]>) {
  return (key: Key, values?: Values): string => {
    const chosen = chosenTexts.get();
    const replacement = typeof chosen === 'object' ? (chosen as Record<string, string>)[key] : undefined;
    const [inEnglish, inGerman] = pairs[key] ?? [];
    const template = replacement ?? (isGerman() ? inGerman : inEnglish);
    return template === undefined ? text(key as TextKey, values) : fillIn(template, values);
  };
}
