// Custom kinds of dataset, such as a matrix of gene expression. `<data-source kind="…">` hands its file to the kind's
// `read`, which describes a table whose columns are built on demand.
import { Signal } from 'signal-polyfill';
import type { Graph } from '../board/graph.ts';
import { datasetKinds, type Source } from '../board/sources/source.ts';
import { Registry, untrack } from '../reactive/signals.ts';
import type { ReadOptions } from '../read/options.ts';
import type { TableInput } from '../read/read-table.ts';
import type { Table } from '../table/table.ts';
import { createKindRequest, type KindRequest, type UsedSources } from './kind-request.ts';
import { lazyTable, type LazyColumn } from './lazy-table.ts';

export type { KindRequest };

export interface KindResult {
  length: number;
  columns: readonly LazyColumn[];
  /** Links the dataset to a parent, as `<data-link>` would. A filter panel shows it under that parent. */
  parent?: { name: string; by: readonly string[] };
  /** The names of other datasets that describe it. A filter panel shows them under it. */
  holds?: readonly string[];
}

export interface KindDefinition {
  read(request: KindRequest): KindResult | Promise<KindResult>;
}

/** A dataset of a custom kind, with the datasets that are shown under it. */
interface Nesting {
  name: string;
  holds: readonly string[];
}

/** It is `undefined` while `read` runs. */
type ReadOutcome = KindResult | 'failed' | undefined;

const nestingsByGraph = new WeakMap<Graph, Registry<Nesting>>();
/** For each source, the function that ends the watch over its latest read. */
const stopWatching = new WeakMap<Source, () => void>();

/** Adds a `kind` of `<data-source>`. */
export function addKind(kind: string, definition: KindDefinition): void {
  if (typeof definition.read !== 'function') throw new TypeError(`The kind "${kind}" needs the function read.`);
  datasetKinds.set(kind, (source, input, options) => readKind(definition, source, input, options));
}

async function readKind(
  definition: KindDefinition,
  source: Source,
  input: TableInput,
  options: ReadOptions,
): Promise<Table> {
  const usedSources: UsedSources = new Map();
  const request = createKindRequest(source, input, options, usedSources);
  const { name, signal } = request;
  const outcome = new Signal.State<ReadOutcome>(undefined);
  watch(source, outcome, usedSources);

  try {
    const result = await definition.read(request);
    const table = lazyTable(name, result.length, result.columns);
    outcome.set(result);
    return table;
  } catch (cause) {
    outcome.set('failed');
    // The previous table must go. Its link may be gone, and without that it would silently ignore the filters.
    if (!signal.aborted) source.discard();
    throw cause;
  }
}

/**
 * Follows one read of a source, until the next one starts or the source leaves the board. It declares the result's link
 * and nesting, and reloads the source when another source that was used has new data.
 */
function watch(source: Source, outcome: Signal.State<ReadOutcome>, usedSources: UsedSources): void {
  const graph = source.board as Graph;
  const { catalog, links } = graph;
  const owner = {};
  const withdraw = () => {
    const nestings = nestingsFor(graph);
    links.declared.delete(owner);
    nestings.delete(owner);
  };
  const declare = ({ parent, holds }: KindResult) => {
    const { name } = source.spec.get();
    if (parent) links.declared.set(owner, { parent: parent.name, child: name, by: parent.by });
    nestingsFor(graph).set(owner, { name, holds: holds ?? [] });
  };

  stopWatching.get(source)?.();
  const stopEffect = graph.activity.effect(() => {
    const result = outcome.get();
    if (!catalog.sources.values().includes(source)) {
      stopWatching.get(source)?.();
      return;
    }

    const isStale = result && [...usedSources].some(([name, table]) => catalog.source(name)?.table !== table);
    if (!catalog.active().includes(source) || !source.spec.get().kind) {
      withdraw();
    } else if (isStale) {
      usedSources.clear();
      untrack(() => source.reload());
    } else if (typeof result === 'object') {
      declare(result);
    }
  });
  stopWatching.set(source, () => {
    stopEffect();
    withdraw();
  });
}

function nestingsFor(graph: Graph): Registry<Nesting> {
  const nestings = nestingsByGraph.get(graph) ?? new Registry<Nesting>();
  nestingsByGraph.set(graph, nestings);
  return nestings;
}

/**
 * Orders some datasets as a tree for a filter panel, and returns the depth of each. A dataset of a custom kind stands
 * under its ancestors, and above those that it holds. Any other dataset has the depth 0.
 */
export function datasetDepths(graph: Graph, names: string[]): Map<string, number> {
  const parents = displayParents(graph);
  const depths = new Map<string, number>();
  const visit = (name: string, depth: number) => {
    if (depths.has(name)) return;
    depths.set(name, depth);
    for (const child of names) {
      if (parents.get(child) === name) visit(child, depth + 1);
    }
  };

  // The roots come first. The second round adds any datasets that hold each other, and so have no root.
  const roots = names.filter((name) => !names.includes(parents.get(name) ?? ''));
  for (const name of [...roots, ...names]) visit(name, 0);
  return depths;
}

/** For each dataset that is shown under another, that other one. A link wins over `holds`. */
function displayParents(graph: Graph): Map<string, string> {
  const linkedParent = (child: string) => graph.links.all().find((link) => link.child === child)?.parent;
  const parents = new Map<string, string>();
  for (const { name, holds } of nestingsFor(graph).values()) {
    for (const held of holds) {
      if (!parents.has(held)) parents.set(held, name);
    }

    let child = name;
    for (let parent = linkedParent(child); parent !== undefined; parent = linkedParent(child)) {
      parents.set(child, parent);
      child = parent;
    }
  }
  return parents;
}
