// Turns the layers of a `Drawing` into those of the chart model, which the renderers draw.
import type { Outlines } from '../../charts/geo.ts';
import type { Curve, Layer, LayerKind, Mark, Path, Points, Share } from '../../charts/model.ts';
import { LAYER_KINDS } from '../../charts/model.ts';
import type { Formats } from '../../i18n/format.ts';
import { oneOf } from '../../util/suggest.ts';
import type { ChartLayer, ChartMark } from './drawing.ts';

export interface LayerContext {
  /** The kinds that the chart type has declared. */
  draws: readonly LayerKind[];
  /** Resolves a mark's colour and what it selects. */
  toMark(mark: ChartMark): Mark;
  isHighlighting: boolean;
  /** The title for the tooltip of a mark that has none. */
  valueTitle: string;
  formats: Formats;
  /** The card's map, if the type draws regions. */
  outlines?: Outlines;
}

type MarksOf<Kind extends LayerKind> = Extract<ChartLayer, { kind: Kind }>['marks'];

/** For each kind, the properties of a mark that must be a number or a list of numbers. */
const POSITIONS: Record<LayerKind, string[]> = {
  bars: ['x0', 'x1', 'y0', 'y1'],
  dots: ['x', 'y'],
  lines: ['xs', 'ys'],
  areas: ['xs', 'y0s', 'y1s'],
  boxes: ['x0', 'x1', 'low', 'q1', 'median', 'q3', 'high'],
  cells: ['x', 'y', 'value'],
  points: ['x', 'y'],
  slices: ['value'],
  tiles: ['value'],
  regions: ['value'],
};

const DEFAULT_DOT_RADIUS = 4;

export function toModelLayer(layer: ChartLayer, context: LayerContext): Layer {
  checkLayer(layer, context.draws);
  switch (layer.kind) {
    case 'bars':
      return bars(layer.marks, context);
    case 'dots':
      return dots(layer.marks, context);
    case 'lines':
      return lines(layer.marks, context);
    case 'areas':
      return areas(layer.marks, context);
    case 'boxes':
      return boxes(layer.marks, context);
    case 'cells':
      return { kind: 'cells', marks: layer.marks.map((cell) => ({ ...toShare(cell, context), x: cell.x, y: cell.y })) };
    case 'points':
      return points(layer.marks, context);
    case 'slices':
      return { kind: 'slices', marks: layer.marks.map((slice) => toShare(slice, context)) };
    case 'tiles':
      return tiles(layer.marks, context);
    case 'regions':
      return regions(layer.marks, context);
  }
}

function checkLayer({ kind, marks }: ChartLayer, draws: readonly LayerKind[]): void {
  oneOf("A layer's kind", kind, LAYER_KINDS);
  if (!draws.includes(kind)) throw new Error(`To draw ${kind}, a chart type must list them: draws: ['${kind}'].`);

  const isNumeric = (value: unknown): boolean =>
    Array.isArray(value) ? value.every((each) => typeof each === 'number') : typeof value === 'number';
  const names = POSITIONS[kind];
  const hasPositions = (mark: object) => names.every((name) => isNumeric(mark[name as keyof typeof mark]));
  if (!marks.every(hasPositions)) throw new Error(`Each mark of ${kind} needs numbers as ${names.join(', ')}.`);
}

/** From 0 to 1, or `undefined` if the mark is to be drawn without a highlight. */
function highlightedShare({ highlight }: ChartMark, { isHighlighting }: LayerContext): number | undefined {
  if (!isHighlighting || highlight === undefined) return undefined;
  return Math.min(1, Math.max(0, Number(highlight) || 0));
}

/** For a mark that cannot be filled in part: all of its shape if any of its rows is highlighted, and else none. */
function wholeHighlight<Shape>(shape: Shape, mark: ChartMark, context: LayerContext): Shape | null | undefined {
  const share = highlightedShare(mark, context);
  if (share === undefined) return undefined;
  return share > 0 ? shape : null;
}

