import type { Connection } from '../engines/sql/connection.ts';
import { quoteByDoubling } from '../print/sql/dialect.ts';
import { download, readResponseBytes } from '../read/download.ts';
import { startWorker, type CallWorker } from './duckdb-worker.ts';
import { loadCode } from '../util/load-code.ts';

export interface DuckDbOptions {
  /** The URL of the folder from which you serve `duckdb-eh.wasm` and `duckdb-browser-eh.worker.js`. */
  url: string;
  /** How long to wait for a query, in milliseconds. The default is 30,000. */
  timeout?: number;
}

/** The first bytes of a Parquet file. */
const PARQUET_MAGIC = 'PAR1';

/** Creates a connection to DuckDB in the page. For a source with a `src`, DuckDB reads that CSV or Parquet file. */
export function duckdb({ url, timeout }: DuckDbOptions): Connection {
  let starting: Promise<CallWorker> | undefined;

  /** Starts the worker on first use. After a failure, the next use tries again. */
  function getWorker(): Promise<CallWorker> {
    starting ??= startWorker(url).catch((cause: unknown) => {
      starting = undefined;
      throw cause;
    });
    return starting;
  }

  async function query(sql: string, signal: AbortSignal): Promise<object[]> {
    const [call, { tableFromIPC }] = await Promise.all([getWorker(), loadCode(import('@uwdata/flechette'))]);
    // A session holds one pending query, so each query gets its own.
    const session = await call<number>('CONNECT');
    try {
      const chunks = await fetchArrowChunks(call, session, sql, signal);
      return tableFromIPC(chunks).toArray();
    } finally {
      await call('DISCONNECT', session);
    }
  }

  return {
    dialect: 'duckdb',
    timeout,
    query,
    async load(table, { src, headers }, signal) {
      const [call, bytes] = await Promise.all([
        getWorker(),
        download(src, { signal, headers }).then((response) => readResponseBytes(response, { signal })),
      ]);

      // Choose the reader first, because the bytes are gone once they are transferred to the worker.
      const file = `file-${crypto.getRandomValues(new Uint32Array(2)).join('-')}`;
      const reader = readerSql(file, bytes);
      await call('REGISTER_FILE_BUFFER', [file, bytes], [bytes.buffer]);
      try {
        await query(`CREATE OR REPLACE TABLE ${quoteByDoubling(table, '"')} AS FROM ${reader}`, signal);
      } finally {
        await call('DROP_FILE', file);
      }
    },
  };
}

/** The call that reads a file. The types of a CSV file are inferred from all its rows. */
function readerSql(file: string, bytes: Uint8Array): string {
  const isParquet = String.fromCharCode(...bytes.subarray(0, PARQUET_MAGIC.length)) === PARQUET_MAGIC;
  return isParquet ? `read_parquet('${file}')` : `read_csv('${file}', nullstr = ['', 'NA'], sample_size = -1)`;
}

/** Runs a query, and returns its result as the chunks of an Arrow stream. */
async function fetchArrowChunks(call: CallWorker, session: number, sql: string, signal: AbortSignal) {
  // The query advances a little with each poll, so it can be cancelled in between. It ends with the stream's header.
  let header = await call<Uint8Array | null>('START_PENDING_QUERY', [session, sql, false]);
  while (!header && !signal.aborted) header = await call<Uint8Array | null>('POLL_PENDING_QUERY', session);
  if (!header) await call('CANCEL_PENDING_QUERY', session);
  signal.throwIfAborted();

  // `null` means that the next chunk is not ready yet, and an empty chunk ends the stream.
  const chunks = [header as Uint8Array];
  while (true) {
    const chunk = await call<Uint8Array | null>('FETCH_QUERY_RESULTS', session);
    if (chunk?.length === 0) return chunks;
    if (chunk) chunks.push(chunk);
  }
}
