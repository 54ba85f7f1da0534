import type { Graph } from '../../../src/board/graph.ts';
import { sameJson } from '../../../src/reactive/signals.ts';
import type { StoredSelection } from '../../../src/state/document.ts';

/** An element's entries in the viewer's state, and its filter as it declared it. */
interface Kept {
  declared: unknown;
  filter: unknown;
  selection?: StoredSelection;
  /** A later restore has replaced the whole state, and so this too. */
  restoreCount: number;
}

/** For each element that has left a board. Neither is kept alive by this. */
const keptByElement = new WeakMap<object, WeakMap<Graph, Kept>>();

const viewsOn = (graph: Graph) => graph.selections.views.values().map(({ view }) => view);

/**
 * Runs an element's entering, and gives it back its selection and its filter's changes if it was on this board last.
 * Returns the id of its view, if it is one.
 */
export function enterWithKeptState(graph: Graph, element: object, enter: () => void): string | undefined {
  // An extension's view is not registered under its element, so it is found as the one that is new.
  const viewsBefore = new Set(viewsOn(graph));
  enter();
  const viewId = viewsOn(graph).find((view) => !viewsBefore.has(view))?.id;

  const kept = keptByElement.get(element)?.get(graph);
  keptByElement.delete(element);
  if (kept?.restoreCount !== graph.state.restoreCount) return viewId;

  const { state } = graph;
  const declared = graph.filters.declared.get(element);
  state.amend(() => {
    const isSameFilter = declared && sameJson(declared, kept.declared);
    if (isSameFilter && state.get('filters', declared.id) === undefined) state.set('filters', declared.id, kept.filter);
    if (viewId) graph.selections.putBack(viewId, kept.selection);
  });
  return viewId;
}

/**
 * An element that leaves takes its selection and its filter off the board. This remembers them first, because it can
 * come back, as under Vue's `<KeepAlive>`. If the board persists its state, they stay in that, for any such tag.
 */
export function keepState(graph: Graph, element: object, viewId: string | undefined): void {
  const { isPersisted, restoreCount } = graph.state;
  if (isPersisted) {
    graph.filters.waitForTag(element);
    if (viewId) graph.selections.waitForTag(viewId);
    return;
  }

  const declared = graph.filters.declared.get(element);
  const filter = declared && graph.state.get('filters', declared.id);
  const selection = viewId ? graph.selections.entryOf(viewId) : undefined;
  if (filter === undefined && !selection) return;
  keptByElement.set(element, new WeakMap([[graph, { declared, filter, selection, restoreCount }]]));
}

/** Forgets what an element had, because the host has given it a selection since. */
export function forgetKeptState(element: object): void {
  keptByElement.delete(element);
}
