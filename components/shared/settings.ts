import { Signal } from 'signal-polyfill';
import type { ChartOptions } from '../../src/charts/options.ts';
import { untrack } from '../../src/state/signals.ts';
import { english, type Texts } from '../../src/text/english.ts';
import { texts } from '../../src/text/text.ts';

/** Defaults for every chart, table and value box on the page, and the page's own settings. */
export interface Settings extends ChartOptions {
  /** Replaces texts of the interface. Those that are left out are in English. */
  texts?: Partial<Texts>;
  /** The address of Highcharts' `esm` folder, for a page that has neither a bundler nor an import map. */
  highchartsUrl?: string;
}

export const settings = new Signal.State<Settings>({});

/** Sets page-wide defaults, beside those set before. `undefined` unsets one. What is on show follows. */
export function configure(changes: Settings): void {
  settings.set({ ...untrack(() => settings.get()), ...changes });
  if ('texts' in changes) texts.set({ ...english, ...changes.texts });
}
