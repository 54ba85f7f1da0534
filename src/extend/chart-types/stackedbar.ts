// A stack for each `x`, with a bar for each `color`. With no `color`, or several variables in `x`, it is a battery:
// a stack for each survey question, with a bar for each response.
import { aggregateChart, aggregatePlan, aggregateTitles, chartStatistic } from '../../charts/aggregate-chart.ts';
import { axisTitle } from '../../charts/axes.ts';
import { barPositions, createStacker, toBar } from '../../charts/bars.ts';
import { Category, requiredCategory } from '../../charts/category.ts';
import { fieldOf, type ChartContext } from '../../charts/context.ts';
import { colorAs } from '../../charts/ggplot-mapping.ts';
import { Groups, splitBy } from '../../charts/groups.ts';
import type { Bar, Chart, Mark } from '../../charts/model.ts';
import { COLOR_CATEGORY_OPTIONS, STATISTIC_OPTIONS, X_CATEGORY_OPTIONS } from '../../charts/options.ts';
import { HIGHLIGHTED_PART, Statistic } from '../../charts/statistic.ts';
import { literal } from '../../expr/expr.ts';
import { text } from '../../i18n/text.ts';
import { derive, select } from '../../plan/build.ts';
import type { Field } from '../../plan/frame.ts';
import type { Plan } from '../../plan/plan.ts';
import type { QueryBatch } from '../../plan/query-batch.ts';
import type { Row, Value } from '../../table/types.ts';
import { compareCells, toJsonValue, tryCell } from '../../table/values.ts';
import { parseJson } from '../../util/attributes.ts';
import { defineChartType } from '../charts/registry.ts';

defineChartType('stackedbar', {
  needs: ['x'],
  takes: ['color', 'y', 'of', 'weight'],
  unlisted: ['y'],
  lists: ['x'],
  facets: true,
  options: [
    ...X_CATEGORY_OPTIONS,
    ...COLOR_CATEGORY_OPTIONS,
    ...STATISTIC_OPTIONS,
    'yLabel',
    'horizontal',
    'markLabels',
  ],
  draws: ['bars'],
  build,
  ggplot: ({ has, inOrder }) => ({
    aes: [inOrder('x'), 'value', ...colorAs('fill', has)],
    layers: ['geom_col(position = position_stack(reverse = TRUE))'],
  }),
});

/** What the two forms of the chart draw from. */
interface Stacks {
  groups: Groups;
  statistic: Statistic;
  /** The colours in order, without the missing one. A diverging chart is centred on the middle of these. */
  levels: readonly Value[];
  bandOf(row: Row): number;
  markOf(row: Row): Omit<Mark, 'tip'>;
}

/** Where a stack starts and ends within its band. */
const STACK_START = 0.11;
const STACK_END = 0.89;
/** Rounding errors can take a stack of percents just past 100, which would lengthen the axis. */
const AXIS_DIGITS = 12;

function build(context: ChartContext): QueryBatch<Chart> {
  const { frame, options } = context;
  const questions = frame.fields.x ?? [];
  if (questions.length > 1 || (questions.length === 1 && !options.color)) return buildBattery(context, questions);

  const x = requiredCategory(context, 'x');
  const groups = new Groups(context, { x });
  const statistic = chartStatistic(context).requireAdditive();
  const levels = groups.divergingLevels ?? [];
  return aggregateChart(groups, statistic, aggregatePlan(groups, statistic), (rows) => {
    const { axis, indexOf } = groups.band(x, rows);
    const stacks = { groups, statistic, levels, bandOf: indexOf, markOf: (row: Row) => groups.mark(row) };
    return { ...drawStacks(stacks, rows), x: axis, flipped: options.horizontal };
  });
}

function drawStacks(stacks: Stacks, rows: Row[]): Pick<Chart, 'panels' | 'y'> {
  const { groups, statistic } = stacks;
  const { options } = groups.context;
  const allBars: Bar[] = [];
  const panels = groups.panels(rows, (panelRows) => {
    const drawn = panelRows.filter(({ value }) => value);
    const marks = splitBy(drawn, 'x').flatMap((stackRows) => toStack(stacks, stackRows));
    allBars.push(...marks);
    return [{ kind: 'bars', marks, stacked: true }];
  });

  const positions = barPositions(allBars).map((position) => position && Number(position.toPrecision(AXIS_DIGITS)));
  const title = statistic.stat === 'percent' ? '' : statistic.title;
  const axis = statistic.axis(positions, axisTitle(groups.context, options.yLabel, title));
  // Both sides of a diverging axis count away from 0.
  return { panels, y: options.diverging ? { ...axis, tick: (position) => axis.tick(Math.abs(position)) } : axis };
}

function toStack({ groups, statistic, levels, bandOf, markOf }: Stacks, rows: Row[]): Bar[] {
  const { options, formats } = groups.context;
  const shift = options.diverging ? lengthBelowZero(rows, levels) : 0;
  const showsWholePercents = statistic.stat === 'percent' && !options.format;
  const stack = createStacker();
  return rows.map((row) => {
    const value = row.value as number;
    const band = bandOf(row);
    const bar = toBar(statistic, row, markOf(row), [band + STACK_START, band + STACK_END], stack(band, value) - shift);
    if (options.markLabels !== false) {
      bar.text = showsWholePercents ? formats.percent(value, 0) : statistic.formatValue(value);
    }
    return bar;
  });
}

