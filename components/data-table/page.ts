import type { DatasetPredicate } from '../../src/board/dataset.ts';
import type { Graph, QueryScope } from '../../src/board/graph.ts';
import type { ResolvedView } from '../../src/board/views/resolve-view.ts';
import { countRows, limit, select } from '../../src/plan/build.ts';
import type { Clause } from '../../src/plan/conditions.ts';
import type { Field } from '../../src/plan/frame.ts';
import type { Plan } from '../../src/plan/plan.ts';
import { countDistinct, profileOf } from '../../src/plan/profile.ts';
import type { QueryBatch } from '../../src/plan/query-batch.ts';
import type { Table } from '../../src/table/table.ts';
import { portable } from '../../src/table/values.ts';
import { parseNames, type List } from '../../src/util/attributes.ts';
import { listing, type Ordering } from '../../src/views/listing.ts';

/** What the viewer has done to a table. Columns go by their names in the frame. */
export interface TableState {
  sort?: [name: string, descending: boolean][];
  shown?: string[];
  search?: string;
}

/** The rows around the scroll position. */
export interface Page {
  offered: readonly Field[];
  fields: readonly Field[];
  order: readonly Ordering[];
  /** The fields whose numbers reach five digits, so that they are no years. */
  large: readonly Field[];
  count: number;
  first: number;
  /** The cells of `fields`. */
  rows: Table;
  /** Every kept row, for a download. */
  plan: Plan;
  isSelected(row: number): boolean;
  /** `undefined` while no other view highlights. */
  isHighlighted(row: number): boolean | undefined;
  /** What selects a row. */
  clausesOf(row: number): Clause[];
}

// A stored part can hold anything.
export function searchOf(stored: unknown): string {
  const search = (stored as TableState | null)?.search;
  return typeof search === 'string' ? search : '';
}

/** What the viewer has done, over the order that the page declares. */
export function stateOf(stored: unknown, { fields }: ResolvedView, orderBy: List | undefined): TableState {
  const names = parseNames(orderBy, 'orderBy') ?? [];
  const { sort, shown } = (stored ?? {}) as TableState;
  return {
    sort: Array.isArray(sort)
      ? sort.filter(Array.isArray)
      : fields.sort.map(({ name }, index) => [name, names[index]?.startsWith('-')]),
    shown: Array.isArray(shown) ? shown : undefined,
    search: searchOf(stored),
  };
}

export const PAGE = 150;
const SHOWN_AT_FIRST = 40;

/** What tells a dataset's rows apart: its primary key, else an early column that never repeats, else all their values. */
function identityOf(graph: Graph, name: string): string[] {
  const dataset = graph.catalog.get(name);
  const unique = () =>
    dataset.columns
      .slice(0, dataset.varies ? 0 : 3)
      .find(
        (info) =>
          countDistinct(graph.lookUp, dataset.scan, info.name) === profileOf(graph.lookUp, dataset.scan, info).rows,
      );
  return [
    ...(graph.links.primaryKey(dataset) ??
      (unique() ? [unique()?.name as string] : dataset.columns.slice(0, 100).map((info) => info.name))),
  ];
}

interface PageRequest {
  outline: ResolvedView;
  place: QueryScope;
  state: TableState;
  /** The table's own selection. */
  selected: DatasetPredicate[];
  first: number;
  selectable: boolean;
  from?: string;
}

export function pageOf(
  graph: Graph,
  { outline, place, state, selected, first, selectable, from }: PageRequest,
): QueryBatch<Page> {
  const offered = outline.fields.columns;
  const named = (name: string) =>
    [...offered, ...outline.fields.sort].filter((field) => field.name === name).slice(0, 1);
  const chosen = new Set(state.shown);
  const fields = offered.some(({ name }) => chosen.has(name))
    ? offered.filter(({ name }) => chosen.has(name))
    : offered.slice(0, SHOWN_AT_FIRST);
  const order = (state.sort ?? []).flatMap(([name, descending]) => named(name).map((field) => ({ field, descending })));
  const large = fields.filter((field) => {
    const extent = field.type === 'number' && profileOf(graph.lookUp, field.unfiltered, field).extent;
    return extent && Math.max(-extent.min, extent.max) >= 1e4;
  });
  const identity = selectable ? identityOf(graph, outline.dataset) : [];
  const filterContext = graph.filterContext(place);
  const [frame, own] = [filterContext, { ...filterContext, highlights: selected }].map((each) => outline.under(each));
  const [listed, listedOwn] = [frame, own].map(({ rows }) => listing(rows, fields, state.search ?? '', order));
  const part = (plan: Plan, names: (string | undefined)[]) =>
    select(
      limit(plan, 3 * PAGE, first),
      names.filter((name) => name !== undefined),
    );
  const names = fields.map(({ name }) => name);
  return {
    plans: [
      countRows(listed),
      part(listed, names),
      part(listed, [frame.highlight, ...identity]),
      part(listedOwn, [own.highlight]),
    ],
    read: ([count, rows, about, marks]) => ({
      offered,
      fields,
      order,
      large,
      first,
      rows,
      count: count.value('count', 0) as number,
      plan: select(listed, names),
      isSelected: (row) => own.highlight !== undefined && marks.value(own.highlight, row - first) === true,
      isHighlighted: (row) =>
        frame.highlight === undefined ? undefined : about.value(frame.highlight, row - first) === true,
      clausesOf: (row) =>
        identity.map((variable) => ({
          ...(outline.dataset !== from && { from: outline.dataset }),
          variable,
          values: [portable(about.value(variable, row - first))],
        })),
    }),
  };
}
