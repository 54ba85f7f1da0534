import { isFinite, isPresent } from '../../expr/expr.ts';
import { text } from '../../i18n/text.ts';
import { filter, INTERNAL_PREFIX } from '../../plan/build.ts';
import type { Clause } from '../../plan/conditions.ts';
import type { Plan } from '../../plan/plan.ts';
import { profileOf } from '../../plan/profile.ts';
import { isTemporal, type Row, type Value } from '../../table/types.ts';
import { portable, toCell } from '../../table/values.ts';
import { oneOf } from '../../util/suggest.ts';
import { stacker } from '../../charts/bars.ts';
import { freeBrush } from '../../charts/binning.ts';
import { Category } from '../../charts/category.ts';
import { fieldOf, neededField, type ChartContext, type BuildChart } from '../../charts/chart-type.ts';
import { Groups, splitBy } from '../../charts/groups.ts';
import type { Axis, BrushAxis, Dot, Layer, Path } from '../../charts/model.ts';
import { periodBins, PERIODS } from '../../charts/periods.ts';
import { PART, scaleAxis, Statistic } from '../../charts/statistic.ts';
import { statisticOf, summarised } from '../../charts/summarised.ts';
import { colorAs } from '../../charts/ggplot-mapping.ts';
import { categoryOptions, COLOR_CATEGORY_OPTIONS, STATISTIC_OPTIONS } from '../../charts/options.ts';
import { defineChartType } from '../charts/registry.ts';

/** What runs along the x axis: periods, numbers, or categories such as visits. */
interface Course {
  name: string;
  prepare(rows: Plan): Plan;
  /** The steps that exist whether or not they have rows. */
  steps?: Value[];
  first?: readonly Value[];
  axis: Axis;
  brush?: BrushAxis;
  positionOf(x: Value): number;
  leadOf(x: Value): { label: string; clause: Clause };
}

function courseOf(context: ChartContext): Course {
  const { frame, options, formats } = context;
  const field = neededField(context, 'x');
  const title = options.xLabel ?? '';
  const isCut = options.xBreaks || options.xMap || options.xOrder || field.levels || field.valueLabels;
  if (isTemporal(field.type) && !isCut) {
    const { bins, label } = periodBins(
      frame,
      field,
      options.period && oneOf('period', options.period, PERIODS),
      formats,
    );
    const { edges } = bins;
    const name = `${INTERNAL_PREFIX}period`;
    const endOf = new Map(edges.map((edge, index) => [edge, edges[index + 1]]));
    const span = (x: Value) => [toCell(x, field.type), endOf.get(toCell(x, field.type) as number)] as [number, number];
    return {
      name,
      prepare: (input) => filter({ step: 'bin', input, name, of: field.name, edges: bins.values }, isPresent(name)),
      steps: bins.values.slice(0, -1),
      axis: scaleAxis(formats, field.type, title, edges),
      brush: bins.brush(),
      // A figure belongs to its whole period, so it stands in the middle of it.
      positionOf: (x) => (span(x)[0] + span(x)[1]) / 2,
      leadOf: (x) => ({ label: label(span(x)[0]), clause: bins.clause(...span(x)) }),
    };
  }
  if (options.period) {
    throw new Error(
      `period needs dates, and ${field.variable} ${isTemporal(field.type) ? 'is cut another way here' : `holds ${field.type}`}.`,
    );
  }
  if (field.type === 'number' && !isCut) {
    const { extent } = profileOf(frame.lookUp, field.unfiltered, field);
    const axis = scaleAxis(formats, 'number', title, extent ? [extent.min, extent.max] : []);
    const room = (axis.domain[1] - axis.domain[0]) * 0.02;
    const domain = [axis.domain[0] - room, axis.domain[1] + room] as const;
    return {
      name: field.name,
      prepare: (rows) => filter(rows, isFinite(field.name)),
      axis: { ...axis, domain, nice: false, whole: extent?.whole },
      brush: freeBrush(field, domain, formats),
      positionOf: Number,
      leadOf: (x) => ({ label: formats.value(x, field), clause: { ...field.subject, values: [x] } }),
    };
  }
  const category = new Category(context, 'x', field);
  const all = category.all();
  const places = new Map(all.map((value, index) => [value, index + 0.5]));
  return {
    name: category.name,
    prepare: (rows) => category.prepare(rows),
    steps: all.map(portable),
    first: category.sortKey().first,
    axis: { kind: 'band', title, labels: all.map((value) => category.label(value)) },
    positionOf: (x) => places.get(x) ?? 0,
    leadOf: (x) => ({ label: category.label(x), clause: category.clause(x) }),
  };
}

