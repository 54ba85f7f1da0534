import type { Category } from '../../charts/category.ts';
import { fieldOf } from '../../charts/context.ts';
import { prepareAll } from '../../charts/grouping.ts';
import { checkWeightIsOwned, weightOf } from '../../charts/measurement.ts';
import { column, literal } from '../../expr/expr.ts';
import { aggregate, derive, filter, INTERNAL_PREFIX, select, sort } from '../../plan/build.ts';
import type { CountedAncestor, Frame } from '../../plan/frame.ts';
import { aggregateOnceEach } from '../../plan/once-each.ts';
import type { Measure, Plan, Rename } from '../../plan/plan.ts';
import type { QueryBatch } from '../../plan/query-batch.ts';
import type { Row } from '../../table/types.ts';
import { categoryFor, type SummaryContext, type SummaryLayout } from './layout.ts';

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

export const COUNT_ROWS: readonly Measure[] = [{ name: 'n', stat: 'count' }];
export const levelName = (depth: number) => `level ${depth}`;
export const highlightName = (measure: string) => `highlight ${measure}`;

const MAX_LINES = 5000;

/** The ancestor whose rows count once each. There is none for the statistics of a column of the child. */
function countedAncestor(frame: Frame, measures: readonly Measure[]): CountedAncestor | undefined {
  const { per, fields } = frame;
  const summarised = fields.variables?.find(({ name }) =>
    measures.some(({ stat, of }) => stat !== 'count' && of === name),
  );
  if (!per || (summarised && !per.owns(summarised))) return undefined;
  checkWeightIsOwned(per, weightOf({ frame }));
  return per;
}

export function summarizeGroups(
  context: SummaryContext,
  categories: Category[],
  measures: readonly Measure[],
  frame: Frame = context.frame,
): Tally {
  const by = fieldOf(frame, 'by');
  const group = by && categoryFor(context, by, frame);

  // The total leaves out the same rows as the groups do, so both start from the same input.
  const rows = prepareAll(frame.per?.allRows.rows ?? frame.rows, group ? [...categories, group] : categories);
  const sortKeys = categories.map((category, depth) => category.sortKey(levelName(depth)));
  const planBy = (keys: Rename[]) => sort(aggregateByKeys(frame, rows, keys, measures), sortKeys);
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

/** The N of each column: the number of its rows or, with `per`, of the ancestor's kept rows. */
export function groupSizeTally({ context, by, groups }: SummaryLayout): Tally {
  const { per } = context.frame;
  const sizes = summarizeGroups(context, [], COUNT_ROWS, per?.population);
  if (!per || !by || per.owns(by)) return sizes;

  // A column of the child, such as the visit, does not split the ancestor's rows. So each group has them all.
  const [total] = sizes.plans;
  const inputs = groups.map((group) => derive(total, 'group', literal(group, by.type)));
  const noGroups = filter(derive(total, 'group', literal(null, by.type)), literal(false));
  return { ...sizes, plans: [total, inputs.length ? { step: 'union', inputs } : noGroups] };
}

function aggregateByKeys(frame: Frame, rows: Plan, keys: Rename[], measures: readonly Measure[]): Plan {
  const { highlight } = frame;
  const all = [...measures];
  if (highlight) {
    all.push(
      ...measures.map((measure) => ({ ...measure, name: highlightName(measure.name), only: column(highlight) })),
    );
  }

  // A key can be a column that is called `n` or `mean`, so the measures have internal names until the keys are renamed.
  const weight = weightOf({ frame })?.name;
  const internal = all.map((measure) => ({ ...measure, weight, name: INTERNAL_PREFIX + measure.name }));
  const measureNames = all.map(({ name }): Rename => [INTERNAL_PREFIX + name, name]);
  const by = [...new Set(keys.map(([name]) => name))];
  const per = countedAncestor(frame, measures);
  const measured = per ? aggregateOnceEach(rows, per.key, by, internal) : aggregate(rows, by, internal);
  return select(measured, [...keys, ...measureNames]);
}

function checkLineCount(count: number, categories: Category[]): void {
  if (count <= MAX_LINES) return;
  const variable = categories.at(-1)?.field.variable;
  throw new Error(
    `${variable} would make ${count.toLocaleString('en')} lines, and the most is ${MAX_LINES.toLocaleString('en')}.`,
  );
}
