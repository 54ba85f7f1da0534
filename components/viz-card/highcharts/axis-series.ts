// Highcharts series for the layers of charts with axes. Sizes and colours follow those of the SVG renderer.
import type { Axis, Bar, Box, Curve, FiveNumbers } from '../../../src/charts/model.ts';
import { barHighlightPaint, basePaint, blendedPaint, boxFill, boxPaint, dotPaint, SURFACE, TEXT } from '../paints.ts';
import type { LayerOf, Scene } from '../scene.ts';
import { maxBarThickness } from '../svg/bars.ts';
import { MAX_BOX_THICKNESS, MAX_INNER_BOX_THICKNESS } from '../svg/boxes.ts';
import { DOT_RADIUS, isQuietDot } from '../svg/dots.ts';
import { attachMark, toHighchartsPosition } from './conventions.ts';
import type { Options } from './load.ts';

const HIGHLIGHT_CLASS = 'over highlight';
const THIN_LINE = 1.2;
const THICK_LINE = 2;
/** Highcharts makes an element for each outlier, so a box with more shows a sample of them. */
const MAX_OUTLIERS = 400;

interface Band {
  x0: number;
  x1: number;
}

/** A series has one width, its `pointRange`. So marks of different widths must go into different series. */
function groupByWidth<T extends Band>(marks: readonly T[]): [width: number, marks: T[]][] {
  const groups = new Map<number, T[]>();
  for (const mark of marks) {
    // Rounding keeps together the widths that differ only by floating-point error.
    const width = Number((mark.x1 - mark.x0).toPrecision(9));
    const group = groups.get(width);
    if (group) group.push(mark);
    else groups.set(width, [mark]);
  }
  return [...groups];
}

function centerX(scene: Scene, { x0, x1 }: Band): number {
  return toHighchartsPosition(scene.chart.x, (x0 + x1) / 2);
}

function axisExtent(axis: Axis | undefined): number {
  if (!axis) return 1;
  return axis.kind === 'band' ? axis.labels.length : axis.domain[1] - axis.domain[0];
}

/** A point of a range series, between two values in either order. An infinite one goes to the end of the axis. */
function rangePoint(scene: Scene, bar: Bar, start: number, end: number) {
  const { y } = scene.chart;
  const [min, max] = y && y.kind !== 'band' ? y.domain : [0, 0];
  const finite = (value: number) => {
    if (Number.isFinite(value)) return value;
    return value > 0 ? max : min;
  };
  const [low, high] = [finite(start), finite(end)].sort((a, b) => a - b);
  return { x: centerX(scene, bar), low: toHighchartsPosition(y, low), high: toHighchartsPosition(y, high) };
}

/** Half a pixel on each side of a bar, as the share of its width that Highcharts expects. */
function barPadding({ chart, width, height }: Scene, pointRange: number): number {
  const axisLength = chart.flipped ? height : width;
  return Math.min(0.1, (0.5 * axisExtent(chart.x)) / (pointRange * axisLength));
}

export function barSeries(scene: Scene, { marks, apart }: LayerOf<'bars'>): Options[] {
  const maxPointWidth = maxBarThickness(scene.chart);
  return groupByWidth(marks).flatMap(([pointRange, bars]) => {
    const data: Options[] = [];
    const highlights: Options[] = [];
    const errors: Options[] = [];
    for (const bar of bars) {
      data.push({ ...rangePoint(scene, bar, bar.y0, bar.y1), color: basePaint(scene, bar), ...attachMark(bar) });
      if (bar.highlight != null) {
        highlights.push({ ...rangePoint(scene, bar, bar.y0, bar.highlight), color: barHighlightPaint(scene, bar) });
      }
      if (bar.error) errors.push(rangePoint(scene, bar, ...bar.error));
    }

    const pointPadding = barPadding(scene, pointRange);
    const common = { type: 'columnrange', pointRange, maxPointWidth, borderWidth: 0, pointPadding };
    const series: Options[] = [{ ...common, data }];
    if (highlights.length) {
      const halfWidth = apart ? { pointPadding: 0.25, maxPointWidth: maxPointWidth && maxPointWidth / 2 } : {};
      series.push({ ...common, className: HIGHLIGHT_CLASS, ...halfWidth, data: highlights });
    }
    if (errors.length) series.push(errorBarSeries(pointRange, errors));
    return series;
  });
}

function errorBarSeries(pointRange: number, data: Options[]): Options {
  return {
    type: 'errorbar',
    className: 'over',
    pointRange,
    linkedTo: null,
    maxPointWidth: 24,
    color: TEXT,
    lineWidth: THIN_LINE,
    data,
  };
}

export function cellSeries(scene: Scene, { marks }: LayerOf<'cells'>): Options[] {
  const data = marks.map((cell) => ({
    x: cell.x,
    y: cell.y,
    value: cell.value,
    color: blendedPaint(scene, cell),
    ...attachMark(cell),
  }));
  return [{ type: 'heatmap', borderColor: SURFACE, borderWidth: 1, data }];
}

