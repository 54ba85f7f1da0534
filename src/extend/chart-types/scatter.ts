// One point for each row, on a canvas.
import { paddedAxis, unfilteredExtent } from '../../charts/axes.ts';
import { axisField } from '../../charts/axis-rows.ts';
import { freeBrush } from '../../charts/brush.ts';
import { colorScale, type ColorScale, type EndFormatter } from '../../charts/color-scale.ts';
import { continuousField, fieldOf, numberField, publicRows, type ChartContext } from '../../charts/context.ts';
import { colorAs } from '../../charts/ggplot-mapping.ts';
import { Groups } from '../../charts/groups.ts';
import type { Chart, Layer, Legend, Mark, Paint, Points } from '../../charts/model.ts';
import { holdsYearsOrCodes } from '../../charts/number-style.ts';
import { COLOR_CATEGORY_OPTIONS, unusedFor, unusedWithoutGroups } from '../../charts/options.ts';
import { MISSING_PAINT } from '../../charts/paints.ts';
import { weightOf } from '../../charts/measurement.ts';
import { trendLines } from '../../charts/trend.ts';
import { allOf, isFinite, isPresent } from '../../expr/expr.ts';
import { text } from '../../i18n/text.ts';
import { countRows, filter, select } from '../../plan/build.ts';
import type { Clause } from '../../plan/conditions.ts';
import type { Field } from '../../plan/frame.ts';
import type { Plan, Rename } from '../../plan/plan.ts';
import { suitsRange } from '../../plan/profile.ts';
import type { QueryBatch } from '../../plan/query-batch.ts';
import type { Table } from '../../table/table.ts';
import { isContinuous, type Value, type Vector } from '../../table/types.ts';
import { toJsonValue, toValue } from '../../table/values.ts';
import { asCoded, asNumbers, gather } from '../../table/vector.ts';
import { defineChartType } from '../charts/registry.ts';

defineChartType('scatter', {
  needs: ['x', 'y'],
  takes: ['color', 'size', 'weight'],
  // Only the trend line is weighted.
  unlisted: ['weight'],
  facets: true,
  options: [
    ...COLOR_CATEGORY_OPTIONS,
    'colorMin',
    'colorMax',
    'xLabel',
    'yLabel',
    'opacity',
    'trend',
    'tooltipPrefix',
    'tooltipSuffix',
  ],
  unused(options, { color: colorType }) {
    const hasCategories = options.colorBreaks || options.colorMap || (colorType && !isContinuous(colorType));
    return {
      ...unusedWithoutGroups(options),
      ...unusedFor(!options.trend, ['weight'], 'without trend. Set that, or use size.'),
      ...unusedFor(
        !options.color || hasCategories,
        ['colorMin', 'colorMax'],
        'unless color is a range of numbers or dates. Remove it.',
      ),
    };
  },
  draws: ['points', 'lines'],
  build,
  ggplot({ has, options, chart }) {
    const color = chart.legends[0]?.kind === 'ramp' ? ['colour = color'] : colorAs('colour', has);
    const size = has('size') ? 'aes(size = size), ' : '';
    const weight = has('weight') ? 'aes(weight = weight), ' : '';
    const layers = [`geom_point(${size}alpha = 0.6)`];
    if (options.trend) layers.push(`geom_smooth(${weight}method = "lm", formula = y ~ x, se = FALSE)`);
    return { aes: ['x', 'y', ...color], layers };
  },
});

/** The columns of a scatter plot, and the scales that show them. */
interface Scatter {
  context: ChartContext;
  x: Field;
  y: Field;
  size?: Field;
  /** The greatest size before any filter. */
  maxSize: number;
  /** Has no `color` if there is a ramp. */
  groups: Groups;
  /** Present if the colour is a number or a date with many values. */
  ramp?: { field: Field; scale: ColorScale };
}

/** The most points that are fetched from a database. */
const SAMPLE_SIZE = 20_000;
/** A ramp is drawn in this many colours. The code after the last one is for missing values. */
const RAMP_STEPS = 24;
/** Points are too small to show in the palest part of a ramp. */
const RAMP_START = 0.3;
/** In pixels. The least radius keeps a size of 0 or less in sight. */
const MIN_RADIUS = 1.5;
const MAX_RADIUS = 14;

