// Turns changes in a board's signal graph into DOM events. Each function returns a function that stops it.
import type { Filter } from '../../src/board/filters/filters.ts';
import type { Graph } from '../../src/board/graph.ts';
import { toPublicProblem } from '../../src/reactive/outcome.ts';
import { sameJson, untrack } from '../../src/reactive/signals.ts';
import { emit } from '../internal/base/events.ts';

function indexById(filters: readonly Filter[]): Map<string, Filter> {
  return new Map(filters.map((filter) => [filter.id, filter]));
}

/**
 * Emits `filter-change` for each filter that is added, changed or removed. The event for a declared filter is
 * dispatched on the element that declares it, so that a framework can bind to that element both ways.
 */
export function emitFilterChanges(board: Element, { filters, activity }: Graph): () => void {
  let lastFilters: Map<string, Filter> | undefined;
  let lastDeclared = new Map<string, Filter>();

  return activity.effect(() => {
    const current = indexById(filters.list());
    const declared = indexById(filters.declared.values());
    const previous = lastFilters ?? declared;
    const previouslyDeclared = lastDeclared;
    lastFilters = current;
    lastDeclared = declared;

    for (const id of new Set([...previous.keys(), ...current.keys()])) {
      const filter = current.get(id);
      // A filter that appears exactly as the page declares it is no news to the page.
      const isJustDeclared = declared.has(id) && !previouslyDeclared.has(id) && sameJson(declared.get(id), filter);
      if (isJustDeclared || sameJson(previous.get(id), filter)) continue;

      const [target = board] = filters.declared.entries().find(([, declaration]) => declaration.id === id) ?? [];
      // An effect misses what is changed while it runs, such as by a listener that declines the change.
      queueMicrotask(() => emit(target as Element, 'filter-change', { id, filter: structuredClone(filter ?? null) }));
    }
  });
}

/** Emits `board-problem` once for each message that appears. A message that goes and comes back is emitted again. */
export function emitNewProblems(board: Element, graph: Graph): () => void {
  let knownMessages = new Set<string>();

  return graph.activity.effect(() => {
    const { problems } = graph;
    const newProblems = problems.filter(({ message }) => !knownMessages.has(message));
    knownMessages = new Set(problems.map(({ message }) => message));
    for (const problem of newProblems) untrack(() => emit(board, 'board-problem', toPublicProblem(problem)));
  });
}