export function boxSeries(scene: Scene, { marks, inner: isInner }: LayerOf<'boxes'>): Options[] {
  const boxPoint = (box: Box, { low, q1, median, q3, high }: FiveNumbers, color: string) => {
    const fillColor = boxFill(color, isInner);
    const medianColor = isInner ? SURFACE : color;
    return { x: centerX(scene, box), low, q1, median, q3, high, color, fillColor, medianColor };
  };

  return groupByWidth(marks).flatMap(([pointRange, boxes]) => {
    const data: Options[] = [];
    const highlights: Options[] = [];
    const outliers: Options[] = [];
    for (const box of boxes) {
      const color = boxPaint(scene, box, isInner);
      const point = boxPoint(box, box, color);
      // Inside a violin, the violin is the mark, and shows the highlight.
      data.push(isInner ? point : { ...point, ...attachMark(box) });
      if (box.highlight && !isInner) highlights.push(boxPoint(box, box.highlight, box.paint));
      for (const y of sampleOutliers(box.outliers)) outliers.push({ x: point.x, y, color });
    }

    const common = {
      type: 'boxplot',
      pointRange,
      pointPadding: 0.09,
      lineWidth: THIN_LINE,
      whiskerWidth: THIN_LINE,
      whiskerLength: isInner ? 0 : '50%',
    };
    const look = isInner
      ? { maxPointWidth: MAX_INNER_BOX_THICKNESS, className: 'over' }
      : { maxPointWidth: MAX_BOX_THICKNESS };
    const highlightLook = { className: HIGHLIGHT_CLASS, pointPadding: 0.3, maxPointWidth: MAX_BOX_THICKNESS / 2 };
    return [
      { ...common, ...look, data },
      { ...common, ...highlightLook, data: highlights },
      { type: 'scatter', className: 'over', opacity: 0.55, marker: { radius: 2, symbol: 'circle' }, data: outliers },
    ];
  });
}

/** Evenly spaced outliers, always with the first and the last. */
function sampleOutliers(outliers: readonly number[]): number[] {
  const stride = Math.ceil(outliers.length / MAX_OUTLIERS);
  return outliers.filter((_, index) => index % stride === 0 || index === outliers.length - 1);
}

export function pathSeries(scene: Scene, { marks, look }: LayerOf<'paths'>): Options[] {
  if (look === 'trend') {
    // The plot itself draws those that lie over its canvas of points.
    if (scene.panel.layers.some(({ kind }) => kind === 'points')) return [];
    return marks.map((path) => ({ ...curveSeries(scene, path, look, basePaint(scene, path)), className: 'over' }));
  }

  const series = marks.map((path) => ({
    ...curveSeries(scene, path, look, basePaint(scene, path)),
    ...attachMark(path),
  }));
  const highlights: Options[] = [];
  for (const path of marks) {
    if (!path.highlight || scene.isDimmed(path)) continue;
    highlights.push({ ...curveSeries(scene, path.highlight, look, path.paint), className: HIGHLIGHT_CLASS });
  }
  return [...series, ...highlights];
}

function curveSeries(scene: Scene, curve: Curve, look: LayerOf<'paths'>['look'], color: string): Options {
  const { at: positions, ends, starts } = curve;
  const toX = (position: number) => toHighchartsPosition(scene.chart.x, position);
  const toY = (position: number) => toHighchartsPosition(scene.chart.y, position);
  const edge = () => positions.map((x, index) => [toX(x), toY(ends[index])]);
  const translucent = (percent: number) => `color-mix(in srgb, ${color} ${percent}%, transparent)`;
  const common = { color, marker: { enabled: false } };

  if (!starts) return { ...common, type: 'line', lineWidth: THICK_LINE, data: edge() };
  if (look === 'area') {
    return { ...common, type: 'area', fillColor: translucent(18), lineWidth: THICK_LINE, data: edge() };
  }
  if (look === 'violin') {
    const side = (xs: readonly number[]) => xs.map((x, index) => [toX(x), positions[index]]);
    return { ...common, type: 'polygon', opacity: 0.88, data: [...side(ends), ...side(starts).reverse()] };
  }
  const data = positions.map((x, index) => [toX(x), toY(starts[index]), toY(ends[index])]);
  return { ...common, type: 'arearange', fillColor: translucent(88), lineWidth: 0, data };
}

export function dotSeries(scene: Scene, { marks }: LayerOf<'dots'>): Options[] {
  const data = marks.map((dot) => ({
    x: toHighchartsPosition(scene.chart.x, dot.x),
    y: toHighchartsPosition(scene.chart.y, dot.y),
    color: dotPaint(scene, dot),
    className: isQuietDot(scene, dot, marks.length) ? 'dot quiet' : 'dot',
    ...(dot.radius !== undefined && { marker: { radius: dot.radius } }),
    ...attachMark(dot),
  }));
  const dots = { type: 'scatter', marker: { radius: DOT_RADIUS, symbol: 'circle' }, data };
  const errors = marks.flatMap(({ error }, index) =>
    error ? [{ x: data[index].x, low: error[0], high: error[1], color: data[index].color }] : [],
  );
  return errors.length ? [{ ...errorBarSeries(0, errors), pointWidth: 12 }, dots] : [dots];
}
