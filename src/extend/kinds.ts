import { Signal } from 'signal-polyfill';
import type { Graph } from '../board/graph.ts';
import { datasetKinds, type Source } from '../board/sources/source.ts';
import { Registry, untrack } from '../reactive/signals.ts';
import { bodyOf, drain } from '../read/download.ts';
import type { ReadOptions } from '../read/options.ts';
import { readTable, type TableInput } from '../read/read-table.ts';
import type { Table } from '../table/table.ts';
import { pacer } from '../util/scheduling.ts';
import { suggest } from '../util/suggest.ts';
import { lazyTable, type LazyColumn } from './lazy-table.ts';

export interface KindRequest {
  name: string;
  options: Readonly<Record<string, unknown>>;
  /** The file, unpacked where it is gzip. */
  bytes(): Promise<Uint8Array>;
  /** The data, as any other source would read it. */
  table(): Promise<Table>;
  /** All rows of another source. When they change, this one is read again. */
  source(name: string): Promise<{ table: Table; primaryKey?: readonly string[] }>;
  signal: AbortSignal;
  /** Says how much is read, from 0 to 1, and gives the page a turn. It rejects once the load is given up. */
  progress(share: number): Promise<void>;
}

export interface KindResult {
  length: number;
  columns: readonly LazyColumn[];
  /** Links it under another dataset, as `<data-link>` would. A panel shows it there. */
  parent?: { name: string; by: readonly string[] };
  /** Other datasets that describe it, which a panel shows under it. */
  holds?: readonly string[];
}

export interface KindDefinition {
  read(request: KindRequest): KindResult | Promise<KindResult>;
}

/** For each board, how the datasets of a kind lie among the others. */
const nestings = new WeakMap<Graph, Registry<{ name: string; holds: readonly string[] }>>();
const stops = new WeakMap<Source, () => void>();

function nestingsOf(graph: Graph) {
  if (!nestings.has(graph)) nestings.set(graph, new Registry());
  return nestings.get(graph) as NonNullable<ReturnType<typeof nestings.get>>;
}

async function bytesOf(input: TableInput, options: ReadOptions): Promise<Uint8Array> {
  if (typeof input === 'string') return new TextEncoder().encode(input);
  const isBytes = input instanceof Uint8Array || input instanceof ArrayBuffer;
  if (!isBytes && !(input instanceof Response) && !(input instanceof Blob)) {
    throw new TypeError('This kind of dataset takes a file.');
  }
  const raw = isBytes
    ? new Uint8Array(input)
    : await (input instanceof Blob ? drain(input.stream(), input.size, options) : bodyOf(input, options));
  return raw[0] === 0x1f && raw[1] === 0x8b ? (await import('../read/formats/binary.ts')).gunzip(raw, options) : raw;
}

/** Resolves once a source has stopped loading. */
function loaded(graph: Graph, name: string): Promise<void> {
  return new Promise((resolve) => {
    const stop = graph.activity.effect(() => graph.catalog.source(name)?.isLoading || (stop(), resolve()));
  });
}

async function readKind(
  definition: KindDefinition,
  source: Source,
  input: TableInput,
  options: ReadOptions,
): Promise<Table> {
  const graph = source.board as Graph;
  const { name, options: own = {} } = untrack(() => source.spec.get());
  const { signal = new AbortController().signal } = options;
  const used = new Map<string, Table | undefined>();
  const outcome = new Signal.State<KindResult | 'failed' | undefined>(undefined);
  stops.get(source)?.();
  const owner = {};
  const withdraw = () => [graph.links.declared, nestingsOf(graph)].forEach((registry) => registry.delete(owner));
  const stop = graph.activity.effect(() => {
    const made = outcome.get();
    if (!graph.catalog.sources.values().includes(source)) return void stops.get(source)?.();
    const isStale = made && [...used].some(([other, table]) => graph.catalog.source(other)?.table !== table);
    if (!graph.catalog.active().includes(source) || !source.spec.get().kind) return withdraw();
    if (isStale) return untrack(() => (used.clear(), source.reload()));
    if (typeof made !== 'object') return;
    const child = source.spec.get().name;
    if (made.parent) graph.links.declared.set(owner, { parent: made.parent.name, child, by: made.parent.by });
    nestingsOf(graph).set(owner, { name: child, holds: made.holds ?? [] });
  });
  stops.set(source, () => (stop(), withdraw()));

  let bytes: Promise<Uint8Array> | undefined;
  const pace = pacer(signal);
  const half = { ...options, progress: (share: number) => options.progress?.(share / 2) };
  const request: KindRequest = {
    name,
    options: own,
    signal,
    bytes: () => (bytes ??= bytesOf(input, half)),
    table: async () => readTable(bytes ? await bytes : input, options),
    async source(other) {
      if (graph.catalog.source(other)?.spec.get().kind) throw new Error(`${other} must be a plain source.`);
      await loaded(graph, other);
      const found = graph.catalog.source(other);
      used.set(other, found?.table);
      if (!found) throw new Error(`There is no source "${other}". ${suggest(other, graph.catalog.sourceNames())}`);
      if (!found.table) throw new Error(`${other} has no data.`);
      const { connection, database } = found.spec.get();
      if (connection || database) throw new Error(`${other} must lie in the page, and not in a database.`);
      return { table: found.table, primaryKey: found.dataset.details.primaryKey };
    },
    async progress(share) {
      options.progress?.(0.5 + share / 2);
      await pace();
      signal.throwIfAborted();
    },
  };
  try {
    const made = await definition.read(request);
    const table = lazyTable(name, made.length, made.columns);
    outcome.set(made);
    return table;
  } catch (cause) {
    outcome.set('failed');
    // What it was linked by may be gone, and a table without its link would pass over the filters.
    if (!signal.aborted) source.discard();
    throw cause;
  }
}

/** Adds a `kind` of `<data-source>`. */
export function addKind(kind: string, definition: KindDefinition): void {
  if (typeof definition.read !== 'function') throw new TypeError(`The kind "${kind}" needs the function read.`);
  datasetKinds.set(kind, (source, input, options) => readKind(definition, source, input, options));
}

/** Some datasets with their depths: each one of a kind under its ancestors, and over what it holds. */
export function nested(graph: Graph, names: string[]): Map<string, number> {
  const above = new Map<string, string>();
  for (const { name, holds } of nestingsOf(graph).values()) {
    for (const held of holds) if (!above.has(held)) above.set(held, name);
    for (let child: string | undefined = name; child !== undefined;) {
      const parent: string | undefined = graph.links.all().find((link) => link.child === child)?.parent;
      if (parent !== undefined) above.set(child, parent);
      child = parent;
    }
  }
  const depths = new Map<string, number>();
  const place = (name: string, depth: number) => {
    if (depths.has(name)) return;
    depths.set(name, depth);
    for (const child of names) if (above.get(child) === name) place(child, depth + 1);
  };
  for (const name of [...names.filter((each) => !names.includes(above.get(each) ?? '')), ...names]) place(name, 0);
  return depths;
}
