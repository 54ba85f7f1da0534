import type { Graph } from '../board/graph.ts';
import type { Source } from '../board/sources/source.ts';
import { untrack } from '../reactive/signals.ts';
import { readResponseBytes, readStreamBytes } from '../read/download.ts';
import type { ReadOptions } from '../read/options.ts';
import { readTable, type TableInput } from '../read/read-table.ts';
import { isGzip } from '../read/sniff.ts';
import type { Table } from '../table/table.ts';
import { createPacer } from '../util/scheduling.ts';
import { suggest } from '../util/suggest.ts';
import { loadCode } from '../util/load-code.ts';

/** What the `read` function of a custom kind of dataset receives. */
export interface KindRequest {
  name: string;
  options: Readonly<Record<string, unknown>>;
  /** The bytes of the file, decompressed if it is gzip. */
  bytes(): Promise<Uint8Array>;
  /** The data, read as any other source would read it. */
  table(): Promise<Table>;
  /** All rows of another source. When they change, this source is read again. */
  source(name: string): Promise<{ table: Table; primaryKey?: readonly string[] }>;
  signal: AbortSignal;
  /** Reports the fraction that has been read, from 0 to 1, and yields to the page. It rejects if the load is aborted. */
  progress(share: number): Promise<void>;
}

/** The other sources that a read has requested, each with the table that it had then. */
export type UsedSources = Map<string, Table | undefined>;

/** @param usedSources is filled in as the request is used */
export function createKindRequest(
  source: Source,
  input: TableInput,
  readOptions: ReadOptions,
  usedSources: UsedSources,
): KindRequest {
  const { name, options = {} } = untrack(() => source.spec.get());
  const { signal = new AbortController().signal } = readOptions;
  const graph = source.board as Graph;
  const pace = createPacer(signal);

  // Getting the bytes is the first half of the progress, and the kind's own work is the second.
  const loadOptions = { ...readOptions, progress: (share: number) => readOptions.progress?.(share / 2) };
  // A response can be read only once, so `bytes` and `table` share what was read.
  let bytes: Promise<Uint8Array> | undefined;

  return {
    name,
    options,
    signal,
    bytes() {
      bytes ??= unzippedBytes(input, loadOptions);
      return bytes;
    },
    table: async () => readTable(bytes ? await bytes : input, readOptions),
    source: (other) => readOtherSource(graph, other, usedSources),
    async progress(share) {
      readOptions.progress?.(0.5 + share / 2);
      await pace();
      signal.throwIfAborted();
    },
  };
}

async function unzippedBytes(input: TableInput, options: ReadOptions): Promise<Uint8Array> {
  if (typeof input === 'string') return new TextEncoder().encode(input);

  let bytes: Uint8Array;
  if (input instanceof Uint8Array || input instanceof ArrayBuffer) bytes = new Uint8Array(input);
  else if (input instanceof Blob) bytes = await readStreamBytes(input.stream(), input.size, options);
  else if (input instanceof Response) bytes = await readResponseBytes(input, options);
  else throw new TypeError('This kind of dataset takes a file.');
  if (!isGzip(bytes)) return bytes;

  const { gunzip } = await loadCode(import('../read/formats/binary.ts'));
  return gunzip(bytes, options);
}

async function readOtherSource(graph: Graph, name: string, usedSources: UsedSources) {
  const { catalog } = graph;
  // Two sources of custom kinds could wait for each other for ever.
  if (catalog.source(name)?.spec.get().kind) throw new Error(`${name} must be a plain source.`);
  await untilLoaded(graph, name);

  // It is recorded before the checks, so that a failed read is tried again when the source turns up.
  const source = catalog.source(name);
  usedSources.set(name, source?.table);
  if (!source) throw new Error(`There is no source "${name}". ${suggest(name, catalog.sourceNames())}`);
  if (!source.table) throw new Error(`${name} has no data.`);

  const { connection, database } = source.spec.get();
  if (connection || database) throw new Error(`${name} must lie in the page, and not in a database.`);
  return { table: source.table, primaryKey: source.dataset.details.primaryKey };
}

/** Resolves once a source is not loading, even if it has failed or does not exist. */
function untilLoaded(graph: Graph, name: string): Promise<void> {
  return new Promise((resolve) => {
    const stop = graph.activity.effect(() => {
      const source = graph.catalog.source(name);
      if (source?.isLoading || source?.isDescribing) return;
      stop();
      resolve();
    });
  });
}
