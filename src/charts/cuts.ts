// Groups that are not a column's own values: its bins, or what a value map makes of it.
import type { Clause } from '../plan/conditions.ts';
import type { Field } from '../plan/frame.ts';
import type { Plan } from '../plan/plan.ts';
import { distinctValues, profileOf } from '../plan/profile.ts';
import type { Value } from '../table/types.ts';
import { portable } from '../table/values.ts';
import type { Bins } from './binning.ts';
import type { ChartContext } from './chart-type.ts';
import { quotedName } from './selection.ts';

/** How a column is cut into the groups that a chart shows. */
export interface Cut {
  /** The column that holds the groups. */
  name: string;
  add(rows: Plan): Plan;
  /** Every group in its order, where that is not the column's own. */
  groups?: Value[];
  label(group: Value): string;
  clause(group: Value): Clause;
  /** The group that an entry of an order stands for. */
  groupOf(entry: Value): Value | undefined;
}

export function intoBins(
  { frame }: ChartContext,
  bins: Bins,
  name: string,
  given: readonly string[] | undefined,
  channel: string,
): Cut {
  const { field, edges, values } = bins;
  const hasInfinite = profileOf(frame.lookUp, field.unfiltered, field).infinite > 0;
  if (given && (given.length !== bins.count || new Set(given).size < given.length)) {
    throw new Error(
      `${channel}-bin-labels needs ${bins.count} different labels, one for each bin, and has ${new Set(given).size}.`,
    );
  }
  const written = given ?? edges.slice(1).map((_, index) => bins.label(index));
  // Breaks that are closer than the column's own steps can read alike, and their bins must not be merged.
  const labels = written.map((label, index) => (written.indexOf(label) < index ? `${label} (${index + 1})` : label));
  const own = quotedName(field.variable);
  const bound = (value: Value) => (field.type === 'number' ? String(value) : JSON.stringify(value));
  const outside = `is.na(${own}) | ${own} < ${bound(values[0])} | ${own} > ${bound(values[bins.count])}`;
  return {
    name,
    add: (input) => ({ step: 'bin', input, name, of: field.name, edges: values, labels }),
    groups: labels,
    label: String,
    clause(group) {
      const index = labels.indexOf(group as string);
      if (index < 0) return { from: field.dataset, where: outside };
      const [from, to] = edges.slice(index);
      if (!hasInfinite || Number.isFinite(to - from)) return bins.clause(from, to);
      // A range holds no infinite value, and a bin with no end does.
      const below = `${own} ${index === bins.count - 1 ? '<=' : '<'} ${to}`;
      return { from: field.dataset, where: `${own} >= ${from} & ${below}`.replace(/(?<= -?Inf)inity\b/g, '') };
    },
    groupOf: String,
  };
}

export function mapped(
  context: ChartContext,
  field: Field,
  name: string,
  map: Readonly<Record<string, string>>,
  plain: Cut,
): Cut {
  const texts = new Map(Object.entries(map).map(([value, label]) => [plain.groupOf(value), String(label)]));
  const values = context.frame
    .lookUp(distinctValues(field.unfiltered, field))
    .values('value')
    .filter((value) => value !== null);
  const pairs = values.map((value) => [portable(value), texts.get(value) ?? plain.label(value)] as const);
  return {
    name,
    add: (input) => ({ step: 'recode', input, name, of: field.name, pairs }),
    groups: [...new Set(pairs.map(([, label]) => label))],
    label: String,
    clause: (group) => ({
      ...field.subject,
      values: group === null ? [null] : pairs.filter(([, label]) => label === group).map(([value]) => value),
    }),
    groupOf: (entry) => texts.get(plain.groupOf(entry)) ?? String(entry),
  };
}
