// A chart type of an extension works from a query, and draws in a part of the chart model.
import type { FilterContext } from '../board/dataset.ts';
import { checkMarks, type ChartContext, type ChartType } from '../charts/chart-type.ts';
import { colorScale } from '../charts/color-scale.ts';
import type { Axis, Chart, Layer, Legend, Mark } from '../charts/model.ts';
import type { ChartOptions } from '../charts/options.ts';
import { ACCENT, checkedPaint } from '../charts/paints.ts';
import { ownTypes } from '../charts/registry.ts';
import { Query } from '../derive/query.ts';
import { isWhole } from '../derive/rows.ts';
import { untrack } from '../reactive/signals.ts';
import type { Table } from '../table/table.ts';
import type { Value } from '../table/types.ts';
import { oneOf } from '../util/suggest.ts';
import { planOf, withLabels } from './reader.ts';
import { View } from './view.ts';
import { writingOf, type Writing } from './writing.ts';

export interface ChartMark {
  label: string;
  /** The lines of its tooltip. */
  tip?: readonly (readonly [name: string, value: string])[];
  /** What a click on it selects: a value for each of some columns of the view. */
  select?: Readonly<Record<string, Value>>;
  color?: string;
  /** Its figure, where its height is not that. */
  value?: number;
}

/** Lines with no `select` and no `tip` are guides, and no marks. Positions are data, not pixels. On an axis with labels, category `i` spans `i` to `i + 1`. */
export type ChartLayer =
  | { kind: 'bars'; marks: (ChartMark & { x0: number; x1: number; y0: number; y1: number })[] }
  | { kind: 'dots'; marks: (ChartMark & { x: number; y: number; radius?: number })[] }
  | { kind: 'lines'; marks: (ChartMark & { xs: number[]; ys: number[] })[] };

export type ChartAxis = { title: string } & ({ labels: readonly string[] } | { domain: readonly [number, number] });

export type ChartLegend = { title: string } & (
  { entries: readonly Omit<ChartMark, 'tip'>[] } | { sizes: readonly { label: string; radius: number }[] }
);

export interface Drawing {
  heading: string;
  x: ChartAxis;
  y: ChartAxis;
  layers: ChartLayer[];
  legends?: ChartLegend[];
  note?: string;
}

export interface ChartRequest {
  /** The kept rows, with a column for each channel that the card names: `x`, `y`, `color`, `size`, `of`, `weight`. */
  view: View;
  options: Readonly<ChartOptions>;
  write: Writing;
}

export interface ChartDefinition {
  /** The channels without which it cannot be drawn. */
  needs?: readonly string[];
  /** The other channels that it uses. A card that names one more gets an error, as it would else be passed over. */
  takes?: readonly string[];
  /** Which of `x` and `y` take several columns. */
  lists?: readonly ('x' | 'y')[];
  /** The rows that are drawn. They are the card's `data`, its table and its code. */
  ask(request: ChartRequest): Query;
  /** `scale` gives a colour for each of some figures, and adds their legend. */
  draw(
    data: Table,
    request: ChartRequest & { scale(title: string, figures: readonly number[]): (figure: number) => string },
  ): Drawing;
}

const PLACES = { bars: ['x0', 'x1', 'y0', 'y1'], dots: ['x', 'y'], lines: ['xs', 'ys'] };

/** A frame has its filters applied already, so any narrowing stands for those. */
const NOW = { filters: [{}], highlights: [{}] } as unknown as FilterContext;