/** A diverging stack has the first half of the levels below 0. The middle one of an odd number lies across 0. */
function lengthBelowZero(rows: Row[], levels: readonly Value[]): number {
  let length = 0;
  for (const { color, value } of rows) {
    const shareBelow = color === null ? 0 : Math.min(1, Math.max(0, levels.length / 2 - levels.indexOf(color)));
    length += shareBelow * (value as number);
  }
  return length;
}

/** In a battery's result, `x` is the variable of a question, and `color` is a response. */
function buildBattery(context: ChartContext, questions: readonly Field[]): QueryBatch<Chart> {
  const { options } = context;
  const categories = responseCategories(context, questions);
  const [first] = categories.values();
  const groups = new Groups(context, { color: undefined });
  const statistic = new Statistic({
    ...context,
    options: { ...options, stat: options.stat ?? 'percent' },
  }).requireAdditive();

  const responses = responsesInOrder([...categories.values()]);
  const levels = responses.filter((response) => response !== null);
  const paintOf = first.painter(options.diverging || options.palette === undefined ? 'diverging' : undefined, levels);
  const plan = batteryPlan(categories, groups, statistic, levels);

  const customLabels = new Map(Object.entries(parseJson(options.xMap, 'xMap') ?? {}));
  const labels = questions.map(({ variable, title }) => customLabels.get(variable) ?? title);
  const bandOf = (row: Row) => questions.findIndex(({ variable }) => variable === row.x);
  const markOf = (row: Row) => {
    const category = categories.get(row.x as string) as Category;
    const label = `${labels[bandOf(row)]}, ${category.label(row.color)}`;
    return { ...groups.mark(row, { label, clause: category.clause(row.color) }), paint: paintOf(row.color) };
  };

  return aggregateChart(groups, statistic, plan, (rows) => {
    // A response belongs to no single question, so the legend selects nothing.
    const entries = responses.map((response) => ({
      label: first.label(response),
      paint: paintOf(response),
      clauses: [],
    }));
    return {
      ...drawStacks({ groups, statistic, levels, bandOf, markOf }, rows),
      heading: groups.heading(statistic.title, text('question')),
      x: { kind: 'band', title: options.xLabel ?? '', labels },
      flipped: options.horizontal ?? true,
      legends: [{ kind: 'swatches', title: options.colorLabel ?? '', entries }],
      titles: { x: text('question'), color: text('response'), ...aggregateTitles(groups, statistic) },
    };
  });
}

/** For the variable of each question, the category of its responses. All have the same levels and labels. */
function responseCategories(context: ChartContext, questions: readonly Field[]): Map<string, Category> {
  if (fieldOf(context.frame, 'color')) {
    throw new Error('A battery is coloured by its responses, so it takes no color. Use facet to compare groups.');
  }
  const [first] = questions;
  const other = questions.find(({ type }) => type !== first.type);
  if (other) {
    throw new Error(
      `The questions of a battery share one scale, but ${first.variable} holds ${first.type} and ${other.variable} holds ${other.type}.`,
    );
  }

  const levels = questions.find((question) => question.levels)?.levels;
  const valueLabels: Field['valueLabels'] = Object.assign({}, ...questions.map((question) => question.valueLabels));
  return new Map(
    questions.map((field) => [field.variable, new Category(context, 'color', { ...field, levels, valueLabels })]),
  );
}

/** Every level is included, even if nobody chose it, so that the middle of the scale stays where it is. */
function responsesInOrder(categories: Category[]): Value[] {
  const [first] = categories;
  const declared = first.sortKey().first ?? [];
  const occurring = [...new Set(categories.flatMap((category) => category.all()))];
  const cellOf = (value: Value) => tryCell(value, typeof value === 'string' ? 'text' : first.field.type) ?? null;
  occurring.sort((a, b) => compareCells(cellOf(a), cellOf(b)));
  return [...new Set([...declared, ...occurring])];
}

/** Aggregates each question alone, and puts the results under one another. */
function batteryPlan(categories: Map<string, Category>, groups: Groups, statistic: Statistic, levels: Value[]): Plan {
  const { frame } = groups.context;
  const columns = ['x', 'color', ...groups.channels, 'value'];
  if (frame.highlight) columns.push('highlighted', HIGHLIGHTED_PART);

  const inputs = [...categories].map(([variable, category]) => {
    const result = statistic.plan([category, ...groups.categories], ['facet']);
    return select(derive(result, 'x', literal(variable)), columns);
  });
  return {
    step: 'sort',
    input: { step: 'union', inputs },
    strict: true,
    by: [
      { name: 'x', first: [...categories.keys()] },
      { name: 'color', first: levels.map(toJsonValue) },
      ...groups.categories.map((category) => category.sortKey()),
    ],
  };
}
