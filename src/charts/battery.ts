// A battery: a stack for each survey question, with a bar for each response. In its result, `x` is the variable of a
// question, and `color` is a response.
import { among, call, column, literal } from '../expr/expr.ts';
import { text } from '../i18n/text.ts';
import { derive, INTERNAL_PREFIX, select, windowed } from '../plan/build.ts';
import type { Field } from '../plan/frame.ts';
import type { Plan, SortKey } from '../plan/plan.ts';
import type { QueryBatch } from '../plan/query-batch.ts';
import { sortValues } from '../table/natural-order.ts';
import type { Row, Value } from '../table/types.ts';
import { toJsonValue } from '../table/values.ts';
import { parseJson, parseList, parsePositiveInteger } from '../util/attributes.ts';
import { oneOf } from '../util/suggest.ts';
import { aggregateChart, aggregateTitles } from './aggregate-chart.ts';
import { Category } from './category.ts';
import { fieldOf, MAX_MARKS, type ChartContext } from './context.ts';
import { divergingScale } from './diverging.ts';
import { Groups } from './groups.ts';
import type { Chart } from './model.ts';
import { drawStacks } from './stacks.ts';
import { Statistic } from './statistic.ts';
import { HIGHLIGHTED_PART } from './statistic-plan.ts';

interface Question {
  variable: string;
  label: string;
  responses: Category;
}

interface Battery {
  questions: Question[];
  groups: Groups;
  statistic: Statistic;
  /** The responses on the scale, in order. */
  levels: Value[];
  /** Those, and then any that are outside the scale. */
  responses: Value[];
}

const UPPER = `${INTERNAL_PREFIX}upper`;
const RANK = `${INTERNAL_PREFIX}rank`;

export function buildBattery(context: ChartContext, fields: readonly Field[]): QueryBatch<Chart> {
  const { options } = context;
  const allQuestions = questionsOf(context, fields);
  const first = allQuestions[0].responses;
  const groups = new Groups(context, { color: undefined });
  const statistic = new Statistic({
    ...context,
    options: { ...options, stat: options.stat ?? 'percent' },
  }).requireAdditive();

  // The scale and its colours do not depend on any filter. What a fixed filter empties is left out of the chart.
  const unfiltered = allQuestions.map(({ responses }) => responses.groupsIn(responses.field.unfiltered));
  const reachable = allQuestions.map(({ responses }) => responses.all());
  const isEmptied = (response: Value) => unfiltered.flat().includes(response) && !reachable.flat().includes(response);
  const answered = allQuestions.filter((_, index) => reachable[index].length || !unfiltered[index].length);
  const questions = answered.length ? answered : allQuestions;

  const responses = responsesInOrder(first, unfiltered.flat());
  const scale = options.diverging ? divergingScale(first, responses) : undefined;
  const levels = scale?.levels ?? responses.filter((response) => response !== null);
  const paintOf = first.painter(
    scale || options.palette === undefined ? 'diverging' : undefined,
    levels,
    scale?.outside,
  );
  const plan = batteryPlan({ questions, groups, statistic, levels: scale?.levels ?? first.scale ?? levels, responses });

  return aggregateChart(groups, statistic, plan, (rows) => {
    const shown = shownQuestions(context, questions, rows);
    const bandOf = (row: Row) => shown.findIndex(({ variable }) => variable === row.x);
    const markOf = (row: Row) => {
      const question = shown[bandOf(row)];
      const label = `${question.label}, ${question.responses.label(row.color)}`;
      return {
        ...groups.mark(row, { label, clause: question.responses.clause(row.color) }),
        paint: paintOf(row.color),
      };
    };
    // A response belongs to no single question, so the legend selects nothing.
    const entries = responses
      .filter((response) => !isEmptied(response))
      .map((response) => ({ label: first.label(response), paint: paintOf(response), clauses: [] }));
    const isCutShort = shown.length < questions.length;
    return {
      ...drawStacks({ groups, statistic, scale, bandOf, markOf }, rows),
      heading: groups.heading(statistic.title, text('question')),
      x: { kind: 'band', title: options.xLabel ?? '', labels: shown.map(({ label }) => label) },
      flipped: options.horizontal ?? true,
      legends: [{ kind: 'swatches', title: options.colorLabel ?? '', entries }],
      titles: { x: text('question'), color: text('response'), ...aggregateTitles(groups, statistic) },
      ...(isCutShort && {
        note: text('topOf', { count: shown.length, total: context.formats.number(questions.length) }),
      }),
    };
  });
}

