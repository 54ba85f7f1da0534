// Finds the part of a board's state that holds one table's search, order and columns.
import type { SelectingView } from '../../src/board/filters/selections.ts';
import type { Graph } from '../../src/board/graph.ts';
import type { TableState } from './table-state.ts';

/** As the state holds it. A table without an id is recognised by its fingerprints, as for its selection. */
type Entry = TableState & { fingerprints?: unknown };

const PREFIX = 'table ';

/** The entry that each table has shown. It stays with that table when attributes change. */
const shownEntries = new WeakMap<SelectingView, string>();

const identify = (key: string, fingerprints: unknown) => JSON.stringify([key, fingerprints]);

function findKey({ state, selections }: Graph, view: SelectingView): string | undefined {
  const belongsToView = (key: string, fingerprints: unknown) => {
    if (!Array.isArray(fingerprints)) return key === PREFIX + view.id;
    const identity = identify(key, fingerprints);
    const shownIn = selections.views.values().find((each) => shownEntries.get(each.view) === identity);
    return (shownIn?.view ?? selections.viewWith(fingerprints)) === view;
  };

  for (const [key, entry] of state.entries<Entry | null>('parts')) {
    if (!key.startsWith(PREFIX) || !belongsToView(key, entry?.fingerprints)) continue;
    shownEntries.set(view, identify(key, entry?.fingerprints));
    return key;
  }
  return undefined;
}

/** The number in a table's id may have been another table's when the state was saved. */
function freeKey({ state }: Graph, view: SelectingView): string {
  let key = PREFIX + view.id;
  while (state.get('parts', key) !== undefined) key += '+';
  return key;
}

export function readTableEntry(graph: Graph, view: SelectingView): unknown {
  const key = findKey(graph, view);
  return key === undefined ? undefined : graph.state.get('parts', key);
}

export function changeTableEntry(graph: Graph, view: SelectingView, changes: TableState): void {
  const { state } = graph;
  const key = findKey(graph, view) ?? freeKey(graph, view);
  const needsFingerprints = view.describe || key !== PREFIX + view.id;
  const fingerprints = needsFingerprints ? state.fingerprintsOf?.(view.id) : undefined;
  shownEntries.set(view, identify(key, fingerprints));
  // The keystrokes of a search are undone together.
  const undoKey = 'search' in changes ? key : undefined;
  state.set('parts', key, { ...state.get<Entry>('parts', key), ...changes, fingerprints }, undoKey);
}
