// The plans of a table of rows.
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

/** Text matches where it holds the query, in any letter case, and so does a value's label. A number or a day must equal it. */
function matching({ name, type, valueLabels }: Field, query: string): Expr[] {
  const own = column(name);
  const labelled = Object.entries(valueLabels ?? {}).filter(
    ([value, label]) => String(label).toLowerCase().includes(query) && tryCell(value, type) !== undefined,
  );
  const tests = labelled.length
    ? [
        among(
          own,
          labelled.map(([value]) => value),
        ),
      ]
    : [];
  if (type === 'text') tests.push(call('contains', call('lower', own), literal(query)));
  if (type === 'number' && Number.isFinite(parseNumber(query))) {
    tests.push(within(own, parseNumber(query), parseNumber(query)));
  }
  if (isTemporal(type) && isDay(query) && tryCell(query, 'date') !== undefined) {
    tests.push(within(own, query, type === 'date' ? query : `${query}T23:59:59.999Z`));
  }
  return tests;
}

/** The rows in which each word of a search is found in some column, in an order. */
export function listing(rows: Plan, fields: readonly Field[], search: string, order: readonly Ordering[]): Plan {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean).slice(0, 20);
  const found = words.reduce(
    (plan, word) => filter(plan, anyOf(fields.flatMap((field) => matching(field, word)))),
    rows,
  );
  return sort(
    found,
    order.map(({ field, descending }) => ({ name: field.name, descending, first: field.levels })),
  );
}
