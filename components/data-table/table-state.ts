import type { ResolvedView } from '../../src/board/views/resolve-view.ts';
import { parseNames, type List } from '../../src/util/attributes.ts';

export type SortKey = [name: string, descending: boolean];

/** The viewer's changes to a table, as the board's saved state stores them. Columns have their names in the frame. */
export interface TableState {
  sort?: SortKey[];
  /** The columns to show. */
  shown?: string[];
  search?: string;
}

/** Saved state can come from a URL and hold anything, so its types are checked. */
export function readSearch(saved: unknown): string {
  const search = (saved as TableState | null)?.search;
  return typeof search === 'string' ? search : '';
}

/** The valid parts of a table's saved state. Until the viewer sorts, the order is that of `order-by`. */
export function readTableState(saved: unknown, view: ResolvedView, orderBy: List | undefined): TableState {
  const declaredNames = parseNames(orderBy, 'orderBy') ?? [];
  const declaredSort = view.fields.sort.map(({ name }, index): SortKey => [
    name,
    declaredNames[index]?.startsWith('-'),
  ]);

  const { sort, shown } = (saved ?? {}) as TableState;
  return {
    sort: Array.isArray(sort) ? sort.filter(Array.isArray) : declaredSort,
    shown: Array.isArray(shown) ? shown : undefined,
    search: readSearch(saved),
  };
}