function build(context: ChartContext): QueryBatch<Chart> {
  const { frame, options } = context;
  const x = continuousField(context, 'x', 'boxplot');
  const y = continuousField(context, 'y', 'boxplot');
  const size = fieldOf(frame, 'size') && numberField(context, 'size', 'bar');
  const color = fieldOf(frame, 'color');
  const isCut = options.colorBreaks || options.colorMap;
  const hasRamp = color && !isCut && suitsRange(frame.lookUp, color.unfiltered, color);
  const groups = new Groups(context, hasRamp ? { color: undefined } : {});
  const ramp = hasRamp ? { field: color, scale: rampScale(context, color) } : undefined;

  const weight = options.trend ? weightOf(context) : undefined;
  const { opacity } = options;
  if (opacity != null && !(opacity > 0 && opacity <= 1)) throw new Error('opacity must be above 0, and at most 1.');

  const xAxis = paddedAxis(context, axisField(context, x), options.xLabel ?? x.title);
  const yAxis = paddedAxis(context, axisField(context, y), options.yLabel ?? y.title);
  const maxSize = size ? Math.max(0, ...unfilteredExtent(context, size)) : 0;
  const scatter = { context, x, y, size, maxSize, groups, ramp };
  const plan = pointPlan(scatter, weight);
  const ungrouped = Object.entries({ color: ramp?.field, size })
    .filter(([, field]) => field && holdsYearsOrCodes(frame, field))
    .map(([channel]) => channel);

  const read = ([table, counted]: Table[]): Chart => ({
    heading: text('against', { x: x.title, y: y.title }),
    panels: groups.panels([], (_, facet) => panelLayers(scatter, table, facet)),
    x: xAxis,
    y: yAxis,
    brush: { x: freeBrush(x, xAxis.domain, context.formats), y: freeBrush(y, yAxis.domain, context.formats) },
    legends: [...colorLegends(scatter, table), ...sizeLegends(scatter)],
    empty: table.length === 0,
    note: sampleNote(context, table.length, counted.value('count', 0) as number),
    plan,
    labels: groups.labels,
    ungrouped,
    rows: () => publicRows(table),
    titles: {
      x: x.title,
      y: y.title,
      size: size?.title ?? '',
      color: color?.title ?? '',
      ...groups.titles,
      highlighted: text('highlighted'),
    },
  });
  return { plans: [{ step: 'sample', input: plan, count: SAMPLE_SIZE }, countRows(plan)], read };
}

function rampScale(context: ChartContext, field: Field): ColorScale {
  const { options, formats } = context;
  const ungrouped = holdsYearsOrCodes(context.frame, field);
  const write: EndFormatter = (position, bounds) =>
    field.type === 'number'
      ? formats.scaleEnd(position, bounds, ungrouped)
      : formats.value(toValue(position, field.type), field);
  return colorScale(context, unfilteredExtent(context, field), options.colorLabel ?? field.title, write, RAMP_START);
}

/** Plans the rows that can be drawn, with a column for each channel. */
function pointPlan({ context, x, y, size, groups, ramp }: Scatter, weight: Field | undefined): Plan {
  const { frame, options } = context;
  const conditions = [isFinite(x.name), isFinite(y.name)];
  if (size) conditions.push(isFinite(size.name));
  if (ramp && !options.includeMissing) conditions.push(isPresent(ramp.field.name));

  const sources = {
    x: x.name,
    y: y.name,
    color: ramp?.field.name ?? groups.color?.name,
    size: size?.name,
    facet: groups.facet?.name,
    weight: weight?.name,
    highlighted: frame.highlight,
  };
  const columns: Rename[] = [];
  for (const [channel, name] of Object.entries(sources)) {
    if (name !== undefined) columns.push([name, channel]);
  }
  return select(filter(groups.prepare(frame.rows), allOf(conditions)), columns);
}

/** The area of a point shows its size. */
function radiusOf(size: number, maxSize: number): number {
  return Math.max(MIN_RADIUS, MAX_RADIUS * Math.sqrt(size / maxSize) || 0);
}

