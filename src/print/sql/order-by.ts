// Prints the entries of ORDER BY.
import type { SortKey } from '../../plan/plan.ts';
import { requireColumn } from '../../plan/schema.ts';
import type { Value } from '../../table/types.ts';
import { atom, fillTemplate, formatList, type Code } from '../code.ts';
import { sqlConstant, type SqlExpressions } from './expr.ts';

/** The position of a column's value in a list. A value that is not listed comes after all that are. */
function listPosition(sql: SqlExpressions, name: string, values: Value[]): Code {
  const { dialect } = sql;
  const { type } = requireColumn(sql.schema, name);
  const constants = values.map((value) => sqlConstant(dialect, value, type, true));
  const list = formatList(dialect.functions.array_open ?? '[', constants, ']');
  const template =
    dialect.functions.list_position ??
    `CASE WHEN $1 IS NOT NULL THEN coalesce(array_position($2, $1), ${values.length + 1}) END`;
  return fillTemplate(template, [sql.asDouble(sql.termOf(name)), atom(list)]);
}

/** @param reversed whether to sort the other way round, so that a `LIMIT` keeps the last rows */
export function orderByEntries(sql: SqlExpressions, keys: readonly SortKey[], reversed: boolean): string[] {
  return keys.flatMap(({ name, descending = false, first = [] }) => {
    const terms = sql.sortTerms(name);
    const leadingValues = first.filter((value) => value !== null);
    if (leadingValues.length) terms.unshift(listPosition(sql, name, leadingValues));

    const direction = descending === reversed ? '' : ' DESC';
    return terms.map(({ text }) => `${text}${direction} NULLS ${reversed ? 'FIRST' : 'LAST'}`);
  });
}
