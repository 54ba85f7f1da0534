// A collection copies its defaults onto each item, where one that has no effect would give a warning.
import type { ChartOptions } from '../charts/options.ts';
import { viewOptionWarnings } from '../charts/view-attributes.ts';
import { chartOptionWarnings } from '../extend/charts/unused-options.ts';
import { ELEMENT_KINDS, type Kind } from './spec.ts';

/** Some options need one of these, which the page or `configure()` may still set. */
const MAY_BE_SET_LATER: ChartOptions = { renderer: 'highcharts', includeMissing: true, weight: 'weight' };

/** Those of some defaults that an item with its own options can use. */
export function usedDefaults(kind: Kind, defaults: ChartOptions, own: ChartOptions): ChartOptions {
  const options = { ...MAY_BE_SET_LATER, ...defaults, ...own };
  const tag = ELEMENT_KINDS[kind as keyof typeof ELEMENT_KINDS] ?? '';
  const warningsOf = (given: ChartOptions) =>
    kind === 'chart' ? chartOptionWarnings(given, options) : viewOptionWarnings(tag, given, options);
  return Object.fromEntries(Object.entries(defaults).filter(([name, value]) => !warningsOf({ [name]: value }).length));
}
