import { Signal } from 'signal-polyfill';
import { ifLoaded, lazy } from '../reactive/lazy.ts';
import { english, type Texts } from './english.ts';

const german = lazy(() => import('./german.ts'));

/** The page's own `lang`. */
export const pageLanguage = new Signal.State('en');

/** What the page has asked for: a language that is supplied, or texts to lay over those of its own language. */
export const chosenTexts = new Signal.State<'en' | 'de' | Partial<Texts> | Record<string, string> | undefined>(
  undefined,
);

const isGerman = () =>
  /^de\b/i.test(typeof chosenTexts.get() === 'string' ? (chosenTexts.get() as string) : pageLanguage.get());

/** The table that the interface reads. Whatever has read it is drawn again when it changes. */
export const texts = new Signal.Computed((): Texts => {
  const chosen = chosenTexts.get();
  const base = (isGerman() && ifLoaded(german)?.german) || english;
  return typeof chosen === 'object' ? { ...base, ...chosen } : base;
});

type Values = Record<string, string | number>;

/** Gives `text` for a part of the kit that loads on use, and brings its own texts in English and German. */
export function moreTexts<Key extends string>(own: Record<Key, readonly [string, string]>) {
  return (key: Key | keyof Texts, values?: Values) => text(key as keyof Texts, values, own[key as Key]?.[+isGerman()]);
}

export function text(key: keyof Texts, values?: Values, otherwise = english[key]): string {
  const template = texts.get()[key] ?? otherwise;
  return !values
    ? template
    : template.replace(/\{(\w+)\}/g, (whole, name: string) =>
        Object.hasOwn(values, name) ? String(values[name]) : whole,
      );
}
