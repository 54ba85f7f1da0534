import type { Clause, Condition } from '../plan/conditions.ts';
import type { Section, ViewerState } from './viewer-state.ts';

export const STATE_VERSION = 1;

/** Everything that the viewer changed, as plain JSON. Empty sections are left out. */
export interface BoardState {
  version: number;
  /** Filters that were added, or that differ from what the page declares. */
  filters?: (Clause & { id: string; from: string })[];
  /** The ids of declared filters that were removed. */
  removedFilters?: string[];
  /** The viewer's choices, by the name of the picks. */
  picks?: Record<string, object>;
  /** Selections, by the id of the view. `columns` are those that the view showed when the selection was made. */
  selections?: Record<string, { conditions: Condition[]; columns?: string[] }>;
  /** What elements and the page's own code have stored, by id. */
  parts?: Record<string, unknown>;
}

/** The entry in the store for a declared filter that was removed. */
export const REMOVED = false;

/** The part of a saved state that holds the open page, sections and tabs. */
export const OPEN_PART = 'crossdeck open';

/** A copy of the viewer's state in the format for saving. */
export function toBoardState(state: ViewerState): BoardState {
  // Filters keep their order, which the panel shows. The rest is sorted, so that equal states have equal JSON.
  const filters = [...state.entries('filters')];
  const sortedById = (section: Section) =>
    Object.fromEntries([...state.entries(section)].sort(([a], [b]) => (a < b ? -1 : 1)));
  const parts = sortedById('parts');
  const { items } = state.navigation;
  if (Object.keys(items).length) parts[OPEN_PART] = items;

  const sections = {
    filters: filters.map(([, filter]) => filter).filter((filter) => filter !== REMOVED),
    removedFilters: filters.filter(([, filter]) => filter === REMOVED).map(([id]) => id),
    picks: sortedById('picks'),
    selections: sortedById('selections'),
    parts,
  };
  const nonEmpty = Object.entries(sections).filter(([, entries]) => Object.keys(entries).length > 0);
  return structuredClone({ version: STATE_VERSION, ...Object.fromEntries(nonEmpty) });
}
