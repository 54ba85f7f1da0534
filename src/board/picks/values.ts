// The values step of picks: a range for a continuous variable, and otherwise a list of values or combinations.
import { allOf, among, anyOf, column, within, type Expr } from '../../expr/expr.ts';
import { select } from '../../expr/selector.ts';
import { aggregate, COUNT, sort } from '../../plan/build.ts';
import type { Clause, Range } from '../../plan/conditions.ts';
import type { Plan } from '../../plan/plan.ts';
import { profileColumn, suitsRange, type MetadataLookup } from '../../plan/profile.ts';
import type { Table } from '../../table/table.ts';
import type { ColumnInfo, Value } from '../../table/types.ts';
import { toJsonValue, toValue, tryCell } from '../../table/values.ts';
import type { Dataset } from '../dataset.ts';
import { typedRange } from '../filters/clauses.ts';
import { pickedValues, type Picked, type Step, type ValueSelector } from './spec.ts';

export interface ValuesStep {
  kind: 'list' | 'range';
  /** For a range, this and `selected` are its two ends. */
  choices: Picked[];
  selected: Picked[];
  /** What a row must pass to have a picked value. Absent while everything is selected. */
  condition?: Expr;
  /** The same as clauses, if there is only one variable or one combination. */
  clauses?: Clause[];
  /** Whether the viewer's choice is in use. */
  fits: boolean;
}

/** What the viewer chose. */
export interface ChosenValues {
  values: readonly Picked[];
  /** False if the variables have changed since. */
  isForTheseVariables: boolean;
}

interface ValuesContext {
  lookUp: MetadataLookup;
  zone: string;
  dataset: Dataset;
  variables: readonly ColumnInfo[];
  /** Whether the declared values may be meant for another variable, so that an unknown one is no error. */
  lenient: boolean;
}

const LIST_OF_NUMBERS = /^[\d\s.,-]+$/;

/** A string that is the same for equal picked values. */
export const pickedKey = (picked: Picked) =>
  JSON.stringify(pickedValues(picked).map((value) => (value === null ? null : String(toJsonValue(value)))));

/** A plan for the combinations of values that occur in some rows, in order, each with its `COUNT`. */
export function combinations(rows: Plan, variables: readonly ColumnInfo[]): Plan {
  const names = variables.map(({ name }) => name);
  const order = variables.map(({ name, levels }) => ({ name, first: levels }));
  return sort(aggregate(rows, names, [{ name: COUNT, stat: 'count' }]), order);
}

/** Reads one row of the result of `combinations`. */
export function pickedAt(table: Table, variables: readonly ColumnInfo[], row: number): Picked {
  const values = variables.map(({ name }) => table.value(name, row));
  return values.length === 1 ? values[0] : values;
}

/** How a selector writes a value or a combination: `ALT - Week 1`. */
function toText(picked: Picked): string {
  const texts = pickedValues(picked).map((value) => String(value ?? 'NA'));
  return texts.join(' - ');
}

const selectsAll = (selector: ValueSelector | undefined) =>
  selector === undefined || (typeof selector === 'string' && ['', 'everything()'].includes(selector.trim()));

/**
 * The values that a selector names. In a list, a number is a value and never a position.
 * @param lacks the start of the error message for an unknown value
 */
function selectValues(selector: ValueSelector, offered: Picked[], notFoundPrefix: string, lenient: boolean): Picked[] {
  if (typeof selector === 'function') return offered.filter((picked) => selector(picked));

  if (typeof selector === 'string') {
    const items = offered.map((picked) => ({ name: toText(picked), picked }));
    const isNumeric = offered.some((picked) => typeof picked === 'number') && LIST_OF_NUMBERS.test(selector);
    const names = isNumeric ? selector.split(',').map((number) => String(Number(number))) : selector;
    return select(names, { items, notFoundPrefix, lenient }).map(({ picked }) => picked);
  }

  const byKey = new Map(offered.map((picked) => [pickedKey(picked), picked]));
  const keys = [...new Set(selector.map(pickedKey))];
  const unknown = lenient ? undefined : selector.find((picked) => !byKey.has(pickedKey(picked)));
  if (unknown !== undefined) throw new Error(`${notFoundPrefix} "${toText(unknown)}".`);
  return keys.filter((key) => byKey.has(key)).map((key) => byKey.get(key) as Picked);
}

/** Reads a selector as the two ends of a range of this column, if it can be. An empty end is open. */
function parseRange(selector: ValueSelector | undefined, { type }: ColumnInfo): Range | undefined {
  const ends = typeof selector === 'string' ? selector.split(',').map((end) => end.trim() || null) : selector;
  if (!Array.isArray(ends) || ends.length !== 2) return undefined;
  if (ends.some((end) => Array.isArray(end) || tryCell(end, type) === undefined)) return undefined;
  const convert = (end: Value) => (type === 'number' ? (tryCell(end, type) as Value) : end);
  return [convert(ends[0]), convert(ends[1])];
}

