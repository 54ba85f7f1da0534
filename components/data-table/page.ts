// The query of a data table. It fetches only the rows around the scroll position.
import type { DatasetPredicate } from '../../src/board/dataset.ts';
import type { Graph, QueryScope } from '../../src/board/graph.ts';
import type { ResolvedView } from '../../src/board/views/resolve-view.ts';
import { holdsYearsOrCodes } from '../../src/charts/number-style.ts';
import { countRows, limit, select } from '../../src/plan/build.ts';
import type { Clause } from '../../src/plan/conditions.ts';
import type { Field } from '../../src/plan/frame.ts';
import type { Plan } from '../../src/plan/plan.ts';
import { countDistinct, profileColumn } from '../../src/plan/profile.ts';
import type { QueryBatch } from '../../src/plan/query-batch.ts';
import type { Table } from '../../src/table/table.ts';
import { toJsonValue } from '../../src/table/values.ts';
import { listing, type Ordering } from '../../src/views/listing.ts';
import type { TableState } from './table-state.ts';

/** A page starts at a multiple of this many rows, so that most scrolling needs no new query. */
const PAGE_STEP = 150;
export const PAGE_LENGTH = 3 * PAGE_STEP;

const COLUMNS_SHOWN_BY_DEFAULT = 40;
/** The smallest number that cannot be a year. */
const FIVE_DIGITS = 10_000;
/** How many of a dataset's first columns are tried as its key. */
const KEY_CANDIDATES = 3;
const MAX_IDENTITY_COLUMNS = 100;

/** The rows around the scroll position. Its methods take a row's index in the whole table, not in the page. */
export interface Page {
  /** The columns that the viewer can choose from. */
  availableFields: readonly Field[];
  /** The columns that are shown. */
  fields: readonly Field[];
  /** The columns of years, keys and codes. */
  codeFields: readonly Field[];
  /** The columns of amounts that reach five digits, and so get thousands separators. */
  groupedFields: readonly Field[];
  order: readonly Ordering[];
  /** The number of rows in the whole table. */
  rowCount: number;
  /** The index of the page's first row. */
  firstRow: number;
  /** The page's cells, for the columns in `fields`. */
  rows: Table;
  /** The plan for the whole table, for a download or a script. */
  plan: Plan;
  has(row: number): boolean;
  isSelected(row: number): boolean;
  /** Returns `undefined` while no other view highlights. */
  isHighlighted(row: number): boolean | undefined;
  /** The clauses that select a row. */
  clausesFor(row: number): Clause[];
}

interface PageRequest {
  view: ResolvedView;
  scope: QueryScope;
  state: TableState;
  /** The table's own selection. */
  selected: DatasetPredicate[];
  firstRow: number;
  isSelectable: boolean;
  /** The table's `from` option. A clause names its dataset only if that is a different one. */
  from?: string;
}

/** Where to start the page for a scroll position. It leaves at least half a step of rows for scrolling back. */
export function pageStartFor(firstRenderedRow: number): number {
  return Math.max(0, Math.floor(firstRenderedRow / PAGE_STEP - 0.5) * PAGE_STEP);
}

/** The columns that identify a row: the primary key, or else an early column with no repeats, or else all columns. */
function identityColumns(graph: Graph, datasetName: string): readonly string[] {
  const dataset = graph.catalog.get(datasetName);
  const primaryKey = graph.links.primaryKey(dataset);
  if (primaryKey) return primaryKey;

  // If the dataset's rows vary, a column that has no repeats now may have some later.
  const candidates = dataset.varies ? [] : dataset.columns.slice(0, KEY_CANDIDATES);
  const unique = candidates.find((column) => {
    const distinctCount = countDistinct(graph.lookUp, dataset.scan, column.name);
    return distinctCount === profileColumn(graph.lookUp, dataset.scan, column).rows;
  });
  if (unique) return [unique.name];
  return dataset.columns.slice(0, MAX_IDENTITY_COLUMNS).map(({ name }) => name);
}

/** The columns that the viewer has chosen or, if none of those exists, the first ones. */
function shownFields(available: readonly Field[], state: TableState): Field[] {
  const chosenNames = new Set(state.shown);
  const chosen = available.filter(({ name }) => chosenNames.has(name));
  return chosen.length ? chosen : available.slice(0, COLUMNS_SHOWN_BY_DEFAULT);
}

/** The sort keys with their fields. Keys of unknown columns are left out. */
function sortOrder(view: ResolvedView, state: TableState): Ordering[] {
  const sortable = [...view.fields.columns, ...view.fields.sort];
  const order: Ordering[] = [];
  for (const [name, descending] of state.sort ?? []) {
    const field = sortable.find((candidate) => candidate.name === name);
    if (field) order.push({ field, descending });
  }
  return order;
}

function reachesFiveDigits(graph: Graph, field: Field): boolean {
  if (field.type !== 'number') return false;
  const { extent } = profileColumn(graph.lookUp, field.unfiltered, field);
  return !!extent && Math.max(-extent.min, extent.max) >= FIVE_DIGITS;
}

export function pageQuery(graph: Graph, request: PageRequest): QueryBatch<Page> {
  const { view, scope, state, selected, firstRow, isSelectable, from } = request;
  const availableFields = view.fields.columns;
  const fields = shownFields(availableFields, state);
  const names = fields.map(({ name }) => name);
  const order = sortOrder(view, state);
  const codeFields = fields.filter((field) => holdsYearsOrCodes(graph, field));
  const groupedFields = fields.filter((field) => !codeFields.includes(field) && reachesFiveDigits(graph, field));
  const identity = isSelectable ? identityColumns(graph, view.dataset) : [];

  // To learn which rows are selected, list the same rows again with the table's own selection as the highlight.
  const filterContext = graph.filterContext(scope);
  const frame = view.frameFor(filterContext);
  const selectionFrame = view.frameFor({ ...filterContext, highlights: selected });
  const allRows = listing(frame.rows, fields, state.search ?? '', order);
  const allRowsWithSelection = listing(selectionFrame.rows, fields, state.search ?? '', order);
  const highlightColumn = frame.highlight;
  const selectedColumn = selectionFrame.highlight;

  const onePage = (plan: Plan, columns: (string | undefined)[]) => {
    const present = columns.filter((name) => name !== undefined);
    return select(limit(plan, PAGE_LENGTH, firstRow), present);
  };

  return {
    plans: [
      countRows(allRows),
      onePage(allRows, names),
      onePage(allRows, [highlightColumn, ...identity]),
      onePage(allRowsWithSelection, [selectedColumn]),
    ],
    read: ([count, rows, details, selection]) => ({
      availableFields,
      fields,
      codeFields,
      groupedFields,
      order,
      rowCount: count.value('count', 0) as number,
      firstRow,
      rows,
      plan: select(allRows, names),
      has: (row) => row >= firstRow && row < firstRow + rows.length,
      isSelected: (row) => selectedColumn !== undefined && selection.value(selectedColumn, row - firstRow) === true,
      isHighlighted: (row) =>
        highlightColumn === undefined ? undefined : details.value(highlightColumn, row - firstRow) === true,
      clausesFor: (row) =>
        identity.map((variable) => ({
          ...(view.dataset !== from && { from: view.dataset }),
          variable,
          values: [toJsonValue(details.value(variable, row - firstRow))],
        })),
    }),
  };
}
