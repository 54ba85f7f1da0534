import { Category } from '../../charts/category.ts';
import { fieldOf, type ChartContext } from '../../charts/context.ts';
import type { Field } from '../../plan/frame.ts';
import type { Value } from '../../table/types.ts';

export interface SummaryContext extends ChartContext {
  /** Whether each variable's values are listed under those of the variable before it. */
  nested?: boolean;
  /** Whether there is a column for the total. The default is true. */
  total?: boolean;
  digits?: number;
  /** Whether numbers and dates too are counted by their values. */
  onlyCounts?: boolean;
}

/** A column of the table: a value of `by`, or `undefined` for the total. `null` is the group of missing values. */
export type ColumnGroup = Value | undefined;

/** What a summary table has down its side and across its top. Filters do not change it. */
export interface SummaryLayout {
  context: SummaryContext;
  variables: readonly Field[];
  by?: Field;
  /** The values of `by`, in order. */
  groups: Value[];
  columns: ColumnGroup[];
}

const MAX_COLUMNS = 50;

/** A field's values as groups. The channel is `facet`, because that is the one with no options for bins or order. */
export function categoryFor(context: SummaryContext, field: Field, frame = context.frame): Category {
  return new Category({ ...context, frame }, 'facet', field);
}

export function summaryLayout(context: SummaryContext): SummaryLayout {
  const { frame } = context;
  const by = fieldOf(frame, 'by');

  const groups = by ? categoryFor(context, by).all() : [];
  if (groups.length > MAX_COLUMNS) {
    throw new Error(
      `by would make ${groups.length} columns, and the most is ${MAX_COLUMNS}. Use a variable with fewer values.`,
    );
  }

  const hasTotal = !by || context.total !== false;
  const columns = hasTotal ? [...groups, undefined] : groups;
  return { context, variables: frame.fields.variables ?? [], by, groups, columns };
}
