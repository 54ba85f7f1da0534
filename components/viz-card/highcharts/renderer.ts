import { nothing } from 'lit';
import type { Axis, DataRow, Layer, LayerKind, Mark } from '../../../src/charts/model.ts';
import { type ChartOptions } from '../../../src/charts/options.ts';
import { load } from '../../../src/reactive/lazy.ts';
import { parseJson } from '../../../src/util/attributes.ts';
import { fitted, scaleOf, type Projection, type Scene } from '../geometry.ts';
import type { OtherRenderer } from '../plot.ts';
import { layOutAxes } from '../svg/axes.ts';
import { barLabels, PixelMapper } from '../svg/bars.ts';
import { cellLabels } from '../svg/curves.ts';
import { tagMark } from '../svg/mark-directive.ts';
import { tileLabel } from '../svg/shapes.ts';
import { domainOf, fittingTicks } from '../svg/ticks.ts';
import { loadHighcharts, type HighchartsAxis, type HighchartsChart, type Options } from './load.ts';
import { escaped, seriesOf, shiftOf } from './series.ts';

const STYLE = { color: 'var(--_muted)', fontSize: '1em' };

/** An axis with the span and the ticks that the d3 renderer would give it. */
function axisOf(axis: Axis, scene: Scene, isDown: boolean, room: Projection['area']): Options {
  const length = isDown ? room.height : room.width;
  const common = {
    title: { text: axis.title ? escaped(fitted(axis.title, length, scene.measure)) : null, style: STYLE },
    lineWidth: 0,
    tickLength: 0,
    gridLineColor: 'var(--_grid)',
    startOnTick: false,
    endOnTick: false,
    minPadding: 0,
    maxPadding: 0,
    minRange: Number.MIN_VALUE,
    showEmpty: true,
  };
  if (axis.kind === 'band') {
    const style = { ...STYLE, ...(isDown && { width: Math.ceil(room.left), textOverflow: 'ellipsis' }) };
    const labels = { style, distance: 7, formatter: ({ pos }: { pos: number }) => escaped(axis.labels[pos] ?? '') };
    return {
      ...common,
      categories: axis.labels.map(escaped),
      min: 0,
      max: Math.max(0, axis.labels.length - 1),
      reversed: isDown,
      gridLineWidth: 0,
      labels,
    };
  }
  const count = Math.max(2, Math.min(isDown ? 7 : 10, Math.round(length / (isDown ? 48 : 85))));
  const domain = domainOf(axis, count);
  const ticks = fittingTicks(axis, domain, length * 0.9, count, (label) =>
    isDown ? scene.em * 1.7 : scene.measure(label) + 14,
  );
  const labelAt = new Map(ticks.map(({ at, label }) => [at, escaped(label)]));
  return {
    ...common,
    min: domain[0],
    max: domain[1],
    reversed: false,
    tickPositions: [...labelAt.keys()],
    gridLineWidth: +(isDown || !!scene.chart.flipped || !!scene.chart.brush?.y),
    labels: {
      style: { ...STYLE, textOverflow: 'none', whiteSpace: 'nowrap' },
      distance: 7,
      autoRotation: [0],
      formatter: ({ pos }: { pos: number }) => labelAt.get(pos) ?? '',
    },
  };
}

/** Tooltips, the legend and the keyboard are the card's own, so Highcharts' are off. */
function optionsOf(scene: Scene): Options {
  const { chart, panel, width, height, em } = scene;
  const { x, y, flipped = false } = chart;
  const room = x && y && layOutAxes(scene, x, y).area;
  const off = { enabled: false };
  const still = { hover: off, inactive: off, select: off };
  return {
    chart: {
      width,
      height,
      inverted: flipped,
      animation: false,
      reflow: false,
      backgroundColor: 'transparent',
      spacing: room ? [9, 6, 3, 1] : [0, 0, 0, 0],
      style: { fontFamily: 'inherit', fontSize: `${em}px` },
    },
    title: { text: null },
    legend: off,
    tooltip: off,
    credits: off,
    accessibility: off,
    exporting: off,
    plotOptions: {
      series: {
        animation: false,
        enableMouseTracking: false,
        turboThreshold: 0,
        cropThreshold: Infinity,
        grouping: false,
        groupPadding: 0,
        pointPadding: 0,
        borderRadius: 0,
        states: still,
        crisp: false,
      },
    },
    ...(x && y && room && { xAxis: axisOf(x, scene, flipped, room), yAxis: axisOf(y, scene, !flipped, room) }),
    series: panel.layers.flatMap((layer) => seriesOf(scene, layer)),
  };
}

