import type { Clause, Condition } from '../plan/conditions.ts';
import type { Section, ViewerState } from './viewer-state.ts';

export const VERSION = 1;

/** All that the viewer changed, as plain JSON. Sections that are empty are left out. */
export interface BoardState {
  version: number;
  /** Filters that were added, or that differ from what the page declares. */
  filters?: (Clause & { id: string; from: string })[];
  /** The ids of declared filters that were removed. */
  removedFilters?: string[];
  /** By the name of each picks. */
  picks?: Record<string, object>;
  /** By the id of each view. `columns` are those that it showed. */
  selections?: Record<string, { conditions: Condition[]; columns?: string[] }>;
  /** What elements keep, each under its own id. */
  parts?: Record<string, unknown>;
}

/** Stands in the store for a declared filter that was removed. */
export const REMOVED = false;

export function documentOf(state: ViewerState): BoardState {
  const filters = [...state.entries('filters')];
  const keyed = (section: Section) =>
    Object.fromEntries([...state.entries(section)].sort(([a], [b]) => (a < b ? -1 : 1)));
  const sections = {
    filters: filters.flatMap(([, filter]) => (filter === REMOVED ? [] : [filter])),
    removedFilters: filters.flatMap(([id, filter]) => (filter === REMOVED ? [id] : [])),
    picks: keyed('picks'),
    selections: keyed('selections'),
    parts: keyed('parts'),
  };
  return structuredClone({
    version: VERSION,
    ...Object.fromEntries(Object.entries(sections).filter(([, entries]) => Object.keys(entries).length)),
  });
}
