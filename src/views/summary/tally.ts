import type { Category } from '../../charts/category.ts';
import { fieldOf } from '../../charts/context.ts';
import { weightOf } from '../../charts/statistic.ts';
import { allOf, column, isPresent } from '../../expr/expr.ts';
import { aggregate, filter, INTERNAL_PREFIX, select, sort } from '../../plan/build.ts';
import type { Frame } from '../../plan/frame.ts';
import type { Measure, Plan, Rename } from '../../plan/plan.ts';
import type { QueryBatch } from '../../plan/query-batch.ts';
import type { Row } from '../../table/types.ts';
import { categoryFor, type SummaryContext } from './layout.ts';

/**
 * Some measures for each combination of the levels of some categories. The first plan is for the total. If the table
 * has `by`, a second plan is for the groups. `read` returns the rows of both, the total's first:
 *
 *     { 'level 0': 'F', n: 93 }
 *     { 'level 0': 'F', group: 'Placebo', n: 53 }
 *
 * While another view highlights, each measure is also taken over the highlighted rows, under `highlightName`.
 */
export type Tally = QueryBatch<Row[]>;

/** Rows to aggregate, with the names of their weight and highlight columns. */
interface TallyInput {
  rows: Plan;
  weight?: string;
  highlight?: string;
}

export const COUNT_ROWS: readonly Measure[] = [{ name: 'n', stat: 'count' }];
export const levelName = (depth: number) => `level ${depth}`;
export const highlightName = (measure: string) => `highlight ${measure}`;

const MAX_LINES = 5000;
const SUBJECT_WEIGHT = `${INTERNAL_PREFIX}weight`;
const SUBJECT_HIGHLIGHT = `${INTERNAL_PREFIX}highlight`;

export function summarizeGroups(
  context: SummaryContext,
  categories: Category[],
  measures: readonly Measure[],
  frame: Frame = context.frame,
): Tally {
  const by = fieldOf(frame, 'by');
  const group = by && categoryFor(context, by, frame);
  const weight = weightOf({ frame })?.name;
  const countsSubjects = !!context.subjects && frame === context.frame;

  // The total leaves out the same rows as the groups do, so both start from the same input.
  let rows = frame.rows;
  for (const category of categories) rows = category.prepare(rows);
  if (group) rows = group.prepare(rows);
  const input = { rows, weight, highlight: frame.highlight };

  const sortKeys = categories.map((category, depth) => category.sortKey(levelName(depth)));
  const planBy = (keys: Rename[]): Plan => {
    const counted = countsSubjects ? oneRowPerSubject(input, keys, frame) : input;
    return sort(aggregateByKeys(counted, keys, measures), sortKeys);
  };
  const levelKeys = categories.map((category, depth): Rename => [category.name, levelName(depth)]);
  const plans = [planBy(levelKeys)];
  if (group) plans.push(planBy([...levelKeys, [group.name, 'group']]));

  return {
    plans,
    read(tables) {
      checkLineCount(tables[0].length, categories);
      return tables.flatMap((table) => table.rows());
    },
  };
}

/** Leaves one row for each subject and combination of keys, so that a patient with three headaches counts once. */
function oneRowPerSubject({ rows, weight, highlight }: TallyInput, keys: Rename[], frame: Frame): TallyInput {
  const subjectKey = (frame.fields.subject ?? []).map(({ name }) => name);
  const by = new Set([...keys.map(([name]) => name), ...subjectKey]);

  // All rows of a subject have the same weight, and one highlighted row highlights the subject.
  const carried: Measure[] = [];
  if (weight) carried.push({ name: SUBJECT_WEIGHT, stat: 'max', of: weight });
  if (highlight) carried.push({ name: SUBJECT_HIGHLIGHT, stat: 'max', of: highlight });

  return {
    rows: aggregate(filter(rows, allOf(subjectKey.map(isPresent))), [...by], carried),
    weight: weight && SUBJECT_WEIGHT,
    highlight: highlight && SUBJECT_HIGHLIGHT,
  };
}

function aggregateByKeys({ rows, weight, highlight }: TallyInput, keys: Rename[], measures: readonly Measure[]): Plan {
  const all = [...measures];
  if (highlight) {
    all.push(
      ...measures.map((measure) => ({ ...measure, name: highlightName(measure.name), only: column(highlight) })),
    );
  }

  // A key can be a column that is called `n` or `mean`, so the measures have internal names until the keys are renamed.
  const internal = all.map((measure) => ({ ...measure, weight, name: INTERNAL_PREFIX + measure.name }));
  const measureNames = all.map(({ name }): Rename => [INTERNAL_PREFIX + name, name]);
  const by = new Set(keys.map(([name]) => name));
  return select(aggregate(rows, [...by], internal), [...keys, ...measureNames]);
}

function checkLineCount(count: number, categories: Category[]): void {
  if (count <= MAX_LINES) return;
  const variable = categories.at(-1)?.field.variable;
  throw new Error(
    `${variable} would make ${count.toLocaleString('en')} lines, and the most is ${MAX_LINES.toLocaleString('en')}.`,
  );
}
