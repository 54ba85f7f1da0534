// The ways to cut a column into groups: by its values, into bins, into periods, or with a value map.
import type { Clause } from '../plan/conditions.ts';
import type { Field } from '../plan/frame.ts';
import type { Plan } from '../plan/plan.ts';
import { distinctValues, profileColumn } from '../plan/profile.ts';
import type { Value } from '../table/types.ts';
import { toCell, toJsonValue, toValue, tryCell } from '../table/values.ts';
import type { Bins } from './binning.ts';
import type { ChartContext } from './context.ts';
import { periodsOf } from './periods.ts';
import { quotedName } from './selection.ts';

/** How a column is cut into the groups that a chart shows. */
export interface Cut {
  /** The column that holds each row's group. */
  name: string;
  /** Adds that column. */
  addColumn(rows: Plan): Plan;
  /** Every group in order, if the groups are not the column's values. */
  groups?: Value[];
  /** Whether `groups` ascend without a break, so that an empty one between two others belongs on the axis. */
  isSequence?: boolean;
  label(group: Value): string;
  /** The clause that selects a group's rows. */
  clause(group: Value): Clause;
  /** The group that an entry of an option such as `x-order` stands for. */
  parseGroup(entry: Value): Value | undefined;
}

export function cutByValue({ formats }: ChartContext, field: Field): Cut {
  const valueLabels = field.valueLabels ?? {};
  return {
    name: field.name,
    addColumn: (rows) => rows,
    label: (group) => formats.value(group, field),
    clause: (group) => ({ ...field.subject, values: [toJsonValue(group)] }),
    parseGroup(entry) {
      // An entry can be a value or its label. If it could be either, it is the value.
      const labelled = Object.keys(valueLabels).find(
        (value) => value && valueLabels[value] === entry && !Object.hasOwn(valueLabels, entry),
      );
      const cell = tryCell(labelled ?? entry, field.type);
      return cell === undefined ? undefined : toValue(cell, field.type);
    },
  };
}

/**
 * Each group is the label of a bin. Values outside all bins count as missing.
 * @param channel names the option that gave `customLabels`, for error messages
 */
export function cutIntoBins(
  { frame }: ChartContext,
  bins: Bins,
  name: string,
  customLabels: readonly string[] | undefined,
  channel: string,
): Cut {
  const { field, edges, edgeValues } = bins;
  const hasInfinite = profileColumn(frame.lookUp, field.unfiltered, field).infinite > 0;
  const labels = binLabels(bins, customLabels, channel);
  const variable = quotedName(field.variable);

  function outsideClause(): Clause {
    const bound = (value: Value) => (field.type === 'number' ? String(value) : JSON.stringify(value));
    const min = bound(edgeValues[0]);
    const max = bound(edgeValues[bins.count]);
    return { from: field.dataset, where: `is.na(${variable}) | ${variable} < ${min} | ${variable} > ${max}` };
  }

  function binClause(index: number): Clause {
    const [from, to] = edges.slice(index);
    if (!hasInfinite || Number.isFinite(to - from)) return bins.clause(from, to);
    // A range never holds an infinite value, but a bin with no end does. So that needs an expression.
    const bound = (edge: number) => String(edge).replace('Infinity', 'Inf');
    const below = index === bins.count - 1 ? '<=' : '<';
    return { from: field.dataset, where: `${variable} >= ${bound(from)} & ${variable} ${below} ${bound(to)}` };
  }

  return {
    name,
    addColumn: (input) => ({ step: 'bin', input, name, of: field.name, edges: edgeValues, labels }),
    groups: labels,
    label: String,
    clause(group) {
      const index = labels.indexOf(group as string);
      return index < 0 ? outsideClause() : binClause(index);
    },
    parseGroup: String,
  };
}

function binLabels(bins: Bins, custom: readonly string[] | undefined, channel: string): string[] {
  const distinctCount = new Set(custom).size;
  if (custom && (custom.length !== bins.count || distinctCount < custom.length)) {
    throw new Error(
      `${channel}-bin-labels needs ${bins.count} different labels, one for each bin, and has ${distinctCount}.`,
    );
  }
  const labels = custom ?? Array.from({ length: bins.count }, (_, index) => bins.label(index));
  // Breaks that are closer together than the column's values can read alike, and their bins must not be merged.
  return labels.map((label, index) => (labels.indexOf(label) < index ? `${label} (${index + 1})` : label));
}

/** Each group is the start of one of the card's `period`s. */
export function cutIntoPeriods(context: ChartContext, field: Field, name: string): Cut {
  const { bins, label, endOf } = periodsOf(context, field);
  const starts = bins.edges.slice(0, -1);
  const groups = starts.map((start) => toValue(start, field.type));
  const startOf = (group: Value) => toCell(group, field.type) as number;
  const byValue = cutByValue(context, field);
  return {
    name,
    addColumn: (input) => ({ step: 'bin', input, name, of: field.name, edges: bins.edgeValues }),
    groups,
    isSequence: true,
    label: (group) => label(startOf(group)),
    clause: (group) => (group === null ? byValue.clause(null) : bins.clause(startOf(group), endOf(startOf(group)))),
    parseGroup: (entry) =>
      groups[starts.findIndex((start) => label(start) === String(entry))] ?? byValue.parseGroup(entry),
  };
}

/** Each group is a label. Values that the map gives the same label are merged, and the others keep their own. */
export function cutWithMap(
  context: ChartContext,
  field: Field,
  name: string,
  map: Readonly<Record<string, string>>,
): Cut {
  const byValue = cutByValue(context, field);
  const mappedLabels = new Map(Object.entries(map).map(([value, label]) => [byValue.parseGroup(value), String(label)]));
  const values = context.frame.lookUp(distinctValues(field.unfiltered, field)).values('value');
  const pairs = values
    .filter((value) => value !== null)
    .map((value) => [toJsonValue(value), mappedLabels.get(value) ?? byValue.label(value)] as const);
  const valuesIn = (group: Value) => pairs.filter(([, label]) => label === group).map(([value]) => value);
  return {
    name,
    addColumn: (input) => ({ step: 'recode', input, name, of: field.name, pairs }),
    groups: [...new Set(pairs.map(([, label]) => label))],
    label: String,
    clause: (group) => ({ ...field.subject, values: group === null ? [null] : valuesIn(group) }),
    parseGroup: (entry) => mappedLabels.get(byValue.parseGroup(entry)) ?? String(entry),
  };
}
