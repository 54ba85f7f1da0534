// Picks are a chain of choices that the viewer makes: a dataset, then its variables, then their values.
import type { Selector } from '../../expr/selector.ts';
import type { ColumnInfo, Value } from '../../table/types.ts';

/** A picked value. With several variables it is a combination: one value for each. */
export type Picked = Value | readonly Value[];

/** The value for each variable, as a list even if there is only one. */
export const pickedValues = (picked: Picked): readonly Value[] => (Array.isArray(picked) ? picked : [picked as Value]);

export interface DatasetInfo {
  name: string;
  columns: readonly ColumnInfo[];
}

export interface StepOptions {
  /** Whether several can be selected. The default is true for values, and false for variables. */
  multiple?: boolean;
  /** Whether the selection keeps the viewer's order, and not that of the choices. */
  ordered?: boolean;
  /** Whether the viewer cannot change it. */
  fixed?: boolean;
}

export interface Step<Choice> extends StepOptions {
  /** What is offered. */
  choices?: Choice;
  /** What is selected at the start. */
  selected?: Choice;
}

/** One selector for every dataset, or one for each by its name, with `"*"` for the rest. */
export type VariableSelector = Selector<ColumnInfo> | Readonly<Record<string, Selector<ColumnInfo>>>;

/** A selector over the values as text, a list of values, or a function that tests each value. */
export type ValueSelector = string | readonly Picked[] | ((value: Picked) => boolean);

/** A chain of steps, as a plain object. There is a values step only if `values` is set. */
export interface PicksSpec {
  datasets?: Step<Selector<DatasetInfo>>;
  variables?: Step<VariableSelector>;
  values?: Step<ValueSelector>;
}

/** The datasets step: what is offered, and what is selected at the start. */
export function datasets(
  choices?: Selector<DatasetInfo>,
  selected?: Selector<DatasetInfo>,
  options?: Pick<StepOptions, 'fixed'>,
): PicksSpec {
  return { datasets: { choices, selected, ...options } };
}

/** The variables step: what is offered, and what is selected at the start. */
export function variables(choices?: VariableSelector, selected?: VariableSelector, options?: StepOptions): PicksSpec {
  return { variables: { choices, selected, ...options } };
}

/** The values step: what is offered, and what is selected at the start. */
export function values(choices?: ValueSelector, selected?: ValueSelector, options?: StepOptions): PicksSpec {
  return { values: { choices, selected, ...options } };
}

/** Composes steps, or whole specs. A later step replaces an earlier one of its kind. */
export function picks(...parts: PicksSpec[]): PicksSpec {
  return Object.assign({}, ...parts) as PicksSpec;
}