function projectionOf(drawn: HighchartsChart, { chart }: Scene): Projection | undefined {
  const scale = (own: HighchartsAxis | undefined, axis: Axis | undefined) => {
    const domain = axis && domainOf(axis, 5);
    return (
      own &&
      domain &&
      scaleOf(domain, own.toPixels(domain[0] - shiftOf(axis), false), own.toPixels(domain[1] - shiftOf(axis), false))
    );
  };
  const x = scale(drawn.xAxis[0], chart.x);
  const y = scale(drawn.yAxis[0], chart.y);
  return (
    x &&
    y && { x, y, area: { left: drawn.plotLeft, top: drawn.plotTop, width: drawn.plotWidth, height: drawn.plotHeight } }
  );
}

const markOf = ({ options: { custom } }: { options: { custom?: unknown } }) =>
  typeof custom === 'function' ? (custom() as Mark) : undefined;

/** The figures on the marks. They are placed as in the d3 renderer, which leaves out those that do not fit. */
function labelsOf(drawn: HighchartsChart, scene: Scene, projection: Projection | undefined, layer: Layer): unknown {
  if (layer.kind === 'tiles') {
    return drawn.series
      .flatMap(({ points }) => points)
      .map((point) => {
        const tile = layer.marks.find((each) => each === markOf(point));
        const shape = point.shapeArgs;
        return tile && shape
          ? tileLabel({ ...shape, left: shape.x + drawn.plotLeft, top: shape.y + drawn.plotTop }, tile, scene)
          : nothing;
      });
  }
  const pen = projection && new PixelMapper(scene, projection);
  return pen && layer.kind === 'bars'
    ? barLabels(pen, layer)
    : pen && layer.kind === 'cells'
      ? cellLabels(pen, layer)
      : nothing;
}

const charts = new WeakMap<HTMLElement, HighchartsChart>();

function clear(container: HTMLElement): void {
  charts.get(container)?.destroy();
  charts.delete(container);
}

/** Draws the chart model with Highcharts. Throws until that has loaded. */
export function highchartsRenderer(
  { highcharts: given }: ChartOptions,
  url: string | undefined,
  kinds: readonly LayerKind[],
): OtherRenderer {
  const highcharts = load(`highcharts ${kinds} ${url}`, () => loadHighcharts(kinds, url));
  const build = typeof given === 'function' ? (given as (data: DataRow[], options: Options) => Options) : undefined;
  const overrides = build ? {} : (parseJson(given, 'highcharts') ?? {});
  return {
    clear,
    draw(container, scene) {
      clear(container);
      const own = optionsOf(scene);
      const { chart, panel, width, height } = scene;
      const rows = () =>
        chart
          .rows()
          .filter((row) => chart.panels.length === 1 || chart.labels?.facet(row.facet as string) === panel.title);
      const options = build
        ? highcharts.merge(
            { chart: { width, height, backgroundColor: 'transparent' }, accessibility: { enabled: false } },
            build(rows(), own),
          )
        : highcharts.merge(own, overrides);
      const drawn =
        (kinds.includes('regions') && highcharts.mapChart?.(container, options)) ||
        highcharts.chart(container, options);
      charts.set(container, drawn);
      container.querySelector('svg')?.setAttribute('role', 'none');
      container.querySelector('svg')?.removeAttribute('aria-label');
      let tagged = false;
      for (const series of drawn.series) {
        for (const [shape, mark] of [
          [series.area ?? series.graph, markOf(series)] as const,
          ...series.points.map((point) => [point.graphic, markOf(point)] as const),
        ]) {
          if (shape && mark) tagMark(shape.element, mark, scene);
          tagged ||= !!mark;
        }
      }
      // A chart of the page's own making has other axes, which the card knows nothing of.
      const projection = tagged || !build ? projectionOf(drawn, scene) : undefined;
      return {
        projection,
        over: tagged ? panel.layers.map((layer) => labelsOf(drawn, scene, projection, layer)) : nothing,
      };
    },
  };
}
