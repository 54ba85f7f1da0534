import { allOf, isFinite, isPresent } from '../../expr/expr.ts';
import { text } from '../../i18n/text.ts';
import { countRows, filter, select } from '../../plan/build.ts';
import type { Field } from '../../plan/frame.ts';
import type { Rename } from '../../plan/plan.ts';
import { profileOf, suitsRange } from '../../plan/profile.ts';
import type { Table } from '../../table/table.ts';
import type { Codes, Value } from '../../table/types.ts';
import { portable, toValue } from '../../table/values.ts';
import { codedOf, gather, numbersOf } from '../../table/vector.ts';
import { freeBrush } from '../../charts/binning.ts';
import { continuousField, fieldOf, publicRows, type ChartContext, type BuildChart } from '../../charts/chart-type.ts';
import { colorScale } from '../../charts/color-scale.ts';
import { Groups } from '../../charts/groups.ts';
import type { Layer, Legend, Path, Points, ScaleAxis } from '../../charts/model.ts';
import { MISSING_PAINT } from '../../charts/paints.ts';
import { scaleAxis, weightOf } from '../../charts/statistic.ts';
import { trendLines } from '../../charts/trend.ts';
import { colorAs } from '../../charts/ggplot-mapping.ts';
import { COLOR_CATEGORY_OPTIONS } from '../../charts/options.ts';
import { defineChartType } from '../charts/registry.ts';

/** The most points that are fetched from a database. */
const SAMPLE = 20_000;
const SHADES = 24;
const LARGEST_RADIUS = 14;

function extentOf({ frame }: ChartContext, field: Field): number[] {
  const { extent } = profileOf(frame.lookUp, field.unfiltered, field);
  return extent ? [extent.min, extent.max] : [];
}

/** An axis with a little room, so that no point sits on the frame. */
function roomyAxis(context: ChartContext, field: Field, title: string | undefined): ScaleAxis {
  const axis = scaleAxis(context.formats, field.type, title ?? field.title, extentOf(context, field));
  const [min, max] = axis.domain;
  return { ...axis, nice: false, domain: [min - (max - min) * 0.03, max + (max - min) * 0.03] };
}

