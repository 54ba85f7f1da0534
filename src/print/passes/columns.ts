import { column, mapColumns } from '../../expr/expr.ts';
import type { KeyPair, Plan, RowPredicate } from '../../plan/plan.ts';

type Change = (name: string) => string;

/**
 * A step with every name in it changed: by `read` where it is a column of its input, by `other` where it is one of the
 * other side, and by `made` where the step makes it.
 */
export function mapNames(plan: Plan, read: Change, other: Change = read, made: Change = read): Plan {
  const maybe = (name: string | undefined) => (name === undefined ? name : read(name));
  const inExpr = (expr: Parameters<typeof mapColumns>[0]) => mapColumns(expr, (name) => column(read(name)));
  const pairs = (on: readonly KeyPair[]) => on.map(([own, theirs]) => [read(own), other(theirs)] as const);
  const inTest = (test: RowPredicate): RowPredicate =>
    'other' in test
      ? { ...test, on: pairs(test.on) }
      : 'where' in test
        ? { where: inExpr(test.where) }
        : { anyOf: test.anyOf.map((all) => all.map(inTest)) };
  switch (plan.step) {
    case 'filter':
      return { ...plan, where: inExpr(plan.where) };
    case 'derive':
      return { ...plan, expr: inExpr(plan.expr), name: made(plan.name) };
    case 'mark':
      return { ...plan, tests: plan.tests.map(inTest), name: made(plan.name) };
    case 'bin':
    case 'recode':
      return { ...plan, of: read(plan.of), name: made(plan.name) };
    case 'semijoin':
      return { ...plan, on: pairs(plan.on) };
    case 'join':
      return { ...plan, on: pairs(plan.on), take: plan.take.map(([from, to]) => [other(from), made(to)]) };
    case 'select':
      return { ...plan, columns: plan.columns.map(([from, to]) => [read(from), made(to)]) };
    case 'aggregate':
    case 'window':
      return {
        ...plan,
        by: plan.by.map(read),
        measures: plan.measures.map(({ name, stat, of, weight, only }) => ({
          name: made(name),
          stat,
          of: maybe(of),
          weight: maybe(weight),
          only: only && inExpr(only),
        })),
      };
    case 'density':
      return { ...plan, by: plan.by.map(read), of: read(plan.of), weight: maybe(plan.weight), part: maybe(plan.part) };
    case 'complete':
      return { ...plan, by: plan.by.map(read), name: read(plan.name), zero: plan.zero.map(made) };
    case 'sort':
      return { ...plan, by: plan.by.map((key) => ({ ...key, name: read(key.name) })) };
    case 'limit':
      return { ...plan, of: maybe(plan.of) };
    default:
      return plan;
  }
}

/** The columns that a step reads from its input, and from its other side, and those that it makes. */
export function namesIn(plan: Plan): Record<'read' | 'other' | 'made', string[]> {
  const names = { read: [] as string[], other: [] as string[], made: [] as string[] };
  const [read, other, made] = Object.values(names).map((list) => (name: string) => (list.push(name), name));
  mapNames(plan, read, other, made);
  return plan.step === 'complete' ? { ...names, made: [] } : names;
}
