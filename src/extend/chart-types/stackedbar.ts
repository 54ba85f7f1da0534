import { literal } from '../../expr/expr.ts';
import { text } from '../../i18n/text.ts';
import { derive, select } from '../../plan/build.ts';
import type { Field } from '../../plan/frame.ts';
import type { Plan } from '../../plan/plan.ts';
import type { Row, Value } from '../../table/types.ts';
import { compareCells, portable, tryCell } from '../../table/values.ts';
import { parseJson } from '../../util/attributes.ts';
import { barOf, reachOf, stacker } from '../../charts/bars.ts';
import { Category } from '../../charts/category.ts';
import { fieldOf, type ChartContext, type BuildChart } from '../../charts/chart-type.ts';
import { Groups, splitBy } from '../../charts/groups.ts';
import type { Bar, Chart, Mark } from '../../charts/model.ts';
import { PART, Statistic } from '../../charts/statistic.ts';
import { neededCategory, statisticOf, summarised, summaryPlan } from '../../charts/summarised.ts';
import { colorAs } from '../../charts/ggplot-mapping.ts';
import { COLOR_CATEGORY_OPTIONS, STATISTIC_OPTIONS, X_CATEGORY_OPTIONS } from '../../charts/options.ts';
import { defineChartType } from '../charts/registry.ts';

interface Stacking {
  groups: Groups;
  statistic: Statistic;
  /** The colours in their order, without the missing one. */
  scale: readonly Value[];
  placeOf(row: Row): number;
  markOf(row: Row): Omit<Mark, 'tip'>;
}

/** A diverging stack has the first half of the scale below 0. The middle of an odd scale lies across it. */
function stacks({ groups, statistic, scale, placeOf, markOf }: Stacking, rows: Row[]): Pick<Chart, 'panels' | 'y'> {
  const { options } = groups.context;
  const shareBelow = ({ color }: Row) =>
    color === null ? 0 : Math.min(1, Math.max(0, scale.length / 2 - scale.indexOf(color)));
  const all: Bar[] = [];
  const panels = groups.panels(rows, (own) => {
    const marks = splitBy(
      own.filter(({ value }) => value),
      'x',
    ).flatMap((stack) => {
      const shift = options.diverging
        ? stack.reduce((sum, row) => sum + shareBelow(row) * (row.value as number), 0)
        : 0;
      const startOf = stacker();
      return stack.map((row) => ({
        ...barOf(
          statistic,
          row,
          markOf(row),
          [placeOf(row) + 0.11, placeOf(row) + 0.89],
          startOf(0, row.value as number) - shift,
        ),
        ...(options.markLabels !== false && {
          text:
            statistic.stat === 'percent' && !options.format
              ? groups.context.formats.percent(row.value as number, 0)
              : statistic.write(row.value),
        }),
      }));
    });
    all.push(...marks);
    return [{ kind: 'bars', marks, stacked: true }];
  });
  // Rounding can take a stack of percents a hair past 100.
  const axis = statistic.axis(
    reachOf(all).map((at) => at && Number(at.toPrecision(12))),
    options.yLabel ?? (options.heading && statistic.stat !== 'percent' ? undefined : ''),
  );
  return { panels, y: options.diverging ? { ...axis, tick: (at) => axis.tick(Math.abs(at)) } : axis };
}

