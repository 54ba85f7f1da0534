import { allOf, among, anyOf, column, within, type Expr } from '../../expr/expr.ts';
import { select } from '../../expr/selector.ts';
import { aggregate, COUNT, sort } from '../../plan/build.ts';
import type { Clause, Range } from '../../plan/conditions.ts';
import type { Plan } from '../../plan/plan.ts';
import { profileOf, suitsRange, type MetadataLookup } from '../../plan/profile.ts';
import type { Table } from '../../table/table.ts';
import type { ColumnInfo, Value } from '../../table/types.ts';
import { portable, toValue, tryCell } from '../../table/values.ts';
import type { Dataset } from '../dataset.ts';
import { typedRange } from '../filters/clauses.ts';
import type { Picked, Step, ValueSelector } from './spec.ts';

export interface ValuesStep {
  kind: 'list' | 'range';
  /** For a range, its two ends. */
  choices: Picked[];
  selected: Picked[];
  /** What the picked values ask of a row. There is none while all are selected. */
  condition?: Expr;
  /** The same as clauses, where there is one variable or one combination. */
  clauses?: Clause[];
  /** Whether the viewer's choice is in use. */
  fits: boolean;
}

/** What the viewer chose. `same` says whether it was for these very variables. */
export interface ChosenValues {
  values: readonly Picked[];
  same: boolean;
}

/** A text that is the same for equal picked values. */
export const pickedKey = (picked: Picked) =>
  JSON.stringify([picked].flat().map((value) => (value === null ? null : String(portable(value)))));

/** The combinations that occur in some rows, each with its `COUNT`. */
export function combinations(rows: Plan, variables: readonly ColumnInfo[]): Plan {
  const counted = aggregate(
    rows,
    variables.map(({ name }) => name),
    [{ name: COUNT, stat: 'count' }],
  );
  return sort(
    counted,
    variables.map(({ name, levels }) => ({ name, first: levels })),
  );
}

export function pickedAt(table: Table, variables: readonly ColumnInfo[], row: number): Picked {
  const values = variables.map(({ name }) => table.value(name, row));
  return values.length === 1 ? values[0] : values;
}

const textOf = (picked: Picked) =>
  [picked]
    .flat()
    .map((value) => String(value ?? 'NA'))
    .join(' - ');

/** The values that a selector names. In a list, a number is a value and never a position. */
function choose(selector: ValueSelector, from: Picked[], lacks: string, lenient: boolean): Picked[] {
  if (typeof selector === 'function') return from.filter((picked) => selector(picked));
  if (typeof selector === 'string') {
    const items = from.map((picked) => ({ name: textOf(picked), picked }));
    const numeric = from.some((picked) => typeof picked === 'number') && /^[\d\s.,-]+$/.test(selector);
    return select(numeric ? selector.split(',').map((piece) => String(Number(piece))) : selector, {
      items,
      lacks,
      lenient,
    }).map(({ picked }) => picked);
  }
  const byKey = new Map(from.map((picked) => [pickedKey(picked), picked]));
  const keys = [...new Set(selector.map(pickedKey))];
  const unknown = lenient ? undefined : selector.find((picked) => !byKey.has(pickedKey(picked)));
  if (unknown !== undefined) throw new Error(`${lacks} "${textOf(unknown)}".`);
  return keys.filter((key) => byKey.has(key)).map((key) => byKey.get(key) as Picked);
}

/** Two ends, where a selector is written as such for this column. An empty end is open. */
function endsOf(selector: ValueSelector | undefined, { type }: ColumnInfo): Range | undefined {
  const ends = typeof selector === 'string' ? selector.split(',').map((end) => end.trim() || null) : selector;
  if (
    !Array.isArray(ends) ||
    ends.length !== 2 ||
    ends.some((end) => Array.isArray(end) || tryCell(end, type) === undefined)
  ) {
    return undefined;
  }
  return ends.map((end) => (type === 'number' ? tryCell(end, type) : end)) as unknown as Range;
}

export interface ValuesContext {
  lookUp: MetadataLookup;
  zone: string;
  dataset: Dataset;
  variables: readonly ColumnInfo[];
  /** Whether the declared values may be meant for another variable. */
  lenient: boolean;
}

const isEverything = (selector: ValueSelector | undefined) =>
  selector === undefined || (typeof selector === 'string' && ['', 'everything()'].includes(selector.trim()));

