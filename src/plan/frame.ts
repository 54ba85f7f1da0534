import type { ColumnInfo, Value } from '../table/types.ts';
import type { Clause } from './conditions.ts';
import type { Plan } from './plan.ts';
import type { MetadataLookup } from './profile.ts';
import type { QueryBatch } from './query-batch.ts';

/** A column that a view uses. `name` is its name in the frame's plans. */
export interface Field extends ColumnInfo {
  /** The name that is displayed. */
  readonly title: string;
  readonly dataset: string;
  readonly variable: string;
  /** Whether it is part of its dataset's primary key, or of a link. */
  readonly isKey?: boolean;
  /** How a clause of a selection refers to it. */
  readonly subject: Pick<Clause, 'from' | 'variable' | 'paired'>;
  /** Its rows before any filter or selection. Axes and bins are computed from these, so filtering does not move them. */
  readonly unfiltered: Plan;
}

/** What a view builds its plans from: its rows, joined and filtered, and the columns that it uses. */
export interface Frame {
  /** The dataset whose rows these are. */
  readonly dataset: string;
  readonly rows: Plan;
  /** The same rows before any filter or selection. Not set if they cannot be joined without the filters. */
  readonly unfiltered?: Plan;
  /** The same rows under the filters alone. Returns `undefined` if no filter applies, or if `unfiltered` is not set. */
  withoutSelections?(): Plan | undefined;
  /** The same rows under the fixed filters alone. Returns `undefined` in the same cases. */
  underFixedFilters?(): Plan | undefined;
  /** Set if the view's `per` names an ancestor. */
  readonly per?: CountedAncestor;
  /**
   * For a view without `per`: its frame with `per` set to the ancestor that a column or a key belongs to. With no column,
   * that is an ancestor which the view seems to count.
   */
  perAncestorOf?(field: Field | undefined): Frame | undefined;
  /** While another view highlights its selection: the boolean column of `rows` that is true for the selected rows. */
  readonly highlight?: string;
  /** For each channel, the columns that it names. Picks can name several, or none. */
  readonly fields: Readonly<Record<string, readonly Field[]>>;
  /** The time zone in which datetimes are displayed. */
  readonly zone: string;
  /** Runs plans that do not depend on the filters, such as the one for a column's extent. */
  readonly lookUp: MetadataLookup;
  /** A variable's values over all datasets, in their order. A value's index here decides its colour. */
  domain(field: Field): Value[];
}

/** The rows of a view, with and without the filters. */
export type FrameRows = Pick<Frame, 'rows' | 'highlight' | 'unfiltered'>;

/** The ancestor whose rows a view counts in place of its own, such as the patients of a table of events. */
export interface CountedAncestor {
  readonly dataset: string;
  /** The columns of `allRows` that identify a row of the ancestor. */
  readonly key: readonly string[];
  /** Every row of the view. `Frame.rows` may have been reduced to one for each row of the ancestor. */
  readonly allRows: Frame;
  /** Whether a column is the ancestor's, or is from further up, or is an exact copy of such a column. */
  owns(field: Field): boolean;
  /** The kept rows of the ancestor, which are the N of a percent. It has the fields that the ancestor owns. */
  readonly population: Frame;
  /** A query for warnings about conditions and groups that look as if they changed N, and do not. */
  checkN(): QueryBatch<string[]>;
}