/** Several questions on one scale: a stack for each question, and a colour for each response. */
function battery(context: ChartContext, questions: readonly Field[]) {
  const { frame, options } = context;
  if (fieldOf(frame, 'color')) {
    throw new Error('A battery is coloured by its responses, so it takes no color. Use facet to compare groups.');
  }
  const odd = questions.find(({ type }) => type !== questions[0].type);
  if (odd) {
    throw new Error(
      `The questions of a battery share one scale, but ${questions[0].variable} holds ${questions[0].type} and ${odd.variable} holds ${odd.type}.`,
    );
  }
  const described = {
    levels: questions.find(({ levels }) => levels)?.levels,
    valueLabels: Object.assign({}, ...questions.map(({ valueLabels }) => valueLabels)) as Field['valueLabels'],
  };
  const responses = new Map(
    questions.map((field) => [field.variable, new Category(context, 'color', { ...field, ...described })]),
  );
  const [first] = responses.values();
  const groups = new Groups(context, { color: undefined });
  const statistic = new Statistic({ ...context, options: { ...options, stat: options.stat ?? 'percent' } }).mustAddUp();

  const listed = first.sortKey().first ?? [];
  const occurring = new Set([...responses.values()].flatMap((category) => category.all()));
  const cell = (value: Value) => tryCell(value, typeof value === 'string' ? 'text' : questions[0].type) ?? null;
  // Every level is on the scale, chosen or not, so that its middle stays where it is.
  const order = [...new Set([...listed, ...[...occurring].sort((a, b) => compareCells(cell(a), cell(b)))])];
  const scale = order.filter((value) => value !== null);
  const paint = first.painter(options.diverging || options.palette === undefined ? 'diverging' : undefined, scale);

  const channels = [
    'x',
    'color',
    ...groups.list.map(({ channel }) => channel),
    'value',
    ...(frame.highlight ? ['highlighted', PART] : []),
  ];
  const inputs = [...responses].map(([variable, category]) => {
    const figures = statistic.plan(category.prepare(groups.prepare(frame.rows)), [category, ...groups.list], ['facet']);
    return select(derive(figures, 'x', literal(variable)), channels);
  });
  const plan: Plan = {
    step: 'sort',
    input: { step: 'union', inputs },
    strict: true,
    by: [
      { name: 'x', first: [...responses.keys()] },
      { name: 'color', first: scale.map(portable) },
      ...groups.list.map((category) => category.sortKey()),
    ],
  };

  const renamed = new Map(Object.entries(parseJson(options.xMap, 'xMap') ?? {}));
  const labels = questions.map(({ variable, title }) => renamed.get(variable) ?? title);
  const placeOf = (row: Row) => questions.findIndex(({ variable }) => variable === row.x);
  const markOf = (row: Row) => {
    const category = responses.get(row.x as string) as Category;
    const lead = { label: `${labels[placeOf(row)]}, ${category.label(row.color)}`, clause: category.clause(row.color) };
    return { ...groups.mark(row, lead), paint: paint(row.color) };
  };
  return summarised(groups, statistic, plan, (rows) => ({
    ...stacks({ groups, statistic, scale, placeOf, markOf }, rows),
    heading: groups.heading(statistic.title, text('question')),
    x: { kind: 'band', title: options.xLabel ?? '', labels },
    flipped: options.horizontal ?? true,
    legends: [
      {
        kind: 'swatches',
        title: options.colorLabel ?? '',
        entries: order.map((value) => ({ label: first.label(value), paint: paint(value), clauses: [] })),
      },
    ],
    titles: {
      x: text('question'),
      color: text('response'),
      ...groups.titles,
      value: statistic.title,
      highlighted: text('highlighted'),
    },
  }));
}

/** The colours of each `x`, stacked. With several variables in `x`, a battery. */
const build: BuildChart = (context) => {
  const { frame, options } = context;
  const questions = frame.fields.x ?? [];
  if (questions.length > 1 || (questions.length === 1 && !options.color)) return battery(context, questions);
  const x = neededCategory(context, 'x');
  const groups = new Groups(context, { x });
  const statistic = statisticOf(context).mustAddUp();
  const scale = groups.scale ?? [];
  return summarised(groups, statistic, summaryPlan(groups, statistic), (rows) => {
    const { axis, placeOf } = groups.band(x, rows);
    return {
      ...stacks({ groups, statistic, scale, placeOf, markOf: (row) => groups.mark(row) }, rows),
      x: axis,
      flipped: options.horizontal,
    };
  });
};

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
