import { Signal } from 'signal-polyfill';
import { valueCounts, type ValueCount } from '../board/filters/counts.ts';
import type { Filter, FilterSpec } from '../board/filters/filters.ts';
import type { Graph } from '../board/graph.ts';
import type { TealFilters } from '../board/saved-state/teal.ts';
import { countRows, limit as limited, select } from '../plan/build.ts';
import { constantBatch } from '../plan/query-batch.ts';
import { lazy, whenLoaded } from '../reactive/lazy.ts';
import type { Problem } from '../reactive/outcome.ts';
import { untrack } from '../reactive/signals.ts';
import { documentOf, type BoardState } from '../state/document.ts';
import { infoOf } from '../table/table.ts';
import type { ColumnInfo, Row } from '../table/types.ts';
import { suggest } from '../util/suggest.ts';

export interface ScopeOption {
  /** The scope to ask in, or several. Those around it count too. Without it, only what holds everywhere counts. */
  scope?: string | readonly string[];
}

export interface BoardFilters {
  /** Adds a filter, or replaces the one with its id. A fixed filter stays as it is. */
  set(filter: FilterSpec): void;
  /** Removes a filter, unless it is anchored. */
  remove(id: string): void;
  /** Removes every filter that is not anchored. */
  clear(): void;
  list(): Filter[];
  /** The values of a filter's variable, counted under every other condition. */
  counts(id: string, options?: ScopeOption): Promise<ValueCount[]>;
}

export interface StatePart {
  /** It may come from a link or a file, so check it before use. */
  get(): unknown;
  /** Takes plain JSON, or `undefined` to remove it. */
  set(value: unknown): void;
  /** Calls a function with the value, soon and after each change. Gives a way to stop. */
  subscribe(listener: (value: unknown) => void): () => void;
}

const scopesOf = ({ scope }: ScopeOption) => [scope ?? []].flat();

function filtersOf(graph: Graph): BoardFilters {
  const { filters } = graph;
  return {
    set: (filter) => filters.set(filter),
    remove: (id) => filters.remove(id),
    clear: () => filters.clear(),
    list: () => structuredClone(filters.list()),
    counts: (id, options = {}) =>
      graph.runOnce(() => {
        const filter = filters.get(id);
        if (!filter) {
          throw new Error(
            `There is no filter "${id}". ${suggest(
              id,
              filters.list().map((each) => each.id),
            )}`,
          );
        }
        if (filter.variable === undefined) {
          throw new Error(`The filter "${id}" is an expression, and has no values to count.`);
        }
        const dataset = graph.catalog.get(filter.from);
        const place = { scopes: scopesOf({ scope: options.scope ?? filter.scopes?.[0] }), without: [id] };
        const whole = graph.baseRows(filter.from, place);
        const kept = graph.keptRows(filter.from, place);
        return valueCounts(graph.lookUp, dataset.column(filter.variable), whole, kept, filter.choices);
      }),
  };
}

const restoring = lazy(() => import('../board/saved-state/restore.ts'));
const exporting = lazy(() => import('../export/export.ts'));
const teal = lazy(() => import('../board/saved-state/teal.ts'));

/** @internal */
export function restoreOn(graph: Graph, state: unknown, applied?: () => void): Promise<string[]> {
  return graph.reporting(async () => (await whenLoaded(restoring)).restore(graph, state, applied));
}

/** What code can ask of a board, and change on it. */
export class Board {
  readonly filters: BoardFilters;
  readonly #graph: Graph;

  /** @internal */
  constructor(graph: Graph) {
    this.#graph = graph;
    this.filters = filtersOf(graph);
  }

  /** Every mistake on the board, while it lasts. */
  get problems(): Problem[] {
    return this.#graph.problems.map((problem) => ({ ...problem }));
  }

  /** The names of the sets of datasets. */
  get sets(): string[] {
    return [...this.#graph.catalog.sets];
  }

  /** The set of datasets that is on show. */
  get activeSet(): string | undefined {
    return this.#graph.catalog.set;
  }

  set activeSet(name: string) {
    this.#graph.catalog.chooseSet(name);
  }

  /** Resolves when the sources are loaded and every displayed element shows the present state, problems or not. */
  settled(): Promise<void> {
    return this.#graph.activity.settled();
  }

  /** All that the viewer has changed, as plain JSON with a `version`. */
  saveState(): BoardState {
    return documentOf(this.#graph.state);
  }

  /**
   * Puts a saved state, or teal's saved filters, in the place of the present one. Either can be an object or its JSON.
   * It gives a sentence for each thing that no longer fits. Where it rejects, nothing has changed.
   */
  async restoreState(state: BoardState | TealFilters | string): Promise<{ skipped: string[] }> {
    return { skipped: await restoreOn(this.#graph, state) };
  }

  /** The filters as teal saves them, and a sentence for each thing that teal has no place for. */
  async saveTealFilters(): Promise<{ filters: TealFilters; skipped: string[] }> {
    return (await whenLoaded(teal)).toTeal(this.#graph);
  }

  /** A script whose `result` holds the figures of every view or, with `from`, the kept rows of that dataset. */
  async code(language: 'r' | 'sql' | 'js', options?: ScopeOption & { from?: string }): Promise<string> {
    return (await (await whenLoaded(exporting)).exportOfBoard(this.#graph, language, options)).code;
  }

  undo(): void {
    this.#graph.state.history.go('goBackward');
  }

  redo(): void {
    this.#graph.state.history.go('goForward');
  }

  get canUndo(): boolean {
    return this.#graph.state.history.reach.canUndo;
  }

  get canRedo(): boolean {
    return this.#graph.state.history.reach.canRedo;
  }

  /** A part of the state that is the page's own, or an element's. It is saved, restored and undone with the rest. */
  part(id: string): StatePart {
    const { state, activity } = this.#graph;
    const entry = new Signal.Computed(() => state.get('parts', id));
    const get = () => structuredClone(entry.get());
    return {
      get,
      set: (value) => state.set('parts', id, value),
      subscribe: (listener) => activity.effect(() => (entry.get(), untrack(() => listener(get())))),
    };
  }

  /** The number of kept rows. */
  count(from: string, options: ScopeOption = {}): Promise<number> {
    return this.#graph.runOnce(() => ({
      plans: [countRows(this.#graph.keptRows(from, { scopes: scopesOf(options) }))],
      read: ([table]) => table.value('count', 0) as number,
    }));
  }

  /** The kept rows, in source order. */
  rows(from: string, options: ScopeOption & { columns?: readonly string[]; limit?: number } = {}): Promise<Row[]> {
    return this.#graph.runOnce(() => {
      const { columns, limit } = options;
      if (limit !== undefined && !(limit >= 0)) throw new Error(`limit must be 0 or more, not ${limit}.`);
      const dataset = this.#graph.catalog.get(from);
      const names = (columns?.map(dataset.column) ?? dataset.columns).map(({ name }) => name);
      const kept = this.#graph.keptRows(from, { scopes: scopesOf(options) });
      return {
        plans: [select(limited(kept, limit === Infinity ? undefined : limit), names)],
        read: ([table]) => table.rows(),
      };
    });
  }

  columns(from: string): Promise<ColumnInfo[]> {
    return this.#graph.runOnce(() => constantBatch(structuredClone(this.#graph.catalog.get(from).columns.map(infoOf))));
  }
}