/** One point for each row, on a canvas. */
const build: BuildChart = (context) => {
  const { frame, options, formats } = context;
  const [x, y] = ['x', 'y'].map((channel) => continuousField(context, channel, 'boxplot'));
  const size = fieldOf(frame, 'size') && continuousField(context, 'size', 'bar', true);
  const color = fieldOf(frame, 'color');
  const shaded =
    color && !options.colorBreaks && !options.colorMap && suitsRange(frame.lookUp, color.unfiltered, color)
      ? color
      : undefined;
  const groups = new Groups(context, shaded ? { color: undefined } : {});
  const scale =
    shaded &&
    colorScale(
      context,
      extentOf(context, shaded),
      options.colorLabel ?? shaded.title,
      (at) =>
        shaded.type === 'number' && Math.abs(at) >= 1e4
          ? formats.number(at)
          : formats.value(toValue(at, shaded.type), shaded),
      0.3,
    );
  const weight = options.trend ? weightOf(context) : undefined;
  const { opacity } = options;
  if (opacity != null && !(opacity > 0 && opacity <= 1)) throw new Error('opacity must be above 0, and at most 1.');

  const drawn = [x, y, ...(size ? [size] : [])].map(({ name }) => isFinite(name));
  if (shaded && !options.includeMissing) drawn.push(isPresent(shaded.name));
  const named = {
    x: x.name,
    y: y.name,
    color: shaded?.name ?? groups.color?.name,
    size: size?.name,
    facet: groups.facet?.name,
    weight: weight?.name,
    highlighted: frame.highlight,
  };
  const columns = Object.entries(named).flatMap(([channel, name]): Rename[] =>
    name === undefined ? [] : [[name, channel]],
  );
  const plan = select(filter(groups.prepare(frame.rows), allOf(drawn)), columns);

  const axes = { x: roomyAxis(context, x, options.xLabel), y: roomyAxis(context, y, options.yLabel) };
  const largest = size ? Math.max(0, ...extentOf(context, size)) : 0;
  // Area shows size. The least radius keeps a size of 0 or less in sight.
  const radiusOf = (value: number) => Math.max(1.5, LARGEST_RADIUS * Math.sqrt(value / largest) || 0);

  function colorsOf(
    table: Table,
    take: (name: string) => ReturnType<Table['vector']>,
    length: number,
  ): Pick<Points, 'codes' | 'paints' | 'clauses'> {
    if (scale) {
      const codes: Codes = Uint8Array.from(numbersOf(take('color')), (at) =>
        Number.isNaN(at) ? SHADES : Math.round(scale.shareOf(at) * (SHADES - 1)),
      );
      const paints = [
        ...Array.from({ length: SHADES }, (_, shade) => scale.paintAt(shade / (SHADES - 1))),
        MISSING_PAINT,
      ];
      return { codes, paints, clauses: paints.map(() => []) };
    }
    if (!table.has('color')) return { codes: new Uint8Array(length), paints: [groups.paint({})], clauses: [[]] };
    const { codes, cells, type } = codedOf(take('color'));
    const values = cells.map((cell) => toValue(cell, type));
    return {
      codes,
      paints: values.map((value) => groups.paint({ color: value })),
      clauses: values.map((value) => (groups.color ? [groups.color.clause(value)] : [])),
    };
  }

  function layersOf(table: Table, facet?: Value): Layer[] {
    let rows: Int32Array | undefined;
    if (facet !== undefined) {
      const { codes, cells, type } = codedOf(table.vector('facet'));
      const code = cells.findIndex((cell) => toValue(cell, type) === facet);
      rows = new Int32Array(codes.length).map((_, row) => row).filter((row) => codes[row] === code);
    }
    const take = (name: string) => (rows ? gather(table.vector(name), rows) : table.vector(name));
    const numbers = (name: string) => (table.has(name) ? numbersOf(take(name)) : undefined);
    const points: Points = {
      kind: 'points',
      xs: numbersOf(take('x')),
      ys: numbersOf(take('y')),
      ...colorsOf(table, take, rows?.length ?? table.length),
      radii: numbers('size')?.map(radiusOf),
      highlight: numbers('highlighted'),
      opacity,
      total: table.length,
      markAt(index) {
        const at = (channel: string) => table.value(channel, rows ? rows[index] : index);
        const shown = Object.entries({ x, y, size, color: shaded }).flatMap(([channel, field]) =>
          field ? [[field.title, formats.value(at(channel), field)] as const] : [],
        );
        if (options.tooltipPrefix || options.tooltipSuffix) {
          shown[1] = [shown[1][0], `${options.tooltipPrefix ?? ''}${shown[1][1]}${options.tooltipSuffix ?? ''}`];
        }
        const clauses = Object.entries({ x, y }).map(([channel, field]) => ({
          ...field.subject,
          range: [portable(at(channel)), portable(at(channel))] as const,
        }));
        return {
          label: groups.color?.label(at('color')) ?? '',
          tip: shown,
          clauses,
          paint: points.paints[points.codes[index]],
        };
      },
    };
    const trends: Path[] = options.trend ? trendLines(points, !!groups.color, numbers('weight')) : [];
    return [points, { kind: 'paths', look: 'trend', marks: trends }];
  }

  return {
    plans: [{ step: 'sample', input: plan, count: SAMPLE }, countRows(plan)],
    read([table, counted]) {
      const total = counted.value('count', 0) as number;
      const present = groups.color && codedOf(table.vector('color'));
      const legends: Legend[] = scale
        ? [scale.legend]
        : groups.legends(
            present
              ? [...new Set(present.codes)].map((code) => ({ color: toValue(present.cells[code], present.type) }))
              : [],
          );
      if (size && largest > 0) {
        const samples = [largest / 8, largest / 2].map((value) => Number(value.toPrecision(1)));
        legends.push({
          kind: 'sizes',
          title: size.title,
          entries: samples.map((value) => ({ label: formats.tick(value), radius: radiusOf(value) })),
        });
      }
      return {
        heading: text('against', { x: x.title, y: y.title }),
        panels: groups.panels([], (_, facet) => layersOf(table, facet)),
        ...axes,
        brush: { x: freeBrush(x, axes.x.domain, formats), y: freeBrush(y, axes.y.domain, formats) },
        legends,
        empty: table.length === 0,
        note:
          table.length < total
            ? text('sampled', { count: formats.number(table.length), total: formats.number(total) })
            : undefined,
        plan,
        labels: groups.labels,
        rows: () => publicRows(table),
        titles: {
          x: x.title,
          y: y.title,
          size: size?.title ?? '',
          color: color?.title ?? '',
          ...groups.titles,
          highlighted: text('highlighted'),
        },
      };
    },
  };
};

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