function rangeStep(
  { lookUp, zone, dataset, variables: [info] }: ValuesContext,
  step: Step<ValueSelector>,
  chosen?: ChosenValues,
): ValuesStep {
  const { extent } = profileOf(lookUp, dataset.scan, info);
  const offered = endsOf(step.choices, info);
  const viewer = chosen?.same ? endsOf(chosen.values, info) : undefined;
  const wanted = viewer ?? endsOf(step.selected, info);
  const [low, high] = wanted?.map((end) => (end === null ? NaN : Number(tryCell(end, info.type)))) ?? [];
  if (!viewer && low > high) {
    throw new Error(
      `Two values of ${info.name} are the ends of a range, and ${wanted?.join(', ')} has the greater first.`,
    );
  }
  const choices = [extent?.min, extent?.max].map((end, side) => offered?.[side] ?? toValue(end ?? null, info.type));
  // An end beyond what is offered is held to it.
  const ends = [0, 1].map((side) => {
    const end = wanted?.[side] ?? null;
    const limit = offered?.[side] ?? null;
    if (end === null || limit === null) return end ?? limit;
    return Number(tryCell(end, info.type)) < Number(tryCell(limit, info.type)) === !side ? limit : end;
  });
  const range: Range = [ends[0], ends[1]];
  const narrows = range.some((end) => end !== null);
  return {
    kind: 'range',
    choices,
    selected: range.map((end, side) => end ?? choices[side]),
    fits: !!viewer,
    ...(narrows && {
      condition: within(column(info.name), ...typedRange(range, info, zone)),
      clauses: [{ variable: info.name, range }],
    }),
  };
}

function listStep(
  { lookUp, dataset, variables, lenient }: ValuesContext,
  step: Step<ValueSelector>,
  chosen?: ChosenValues,
): ValuesStep {
  const table = lookUp(combinations(dataset.scan, variables));
  const all = Array.from({ length: table.length }, (_, row) => pickedAt(table, variables, row));
  const lacks = `${variables.map(({ name }) => name).join(' - ')} has no value`;
  const named = isEverything(step.choices) ? all : choose(step.choices as ValueSelector, all, lacks, lenient);
  const choices = named.length || !lenient ? named : all;
  const viewer = chosen ? choose(chosen.values, choices, lacks, true) : [];
  const fits = viewer.length > 0 || (!!chosen?.same && chosen.values.length === 0);
  const declared = fits || step.selected === undefined ? undefined : choose(step.selected, choices, lacks, lenient);
  let selected = fits ? viewer : declared && (declared.length || !lenient) ? declared : choices;
  if (!step.ordered) {
    const members = new Set(selected);
    selected = choices.filter((picked) => members.has(picked));
  }
  if (step.multiple === false) selected = selected.slice(0, 1);
  if (selected.length === all.length) return { kind: 'list', choices, selected, fits };

  const lists =
    variables.length === 1
      ? [[selected as Value[]]]
      : selected.map((picked) => (picked as Value[]).map((value) => [value]));
  const condition = anyOf(
    lists.map((each) => allOf(each.map((values, index) => among(column(variables[index].name), values)))),
  );
  const clauses =
    lists.length === 1
      ? lists[0].map((values, index) => ({ variable: variables[index].name, values: values.map(portable) }))
      : undefined;
  return { kind: 'list', choices, selected, fits, condition, clauses };
}

/** A range for one number or time column with many values, unless the page lists values for it. Otherwise a list. */
export function resolveValues(context: ValuesContext, step: Step<ValueSelector>, chosen?: ChosenValues): ValuesStep {
  const [info, another] = context.variables;
  const isListed = (selector?: ValueSelector) => {
    if (isEverything(selector) || endsOf(selector, info)) return false;
    const entries = typeof selector === 'string' ? selector.split(',') : selector;
    return (
      typeof entries === 'function' ||
      !context.lenient ||
      !!entries?.every((entry) => tryCell(entry as Value, info.type) !== undefined)
    );
  };
  const ranged =
    !another &&
    step.multiple !== false &&
    !isListed(step.choices) &&
    !isListed(step.selected) &&
    suitsRange(context.lookUp, context.dataset.scan, info);
  return (ranged ? rangeStep : listStep)(context, step, chosen);
}
