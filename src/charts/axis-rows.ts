// Which rows decide a chart's groups, bins and axes. Selections never do, so that a chart holds still under a brush.
import { isPresent } from '../expr/expr.ts';
import { evenEdges, type Extent } from '../plan/bins.ts';
import { aggregate, COUNT, filter, INTERNAL_PREFIX } from '../plan/build.ts';
import type { Field, Frame } from '../plan/frame.ts';
import type { Plan } from '../plan/plan.ts';
import { profileColumn, type MetadataLookup } from '../plan/profile.ts';
import { Pending } from '../reactive/lazy.ts';
import { attempt } from '../reactive/outcome.ts';
import { toCell, toJsonValue, toValue } from '../table/values.ts';
import type { ChartContext } from './context.ts';

/** An axis is worked out again if the filters leave rows that span less than this share of it. */
const MIN_SHARE_OF_AXIS = 1 / 5;
const COARSE_BINS = 20;
const COARSE_BIN = `${INTERNAL_PREFIX}coarse`;

/** For each board and column, the last plan that was looked up about its filtered rows. */
const lastPlans = new WeakMap<MetadataLookup, Map<string, Plan>>();

/** The frame that a field's values are taken from. With `per`, that is the ancestor's for the ancestor's columns. */
function sourceFrame(frame: Frame, field: Field): Frame {
  if (!frame.per) return frame;
  return frame.per.owns(field) ? frame.per.population : frame.per.allRows;
}

/**
 * Whether the filters only remove rows from `field.unfiltered`. That is not so for a summary, whose values change with
 * the filters, or for a join that needs them.
 */
export const hasSteadyRows = (frame: Frame, field: Field) => field.unfiltered === sourceFrame(frame, field).unfiltered;

/** All rows that the viewer can get: those that pass the fixed filters. */
export function reachableRows(frame: Frame, field: Field): Plan {
  return (
    (hasSteadyRows(frame, field) ? sourceFrame(frame, field).underFixedFilters?.() : undefined) ?? field.unfiltered
  );
}

/**
 * The field to work out an automatic axis or bins from. It is the same field, unless the filters leave rows that span
 * less than a fifth of its values, as when one lab test is chosen. Then its `unfiltered` are those rows.
 */
export function axisField({ frame }: ChartContext, field: Field): Field {
  const rows = filteredRows(frame, field);
  const whole = rows && profileColumn(frame.lookUp, field.unfiltered, field).extent;
  if (!rows || !whole || whole.min === whole.max) return field;

  const lookUp = oneAtATime(frame, field);
  const minSpan = (whole.max - whole.min) * MIN_SHARE_OF_AXIS;
  if (leastSpan(lookUp, rows, field, whole) >= minSpan) return field;

  const { extent } = profileColumn(lookUp, rows, field);
  return extent && extent.max - extent.min < minSpan ? { ...field, unfiltered: rows } : field;
}

/** Whether the filters leave no value below 0 in a column of numbers. */
export function isNonNegative({ frame }: ChartContext, field: Field): boolean {
  const leastOf = (lookUp: MetadataLookup, rows: Plan) => profileColumn(lookUp, rows, field).extent?.min ?? 0;
  if (leastOf(frame.lookUp, field.unfiltered) >= 0) return true;
  const rows = filteredRows(frame, field);
  return !!rows && leastOf(oneAtATime(frame, field), rows) >= 0;
}

function filteredRows(frame: Frame, field: Field): Plan | undefined {
  return hasSteadyRows(frame, field) ? sourceFrame(frame, field).withoutSelections?.() : undefined;
}

/**
 * A span that some rows are sure to cover, from their counts in a few bins. While a slider is dragged, the memory
 * engine gets counts from prefix sums, where the exact extent would take a scan on every move.
 */
function leastSpan(lookUp: MetadataLookup, rows: Plan, { name, type }: Field, whole: Extent): number {
  const edges = [...new Set(evenEdges(whole, COARSE_BINS, type))];
  if (!edges.every(Number.isFinite)) return 0;
  const edgeValues = edges.map((edge) => toJsonValue(toValue(edge, type)));
  const binned = filter(
    { step: 'bin', input: rows, name: COARSE_BIN, of: name, edges: edgeValues },
    isPresent(COARSE_BIN),
  );
  const counts = lookUp(aggregate(binned, [COARSE_BIN], [{ name: COUNT, stat: 'count' }]));

  const starts = counts.values(COARSE_BIN).map((start) => toCell(start, type) as number);
  if (!starts.length) return 0;
  const firstEnd = edges.find((edge) => edge > Math.min(...starts)) ?? whole.max;
  return Math.max(...starts) - firstEnd;
}

/**
 * A look-up that waits for the last one about the same column. Look-ups cannot be aborted, so a drag of a slider would
 * otherwise queue a query in the database for every position that it passes.
 */
function oneAtATime({ lookUp }: Frame, field: Field): MetadataLookup {
  const plans = lastPlans.get(lookUp) ?? new Map<string, Plan>();
  lastPlans.set(lookUp, plans);
  const key = JSON.stringify([field.dataset, field.variable]);
  return (plan) => {
    const last = plans.get(key);
    if (last && attempt(() => lookUp(last)).status === 'pending') throw new Pending();
    plans.set(key, plan);
    const table = lookUp(plan);
    plans.delete(key);
    return table;
  };
}
