import type { ColumnInfo, Value } from '../table/types.ts';
import type { Clause } from './conditions.ts';
import type { Plan } from './plan.ts';
import type { MetadataLookup } from './profile.ts';

/** A column that a view names. `name` is what it is called in the frame's plans. */
export interface Field extends ColumnInfo {
  /** What the screen calls it. */
  readonly title: string;
  readonly dataset: string;
  readonly variable: string;
  /** How a selection names it. */
  readonly subject: Pick<Clause, 'from' | 'variable' | 'paired'>;
  /** Rows that hold it before any filter or selection. Axes and bins come from these, and so stay still. */
  readonly unfiltered: Plan;
}

/** The rows of one view, joined and filtered, from which it builds its plan. */
export interface Frame {
  /** The dataset whose rows these are. */
  readonly dataset: string;
  readonly rows: Plan;
  /** The same rows before any filter or selection. Missing where they could then not be joined. */
  readonly unfiltered?: Plan;
  /** While another view highlights: the boolean column of `rows` that marks its selection. */
  readonly highlight?: string;
  /** For each channel, the columns that it names. Picks can name several, or none. */
  readonly fields: Readonly<Record<string, readonly Field[]>>;
  readonly zone: string;
  /** For plans that filters do not change. */
  readonly lookUp: MetadataLookup;
  /** A variable's values over all datasets, in their order. A value's place here decides its colour. */
  domain(field: Field): Value[];
}
