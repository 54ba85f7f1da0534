// Steps that put tables beside or under one another.
import { call, column, literal } from '../expr/expr.ts';
import { derive, filter, INTERNAL_PREFIX, mark, select } from '../plan/build.ts';
import type { KeyPair, Plan, Rename } from '../plan/plan.ts';
import { sameJson } from '../reactive/signals.ts';
import type { ColumnInfo } from '../table/types.ts';
import { oneOf } from '../util/suggest.ts';
import { MAX_PIVOTED } from './group-steps.ts';
import { checkNames, checkOptions, following, stopsPushDown, untaken, type QueryState, type Rows } from './rows.ts';

export const JOINS = ['left', 'inner', 'full', 'semi', 'anti'] as const;

export interface JoinOptions {
  /** The keys: a name that both sides have, or a name of each. A missing key matches nothing. */
  by: readonly (string | readonly [own: string, other: string])[];
  /** The default is `left`. `semi` keeps the rows that have a match, `anti` those that have none. */
  kind?: (typeof JOINS)[number];
  /** Allows both sides to repeat a key, which multiplies rows. */
  manyToMany?: boolean;
}

/** One column for several that are put under one another. It keeps the labels that all of them have. */
function shared(
  name: string,
  infos: readonly ColumnInfo[],
  mismatch: (a: ColumnInfo, b: ColumnInfo) => string,
): ColumnInfo {
  const [first] = infos;
  const odd = infos.find(({ type }) => type !== first.type);
  if (odd) throw new Error(mismatch(first, odd));
  const same = <Key extends keyof ColumnInfo>(key: Key) =>
    infos.every((info) => sameJson(info[key], first[key])) ? first[key] : undefined;
  return { name, type: first.type, label: same('label'), levels: same('levels'), valueLabels: same('valueLabels') };
}

export function join(rows: Rows, other: Rows, options: JoinOptions): QueryState {
  checkOptions('A join', options, ['by', 'kind', 'manyToMany']);
  const { by, kind = 'left', manyToMany } = options;
  const { shape, named } = rows;
  oneOf('kind', kind, JOINS);
  if (!by?.length) throw new Error('A join needs by: the columns that must match.');
  const on = by.map((each): KeyPair => {
    const [own, theirs] = typeof each === 'string' ? [each, each] : each;
    const a = named.column(own);
    const b = other.named.column(theirs);
    if (a.type !== b.type) {
      throw new Error(
        `${a.name} holds ${a.type} here, and ${b.name} holds ${b.type} in ${other.named.name}. Keys need one type.`,
      );
    }
    return [a.name, b.name];
  });
  const isFilter = kind === 'semi' || kind === 'anti';
  const taken = new Set(shape.columns.map(({ name }) => name));
  const added = other.shape.columns
    .filter(({ name }) => !isFilter && !on.some(([, theirs]) => theirs === name))
    .map((info) => ({ info, name: taken.has(info.name) ? undefined : untaken(info.name, taken) }))
    .map(({ info, name }) => ({ info, name: name ?? untaken(info.name, taken) }));
  const take = added.map(({ info, name }): Rename => [info.name, name]);
  const otherwise = `Both sides have several rows for one ${on.map(([own]) => own).join(', ')}, so the join would multiply rows. Match by more columns, summarise one side, or allow many to many.`;
  const joined = (input: Plan, theirs: Plan): Plan => {
    if (kind === 'semi') return { step: 'semijoin', input, other: theirs, on };
    if (kind === 'anti') {
      return filter(
        mark(input, `${INTERNAL_PREFIX}matched`, [{ other: theirs, on }]),
        call('not', column(`${INTERNAL_PREFIX}matched`)),
      );
    }
    return {
      step: 'join',
      input,
      other: theirs,
      on,
      kind,
      take,
      ...(!manyToMany && { unique: { side: 'either', otherwise } }),
    };
  };
  const isLookup = other.shape.key?.every((name) => on.some(([, theirs]) => theirs === name));
  return {
    columns: [
      ...shape.columns,
      ...added.map(({ info, name }) => ({ ...info, name, label: name === info.name ? info.label : undefined })),
    ],
    key: isFilter || (isLookup && kind !== 'full') ? shape.key : undefined,
    parents: shape.parents,
    under(filterContext) {
      const { plan, highlight } =
        kind === 'full' ? { plan: rows.plan(filterContext), highlight: undefined } : shape.under(filterContext);
      return { plan: joined(plan, other.plan(filterContext)), highlight };
    },
    // Both sides can come from one dataset, and narrowing that would change what is joined.
    pushDown: stopsPushDown,
    varies: shape.varies || other.shape.varies || (kind !== 'inner' && kind !== 'semi'),
  };
}

