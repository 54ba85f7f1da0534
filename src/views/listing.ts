// The plan of a data table: its rows, searched and sorted.
import { among, anyOf, call, column, literal, within, type Expr } from '../expr/expr.ts';
import { filter, sort } from '../plan/build.ts';
import type { Field } from '../plan/frame.ts';
import type { Plan } from '../plan/plan.ts';
import { isDay } from '../table/time.ts';
import { isTemporal } from '../table/types.ts';
import { parseNumber, tryCell } from '../table/values.ts';

export interface Ordering {
  field: Field;
  descending: boolean;
}

const MAX_SEARCH_WORDS = 20;

/** The rows in which each word of the search is found in some column, in the given order. */
export function listing(rows: Plan, fields: readonly Field[], search: string, order: readonly Ordering[]): Plan {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean).slice(0, MAX_SEARCH_WORDS);
  let found = rows;
  for (const word of words) {
    found = filter(found, anyOf(fields.flatMap((field) => matchConditions(field, word))));
  }

  const sortKeys = order.map(({ field, descending }) => ({ name: field.name, descending, first: field.levels }));
  return sort(found, sortKeys);
}

/**
 * The ways in which a column can match a lower-case word. A text or a value label matches if it contains the word, in
 * any letter case. A number or a day must equal it.
 */
function matchConditions({ name, type, valueLabels }: Field, word: string): Expr[] {
  const cell = column(name);
  const conditions: Expr[] = [];

  const labelledValues = Object.entries(valueLabels ?? {})
    .filter(([value, label]) => String(label).toLowerCase().includes(word) && tryCell(value, type) !== undefined)
    .map(([value]) => value);
  if (labelledValues.length) conditions.push(among(cell, labelledValues));

  if (type === 'text') {
    conditions.push(call('contains', call('lower', cell), literal(word)));
  } else if (type === 'number') {
    const number = parseNumber(word);
    if (Number.isFinite(number)) conditions.push(within(cell, number, number));
  } else if (isTemporal(type) && isDay(word) && tryCell(word, 'date') !== undefined) {
    const endOfDay = type === 'date' ? word : `${word}T23:59:59.999Z`;
    conditions.push(within(cell, word, endOfDay));
  }
  return conditions;
}
