import { conditionOf, typedRange, typedValue } from '../board/clauses.ts';
import type { Dataset } from '../board/dataset.ts';
import { parseCondition } from '../expr/check.ts';
import { allOf, anyOf, call, column, literal, type Expr } from '../expr/expr.ts';
import type { Clause } from '../plan/conditions.ts';
import { oneOf } from '../table/suggest.ts';
import type { Value } from '../table/types.ts';

const COMPARISONS = ['<', '<=', '>', '>=', 'contains'] as const;

/** What a row must pass: an expression, a condition in the shape of a filter, a comparison, or several of these. */
export type RowTest =
  | string
  | Pick<Clause, 'variable' | 'values' | 'range' | 'keepMissing' | 'keepInfinite'>
  | { variable: string; is: (typeof COMPARISONS)[number]; value: Value }
  | { allOf: readonly RowTest[] }
  | { anyOf: readonly RowTest[] }
  | { not: RowTest };

export function exprOf(test: RowTest, over: Dataset, zone: string): Expr {
  const inner = (each: RowTest) => exprOf(each, over, zone);
  if (typeof test === 'string') return parseCondition(test, over.column);
  if ('allOf' in test) return allOf(test.allOf.map(inner));
  if ('anyOf' in test) return anyOf(test.anyOf.map(inner));
  if ('not' in test) return call('not', inner(test.not));
  if (!('is' in test)) return conditionOf(test, over, zone) ?? literal(true);
  const [info, is] = [over.column(test.variable), oneOf('is', test.is, COMPARISONS)];
  if (is === 'contains' && info.type !== 'text') throw new Error(`${info.name} holds no text to search.`);
  // A day lies before a time only once all of it has passed.
  const value =
    info.type === 'datetime'
      ? typedRange([test.value, test.value], info, zone)[+(is === '>' || is === '<=')]
      : typedValue(test.value, info);
  return call(is, column(info.name), literal(value, info.type));
}
