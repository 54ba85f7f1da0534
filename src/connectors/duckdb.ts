import type { Connection } from '../engines/sql/connection.ts';
import { doubled } from '../print/sql/dialect.ts';
import { bodyOf, download } from '../read/download.ts';

export interface DuckDbOptions {
  /** The folder from which the host serves `duckdb-eh.wasm` and `duckdb-browser-eh.worker.js`. */
  url: string;
  /** The milliseconds after which a request is given up. The default is 30,000. */
  timeout?: number;
}

type Call = <T>(type: string, data?: unknown, transfer?: Transferable[]) => Promise<T>;

/** It speaks to DuckDB's worker by that worker's own messages, which spares the page the client library and Arrow's. */
async function start(url: string): Promise<Call> {
  const folder = new URL(url.replace(/\/?$/, '/'), (globalThis as { document?: Document }).document?.baseURI);
  const worker = new Worker(new URL('duckdb-browser-eh.worker.js', folder));
  const waiting = new Map<number, { resolve(answer: never): void; reject(cause: Error): void }>();
  const lacking = new Error(
    `DuckDB could not be started. Serve duckdb-browser-eh.worker.js and duckdb-eh.wasm from ${folder.pathname}.`,
  );
  let count = 0;
  worker.onerror = () => waiting.forEach(({ reject }) => reject(lacking));
  worker.onmessage = ({ data: { requestId, type, data } }) => {
    if (type === 'LOG' || type.endsWith('PROGRESS') || type === 'PROGRESS_UPDATE') return;
    if (type === 'ERROR') waiting.get(requestId)?.reject(new Error(data.message));
    else waiting.get(requestId)?.resolve(data as never);
    waiting.delete(requestId);
  };
  const call: Call = (type, data = null, transfer = []) =>
    new Promise((resolve, reject) => {
      waiting.set(++count, { resolve, reject });
      worker.postMessage({ messageId: count, type, data }, transfer);
    });
  const wasm = new URL('duckdb-eh.wasm', folder).href;
  try {
    // The worker never answers where this file is missing.
    if (!(await fetch(wasm, { method: 'HEAD' })).ok) throw lacking;
    await call('INSTANTIATE', [wasm, null]);
    // Extensions, such as that for Parquet, come from the host too.
    await call('RUN_QUERY', [
      await call('CONNECT'),
      `SET GLOBAL autoinstall_extension_repository = ${doubled(`${folder.href}extensions`, "'")}`,
    ]);
  } catch (cause) {
    worker.terminate();
    throw cause;
  }
  return call;
}

/** DuckDB in the page. A source with this connection and a `src` has DuckDB read that CSV or Parquet file. */
export function duckdb({ url, timeout }: DuckDbOptions): Connection {
  let started: Promise<Call> | undefined;
  const ready = () =>
    (started ??= start(url).catch((cause: unknown) => ((started = undefined), Promise.reject(cause))));

  async function query(sql: string, signal: AbortSignal): Promise<object[]> {
    const [call, { tableFromIPC }] = await Promise.all([ready(), import('@uwdata/flechette')]);
    const session = await call<number>('CONNECT');
    try {
      let header = await call<Uint8Array | null>('START_PENDING_QUERY', [session, sql, false]);
      while (!header && !signal.aborted) header = await call<Uint8Array | null>('POLL_PENDING_QUERY', session);
      if (!header) await call('CANCEL_PENDING_QUERY', session);
      signal.throwIfAborted();
      const parts = [header as Uint8Array];
      for (let part; (part = await call<Uint8Array | null>('FETCH_QUERY_RESULTS', session))?.length !== 0;) {
        if (part) parts.push(part);
      }
      return tableFromIPC(parts).toArray();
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
        ready(),
        download(src, { signal, headers }).then((response) => bodyOf(response, { signal })),
      ]);
      const file = `file-${crypto.getRandomValues(new Uint32Array(2)).join('-')}`;
      const reader =
        String.fromCharCode(...bytes.subarray(0, 4)) === 'PAR1'
          ? `read_parquet('${file}')`
          : `read_csv('${file}', nullstr = ['', 'NA'], sample_size = -1)`;
      await call('REGISTER_FILE_BUFFER', [file, bytes], [bytes.buffer]);
      await query(`CREATE OR REPLACE TABLE ${doubled(table, '"')} AS FROM ${reader}`, signal).finally(() =>
        call('DROP_FILE', file),
      );
    },
  };
}
