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

/** The part of a saved state that holds the fingerprints of the view in which a selection was made. */
export const fingerprintsPart = (selectionKey: string) => `crossdeck view ${selectionKey}`;

/** An entry in the `selections` section of the viewer's state. */
export interface StoredSelection {
  conditions: Condition[];
  /** The columns that the view showed when the selection was made. Absent if the view had not loaded yet. */
  columns?: string[];
  /** For a selection that was made in a view without an id: the id that the view has on this page. */
  viewId?: string;
  /** For such a selection that was restored: what its view is recognised by. */
  fingerprints?: string[];
}

/** The sections of a state, with their entries by id. */
type StateEntries = Record<Section, Iterable<readonly [string, unknown]>>;

/** Filters keep their order, which the panel shows. The rest is sorted, so that equal states have equal JSON. */
export function assembleState(entries: StateEntries): BoardState {
  const filters = [...entries.filters];
  const sortedById = (section: Section) =>
    Object.fromEntries([...entries[section]].sort(([a], [b]) => (a < b ? -1 : 1)));
  const sections = {
    filters: filters.map(([, filter]) => filter).filter((filter) => filter !== REMOVED),
    removedFilters: filters.filter(([, filter]) => filter === REMOVED).map(([id]) => id),
    picks: sortedById('picks'),
    selections: sortedById('selections'),
    parts: sortedById('parts'),
  };
  const nonEmpty = Object.entries(sections).filter(([, section]) => Object.keys(section).length > 0);
  return structuredClone({ version: STATE_VERSION, ...Object.fromEntries(nonEmpty) });
}

/** A copy of the viewer's state in the format for saving. */
export function toBoardState(state: ViewerState): BoardState {
  const parts = new Map(state.entries('parts'));
  const { items } = state.navigation;
  if (Object.keys(items).length) parts.set(OPEN_PART, items);

  const selections = new Map<string, StoredSelection>();
  for (const [key, stored] of state.entries<StoredSelection>('selections')) {
    const { viewId, fingerprints: restored, ...selection } = stored;
    const fingerprints = viewId === undefined ? restored : state.fingerprintsOf?.(viewId);
    if (fingerprints) parts.set(fingerprintsPart(key), fingerprints);
    selections.set(key, selection);
  }
  return assembleState({ filters: state.entries('filters'), picks: state.entries('picks'), selections, parts });
}
