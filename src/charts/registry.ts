import { Signal } from 'signal-polyfill';
import { load } from '../reactive/lazy.ts';
import { oneOf } from '../util/suggest.ts';
import type { ChartType } from './chart-type.ts';

/** Each type loads on first use. */
const TYPES: Record<string, () => Promise<ChartType>> = {
  bar: async () => (await import('./types/bar.ts')).bar,
  histogram: async () => (await import('./types/histogram.ts')).histogram,
  scatter: async () => (await import('./types/scatter.ts')).scatter,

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

/** The types that extensions have defined. `lists` are the channels that take several columns. */
export const ownTypes = new Signal.State<ReadonlyMap<string, ChartType & { lists?: readonly string[] }>>(new Map());

export const chartTypes = (): string[] => [...new Set([...Object.keys(TYPES), ...ownTypes.get().keys()])];

export const chartType = (name: string): ChartType =>
  ownTypes.get().get(name) ?? load(`type ${name}`, TYPES[oneOf('type', name, chartTypes())]);

export const takesList = (type = '', channel: string): boolean =>
  ownTypes.get().get(type)?.lists?.includes(channel) ?? (type === 'stackedbar' && channel === 'x');