/** A screen reader hears the first tooltip line of the largest and the smallest mark, so each must have one. */
function withTooltip(mark: ChartMark, value: number, { toMark, valueTitle, formats }: LayerContext): Mark {
  return toMark(mark.tip?.length ? mark : { ...mark, tip: [[valueTitle, formats.number(value)]] });
}

function toShare(mark: ChartMark & { value: number }, context: LayerContext): Share {
  return {
    text: context.formats.number(mark.value),
    ...withTooltip(mark, mark.value, context),
    value: mark.value,
    highlight: highlightedShare(mark, context),
  };
}

function toPath(mark: ChartMark, curve: Curve, context: LayerContext): Path {
  const base = mark.value === undefined ? context.toMark(mark) : withTooltip(mark, mark.value, context);
  return { ...base, ...curve, highlight: wholeHighlight(curve, mark, context) };
}

function bars(given: MarksOf<'bars'>, context: LayerContext): Layer {
  const marks = given.map((bar) => {
    const { x0, x1, y0, y1 } = bar;
    const share = highlightedShare(bar, context);
    const highlight = share === undefined ? undefined : y0 + share * (y1 - y0);
    return { ...withTooltip(bar, y1 - y0, context), x0, x1, y0, y1, highlight };
  });
  return { kind: 'bars', marks };
}

function dots(given: MarksOf<'dots'>, context: LayerContext): Layer {
  const marks = given.map((dot) => ({
    ...withTooltip(dot, dot.y, context),
    x: dot.x,
    y: dot.y,
    radius: dot.radius ?? DEFAULT_DOT_RADIUS,
    unhighlighted: highlightedShare(dot, context) === 0,
  }));
  return { kind: 'dots', marks };
}

function lines(given: MarksOf<'lines'>, context: LayerContext): Layer {
  const isGuide = !given.some(({ select, tip }) => select ?? tip);
  const marks = given.map((line) => toPath(line, { at: line.xs, ends: line.ys }, context));
  return { kind: 'paths', look: isGuide ? 'trend' : 'line', marks };
}

function areas(given: MarksOf<'areas'>, context: LayerContext): Layer {
  const marks = given.map((area) => toPath(area, { at: area.xs, starts: area.y0s, ends: area.y1s }, context));
  return { kind: 'paths', look: 'solid', marks };
}

function boxes(given: MarksOf<'boxes'>, context: LayerContext): Layer {
  const marks = given.map((box) => {
    const { x0, x1, low, q1, median, q3, high, outliers = [] } = box;
    const fiveNumbers = { low, q1, median, q3, high };
    const highlight = wholeHighlight(fiveNumbers, box, context);
    return { ...withTooltip(box, median, context), ...fiveNumbers, x0, x1, outliers, highlight };
  });
  return { kind: 'boxes', marks };
}

function points(marks: MarksOf<'points'>, context: LayerContext): Points {
  const colors = [...new Set(marks.map(({ color }) => color))];
  const codeOfColor = new Map(colors.map((color, code) => [color, code]));
  const isHighlighted = (mark: ChartMark) => (highlightedShare(mark, context) === 0 ? 0 : 1);
  return {
    kind: 'points',
    xs: Float64Array.from(marks, ({ x }) => x),
    ys: Float64Array.from(marks, ({ y }) => y),
    codes: Uint32Array.from(marks, ({ color }) => codeOfColor.get(color) as number),
    paints: colors.map((color) => context.toMark({ label: '', color }).paint),
    clauses: colors.map(() => []),
    highlight: context.isHighlighting ? Float64Array.from(marks, isHighlighted) : undefined,
    total: marks.length,
    markAt: (index) => withTooltip(marks[index], marks[index].y, context),
  };
}

function tiles(given: MarksOf<'tiles'>, context: LayerContext): Layer {
  const marks = given.map((tile) => ({ ...toShare(tile, context), name: tile.label, group: tile.group ?? '' }));
  return { kind: 'tiles', marks };
}

function regions(given: MarksOf<'regions'>, context: LayerContext): Layer {
  const outlines = context.outlines as Outlines;
  const marks = given.flatMap((region) =>
    outlines.find(region.code).map((feature) => ({ ...toShare(region, context), feature })),
  );
  return outlines.layer(marks);
}
