// Steps that put tables beside or under one another.
import type { FilterContext, HighlightedRows } from '../board/dataset.ts';
import { call, column, literal } from '../expr/expr.ts';
import { derive, filter, INTERNAL_PREFIX, mark, select } from '../plan/build.ts';
import type { KeyPair, Plan, Rename } from '../plan/plan.ts';
import { sameJson } from '../reactive/signals.ts';
import { sharedBlanks } from '../table/blanks.ts';
import type { ColumnInfo } from '../table/types.ts';
import { oneOf } from '../util/suggest.ts';
import { MAX_PIVOT_COLUMNS } from './group-steps.ts';
import {
  checkNames,
  checkOptions,
  claimName,
  stopsPushDown,
  survivingKeys,
  type QueryState,
  type Rows,
} from './rows.ts';

export const JOINS = ['left', 'inner', 'full', 'semi', 'anti'] as const;

const IS_MATCHED = `${INTERNAL_PREFIX}matched`;
const PIVOTED_NAME = `${INTERNAL_PREFIX}name`;

export interface JoinOptions {
  /** The keys: a name that both sides have, or a name for each side. A missing key matches nothing. */
  by: readonly (string | readonly [own: string, other: string])[];
  /** The default is `left`. `semi` keeps the rows that have a match, `anti` those that have none. */
  kind?: (typeof JOINS)[number];
  /** Allows both sides to repeat a key, which multiplies rows. */
  manyToMany?: boolean;
}

function resolveKeys(left: Rows, right: Rows, by: JoinOptions['by']): KeyPair[] {
  if (!by?.length) throw new Error('A join needs by: the columns that must match.');
  return by.map((key) => {
    const [leftName, rightName] = typeof key === 'string' ? [key, key] : key;
    const leftKey = left.column(leftName);
    const rightKey = right.column(rightName);
    if (leftKey.type !== rightKey.type) {
      throw new Error(
        `${leftKey.name} holds ${leftKey.type} here, and ${rightKey.name} holds ${rightKey.type} in ${right.dataset.name}. Keys need one type.`,
      );
    }
    return [leftKey.name, rightKey.name];
  });
}

/** Names the columns that a join adds. Free names are claimed first, so that a new suffix never displaces one. */
function nameAddedColumns(existing: readonly ColumnInfo[], added: ColumnInfo[]): Rename[] {
  const taken = new Set(existing.map(({ name }) => name));
  const clashing = new Set(added.filter(({ name }) => taken.has(name)));
  for (const { name } of added) taken.add(name);
  return added.map((info) => [info.name, clashing.has(info) ? claimName(info.name, taken) : info.name]);
}

export function join(left: Rows, right: Rows, options: JoinOptions): QueryState {
  checkOptions('A join', options, ['by', 'kind', 'manyToMany']);
  const { by, kind = 'left', manyToMany } = options;
  oneOf('kind', kind, JOINS);
  const on = resolveKeys(left, right, by);
  const isRightKey = (name: string) => on.some(([, rightKey]) => rightKey === name);

  // Take the right side's columns, except for its keys.
  const onlyFilters = kind === 'semi' || kind === 'anti';
  const added = onlyFilters ? [] : right.state.columns.filter(({ name }) => !isRightKey(name));
  const take = nameAddedColumns(left.state.columns, added);
  const addedColumns = added.map((info, index) => {
    const [, name] = take[index];
    return { ...info, name, label: name === info.name ? info.label : undefined };
  });

  const otherwise = `Both sides have several rows for one ${on.map(([name]) => name).join(', ')}, so the join would multiply rows. Match by more columns, summarise one side, or allow many to many.`;
  const joinPlans = (input: Plan, other: Plan): Plan => {
    if (kind === 'semi') return { step: 'semijoin', input, other, on };
    if (kind === 'anti') return filter(mark(input, IS_MATCHED, [{ other, on }]), call('not', column(IS_MATCHED)));
    return {
      step: 'join',
      input,
      other,
      on,
      kind,
      take,
      ...(!manyToMany && { unique: { side: 'either', otherwise } }),
    };
  };
  // A full join adds rows that are not on the left side, so the left side's highlight does not cover them.
  const leftRows = (filterContext: FilterContext): HighlightedRows =>
    kind === 'full' ? { plan: left.planWithoutHighlight(filterContext) } : left.state.buildPlan(filterContext);

  // The key survives if each row of the result is a different row of the left side.
  const isLookup = kind !== 'full' && right.state.key?.every(isRightKey);
  // Filtering one side can leave a row of the other unmatched, which these kinds show as a new row.
  const keepsUnmatched = kind !== 'inner' && kind !== 'semi';
  return {
    columns: [...left.state.columns, ...addedColumns],
    key: onlyFilters || isLookup ? left.state.key : undefined,
    parents: left.state.parents,
    buildPlan(filterContext) {
      const { plan, highlight } = leftRows(filterContext);
      return { plan: joinPlans(plan, right.planWithoutHighlight(filterContext)), highlight };
    },
    // Both sides can come from one dataset, and filtering that would change what is joined.
    pushDown: stopsPushDown,
    varies: left.state.varies || right.state.varies || keepsUnmatched,
  };
}

/**
 * One column for several that are put under one another. It keeps the labels and levels that all of them share.
 * @param describeMismatch returns the error message for two columns of different types
 */
