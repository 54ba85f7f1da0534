import { Signal } from 'signal-polyfill';
import type { ChartOptions } from '../../../src/charts/options.ts';
import type { IconSet } from '../../../src/dashboard/icons.ts';
import type { Texts } from '../../../src/i18n/english.ts';
import { chosenTexts } from '../../../src/i18n/text.ts';
import { untrack } from '../../../src/reactive/signals.ts';

/** Defaults for every chart, table and value box on the page, and the page's own settings. */
export interface Settings extends ChartOptions {
  /** The language of the interface, where it is not the page's `lang`, or texts to replace some or all of its own. */
  texts?: 'en' | 'de' | Partial<Texts> | Record<string, string>;
  /** The address of Highcharts' `esm` folder, for a page that has neither a bundler nor an import map. */
  highchartsUrl?: string;
  /** Sets of icons, in Iconify's JSON format. */
  icons?: readonly IconSet[];
}

export const settings = new Signal.State<Settings>({});

function apply(changes: Settings): void {
  settings.set({ ...untrack(() => settings.get()), ...changes });
  if ('texts' in changes) chosenTexts.set(changes.texts ?? undefined);
}

/** Where the kit is loaded twice, the elements are those of the first copy, so settings reach every copy. */
const copies = ((globalThis as Record<symbol, unknown>)[Symbol.for('crossdeck.copies')] ??= []) as (typeof apply)[];
copies.push(apply);

/** Sets page-wide defaults, beside those set before. `undefined` unsets one. What is on show follows. */
export function configure(changes: Settings): void {
  for (const each of copies) each(changes);
}
