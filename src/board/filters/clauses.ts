import { parseCondition } from '../../expr/check.ts';
import { allOf, among, anyOf, call, column, within, type Expr } from '../../expr/expr.ts';
import type { Clause, Range } from '../../plan/conditions.ts';
import { DAY, fromWallTime, isDay, parseTime } from '../../table/time.ts';
import { isContinuous, type ColumnInfo, type Value } from '../../table/types.ts';
import { portable, toCell, toValue } from '../../table/values.ts';
import type { Dataset } from '../dataset.ts';

/** A value as its column's type spells it, whatever an attribute made of it. */
export const typedValue = (value: Value, { name, type }: ColumnInfo): Value => toValue(toCell(value, type, name), type);

/** A day as an end of a datetime range is that whole day, by the clocks of the board's zone. */
export function typedRange(range: Range, info: ColumnInfo, zone: string): Range {
  if (!isContinuous(info.type)) {
    throw new Error(`${info.name} holds ${info.type}, and a range needs numbers or dates. Use values.`);
  }
  const [min, max] = range.map((end, upper) => {
    const value = typedValue(end, info);
    if (info.type !== 'datetime' || !isDay(end)) return portable(value);
    return toValue(fromWallTime(parseTime(end) + upper * DAY, zone) - upper, 'datetime');
  });
  return [min, max];
}

/** The condition that a clause puts on a dataset's rows. There is none where it keeps every row. */
export function conditionOf(
  clause: Clause & { choices?: readonly Value[] },
  dataset: Dataset,
  zone: string,
): Expr | undefined {
  if (clause.where !== undefined) return clause.where.trim() ? parseCondition(clause.where, dataset.column) : undefined;
  const info = dataset.column(clause.variable ?? '');
  const own = column(info.name);
  const [values, choices] = [clause.values, clause.choices].map((list) =>
    list?.map((value) => typedValue(value, info)),
  );
  const offered = choices && new Set(choices);
  const listed = values?.filter((value) => value === null || !offered || offered.has(value)) ?? choices;
  const parts: Expr[] = [];
  if (listed) parts.push(among(own, listed));
  if (clause.range) parts.push(within(own, ...typedRange(clause.range, info, zone)));
  if (parts.length === 0) return undefined;
  const also = [...(clause.keepMissing || (clause.range && listed?.includes(null)) ? [call('is_missing', own)] : [])];
  if (clause.keepInfinite && info.type === 'number') also.push(among(own, [-Infinity, Infinity]));
  return anyOf([allOf(parts), ...also]);
}

function plainValue(value: unknown, what: string): Value {
  if (value instanceof Date) {
    return Number.isNaN(value.getTime()) ? null : value.toISOString().replace('T00:00:00.000Z', 'T00:00:00Z');
  }
  if (value == null || ['string', 'number', 'boolean'].includes(typeof value)) {
    return portable((value ?? null) as Value);
  }
  throw new TypeError(`${what} holds something that is not a number, text, a boolean, a date or null.`);
}

export function plainValues(list: unknown, what: string): Value[] {
  if (!Array.isArray(list)) throw new TypeError(`${what} must be a list.`);
  return Array.from(list, (value) => plainValue(value, what));
}

/** A clause from outside, as plain JSON with only its own fields. Throws where it has the wrong shape. */
export function plainClause(given: unknown, what: string): Clause {
  if (typeof given !== 'object' || given === null) throw new TypeError(`${what} must be an object.`);
  const { from, variable, where, values, range, keepMissing, keepInfinite, paired } = given as Clause;
  const clause: Clause = {};
  if (from != null) clause.from = String(from);
  if (where != null && variable != null) throw new TypeError(`${what} takes a variable or a where, not both.`);
  if (where != null) return { ...clause, where: String(where) };
  if (variable == null || variable === '') throw new TypeError(`${what} needs a variable or a where.`);
  clause.variable = String(variable);
  if (values != null) clause.values = plainValues(values, `${what}'s values`);
  if (range != null) {
    const ends = plainValues(range, `${what}'s range`);
    if (ends.length !== 2) {
      throw new TypeError(`${what}'s range needs two ends. Leave one empty, or null, for an open end.`);
    }
    clause.range = [ends[0], ends[1]];
  }
  if (keepMissing) clause.keepMissing = true;
  if (keepInfinite) clause.keepInfinite = true;
  if (paired) {
    const clauses = Array.from(paired.clauses ?? [], (inner) => plainClause({ ...inner, paired: undefined }, what));
    clause.paired = { clauses, by: plainValues(paired.by, `${what}'s paired.by`).map(String) };
  }
  return clause;
}
