import { Signal } from 'signal-polyfill';
import { ifLoaded, lazy } from '../lazy/lazy.ts';
import { english, type Texts } from './english.ts';

const german = lazy(() => import('./german.ts'));

/** The page's own `lang`. */
export const pageLanguage = new Signal.State('en');

/** What the page has asked for: a language that is supplied, or texts to lay over those of its own language. */
export const chosenTexts = new Signal.State<'en' | 'de' | Partial<Texts> | undefined>(undefined);

/** The table that the interface reads. Whatever has read it is drawn again when it changes. */
export const texts = new Signal.Computed((): Texts => {
  const chosen = chosenTexts.get();
  const language = typeof chosen === 'string' ? chosen : pageLanguage.get();
  const base = (/^de\b/i.test(language) && ifLoaded(german)?.german) || english;
  return typeof chosen === 'object' ? { ...base, ...chosen } : base;
});

export function text(key: keyof Texts, values?: Record<string, string | number>): string {
  const template = texts.get()[key] ?? english[key];
  return !values
    ? template
    : template.replace(/\{(\w+)\}/g, (whole, name: string) =>
        Object.hasOwn(values, name) ? String(values[name]) : whole,
      );
}