function unionColumn(
  name: string,
  columns: readonly ColumnInfo[],
  describeMismatch: (a: ColumnInfo, b: ColumnInfo) => string,
): ColumnInfo {
  const [first] = columns;
  const mismatched = columns.find(({ type }) => type !== first.type);
  if (mismatched) throw new Error(describeMismatch(first, mismatched));
  const shared = <Key extends keyof ColumnInfo>(key: Key) =>
    columns.every((info) => sameJson(info[key], first[key])) ? first[key] : undefined;
  return {
    name,
    type: first.type,
    label: shared('label'),
    levels: shared('levels'),
    valueLabels: shared('valueLabels'),
    blanks: sharedBlanks(columns),
  };
}

/** Every column that any part has, matched by name. */
function unionColumns(parts: readonly Rows[]): ColumnInfo[] {
  const byName = new Map<string, ColumnInfo[]>();
  for (const info of parts.flatMap((part) => part.state.columns)) {
    byName.set(info.name, [...(byName.get(info.name) ?? []), info]);
  }
  const describeMismatch = (a: ColumnInfo, b: ColumnInfo) =>
    `${a.name} holds ${a.type} in one table and ${b.type} in another. Give it one type first.`;
  return [...byName].map(([name, columns]) => unionColumn(name, columns, describeMismatch));
}

/**
 * Puts tables under one another.
 * @param label the name of a column that says where each row is from, and its text for each part
 */
export function bind(parts: readonly Rows[], label?: { name: string; values: readonly string[] }): QueryState {
  const columns = unionColumns(parts);
  if (label) columns.unshift({ name: label.name, type: 'text', levels: [...new Set(label.values)] });
  checkNames(columns);
  const names = columns.map(({ name }) => name);

  // Each part gets its label, and a missing value in each column that it lacks.
  const padPart = (index: number, filterContext: FilterContext): Plan => {
    const present = new Set(parts[index].state.columns.map(({ name }) => name));
    let plan = parts[index].planWithoutHighlight(filterContext);
    for (const { name, type } of columns) {
      if (present.has(name)) continue;
      const value = name === label?.name ? label.values[index] : null;
      plan = derive(plan, name, literal(value, type));
    }
    return select(plan, names);
  };

  const sharedParents = parts[0].state.parents.filter(({ parent, on }) =>
    parts.every((part) => part.state.parents.some((link) => link.parent === parent && sameJson(link.on, on))),
  );
  return {
    columns,
    parents: sharedParents,
    buildPlan: (filterContext) => ({
      plan: { step: 'union', inputs: parts.map((_, index) => padPart(index, filterContext)) },
    }),
    pushDown: stopsPushDown,
    varies: parts.some((part) => part.state.varies),
  };
}

export interface LongerOptions {
  /** The columns that are put under one another, the first on top. */
  columns: readonly string[];
  /** The new column of their names. The default is `name`. */
  names?: string;
  /** The new column of their values. The default is `value`. */
  values?: string;
}

/** The two columns that `longer` adds. The labels of the pivoted columns become value labels. */
function nameAndValueColumns(pivoted: ColumnInfo[], namesTo: string, valuesTo: string): ColumnInfo[] {
  const labels = pivoted.filter(({ label }) => label).map(({ name, label }) => [name, label]);
  const namesColumn: ColumnInfo = {
    name: namesTo,
    type: 'text',
    levels: pivoted.map(({ name }) => name),
    ...(labels.length > 0 && { valueLabels: Object.fromEntries(labels) }),
  };
  const describeMismatch = (a: ColumnInfo, b: ColumnInfo) =>
    `${a.name} holds ${a.type} and ${b.name} holds ${b.type}. One column cannot hold both.`;
  return [namesColumn, { ...unionColumn(valuesTo, pivoted, describeMismatch), label: undefined }];
}

/** Pivots columns into rows, as a union with one copy of the input for each column. */
export function longer(rows: Rows, options: LongerOptions): QueryState {
  checkOptions('longer', options, ['columns', 'names', 'values']);
  const { names: namesTo = 'name', values: valuesTo = 'value' } = options;
  const pivoted = rows.exactNames(options.columns);
  if (!pivoted.length || pivoted.length > MAX_PIVOT_COLUMNS) {
    throw new Error(`Choose from 1 to ${MAX_PIVOT_COLUMNS} columns.`);
  }
  const kept = rows.state.columns.filter(({ name }) => !pivoted.includes(name));
  const columns = [...kept, ...nameAndValueColumns(pivoted.map(rows.column), namesTo, valuesTo)];
  checkNames(columns);

  const keptNames = kept.map(({ name }) => name);
  const copyFor = (plan: Plan, name: string) =>
    select(derive(plan, PIVOTED_NAME, literal(name)), [...keptNames, [PIVOTED_NAME, namesTo], [name, valuesTo]]);
  const { key, parents } = survivingKeys(rows.state, (name) => (pivoted.includes(name) ? undefined : name));
  return {
    columns,
    key: key && [...key, namesTo],
    parents,
    buildPlan(filterContext) {
      const plan = rows.planWithoutHighlight(filterContext);
      return { plan: { step: 'union', inputs: pivoted.map((name) => copyFor(plan, name)) } };
    },
    pushDown: stopsPushDown,
    varies: rows.state.varies,
  };
}
