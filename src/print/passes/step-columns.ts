// Visits the column names in one step of a plan.
import { column, mapColumns, type Expr } from '../../expr/expr.ts';
import type { KeyPair, Plan, RowPredicate } from '../../plan/plan.ts';

type MapName = (name: string) => string;

/**
 * Returns the step with every column name in it mapped.
 * @param input maps the columns that the step reads from its input
 * @param other maps those that it reads from the other side of a join
 * @param output maps those that it writes
 */
export function mapStepColumns(plan: Plan, input: MapName, other: MapName = input, output: MapName = input): Plan {
  const optional = (name: string | undefined) => (name === undefined ? name : input(name));
  const mapExpr = (expr: Expr) => mapColumns(expr, (name) => column(input(name)));
  const mapKeys = (on: readonly KeyPair[]) => on.map(([left, right]) => [input(left), other(right)] as const);
  const mapPredicate = (predicate: RowPredicate): RowPredicate => {
    if ('other' in predicate) return { ...predicate, on: mapKeys(predicate.on) };
    if ('where' in predicate) return { where: mapExpr(predicate.where) };
    return { anyOf: predicate.anyOf.map((alternative) => alternative.map(mapPredicate)) };
  };

  switch (plan.step) {
    case 'filter':
      return { ...plan, where: mapExpr(plan.where) };
    case 'derive':
      return { ...plan, expr: mapExpr(plan.expr), name: output(plan.name) };
    case 'mark':
      return { ...plan, tests: plan.tests.map(mapPredicate), name: output(plan.name) };
    case 'bin':
    case 'recode':
      return { ...plan, of: input(plan.of), name: output(plan.name) };
    case 'semijoin':
      return { ...plan, on: mapKeys(plan.on) };
    case 'join':
      return { ...plan, on: mapKeys(plan.on), take: plan.take.map(([from, to]) => [other(from), output(to)]) };
    case 'select':
      return { ...plan, columns: plan.columns.map(([from, to]) => [input(from), output(to)]) };
    case 'aggregate':
    case 'window':
      return {
        ...plan,
        by: plan.by.map(input),
        measures: plan.measures.map(({ name, stat, of, weight, only }) => ({
          name: output(name),
          stat,
          of: optional(of),
          weight: optional(weight),
          only: only && mapExpr(only),
        })),
      };
    case 'density':
      return {
        ...plan,
        by: plan.by.map(input),
        of: input(plan.of),
        weight: optional(plan.weight),
        part: optional(plan.part),
      };
    case 'complete':
      return { ...plan, by: plan.by.map(input), name: input(plan.name), zero: plan.zero.map(output) };
    case 'sort':
      return { ...plan, by: plan.by.map((key) => ({ ...key, name: input(key.name) })) };
    case 'limit':
      return { ...plan, of: optional(plan.of) };
    default:
      return plan;
  }
}

export interface StepColumns {
  reads: string[];
  /** From the other side of a join. */
  readsOther: string[];
  writes: string[];
}

export function stepColumns(plan: Plan): StepColumns {
  const columns: StepColumns = { reads: [], readsOther: [], writes: [] };
  const collectInto = (list: string[]) => (name: string) => {
    list.push(name);
    return name;
  };
  mapStepColumns(plan, collectInto(columns.reads), collectInto(columns.readsOther), collectInto(columns.writes));

  // `complete` writes only to the rows that it adds. The other rows keep their values.
  if (plan.step === 'complete') columns.writes = [];
  return columns;
}
