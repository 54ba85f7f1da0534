import type { Dataset } from '../board/dataset.ts';
import { conditionOf, typedRange, typedValue } from '../board/filters/clauses.ts';
import { parseCondition } from '../expr/check.ts';
import { allOf, anyOf, call, column, literal, type Expr } from '../expr/expr.ts';
import type { Clause } from '../plan/conditions.ts';
import type { Value } from '../table/types.ts';
import { oneOf } from '../util/suggest.ts';
import { checkOptions } from './rows.ts';

const COMPARISONS = ['<', '<=', '>', '>=', 'contains'] as const;

const FORMS = [['allOf'], ['anyOf'], ['not'], ['is', 'variable', 'value']];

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
  const form = FORMS.find((names) => names[0] in Object(test)) ?? [
    'variable',
    'values',
    'range',
    'keepMissing',
    'keepInfinite',
  ];
  checkOptions('A condition', test, form);
  if ('allOf' in test) return allOf(test.allOf.map(inner));
  if ('anyOf' in test) return anyOf(test.anyOf.map(inner));
  if ('not' in test) return call('not', inner(test.not));
  if (!('is' in test)) {
    const condition = conditionOf(test, over, zone);
    if (!condition) throw new Error(`The condition on ${test.variable} needs values, range, or is and value.`);
    return condition;
  }
  if (test.value == null) throw new Error(`The condition on ${test.variable} needs a value.`);
  const info = over.column(test.variable);
  const is = oneOf('is', test.is, COMPARISONS);
  if (is === 'contains' && info.type !== 'text') throw new Error(`${info.name} holds no text to search.`);
  // A day lies before a time only once all of it has passed.
  const value =
    info.type === 'datetime'
      ? typedRange([test.value, test.value], info, zone)[+(is === '>' || is === '<=')]
      : typedValue(test.value, info);
  return call(is, column(info.name), literal(value, info.type));
}