/** @param label the name of a column that says where each row is from, and its text for each part */
export function bind(parts: readonly Rows[], label?: { name: string; values: readonly string[] }): QueryState {
  const byName = new Map<string, ColumnInfo[]>();
  for (const info of parts.flatMap(({ shape }) => shape.columns)) {
    byName.set(info.name, [...(byName.get(info.name) ?? []), info]);
  }
  const own = [...byName].map(([name, infos]) =>
    shared(
      name,
      infos,
      (a, b) => `${name} holds ${a.type} in one table and ${b.type} in another. Give it one type first.`,
    ),
  );
  const columns: ColumnInfo[] = label
    ? [{ name: label.name, type: 'text', levels: [...new Set(label.values)] }, ...own]
    : own;
  checkNames(columns);
  const filled = (plan: Plan, at: number) => {
    const has = new Set(parts[at].shape.columns.map(({ name }) => name));
    const valueOf = (name: string) => (name === label?.name ? label.values[at] : null);
    return select(
      columns.reduce(
        (input, { name, type }) => (has.has(name) ? input : derive(input, name, literal(valueOf(name), type))),
        plan,
      ),
      columns.map(({ name }) => name),
    );
  };
  return {
    columns,
    parents: parts[0].shape.parents.filter(({ parent, on }) =>
      parts.every(({ shape }) => shape.parents.some((link) => link.parent === parent && sameJson(link.on, on))),
    ),
    under: (filterContext) => ({
      plan: { step: 'union', inputs: parts.map((part, at) => filled(part.plan(filterContext), at)) },
    }),
    pushDown: stopsPushDown,
    varies: parts.some(({ shape }) => shape.varies),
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

export function longer(rows: Rows, options: LongerOptions): QueryState {
  checkOptions('longer', options, ['columns', 'names', 'values']);
  const { columns: given, names = 'name', values = 'value' } = options;
  const { shape, named } = rows;
  const stacked = rows.exact(given);
  if (!stacked.length || stacked.length > MAX_PIVOTED) throw new Error(`Choose from 1 to ${MAX_PIVOTED} columns.`);
  const infos = stacked.map(named.column);
  const staying = shape.columns.filter(({ name }) => !stacked.includes(name));
  const labels = infos.flatMap(({ name, label }) => (label ? [[name, label]] : []));
  const columns: ColumnInfo[] = [
    ...staying,
    {
      name: names,
      type: 'text',
      levels: stacked,
      ...(labels.length > 0 && { valueLabels: Object.fromEntries(labels) }),
    },
    {
      ...shared(
        values,
        infos,
        (a, b) => `${a.name} holds ${a.type} and ${b.name} holds ${b.type}. One column cannot hold both.`,
      ),
      label: undefined,
    },
  ];
  checkNames(columns);
  const { key, parents } = following(shape, (name) => (stacked.includes(name) ? undefined : name));
  const partOf = (plan: Plan, name: string) =>
    select(derive(plan, `${INTERNAL_PREFIX}name`, literal(name)), [
      ...staying.map((info) => info.name),
      [`${INTERNAL_PREFIX}name`, names],
      [name, values],
    ]);
  return {
    columns,
    key: key && [...key, names],
    parents,
    under(filterContext) {
      const plan = rows.plan(filterContext);
      return { plan: { step: 'union', inputs: stacked.map((name) => partOf(plan, name)) } };
    },
    pushDown: stopsPushDown,
    varies: shape.varies,
  };
}
