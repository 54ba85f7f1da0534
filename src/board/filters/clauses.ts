// A clause is the JSON form of a condition, as filters and selections store it: `{ variable: 'AGE', range: [18, 65] }`.
import { parseCondition } from '../../expr/check.ts';
import { allOf, among, anyOf, call, column, literal, within, type Expr } from '../../expr/expr.ts';
import type { Clause, Range } from '../../plan/conditions.ts';
import { DAY, fromWallTime, isDay, parseTime } from '../../table/time.ts';
import { isContinuous, type ColumnInfo, type Value } from '../../table/types.ts';
import { toCell, toJsonValue, toValue } from '../../table/values.ts';
import type { Dataset } from '../dataset.ts';

/** Converts a value to its column's type, such as an attribute's `"7"` to `7`. Throws if it cannot. */
export const typedValue = (value: Value, { name, type }: ColumnInfo): Value => toValue(toCell(value, type, name), type);

/** Converts a range to its column's type. For datetimes, an end that is a date includes that whole day in `zone`. */
export function typedRange([min, max]: Range, info: ColumnInfo, zone: string): Range {
  if (!isContinuous(info.type)) {
    throw new Error(`${info.name} holds ${info.type}, and a range needs numbers or dates. Use values.`);
  }
  const firstInstant = (day: number) => fromWallTime(day, zone);
  const lastInstant = (day: number) => fromWallTime(day + DAY, zone) - 1;
  const convert = (end: Value, instantOfDay: (day: number) => number) => {
    const value = typedValue(end, info);
    if (info.type !== 'datetime' || !isDay(end)) return toJsonValue(value);
    return toValue(instantOfDay(parseTime(end)), 'datetime');
  };
  return [convert(min, firstInstant), convert(max, lastInstant)];
}

type ClauseWithChoices = Clause & { choices?: readonly Value[] };

/** The values that a clause keeps, if it lists any. `choices` limit them, but never exclude the missing value. */
function keptValues(clause: ClauseWithChoices, info: ColumnInfo): Value[] | undefined {
  const values = clause.values?.map((value) => typedValue(value, info));
  const choices = clause.choices?.map((value) => typedValue(value, info));
  if (!values || !choices) return values ?? choices;
  const offered = new Set(choices);
  return values.filter((value) => value === null || offered.has(value));
}

/** Compiles a clause to an expression over a dataset's columns. Returns `undefined` if it keeps every row. */
export function compileClause(clause: ClauseWithChoices, dataset: Dataset, zone: string): Expr | undefined {
  if (dataset.isBlank) {
    // It has no row to test. But a clause that narrows it still narrows the datasets that are linked to it.
    const narrows = clause.where?.trim() || clause.values || clause.range || clause.choices;
    return narrows ? literal(false) : undefined;
  }
  if (clause.where !== undefined) return clause.where.trim() ? parseCondition(clause.where, dataset.column) : undefined;
  const info = dataset.column(clause.variable ?? '');
  const variable = column(info.name);

  // A row must be both among the values and within the range...
  const values = keptValues(clause, info);
  const required: Expr[] = [];
  if (values) required.push(among(variable, values));
  if (clause.range) required.push(within(variable, ...typedRange(clause.range, info, zone)));
  if (required.length === 0) return undefined;

  // ...unless it has a special value that the clause keeps.
  const exceptions: Expr[] = [];
  if (clause.keepMissing || (clause.range && values?.includes(null))) exceptions.push(call('is_missing', variable));
  if (clause.keepInfinite && info.type === 'number') exceptions.push(among(variable, [-Infinity, Infinity]));
  return anyOf([allOf(required), ...exceptions]);
}

function normalizeValue(value: unknown, label: string): Value {
  if (value instanceof Date) {
    return Number.isNaN(value.getTime()) ? null : value.toISOString().replace('T00:00:00.000Z', 'T00:00:00Z');
  }
  if (value == null || ['string', 'number', 'boolean'].includes(typeof value)) {
    return toJsonValue((value ?? null) as Value);
  }
  throw new TypeError(`${label} holds something that is not a number, text, a boolean, a date or null.`);
}

/**
 * Validates a caller's list of values, and copies it as plain JSON.
 * @param label what error messages call the list
 */
export function normalizeValues(list: unknown, label: string): Value[] {
  if (!Array.isArray(list)) throw new TypeError(`${label} must be a list.`);
  return Array.from(list, (value) => normalizeValue(value, label));
}

function normalizeRange(range: unknown, label: string): Range {
  const ends = normalizeValues(range, label);
  if (ends.length !== 2) throw new TypeError(`${label} needs two ends. Leave one empty, or null, for an open end.`);
  return [ends[0], ends[1]];
}

/**
 * Validates a caller's clause, and copies its known fields as plain JSON.
 * @param label what error messages call the clause
 */
export function normalizeClause(input: unknown, label: string): Clause {
  if (typeof input !== 'object' || input === null) throw new TypeError(`${label} must be an object.`);
  const { from, variable, where, values, range, keepMissing, keepInfinite, paired } = input as Clause;
  const clause: Clause = {};
  if (from != null) clause.from = String(from);

  if (where != null && variable != null) throw new TypeError(`${label} takes a variable or a where, not both.`);
  if (where != null) return { ...clause, where: String(where) };
  if (variable == null || variable === '') throw new TypeError(`${label} needs a variable or a where.`);

  clause.variable = String(variable);
  if (values != null) clause.values = normalizeValues(values, `${label}'s values`);
  if (range != null) clause.range = normalizeRange(range, `${label}'s range`);
  if (keepMissing) clause.keepMissing = true;
  if (keepInfinite) clause.keepInfinite = true;
  if (paired) {
    clause.paired = {
      clauses: Array.from(paired.clauses ?? [], (inner) => normalizeClause({ ...inner, paired: undefined }, label)),
      by: normalizeValues(paired.by, `${label}'s paired.by`).map(String),
    };
  }
  return clause;
}
