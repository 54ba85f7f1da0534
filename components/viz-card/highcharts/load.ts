// Loads Highcharts from the page's own copy. It is proprietary, so it is never bundled. The few types that the renderer
// needs are declared here, so that the kit builds without it.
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
  series: {
    options: { custom?: unknown };
    graph?: HighchartsGraphic;
    area?: HighchartsGraphic;
    points: HighchartsPoint[];
  }[];
  destroy(): void;
}

export interface HighchartsGraphic {
  element: SVGElement;
}

export interface HighchartsPoint {
  options: { custom?: unknown };
  graphic?: HighchartsGraphic;
  shapeArgs?: { x: number; y: number; width: number; height: number };
}

export interface Highcharts {
  chart(container: HTMLElement, options: Options): HighchartsChart;
  mapChart?(container: HTMLElement, options: Options): HighchartsChart;
  merge(...options: object[]): Options;
}

/**
 * Each import is written out so that bundlers find it. Only an import that is awaited directly inside a `try` tells them
 * all that the package may be absent.
 */
async function importFromPackage(file: string): Promise<unknown> {
  try {
    if (file === 'highcharts-more.js') return await import('highcharts/esm/highcharts-more.js');
    if (file === 'modules/heatmap.js') return await import('highcharts/esm/modules/heatmap.js');
    if (file === 'modules/treemap.js') return await import('highcharts/esm/modules/treemap.js');
    if (file === 'modules/map.js') return await import('highcharts/esm/modules/map.js');
    return await import('highcharts/esm/highcharts.js');
  } catch (cause) {
    return throwNotLoaded(cause);
  }
}

/** The kinds of layer that need a module other than `highcharts-more.js`. */
const MODULES: Partial<Record<LayerKind, string>> = {
  cells: 'modules/heatmap.js',
  tiles: 'modules/treemap.js',
  regions: 'modules/map.js',
};

function throwNotLoaded(cause: unknown): never {
  const remedy =
    'Run "npm install highcharts". In a page with no bundler, also call configure({ highchartsUrl }) with the ' +
    'address of its esm folder, or map "highcharts/" in an import map.';
  throw new Error(`Highcharts could not be loaded. ${remedy} It needs its own licence; renderer="d3" needs none.`, {
    cause,
  });
}

/**
 * Returns Highcharts, with the modules that some kinds of layer need.
 * @param url the folder to load it from. Without one, the bundler or the import map resolves the package.
 */
export async function loadHighcharts(kinds: readonly LayerKind[], url: string | undefined): Promise<Highcharts> {
  const folder = url && new URL(url.replace(/\/?$/, '/'), document.baseURI);
  const load = (file: string): Promise<unknown> =>
    folder
      ? import(/* @vite-ignore */ /* webpackIgnore: true */ new URL(file, folder).href).catch(throwNotLoaded)
      : importFromPackage(file);

  // A module adds itself to the core, which must therefore load first.
  const core = (await load('highcharts.js')) as { default: Highcharts };
  const modules = new Set(kinds.map((kind) => MODULES[kind] ?? 'highcharts-more.js'));
  for (const file of modules) await load(file);
  return core.default;
}
