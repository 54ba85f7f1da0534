import { oneOf } from '../table/suggest.ts';
import type { ChartContext, ChartType } from './chart-type.ts';
import { bar } from './types/bar.ts';
import { histogram } from './types/histogram.ts';
import { scatter } from './types/scatter.ts';

/** The most used types come with the card. */
const AT_HAND: Record<string, ChartType> = { bar, histogram, scatter };

const ON_DEMAND: Record<string, () => Promise<ChartType>> = {
  stackedbar: async () => (await import('./types/stackedbar.ts')).stackedbar,
  timeline: async () => (await import('./types/timeline.ts')).timeline,
  density: async () => (await import('./types/density.ts')).density,
  boxplot: async () => (await import('./types/boxplot.ts')).boxplot,
  violin: async () => (await import('./types/violin.ts')).violin,
  heatmap: async () => (await import('./types/heatmap.ts')).heatmap,
  treemap: async () => (await import('./types/treemap.ts')).treemap,
  pie: async () => (await import('./types/pie.ts')).pie,
  map: async () => (await import('./types/map.ts')).map,
};

export function chartType(name: string, load: ChartContext['load']): ChartType {
  oneOf('type', name, [...Object.keys(AT_HAND), ...Object.keys(ON_DEMAND)]);
  return AT_HAND[name] ?? load(`type ${name}`, ON_DEMAND[name]);
}
