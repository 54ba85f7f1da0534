import { Signal } from 'signal-polyfill';
import { valueCounts, type ValueCount } from '../board/filters/counts.ts';
import type { Filter, FilterSpec } from '../board/filters/filters.ts';
import type { Graph } from '../board/graph.ts';
import type { TealFilters } from '../board/saved-state/teal-format.ts';
import { countRows, limit, select } from '../plan/build.ts';
import { constantBatch, type QueryBatch } from '../plan/query-batch.ts';
import { lazy, whenLoaded } from '../reactive/lazy.ts';
import { failure, problemsOf, toPublicProblem, warning, type Problem } from '../reactive/outcome.ts';
import { untrack } from '../reactive/signals.ts';
import { toBoardState, type BoardState } from '../state/document.ts';
import { toColumnInfo } from '../table/table.ts';
import type { ColumnInfo, Row } from '../table/types.ts';
import { suggest } from '../util/suggest.ts';

export interface ScopeOption {
  /** The scope, or scopes, whose filters apply, along with the enclosing ones. By default only global filters apply. */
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
  /** Returns the value. It may come from a link or a file, so validate it before use. */
  get(): unknown;
  /** Takes plain JSON, or `undefined` to remove it. */
  set(value: unknown): void;
  /** Calls a function with the value, in a microtask and after each change. Returns a function to unsubscribe. */
  subscribe(listener: (value: unknown) => void): () => void;
}

function scopeList(scope: ScopeOption['scope']): readonly string[] {
  if (scope == null) return [];
  return Array.isArray(scope) ? scope : [scope as string];
}

function filterCountsQuery(graph: Graph, id: string, { scope }: ScopeOption): QueryBatch<ValueCount[]> {
  const filter = graph.filters.get(id);
  if (!filter) {
    const ids = graph.filters.list().map((each) => each.id);
    throw new Error(`There is no filter "${id}". ${suggest(id, ids)}`);
  }
  if (filter.variable === undefined) {
    throw new Error(`The filter "${id}" is an expression, and has no values to count.`);
  }

  const dataset = graph.catalog.get(filter.from);
  const queryScope = { scopes: scopeList(scope ?? filter.scopes?.[0]), without: [id] };
  const allRows = graph.baseRows(filter.from, queryScope);
  const keptRows = graph.keptRows(filter.from, queryScope);
  return valueCounts(graph.lookUp, dataset.column(filter.variable), allRows, keptRows, filter.choices);
}

function createFiltersApi(graph: Graph): BoardFilters {
  const { filters } = graph;
  return {
    set: (filter) => filters.setByPage(filter),
    remove: (id) => filters.remove(id),
    clear: () => filters.clear(),
    list: () => structuredClone(filters.list()),
    counts: (id, options = {}) => graph.runOnce(() => filterCountsQuery(graph, id, options)),
  };
}

const restoreModule = lazy(() => import('../board/saved-state/restore.ts'));
const exportModule = lazy(() => import('../export/export.ts'));
const tealModule = lazy(() => import('../board/saved-state/to-teal.ts'));

/** The API for reading and changing a board from code. What it returns are copies, which you may change. */
export class Board {
  readonly filters: BoardFilters;
  readonly #graph: Graph;

  /** @internal */
  constructor(graph: Graph) {
    this.#graph = graph;
    this.filters = createFiltersApi(graph);
  }

  /** The board's current errors and warnings. */
  get problems(): Problem[] {
    return this.#graph.problems.map(toPublicProblem);
  }