/** A statistic over time, as a line or an area for each `color`. */
const build: BuildChart = (context) => {
  const { frame, options } = context;
  const course = courseOf(context);
  const shape = oneOf('shape', options.shape ?? 'line', ['line', 'area', 'stacked']);
  // Chosen responses of the colour's own variable make one line.
  const merged = options.responses && !options.of && !options.y ? fieldOf(frame, 'color') : undefined;
  const groups = new Groups(context, merged ? { color: undefined } : {});
  const statistic = merged ? new Statistic(context, merged) : statisticOf(context);
  if (shape === 'stacked') statistic.mustAddUp();

  let plan = statistic.plan(
    course.prepare(groups.prepare(frame.rows)),
    [{ name: course.name, channel: 'x' }, ...groups.list],
    groups.percentWithin,
  );
  // A line must fall to 0 where there are no rows, and not run straight past.
  const zero = ['value', 'highlighted', PART];
  const [by, facets] = [groups.list, groups.facet ? [groups.facet] : []].map((list) =>
    list.map(({ channel }) => channel),
  );
  if (groups.color && statistic.hasParts) {
    plan = {
      step: 'complete',
      input: plan,
      by: ['x', ...facets],
      name: 'color',
      values: groups.all(groups.color).map(portable),
      zero,
    };
  }
  if (course.steps && (statistic.startsAtZero || (statistic.hasParts && !groups.color))) {
    plan = { step: 'complete', input: plan, by, name: 'x', values: course.steps, zero };
  }
  const within = groups.percentWithin.filter((channel) => channel === 'x' || by.some((each) => each === channel));
  plan = groups.arrange(statistic.withoutEmptyShares(plan, within), 'value', true, [
    { name: 'x', first: course.first },
  ]);

  function layersOf(rows: Row[], reach: (number | null)[]): Layer[] {
    const startOf = stacker();
    const dots: Dot[] = [];
    const series = splitBy(rows, 'color').map((line) =>
      line.filter(({ value }) => Number.isFinite(statistic.position(value))),
    );
    const drawn = series.filter(
      (line) => line.length && (!statistic.hasParts || line.some(({ value }) => value !== 0)),
    );
    const marks = drawn.map((line): Path => {
      const at = line.map(({ x }) => course.positionOf(x));
      const starts = line.map((row, index) => (shape === 'stacked' ? startOf(at[index], row.value as number) : 0));
      const ends = line.map((row, index) => starts[index] + (statistic.position(row.value) as number));
      const parts = line.map((row, index) =>
        row[PART] == null ? null : starts[index] + (statistic.position(row[PART]) as number),
      );
      const isHighlighted = line.some((row) => row[PART] != null && (row[PART] !== 0 || !statistic.hasParts));
      const some = <T>(list: readonly T[]) => list.filter((_, index) => parts[index] !== null);
      const base = (list: number[]) => shape !== 'line' && { starts: list };
      reach.push(...ends, ...parts);
      line.forEach((row, index) =>
        dots.push({
          ...groups.mark(row, course.leadOf(row.x)),
          tip: statistic.tip(row),
          x: at[index],
          y: ends[index],
          unhighlighted: !!frame.highlight && parts[index] !== ends[index],
        }),
      );
      const mark = groups.mark(line[0]);
      const highlight = isHighlighted ? { at: some(at), ends: some(parts) as number[], ...base(some(starts)) } : null;
      return {
        ...mark,
        label: mark.label || statistic.title,
        tip: [],
        at,
        ends,
        ...base(starts),
        ...(frame.highlight && { highlight }),
      };
    });
    return [
      { kind: 'paths', marks, look: shape === 'stacked' ? 'solid' : shape },
      { kind: 'dots', marks: dots },
    ];
  }

  const along = options.xLabel ?? neededField(context, 'x').title;
  return summarised(groups, statistic, plan, (rows) => {
    const reach: (number | null)[] = [];
    const panels = groups.panels(rows, (own) => layersOf(own, reach));
    const fromZero = shape !== 'line' || statistic.startsAtZero || statistic.stat === 'percent';
    return {
      heading: groups.heading(statistic.title, along),
      panels,
      x: course.axis,
      y: statistic.axis(
        reach.map((at) => at && Number(at.toPrecision(14))),
        options.yLabel ?? (options.heading ? undefined : ''),
        fromZero,
      ),
      brush: course.brush && { x: course.brush },
      empty: reach.length === 0,
      titles: { x: along, ...groups.titles, value: statistic.title, highlighted: text('highlighted') },
    };
  });
};

defineChartType('timeline', {
  needs: ['x'],
  takes: ['color', 'y', 'of', 'weight'],
  unlisted: ['y'],
  facets: true,
  options: [
    ...categoryOptions('x'),
    ...COLOR_CATEGORY_OPTIONS,
    ...STATISTIC_OPTIONS,
    'errorBars',
    'period',
    'shape',
    'yLabel',
  ],
  draws: ['lines', 'areas', 'dots'],
  build,
  ggplot({ has, inOrder, options: { shape = 'line' }, chart }) {
    const geoms = {
      line: 'geom_line()',
      area: 'geom_area(position = "identity", alpha = 0.4)',
      stacked: 'geom_area()',
    };
    return {
      aes: [
        chart.x?.kind === 'band' ? inOrder('x') : 'x',
        'value',
        ...colorAs(shape === 'line' ? 'colour' : 'fill', has),
        `group = ${has('color') ? inOrder('color') : 1}`,
      ],
      layers: [geoms[shape]],
    };
  },
});
