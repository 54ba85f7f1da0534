// The `data` of a nested section as a plan. The lines of all depths are stacked, and each carries the levels of its
// ancestors, so that a plain sort puts it under its parent:
//
//   level 0   level 1    depth
//   Cardiac   (missing)  0
//   Cardiac   Angina     1
//   Skin      (missing)  0
import type { Category } from '../../charts/category.ts';
import { call, column, literal, type Expr } from '../../expr/expr.ts';
import { derive, INTERNAL_PREFIX, select, windowed } from '../../plan/build.ts';
import type { Plan, SortKey } from '../../plan/plan.ts';
import { COUNT_COLUMNS, IS_TOTAL, type GroupStacker } from './group-stacker.ts';
import type { SectionPlan } from './section.ts';
import { levelName, type Tally } from './tally.ts';
import { commonType, convert, typedColumn, variableName, type TypedExpr } from './typed-expr.ts';

const DEPTH = `${INTERNAL_PREFIX}depth`;

const isAtDepth = (depth: number) => call('==', column(DEPTH), literal(depth));
const levelNames = (categories: Category[]) => categories.map((_, depth) => levelName(depth));

/** @param tallies one for each depth */
export function nestedDataPlan(
  stacker: GroupStacker,
  categories: Category[],
  tallies: Tally[],
  groupSizes: Tally,
  sortsByCount: boolean,
): SectionPlan {
  const keys = levelNames(categories);
  const inputs = tallies.map((counts, depth) => {
    let lines = stacker.stackCounts(counts, groupSizes, keys.slice(0, depth + 1));
    for (let deeper = depth + 1; deeper < categories.length; deeper++) {
      lines = derive(lines, keys[deeper], literal(null, categories[deeper].field.type));
    }
    return select(derive(lines, DEPTH, literal(depth)), [...keys, DEPTH, ...stacker.groupColumns, 'n', 'percent']);
  });

  const { plan, order } = withTreeOrder({ step: 'union', inputs }, categories, stacker.hasGroups, sortsByCount);
  return { plan, columns: dataColumns(categories), order };
}

/** Adds the columns by which the lines sort depth first, and returns them as sort keys. */
function withTreeOrder(lines: Plan, categories: Category[], hasGroups: boolean, sortsByCount: boolean) {
  const keys = levelNames(categories);
  const order: SortKey[] = [];
  let plan = lines;
  for (const [depth, category] of categories.entries()) {
    // A line and all lines under it share its total count as their rank, and so move together.
    if (sortsByCount) {
      const rank = `${INTERNAL_PREFIX}rank ${depth}`;
      const only = hasGroups ? call('and', isAtDepth(depth), column(IS_TOTAL)) : isAtDepth(depth);
      plan = windowed(plan, keys.slice(0, depth + 1), [{ name: rank, stat: 'max', of: 'n', only }]);
      order.push({ name: rank, descending: true });
    }

    // Within a level, its own line comes before those under it.
    const isBelow = `${INTERNAL_PREFIX}below ${depth}`;
    plan = derive(plan, isBelow, call('>', column(DEPTH), literal(depth)));
    order.push(category.sortKey(keys[depth]), { name: isBelow });
  }
  return { plan, order };
}

function dataColumns(categories: Category[]): SectionPlan['columns'] {
  const variables = categories.map(({ field }) => variableName(field));
  const levels = categories.map(({ field }, depth) => typedColumn(levelName(depth), field.type));
  return {
    variable: chooseByDepth(variables, 0),
    level: chooseByDepth(levels, 0),
    ...(levels.length > 1 && { within: chooseByDepth(levels.slice(0, -1), 1) }),
    ...COUNT_COLUMNS,
  };
}

/** The first choice for a line at `firstDepth`, the second for a line one deeper, and so on. Otherwise it is missing. */
function chooseByDepth(choices: TypedExpr[], firstDepth: number): TypedExpr {
  const type = commonType(choices);
  let expr: Expr = literal(null, type);
  for (let index = choices.length - 1; index >= 0; index--) {
    expr = call('if_else', isAtDepth(firstDepth + index), convert(choices[index], type), expr);
  }
  return { expr, type };
}
