import { Signal } from 'signal-polyfill';
import type { ChartOptions } from '../../../src/charts/options.ts';
import type { IconSet } from '../../../src/dashboard/icons.ts';
import type { Texts } from '../../../src/i18n/english.ts';
import { chosenTexts } from '../../../src/i18n/text.ts';
import { untrack } from '../../../src/reactive/signals.ts';

/** Defaults for every chart, table and value box on the page, and settings for the page as a whole. */
export interface Settings extends ChartOptions {
  /** The language of the interface, if it differs from the page's `lang`, or replacements for some or all of its texts. */
  texts?: 'en' | 'de' | Partial<Texts> | Record<string, string>;
  /** The URL of Highcharts' `esm` folder, for a page that has neither a bundler nor an import map. */
  highchartsUrl?: string;
  /** Sets of icons, in Iconify's JSON format. */
  icons?: readonly IconSet[];
}

export const settings = new Signal.State<Settings>({});

function apply(changes: Settings): void {
  settings.set({ ...untrack(() => settings.get()), ...changes });
  if ('texts' in changes) chosenTexts.set(changes.texts ?? undefined);
}

// If the kit is loaded twice, the elements belong to the first copy, while the page may call `configure` of the second.
// So each copy adds its `apply` to a global list, and `configure` calls them all.
const COPIES = Symbol.for('crossdeck.copies');
const globals = globalThis as Record<symbol, (typeof apply)[] | undefined>;
const copies = globals[COPIES] ?? [];
globals[COPIES] = copies;
copies.push(apply);

/** Sets page-wide defaults, and keeps those set before. `undefined` unsets one. Elements on the page update to match. */
export function configure(changes: Settings): void {
  for (const applyToCopy of copies) applyToCopy(changes);
}
