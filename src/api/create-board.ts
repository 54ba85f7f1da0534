import { Signal } from 'signal-polyfill';
import { normalizeFilter, type FilterSpec } from '../board/filters/filters.ts';
import type { SelectingView } from '../board/filters/selections.ts';
import { Graph, type BoardSettings } from '../board/graph.ts';
import { sourceProblems } from '../board/links/key-checks.ts';
import type { LinkSpec } from '../board/links/links.ts';
import { choicesOf, NOTHING_PICKED, selectionOf, type PicksLists } from '../board/picks/resolved.ts';
import type { PicksSpec } from '../board/picks/spec.ts';
import type { SourceSpec } from '../board/sources/source.ts';
import { resolveView } from '../board/views/resolve-view.ts';
import { declareMerge, type MergeSpec } from '../derive/merge.ts';
import { declareTransform, type TransformSpec } from '../derive/transform.ts';
import type { Condition } from '../plan/conditions.ts';
import { LiveQuery } from '../reactive/live-query.ts';
import { attempt, problemsOf, type Problem } from '../reactive/outcome.ts';
import { Board } from './board.ts';

export interface BoardOptions extends BoardSettings {
  sources?: readonly SourceSpec[];
  links?: readonly LinkSpec[];
  filters?: readonly FilterSpec[];
}

/** Returned by each `add` method, to take what was added off the board again. */
export interface Handle {
  remove(): void;
}

export interface PicksHandle extends Handle {
  readonly choices: PicksLists;
  readonly selected: PicksLists;
  select(part: Partial<PicksLists>): void;
}

/** The attributes of a chart that decide what its selection keeps. */
interface ViewSpec {
  from: string;
  where?: string;
  picks?: readonly string[];
  selects?: string;
  lift?: boolean;
  scope?: string;
  id?: string;
}

/** A board that is built by method calls. Each `add` method does what the corresponding tag does on a page. */
export class CodeBoard extends Board {
  readonly #graph: Graph;
  #viewCount = 0;

  /** @internal */
  constructor(graph: Graph) {
    super(graph);
    this.#graph = graph;
  }

  /** Lists an owner's problems on the board. Returns the `remove` of its handle, which also calls `withdraw`. */
  #register(owner: object, report: () => Problem[], withdraw: () => void): () => void {
    this.#graph.reporters.set(owner, report);
    return () => {
      this.#graph.reporters.delete(owner);
      withdraw();
    };
  }

  /** The same for a derived dataset, which has to be run for some of its errors to show. */
  #registerDerived(owner: object): () => void {
    const check = new LiveQuery(this.#graph, () => this.#graph.derivedCheckQuery(owner));
    const withdraw = () => {
      check.stop();
      this.#graph.catalog.withdraw(owner);
    };
    return this.#register(owner, () => problemsOf(check.state), withdraw);
  }

  /** `update` changes the source, such as its `data`. Filters and picks that still fit are kept. */
  addSource(spec: Omit<SourceSpec, 'waits'>): Handle & { update(changes: Partial<typeof spec>): void; reload(): void } {
    const owner = {};
    const { catalog } = this.#graph;
    let current = { ...spec };
    catalog.setSource(owner, current);
    const update = (changes: Partial<SourceSpec>) => {
      current = { ...current, ...changes };
      catalog.setSource(owner, current);
    };
    const report = () => sourceProblems(this.#graph, owner);
    return {
      update,
      reload: () => catalog.sources.get(owner)?.reload(),
      remove: this.#register(owner, report, () => catalog.withdraw(owner)),
    };
  }

  addLink(spec: LinkSpec): Handle {
    const owner = {};
    const { links } = this.#graph;
    links.declared.set(owner, { ...spec });
    const report = () => links.problemsOf(owner);
    return { remove: this.#register(owner, report, () => links.declared.delete(owner)) };
  }

  addPicks(name: string, spec: PicksSpec = {}): PicksHandle {
    const owner = {};
    const { picks } = this.#graph;
    picks.declare(owner, name, spec);
    const readLists = (read: typeof choicesOf) => {
      const resolved = attempt(() => picks.declaredBy(owner)).value;
      return resolved ? read(resolved) : structuredClone(NOTHING_PICKED);
    };
    const report = () => picks.problemsOf(owner);
    return {
      get choices() {
        return readLists(choicesOf);
      },
      get selected() {
        return readLists(selectionOf);
      },
      select: (part) => picks.select(name, part),
      remove: this.#register(owner, report, () => picks.declared.delete(owner)),
    };
  }

  /** `names` has, for each picks, the names of its variables in the merge. */
  addMerge(spec: MergeSpec): Handle & { readonly names: Record<string, string[]> } {
    const owner = {};
    const getMerge = declareMerge(this.#graph, owner, { ...spec });
    return {
      get names() {
        return structuredClone(attempt(getMerge).value?.names ?? {});
      },
      remove: this.#registerDerived(owner),
    };
  }

  addTransform(spec: TransformSpec): Handle {
    const owner = {};
    declareTransform(this.#graph, owner, { ...spec });
    return { remove: this.#registerDerived(owner) };
  }

  /** Stands in for a chart. Its `selection` filters the board, including parent datasets. */
  addView(spec: ViewSpec): Handle & { selection: Condition[] } {
    const { from, where, picks, selects, lift, scope, id = `view ${++this.#viewCount}` } = spec;
    const owner = {};
    const { selections } = this.#graph;
    const resolved = new Signal.Computed(() => resolveView(this.#graph, { from, where, picks, channels: {} }));
    const view: SelectingView = { id, scope, selects, lift, link: 'filter', resolve: () => resolved.get() };
    selections.register(owner, view);
    const report = () => [...problemsOf(attempt(view.resolve)), ...selections.problemsOf(owner)];
    return {
      get selection() {
        return structuredClone(selections.get(view));
      },
      set selection(conditions) {
        selections.set(view, conditions);
      },
      remove: this.#register(owner, report, () => selections.withdraw(owner)),
    };
  }
}

/** Creates a board without a page, for Node or a worker. It has the same sources, links, filters, picks and selections. */
export const createBoard = (options: BoardOptions = {}): CodeBoard => boardOn(new Graph(), options);

/**
 * Like `createBoard`, on a graph that the caller also has access to.
 * @internal
 */
export function boardOn(
  graph: Graph,
  { sources = [], links = [], filters = [], ...settings }: BoardOptions,
): CodeBoard {
  graph.configure(settings);
  const board = new CodeBoard(graph);
  for (const source of sources) board.addSource(source);
  for (const link of links) board.addLink(link);
  for (const filter of filters) graph.filters.declare({}, normalizeFilter(filter));

  // Key checks are queries that start only when read. Keep them running, so that `problems` is complete once settled.
  graph.activity.effect(() => void graph.problems);
  return board;
}