/** The questions, with those of `x-order` first. Their responses all have the same levels and labels. */
function questionsOf(context: ChartContext, fields: readonly Field[]): Question[] {
  const { frame, options } = context;
  if (fieldOf(frame, 'color')) {
    throw new Error('A battery is coloured by its responses, so it takes no color. Use facet to compare groups.');
  }
  const [first] = fields;
  const other = fields.find(({ type }) => type !== first.type);
  if (other) {
    throw new Error(
      `The questions of a battery share one scale, but ${first.variable} holds ${first.type} and ${other.variable} holds ${other.type}.`,
    );
  }

  const levels = fields.find((field) => field.levels)?.levels;
  const valueLabels: Field['valueLabels'] = Object.assign({}, ...fields.map((field) => field.valueLabels));
  const customLabels = new Map(Object.entries(parseJson(options.xMap, 'xMap') ?? {}));
  const distinctFields = new Map(fields.map((field) => [field.variable, field]));
  const questions = [...distinctFields].map(([variable, field]) => ({
    variable,
    label: customLabels.get(variable) ?? customLabels.get(field.title) ?? field.title,
    responses: new Category(context, 'color', { ...field, levels, valueLabels }),
  }));

  const named = (name: string) => questions.filter(({ variable, label }) => variable === name || label === name);
  return [...new Set([...(parseList(options.xOrder, 'xOrder') ?? []).map(String).flatMap(named), ...questions])];
}

/** Every level is included, even if nobody chose it, so that the middle of the scale stays where it is. */
function responsesInOrder(first: Category, occurring: readonly Value[]): Value[] {
  const declared = first.sortKey().first ?? [];
  const others = [...new Set(occurring)].filter((value) => !declared.includes(value));
  const sorted = sortValues(others, others.some((value) => typeof value === 'string') ? 'text' : first.field.type);
  return [...new Set([...declared, ...sorted])];
}

/** Aggregates each question alone, and puts the results under one another. */
function batteryPlan({ questions, groups, statistic, levels, responses }: Battery): Plan {
  const { frame, options } = groups.context;
  const columns = ['x', 'color', ...groups.channels, 'value', ...statistic.drawingColumns];
  if (frame.highlight) columns.push('highlighted', HIGHLIGHTED_PART);

  const inputs = questions.map((question) => {
    const result = statistic.plan([question.responses, ...groups.categories], ['facet']);
    return select(derive(result, 'x', literal(question.variable)), columns);
  });
  let plan: Plan = { step: 'union', inputs };
  const by: SortKey[] = [
    { name: 'x', first: questions.map(({ variable }) => variable) },
    { name: 'color', first: responses.filter((response) => response !== null).map(toJsonValue) },
    ...groups.categories.map((category) => category.sortKey()),
  ];

  // The percents of every question add up to 100, so questions are ranked by the upper half of the scale.
  if (oneOf('sort', options.sort ?? 'order', ['order', 'value']) === 'value') {
    const upperHalf = levels.slice(Math.min(Math.ceil(levels.length / 2), levels.length - 1));
    plan = derive(plan, UPPER, call('if_else', among(column('color'), upperHalf), column('value'), literal(0)));
    plan = windowed(plan, ['x'], [{ name: RANK, stat: 'sum', of: UPPER }]);
    by.unshift({ name: RANK, descending: true });
  }

  plan = { step: 'sort', input: plan, strict: true, by };
  const count = parsePositiveInteger(options.limit, 'limit', MAX_MARKS);
  return count ? { step: 'limit', input: plan, count, of: 'x' } : plan;
}

/** The questions along the axis. One that nobody answered keeps its place, unless the card has a `sort` or a `limit`. */
function shownQuestions({ options }: ChartContext, questions: Question[], rows: readonly Row[]): Question[] {
  const limit = Number(options.limit ?? Infinity);
  if (options.sort !== 'value' && limit >= questions.length) return questions;
  const drawn = [...new Set(rows.map((row) => row.x))].flatMap((x) =>
    questions.filter(({ variable }) => variable === x),
  );
  return [...new Set([...drawn, ...questions])].slice(0, limit);
}
