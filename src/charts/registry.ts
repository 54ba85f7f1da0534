import { Signal } from 'signal-polyfill';
import { oneOf } from '../util/suggest.ts';
import type { ChartType } from './chart-type.ts';
import { bar } from './types/bar.ts';
import { boxplot } from './types/boxplot.ts';
import { density } from './types/density.ts';
import { heatmap } from './types/heatmap.ts';
import { histogram } from './types/histogram.ts';
import { map } from './types/map.ts';
import { pie } from './types/pie.ts';
import { scatter } from './types/scatter.ts';
import { stackedbar } from './types/stackedbar.ts';
import { timeline } from './types/timeline.ts';
import { treemap } from './types/treemap.ts';
import { violin } from './types/violin.ts';

const TYPES: Record<string, ChartType> = {
  bar,
  histogram,
  scatter,

  stackedbar,
  timeline,
  density,
  boxplot,
  violin,
  heatmap,
  treemap,
  pie,
  map,
};

/** The types that extensions have defined. `lists` are the channels that take several columns. */
export const ownTypes = new Signal.State<ReadonlyMap<string, ChartType & { lists?: readonly string[] }>>(new Map());

export const chartTypes = (): string[] => [...new Set([...Object.keys(TYPES), ...ownTypes.get().keys()])];

export const chartType = (name: string): ChartType =>
  ownTypes.get().get(name) ?? TYPES[oneOf('type', name, chartTypes())];

export const takesList = (type = '', channel: string): boolean =>
  ownTypes.get().get(type)?.lists?.includes(channel) ?? (type === 'stackedbar' && channel === 'x');
