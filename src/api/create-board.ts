import { Signal } from 'signal-polyfill';
import { plainFilter, type FilterSpec } from '../board/filters/filters.ts';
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
import { attempt, problemsOf } from '../reactive/outcome.ts';
import { Board } from './board.ts';

export interface BoardOptions extends BoardSettings {
  sources?: readonly SourceSpec[];
  links?: readonly LinkSpec[];
  filters?: readonly FilterSpec[];
}

/** Takes something off the board again. */
export interface Handle {
  remove(): void;
}

export interface PicksHandle extends Handle {
  readonly choices: PicksLists;
  readonly selected: PicksLists;
  select(part: Partial<PicksLists>): void;
}

/** A board that is put together by calls, as a page's board is by tags. */
export class CodeBoard extends Board {
  readonly #graph: Graph;
  #views = 0;

  /** @internal */
  constructor(graph: Graph) {
    super(graph);
    this.#graph = graph;
  }

  #reported(owner: object, report: Parameters<Graph['reporters']['set']>[1], withdraw: () => void): () => void {
    this.#graph.reporters.set(owner, report);
    return () => {
      this.#graph.reporters.delete(owner);
      withdraw();
    };
  }

  #derived(owner: object): () => void {
    const live = new LiveQuery(this.#graph, () => this.#graph.tryDerived(owner));
    return this.#reported(
      owner,
      () => problemsOf(live.state),
      () => {
        live.stop();
        this.#graph.catalog.withdraw(owner);
      },
    );
  }

  /** `update` changes the source, such as its `data`. Filters and picks that still fit are kept. */
  addSource(spec: Omit<SourceSpec, 'waits'>): Handle & { update(changes: Partial<typeof spec>): void; reload(): void } {
    const owner = {};
    const { catalog } = this.#graph;
    const update = (changes: Partial<SourceSpec>) => catalog.setSource(owner, (spec = { ...spec, ...changes }));
    update({});
    const report = () => sourceProblems(this.#graph, owner);
    return {
      update,
      reload: () => catalog.sources.get(owner)?.reload(),
      remove: this.#reported(owner, report, () => catalog.withdraw(owner)),
    };
  }

  addLink(spec: LinkSpec): Handle {
    const owner = {};
    const { links } = this.#graph;
    links.declared.set(owner, { ...spec });
    return {
      remove: this.#reported(
        owner,
        () => links.problemsOf(owner),
        () => links.declared.delete(owner),
      ),
    };
  }

  addPicks(name: string, spec: PicksSpec = {}): PicksHandle {
    const owner = {};
    const { picks } = this.#graph;
    picks.declare(owner, name, spec);
    const outcome = () => attempt(() => picks.declaredBy(owner));
    const lists = (read: typeof choicesOf) => {
      const { value } = outcome();
      return value ? read(value) : structuredClone(NOTHING_PICKED);
    };
    return {
      get choices() {
        return lists(choicesOf);
      },
      get selected() {
        return lists(selectionOf);
      },
      select: (part) => picks.select(name, part),
      remove: this.#reported(
        owner,
        () => picks.problemsOf(owner),
        () => picks.declared.delete(owner),
      ),
    };
  }

  /** `names` gives, for each picks, what its variables are called in the merge. */
  addMerge(spec: MergeSpec): Handle & { readonly names: Record<string, string[]> } {
    const owner = {};
    const merge = declareMerge(this.#graph, owner, { ...spec });
    return {
      get names() {
        return structuredClone(attempt(merge).value?.names ?? {});
      },
      remove: this.#derived(owner),
    };
  }

  addTransform(spec: TransformSpec): Handle {
    const owner = {};
    declareTransform(this.#graph, owner, { ...spec });
    return { remove: this.#derived(owner) };
  }

  /** Stands for a chart: its `selection` narrows the board, and lifts. */
  addView({
    from,
    scope,
    id = `view ${++this.#views}`,
  }: {
    from: string;
    scope?: string;
    id?: string;
  }): Handle & { selection: Condition[] } {
    const owner = {};
    const { selections } = this.#graph;
    const outline = new Signal.Computed(() => resolveView(this.#graph, { from, channels: {} }));
    const view: SelectingView = { id, scope, link: 'filter', outline: () => outline.get() };
    selections.register(owner, view);
    const report = () => [...problemsOf(attempt(view.outline)), ...selections.problemsOf(owner)];
    return {
      get selection() {
        return structuredClone(selections.get(view));
      },
      set selection(conditions) {
        selections.set(view, conditions);
      },
      remove: this.#reported(owner, report, () => selections.withdraw(owner)),
    };
  }
}

/** A board with no page: the same sources, links, filters, picks and selections, in Node or a worker. */
export const createBoard = (options: BoardOptions = {}): CodeBoard => boardOn(new Graph(), options);

/** @internal */
export function boardOn(
  graph: Graph,
  { sources = [], links = [], filters = [], ...settings }: BoardOptions,
): CodeBoard {
  graph.configure(settings);
  const board = new CodeBoard(graph);
  for (const source of sources) board.addSource(source);
  for (const link of links) board.addLink(link);
  for (const filter of filters) graph.filters.declare({}, plainFilter(filter));
  // Checks of keys need the engine, so they are kept current for `problems` to read.
  graph.activity.effect(() => void graph.problems);
  return board;
}
