import { nothing } from 'lit';
import type { Axis, DataRow, Layer, LayerKind, Mark } from '../../../src/charts/model.ts';
import type { ChartOptions } from '../../../src/charts/options.ts';
import { load } from '../../../src/reactive/lazy.ts';
import { parseJson } from '../../../src/util/attributes.ts';
import { linearScale, type Projection, type Scale } from '../geometry.ts';
import type { ExternalRenderer } from '../plot-host.ts';
import type { LayerOf, Scene } from '../scene.ts';
import { renderBarLabels } from '../svg/bars.ts';
import { renderCellLabels } from '../svg/cells.ts';
import { setMarkAttributes } from '../svg/mark-directive.ts';
import { PixelMapper } from '../svg/pixel-mapper.ts';
import { axisDomain } from '../svg/ticks.ts';
import { renderTileLabel } from '../svg/tiles.ts';
import { chartOptions } from './chart-options.ts';
import { attachedMark, toHighchartsPosition } from './conventions.ts';
import { loadHighcharts, type Highcharts, type HighchartsAxis, type HighchartsChart, type Options } from './load.ts';

/** The `highcharts` option as a function. It gets a panel's rows and the options that would have been used. */
type BuildOptions = (data: DataRow[], defaults: Options) => Options;

const instances = new WeakMap<HTMLElement, HighchartsChart>();

/**
 * Draws the chart model with Highcharts. Throws `Pending` until the library has loaded.
 *
 * Highcharts draws only the marks and the axes, and starts afresh each time. The renderer then tags the marks' elements
 * and reads back where the axes are, so that the plot's tooltips, brush and keys work as they do on its own SVG.
 */
export function highchartsRenderer(
  { highcharts: custom }: ChartOptions,
  url: string | undefined,
  kinds: readonly LayerKind[],
): ExternalRenderer {
  const highcharts = load(`highcharts ${kinds} ${url}`, () => loadHighcharts(kinds, url));
  const build = typeof custom === 'function' ? (custom as BuildOptions) : undefined;
  const overrides = build ? {} : (parseJson(custom, 'highcharts') ?? {});

  function draw(container: HTMLElement, scene: Scene) {
    clear(container);
    const options = build
      ? pageBuiltOptions(highcharts, scene, build)
      : highcharts.merge(chartOptions(scene), overrides);
    const mapInstance = kinds.includes('regions') ? highcharts.mapChart?.(container, options) : undefined;
    const instance = mapInstance ?? highcharts.chart(container, options);
    instances.set(container, instance);

    // The card describes the chart to screen readers, and each mark describes itself.
    const svg = container.querySelector('svg');
    svg?.setAttribute('role', 'none');
    svg?.removeAttribute('aria-label');
    const hasMarks = tagMarks(instance, scene);

    // A chart that the page built from scratch has axes of its own, which the card knows nothing about.
    const projection = build && !hasMarks ? undefined : readProjection(instance, scene);
    if (!hasMarks) return { projection, overlay: nothing };
    return { projection, overlay: scene.panel.layers.map((layer) => renderLabels(instance, scene, projection, layer)) };
  }

  return { clear, draw };
}

function clear(container: HTMLElement): void {
  instances.get(container)?.destroy();
  instances.delete(container);
}

function pageBuiltOptions(highcharts: Highcharts, scene: Scene, build: BuildOptions): Options {
  const { chart, panel, width, height } = scene;
  const defaults = chartOptions(scene);
  const isInPanel = (row: DataRow) =>
    chart.panels.length === 1 || chart.labels?.facet(row.facet as string) === panel.title;
  const essentials = { chart: { width, height, backgroundColor: 'transparent' }, accessibility: { enabled: false } };
  return highcharts.merge(essentials, build(chart.rows().filter(isInPanel), defaults));
}

/** Makes the element of each mark interactive. Returns whether the chart has any of the model's marks. */
function tagMarks(instance: HighchartsChart, scene: Scene): boolean {
  let hasMarks = false;
  const tag = (element: Element | undefined, mark: Mark | undefined) => {
    if (!mark) return;
    hasMarks = true;
    if (element) setMarkAttributes(element, mark, scene);
  };

  // The mark of a line or an area is a whole series. Any other mark is a point.
  for (const series of instance.series) {
    tag((series.area ?? series.graph)?.element, attachedMark(series));
    for (const point of series.points) tag(point.graphic?.element, attachedMark(point));
  }
  return hasMarks;
}

function readProjection(instance: HighchartsChart, { chart }: Scene): Projection | undefined {
  const x = readScale(instance.xAxis[0], chart.x);
  const y = readScale(instance.yAxis[0], chart.y);
  if (!x || !y) return undefined;
  const { plotLeft: left, plotTop: top, plotWidth: width, plotHeight: height } = instance;
  return { x, y, area: { left, top, width, height } };
}

/** Two positions fix a linear scale, so the tick count that rounds the domain hardly matters. */
function readScale(drawnAxis: HighchartsAxis | undefined, axis: Axis | undefined): Scale | undefined {
  if (!drawnAxis || !axis) return undefined;
  const domain = axisDomain(axis, 5);
  const toPixel = (position: number) => drawnAxis.toPixels(toHighchartsPosition(axis, position), false);
  return linearScale(domain, toPixel(domain[0]), toPixel(domain[1]));
}

/** The values written on the marks. The SVG renderer's code places them, as it leaves out those that do not fit. */
function renderLabels(instance: HighchartsChart, scene: Scene, projection: Projection | undefined, layer: Layer) {
  if (layer.kind === 'tiles') return renderTileLabels(instance, scene, layer);
  if (!projection) return nothing;
  if (layer.kind === 'bars') return renderBarLabels(new PixelMapper(scene, projection), layer);
  if (layer.kind === 'cells') return renderCellLabels(new PixelMapper(scene, projection), layer);
  return nothing;
}

function renderTileLabels(instance: HighchartsChart, scene: Scene, { marks }: LayerOf<'tiles'>) {
  const points = instance.series.flatMap((series) => series.points);
  return points.map((point) => {
    const mark = attachedMark(point);
    const tile = marks.find((candidate) => candidate === mark);
    if (!tile || !point.shapeArgs) return nothing;
    const { x, y, width, height } = point.shapeArgs;
    return renderTileLabel(scene, tile, { left: x + instance.plotLeft, top: y + instance.plotTop, width, height });
  });
}