  /** The names of the sets of datasets. */
  get sets(): string[] {
    return [...this.#graph.catalog.sets];
  }

  /** The set of datasets that is shown. */
  get activeSet(): string | undefined {
    return this.#graph.catalog.set;
  }

  set activeSet(name: string) {
    this.#graph.catalog.chooseSet(name);
  }

  /** Resolves when the sources are loaded and every displayed element is up to date, even if there are problems. */
  settled(): Promise<void> {
    return this.#graph.activity.settled();
  }

  /** Everything that the viewer has changed, as plain JSON with a `version`. */
  saveState(): BoardState {
    return toBoardState(this.#graph.state);
  }

  /**
   * Replaces the current state with a saved one, or with teal's saved filters. Either can be an object or its JSON.
   * `skipped` has a message for each part that no longer fits. If the promise rejects, nothing has changed.
   */
  async restoreState(state: BoardState | TealFilters | string): Promise<{ skipped: string[] }> {
    try {
      const { restore } = await whenLoaded(restoreModule);
      const { refused, unfit } = await restore(this.#graph, state);
      this.#graph.reportRestore(refused.map(warning));
      return { skipped: [...refused, ...unfit] };
    } catch (cause) {
      this.#graph.reportRestore(problemsOf(failure(cause)));
      throw cause;
    }
  }

  /** The filters as teal saves them, and a message for each thing that teal's format cannot hold. */
  async saveTealFilters(): Promise<{ filters: TealFilters; skipped: string[] }> {
    const { toTeal } = await whenLoaded(tealModule);
    return toTeal(this.#graph);
  }

  /** A script whose `result` holds the data of every view or, with `from`, the kept rows of that dataset. */
  async code(language: 'r' | 'sql' | 'js', options?: ScopeOption & { from?: string }): Promise<string> {
    const { exportBoard } = await whenLoaded(exportModule);
    const script = await exportBoard(this.#graph, language, options);
    return script.code;
  }

  undo(): void {
    this.#graph.state.history.go('goBackward');
  }

  redo(): void {
    this.#graph.state.history.go('goForward');
  }

  get canUndo(): boolean {
    return this.#graph.state.history.canUndo;
  }

  get canRedo(): boolean {
    return this.#graph.state.history.canRedo;
  }

  /** A place in the state for your page's or element's data. It is saved, restored and undone with the rest. */
  part(id: string): StatePart {
    const { state, activity } = this.#graph;
    const entry = new Signal.Computed(() => state.get('parts', id));
    const get = () => structuredClone(entry.get());
    const subscribe = (listener: (value: unknown) => void) =>
      activity.effect(() => {
        // Depend on this entry alone, and not on whatever the listener reads.
        entry.get();
        untrack(() => listener(get()));
      });
    return { get, set: (value) => state.set('parts', id, value), subscribe };
  }

  /** The number of rows of a dataset that pass the filters and selections. */
  count(from: string, options: ScopeOption = {}): Promise<number> {
    return this.#graph.runOnce(() => ({
      plans: [countRows(this.#graph.keptRows(from, { scopes: scopeList(options.scope) }))],
      read: ([table]) => table.value('count', 0) as number,
    }));
  }

  /** The rows of a dataset that pass the filters and selections, in source order. */
  rows(from: string, options: ScopeOption & { columns?: readonly string[]; limit?: number } = {}): Promise<Row[]> {
    return this.#graph.runOnce(() => {
      const { columns, limit: maxRows = Infinity } = options;
      // Written this way round so that NaN fails too.
      if (!(maxRows >= 0)) throw new Error(`limit must be 0 or more, not ${maxRows}.`);
      const dataset = this.#graph.catalog.get(from);
      const names = (columns?.map(dataset.column) ?? dataset.columns).map(({ name }) => name);
      const kept = this.#graph.keptRows(from, { scopes: scopeList(options.scope) });
      return {
        plans: [select(maxRows === Infinity ? kept : limit(kept, maxRows), names)],
        read: ([table]) => table.rows(),
      };
    });
  }

  /** The columns of a dataset, once it has loaded. */
  columns(from: string): Promise<ColumnInfo[]> {
    return this.#graph.runOnce(() => {
      const { columns } = this.#graph.catalog.get(from);
      return constantBatch(structuredClone(columns.map(toColumnInfo)));
    });
  }
}
