// Highcharts is proprietary, so it is never bundled, and its types are not needed to build this kit.
import type { LayerKind } from '../../../src/charts/model.ts';

export type Options = Record<string, unknown>;

export interface HighchartsAxis {
  toPixels(value: number, inPane: boolean): number;
}

export interface HighchartsChart {
  plotLeft: number;
  plotTop: number;
  plotWidth: number;
  plotHeight: number;
  xAxis: HighchartsAxis[];
  yAxis: HighchartsAxis[];
  series: { options: { custom?: unknown }; graph?: Drawn; area?: Drawn; points: HighchartsPoint[] }[];
  destroy(): void;
}

export interface Drawn {
  element: SVGElement;
}

export interface HighchartsPoint {
  options: { custom?: unknown };
  graphic?: Drawn;
  shapeArgs?: { x: number; y: number; width: number; height: number };
}

export interface Highcharts {
  chart(container: HTMLElement, options: Options): HighchartsChart;
  mapChart?(container: HTMLElement, options: Options): HighchartsChart;
  merge(...options: object[]): Options;
}

/**
 * Each is written out, for bundlers to find. Catching at once tells them that the package may be absent.
 */
const FILES: Record<string, () => Promise<unknown>> = {
  'highcharts.js': () => import('highcharts/esm/highcharts.js').catch(missing),
  'highcharts-more.js': () => import('highcharts/esm/highcharts-more.js').catch(missing),
  'modules/heatmap.js': () => import('highcharts/esm/modules/heatmap.js').catch(missing),
  'modules/treemap.js': () => import('highcharts/esm/modules/treemap.js').catch(missing),
  'modules/map.js': () => import('highcharts/esm/modules/map.js').catch(missing),
};

/** The kinds of layer that need a module other than `highcharts-more.js`. */
const MODULES: Partial<Record<LayerKind, string>> = {
  cells: 'modules/heatmap.js',
  tiles: 'modules/treemap.js',
  regions: 'modules/map.js',
};

function missing(cause: unknown): never {
  const remedy =
    'Run "npm install highcharts". In a page with no bundler, also call configure({ highchartsUrl }) with the address of its esm folder, or map "highcharts/" in an import map.';
  throw new Error(`Highcharts could not be loaded. ${remedy} It needs its own licence; renderer="d3" needs none.`, {
    cause,
  });
}

/** Highcharts, with the modules that some kinds of layer need. */
export async function loadHighcharts(kinds: readonly LayerKind[], url: string | undefined): Promise<Highcharts> {
  const folder = url && new URL(url.replace(/\/?$/, '/'), document.baseURI);
  const load = (file: string): Promise<unknown> =>
    folder
      ? import(/* @vite-ignore */ /* webpackIgnore: true */ new URL(file, folder).href).catch(missing)
      : FILES[file]();
  const core = (await load('highcharts.js')) as { default: Highcharts };
  const modules = new Set(kinds.map((kind) => MODULES[kind] ?? 'highcharts-more.js'));
  for (const file of modules) await load(file);
  return core.default;
}