/** There can be a million points, so this works on the table's columns and makes no object for a row. */
function panelLayers(scatter: Scatter, table: Table, facet?: Value): Layer[] {
  const { context, groups, maxSize } = scatter;
  const rows = facet === undefined ? undefined : rowsOfFacet(table, facet);
  const vector = (name: string) => (rows ? gather(table.vector(name), rows) : table.vector(name));
  const optionalNumbers = (name: string) => (table.has(name) ? asNumbers(vector(name)) : undefined);

  const points: Points = {
    kind: 'points',
    xs: asNumbers(vector('x')),
    ys: asNumbers(vector('y')),
    ...pointColors(scatter, table.has('color') ? vector('color') : undefined, rows?.length ?? table.length),
    radii: optionalNumbers('size')?.map((size) => radiusOf(size, maxSize)),
    highlight: optionalNumbers('highlighted'),
    opacity: context.options.opacity,
    total: table.length,
    markAt: (index) => pointMark(scatter, table, rows ? rows[index] : index, points.paints[points.codes[index]]),
  };
  const trends = context.options.trend ? trendLines(points, !!groups.color, optionalNumbers('weight')) : [];
  return [points, { kind: 'paths', look: 'trend', marks: trends }];
}

/** The indexes of the rows in one panel. */
function rowsOfFacet(table: Table, facet: Value): Int32Array {
  const { codes, cells, type } = asCoded(table.vector('facet'));
  const code = cells.findIndex((cell) => toValue(cell, type) === facet);
  const allRows = new Int32Array(codes.length).map((_, row) => row);
  return allRows.filter((row) => codes[row] === code);
}

function pointColors(
  { groups, ramp }: Scatter,
  colors: Vector | undefined,
  count: number,
): Pick<Points, 'codes' | 'paints' | 'clauses'> {
  if (!colors) return { codes: new Uint8Array(count), paints: [groups.paint({})], clauses: [[]] };

  if (ramp) {
    const { scale } = ramp;
    const codes = Uint8Array.from(asNumbers(colors), (position) =>
      Number.isNaN(position) ? RAMP_STEPS : Math.round(scale.shareOf(position) * (RAMP_STEPS - 1)),
    );
    const paints = Array.from({ length: RAMP_STEPS }, (_, step) => scale.paintAt(step / (RAMP_STEPS - 1)));
    paints.push(MISSING_PAINT);
    return { codes, paints, clauses: paints.map(() => []) };
  }

  const { codes, cells, type } = asCoded(colors);
  const values = cells.map((cell) => toValue(cell, type));
  return {
    codes,
    paints: values.map((value) => groups.paint({ color: value })),
    clauses: values.map((value) => (groups.color ? [groups.color.clause(value)] : [])),
  };
}

/** A click on a point selects every row at exactly its position. */
function pointMark({ context, x, y, size, groups, ramp }: Scatter, table: Table, row: number, paint: Paint): Mark {
  const { options, formats } = context;
  const write = (channel: string, field: Field) => formats.value(table.value(channel, row), field);
  const tip: [string, string][] = [
    [x.title, write('x', x)],
    [y.title, `${options.tooltipPrefix ?? ''}${write('y', y)}${options.tooltipSuffix ?? ''}`],
  ];
  if (size) tip.push([size.title, write('size', size)]);
  if (ramp) tip.push([ramp.field.title, write('color', ramp.field)]);

  const exactly = (channel: string, field: Field): Clause => {
    const value = toJsonValue(table.value(channel, row));
    return { ...field.subject, range: [value, value] };
  };
  const label = groups.color?.label(table.value('color', row)) ?? '';
  return { label, tip, clauses: [exactly('x', x), exactly('y', y)], paint };
}

function colorLegends({ groups, ramp }: Scatter, table: Table): Legend[] {
  if (ramp) return [ramp.scale.legend];
  if (!groups.color) return [];
  // One row for each colour is all that the legend needs.
  const { codes, cells, type } = asCoded(table.vector('color'));
  return groups.legends([...new Set(codes)].map((code) => ({ color: toValue(cells[code], type) })));
}

function sizeLegends({ context, size, maxSize }: Scatter): Legend[] {
  if (!size || maxSize <= 0) return [];
  const samples = [maxSize / 8, maxSize / 2].map((sample) => Number(sample.toPrecision(1)));
  const write = context.formats.tickFormatter([0, Math.max(...samples)]);
  const entries = samples.map((sample) => ({ label: write(sample), radius: radiusOf(sample, maxSize) }));
  return [{ kind: 'sizes', title: size.title, entries }];
}

function sampleNote({ formats }: ChartContext, count: number, total: number): string | undefined {
  return count < total ? text('sampled', { count: formats.number(count), total: formats.number(total) }) : undefined;
}