function modelOf({ heading, x, y, layers, legends = [], note }: Drawing, view: View, { formats }: ChartContext) {
  checkMarks(layers.reduce((count, { marks }) => count + marks.length, 0));
  const markOf = <T extends ChartMark>(mark: T): T & Mark => ({
    ...mark,
    tip: mark.tip ?? [],
    paint: mark.color ? checkedPaint(mark.color) : ACCENT,
    clauses: Object.entries(mark.select ?? {}).map(([name, value]) => view.conditionFor(name, value)),
  });
  // A screen reader hears the first line of the largest and the smallest mark.
  const tipOf = ({ tip }: ChartMark, figure: number) =>
    tip?.length ? tip : [[y.title, formats.number(figure)] as const];
  const axisOf = (axis: ChartAxis): Axis => {
    if ('labels' in axis) return { kind: 'band', ...axis };
    const [low, high] = axis.domain.every(Number.isFinite) ? axis.domain : [0, 1];
    const reach = Math.max(Math.abs(low), Math.abs(high));
    return {
      kind: 'linear',
      title: axis.title,
      domain: [low, high > low ? high : low + 1],
      nice: true,
      tick: (at) => formats.tick(at, reach),
    };
  };
  const layerOf = (layer: ChartLayer): Layer => {
    const places = PLACES[oneOf("A layer's kind", layer.kind, ['bars', 'dots', 'lines'])];
    const isPlaced = (mark: object) =>
      places.every((name) => [(mark as Record<string, unknown>)[name]].flat().every((at) => typeof at === 'number'));
    if (!layer.marks.every(isPlaced)) {
      throw new Error(`Each mark of ${layer.kind} needs numbers as ${places.join(', ')}.`);
    }
    if (layer.kind === 'bars') {
      return { kind: 'bars', marks: layer.marks.map((bar) => markOf({ ...bar, tip: tipOf(bar, bar.y1 - bar.y0) })) };
    }
    if (layer.kind === 'dots') {
      return {
        kind: 'dots',
        marks: layer.marks.map((dot) => ({ ...markOf({ ...dot, tip: tipOf(dot, dot.y) }), radius: dot.radius ?? 4 })),
      };
    }
    return {
      kind: 'paths',
      look: layer.marks.some(({ select, tip }) => select ?? tip) ? 'line' : 'trend',
      marks: layer.marks.map((line) => ({ ...markOf(line), at: line.xs, ends: line.ys })),
    };
  };
  const legendOf = (legend: ChartLegend): Legend =>
    'sizes' in legend
      ? { kind: 'sizes', title: legend.title, entries: [...legend.sizes] }
      : { kind: 'swatches', title: legend.title, entries: legend.entries.map(markOf) };
  return {
    heading,
    note,
    x: axisOf(x),
    y: axisOf(y),
    panels: [{ layers: layers.map(layerOf) }],
    legends: legends.map(legendOf),
  };
}

function typeOf(name: string, { needs = [], takes = [], lists = [], ask, draw }: ChartDefinition): ChartType {
  return (context) => {
    const { frame, options, formats } = context;
    const named = Object.keys(frame.fields).filter((channel) => frame.fields[channel].length);
    const lacking = needs.find((each) => !named.includes(each));
    const stray = named.find((each) => ![...needs, ...takes].includes(each));
    if (lacking) throw new Error(`A ${name} chart needs ${lacking}: the name of a column.`);
    if (stray) throw new Error(`A ${name} chart takes no ${stray}.`);
    const under = (filterContext: FilterContext) =>
      isWhole(filterContext) ? { rows: frame.unfiltered ?? frame.rows } : frame;
    const view = new View(frame, under, context.colorsOf, (channel) => (lists as string[]).includes(channel));
    const request = { view, options, write: writingOf(formats) };
    const query = ask(request);
    if (!(query instanceof Query)) throw new TypeError(`The ask function of "${name}" must give a query.`);
    const plan = planOf(query, NOW);
    // A drawing cannot wait for the engine, so the colours that it may ask for are fetched now.
    if (view.field('color') && ['text', 'boolean'].includes(view.column('color').type)) view.colorsOf('color');
    const read = ([answer]: Table[]): Chart => {
      const data = withLabels(answer, query);
      const ramps = [] as Legend[];
      const scale = (title: string, figures: readonly number[]) => {
        const { legend, paintAt, shareOf } = colorScale(context, figures, title, (figure) => formats.number(figure));
        ramps.push(legend);
        return (figure: number) => paintAt(shareOf(figure));
      };
      const model = modelOf(draw(data, { ...request, scale }), view, context);
      const titles = Object.fromEntries(query.columns.map((info) => [info.name, info.label ?? info.name]));
      return {
        ...model,
        legends: [...ramps, ...model.legends],
        empty: !data.length,
        plan,
        rows: () => data.rows(),
        titles,
      };
    };
    return { plans: [plan], read };
  };
}

/** Adds a `type` of `<viz-card>`, or replaces the one of that name. */
export function defineChartType(name: string, definition: ChartDefinition): void {
  if (typeof definition.ask !== 'function' || typeof definition.draw !== 'function') {
    throw new TypeError(`The chart type "${name}" needs the functions ask and draw.`);
  }
  const type = Object.assign(typeOf(name, definition), { lists: definition.lists ?? [] });
  ownTypes.set(new Map(untrack(() => ownTypes.get())).set(name, type));
}