function resolveRange(context: ValuesContext, step: Step<ValueSelector>, chosen?: ChosenValues): ValuesStep {
  const { lookUp, zone, dataset } = context;
  const [info] = context.variables;
  const { extent } = profileColumn(lookUp, dataset.scan, info);
  const toNumber = (end: Value) => Number(tryCell(end, info.type));

  // The page's choices are the limits. An open one is shown as the extent of the data.
  const [minLimit, maxLimit] = parseRange(step.choices, info) ?? [null, null];
  const choices = [
    minLimit ?? toValue(extent?.min ?? null, info.type),
    maxLimit ?? toValue(extent?.max ?? null, info.type),
  ];

  // Take the viewer's range, or else the page's.
  const fromViewer = chosen?.isForTheseVariables ? parseRange(chosen.values, info) : undefined;
  const [min, max] = fromViewer ?? parseRange(step.selected, info) ?? [null, null];
  if (!fromViewer && min !== null && max !== null && toNumber(min) > toNumber(max)) {
    throw new Error(`Two values of ${info.name} are the ends of a range, and ${min}, ${max} has the greater first.`);
  }

  // Clamp it to the limits.
  const clamp = (end: Value, limit: Value, isBeyond: (end: number, limit: number) => boolean) => {
    if (end === null || limit === null) return end ?? limit;
    return isBeyond(toNumber(end), toNumber(limit)) ? limit : end;
  };
  const range: Range = [
    clamp(min, minLimit, (end, limit) => end < limit),
    clamp(max, maxLimit, (end, limit) => end >= limit),
  ];

  const selected = [range[0] ?? choices[0], range[1] ?? choices[1]];
  const resolved: ValuesStep = { kind: 'range', choices, selected, fits: !!fromViewer };
  if (range.every((end) => end === null)) return resolved;
  const condition = within(column(info.name), ...typedRange(range, info, zone));
  return { ...resolved, condition, clauses: [{ variable: info.name, range }] };
}

/** The condition for having one of the selected values, or one of the selected combinations. */
function listCondition(
  variables: readonly ColumnInfo[],
  selected: Picked[],
): Pick<ValuesStep, 'condition' | 'clauses'> {
  // Each alternative allows a list of values for each variable.
  const alternatives: Value[][][] =
    variables.length === 1
      ? [[selected as Value[]]]
      : selected.map((combination) => pickedValues(combination).map((value) => [value]));
  const toExpr = (lists: Value[][]) =>
    allOf(lists.map((values, index) => among(column(variables[index].name), values)));
  const toClause = (values: Value[], index: number) => ({
    variable: variables[index].name,
    values: values.map(toJsonValue),
  });
  return {
    condition: anyOf(alternatives.map(toExpr)),
    clauses: alternatives.length === 1 ? alternatives[0].map(toClause) : undefined,
  };
}

function resolveList(context: ValuesContext, step: Step<ValueSelector>, chosen?: ChosenValues): ValuesStep {
  const { lookUp, dataset, variables, lenient } = context;
  const table = lookUp(combinations(dataset.scan, variables));
  const all = Array.from({ length: table.length }, (_, row) => pickedAt(table, variables, row));
  const notFoundPrefix = `${variables.map(({ name }) => name).join(' - ')} has no value`;

  // A declared selector that matches nothing may be meant for another variable, and then does not count.
  const selectDeclared = (selector: ValueSelector | undefined, offered: Picked[]) => {
    if (selector === undefined) return offered;
    const matches = selectValues(selector, offered, notFoundPrefix, lenient);
    return matches.length || !lenient ? matches : offered;
  };
  const choices = selectsAll(step.choices) ? all : selectDeclared(step.choices, all);

  // Take the viewer's choice if some of it is still offered, or if the viewer chose nothing on purpose.
  const fromViewer = chosen ? selectValues(chosen.values, choices, notFoundPrefix, true) : [];
  const fits = fromViewer.length > 0 || (!!chosen?.isForTheseVariables && chosen.values.length === 0);
  let selected = fits ? fromViewer : selectDeclared(step.selected, choices);
  if (!step.ordered) {
    const members = new Set(selected);
    selected = choices.filter((picked) => members.has(picked));
  }
  if (step.multiple === false) selected = selected.slice(0, 1);

  const resolved: ValuesStep = { kind: 'list', choices, selected, fits };
  return selected.length === all.length ? resolved : { ...resolved, ...listCondition(variables, selected) };
}

/** Whether a selector names single values of this column, as opposed to a range, everything, or another column's. */
function listsValues(selector: ValueSelector | undefined, info: ColumnInfo, lenient: boolean): boolean {
  if (selectsAll(selector) || parseRange(selector, info)) return false;
  if (typeof selector === 'function' || !lenient) return true;
  const entries = typeof selector === 'string' ? selector.split(',') : selector;
  return !!entries?.every((entry) => tryCell(entry as Value, info.type) !== undefined);
}

/** A range for one number or time column with many values, unless the page lists values for it. Otherwise a list. */
export function resolveValues(context: ValuesContext, step: Step<ValueSelector>, chosen?: ChosenValues): ValuesStep {
  const { lookUp, dataset, variables, lenient } = context;
  const [info] = variables;
  const isRange =
    variables.length === 1 &&
    step.multiple !== false &&
    !listsValues(step.choices, info, lenient) &&
    !listsValues(step.selected, info, lenient) &&
    suitsRange(lookUp, dataset.scan, info);
  return isRange ? resolveRange(context, step, chosen) : resolveList(context, step, chosen);
}
