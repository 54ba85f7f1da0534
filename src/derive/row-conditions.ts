import type { Dataset } from '../board/dataset.ts';
import { compileClause, typedRange, typedValue } from '../board/filters/clauses.ts';
import { parseCondition } from '../expr/check.ts';
import { allOf, anyOf, call, column, literal, type Expr } from '../expr/expr.ts';
import type { Clause } from '../plan/conditions.ts';
import type { Value } from '../table/types.ts';
import { oneOf } from '../util/suggest.ts';
import { checkOptions } from './rows.ts';

const COMPARISONS = ['<', '<=', '>', '>=', 'contains'] as const;

/** The fields of each form of a test, which is recognised by the first of them. Anything else is a clause. */
const FIELDS_BY_FORM = [['allOf'], ['anyOf'], ['not'], ['is', 'variable', 'value']];
const CLAUSE_FIELDS = ['variable', 'values', 'range', 'keepMissing', 'keepInfinite'];

/** What a row must pass: an expression, a condition written like a filter, a comparison, or a combination of these. */
export type RowTest =
  | string
  | Pick<Clause, 'variable' | 'values' | 'range' | 'keepMissing' | 'keepInfinite'>
  | { variable: string; is: (typeof COMPARISONS)[number]; value: Value }
  | { allOf: readonly RowTest[] }
  | { anyOf: readonly RowTest[] }
  | { not: RowTest };

function compileComparison(test: Extract<RowTest, { is: string }>, dataset: Dataset, zone: string): Expr {
  const { variable, value } = test;
  if (value == null) throw new Error(`The condition on ${variable} needs a value.`);
  const info = dataset.column(variable);
  const operator = oneOf('is', test.is, COMPARISONS);
  if (operator === 'contains' && info.type !== 'text') throw new Error(`${info.name} holds no text to search.`);
  const compareWith = (operand: Value) => call(operator, column(info.name), literal(operand, info.type));
  if (info.type !== 'datetime') return compareWith(typedValue(value, info));

  // A date stands for its whole day: a time is after that day only once all of it has passed.
  const [start, end] = typedRange([value, value], info, zone);
  return compareWith(operator === '>' || operator === '<=' ? end : start);
}

/** Validates a test, and compiles it to an expression over a dataset's columns. */
export function compileRowTest(test: RowTest, dataset: Dataset, zone: string): Expr {
  if (typeof test === 'string') return parseCondition(test, dataset.column);
  const fields = FIELDS_BY_FORM.find(([first]) => first in Object(test)) ?? CLAUSE_FIELDS;
  checkOptions('A condition', test, fields);

  const compile = (inner: RowTest) => compileRowTest(inner, dataset, zone);
  if ('allOf' in test) return allOf(test.allOf.map(compile));
  if ('anyOf' in test) return anyOf(test.anyOf.map(compile));
  if ('not' in test) return call('not', compile(test.not));
  if ('is' in test) return compileComparison(test, dataset, zone);

  const condition = compileClause(test, dataset, zone);
  if (!condition) throw new Error(`The condition on ${test.variable} needs values, range, or is and value.`);
  return condition;
}
