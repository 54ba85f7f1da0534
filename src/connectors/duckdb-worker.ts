// Talks to DuckDB-Wasm's worker in the worker's own messages, so the page needs neither its client library nor Arrow's.
import { quoteByDoubling } from '../print/sql/dialect.ts';
import { watchStart, wrongResponse } from './duckdb-start.ts';
import { SharedFailure } from '../util/retry.ts';

/** Sends one message to the worker, and resolves to its reply. */
export type CallWorker = <T>(type: string, data?: unknown, transfer?: Transferable[]) => Promise<T>;

interface PendingCall {
  resolve(reply: never): void;
  reject(cause: Error): void;
}

/** Starts DuckDB from the files in the folder at this URL. */
export async function startWorker(url: string): Promise<CallWorker> {
  const withSlash = url.endsWith('/') ? url : `${url}/`;
  const folder = new URL(withSlash, (globalThis as { document?: Document }).document?.baseURI);
  const worker = new Worker(new URL('duckdb-browser-eh.worker.js', folder));
  const advice = `Serve duckdb-browser-eh.worker.js and duckdb-eh.wasm from ${folder.pathname}.`;
  const call = createCaller(worker, new SharedFailure(`DuckDB could not be started. ${advice}`));
  const fail = (reason: string): never => {
    throw new SharedFailure(`DuckDB could not be started. ${advice} The second did not load: ${reason}.`);
  };

  const wasmUrl = new URL('duckdb-eh.wasm', folder).href;
  const instantiate = async () => {
    const response = await fetch(wasmUrl, { method: 'HEAD' }).catch(() => fail('it could not be fetched'));
    const wrong = wrongResponse(response);
    if (wrong) fail(wrong);
    await call('INSTANTIATE', [wasmUrl, null]);
  };

  const watching = new AbortController();
  try {
    await Promise.race([instantiate(), watchStart(worker, wasmUrl, watching.signal).then(fail)]);

    // Extensions, such as the one for Parquet, are loaded from the same folder.
    const session = await call<number>('CONNECT');
    const repository = quoteByDoubling(`${folder.href}extensions`, "'");
    await call('RUN_QUERY', [session, `SET GLOBAL autoinstall_extension_repository = ${repository}`]);
  } catch (cause) {
    worker.terminate();
    throw cause;
  } finally {
    watching.abort();
  }
  return call;
}

/** Matches replies to messages by their ids. If the worker itself fails, all calls reject with `workerError`. */
function createCaller(worker: Worker, workerError: Error): CallWorker {
  const pending = new Map<number, PendingCall>();
  let lastId = 0;
  let hasFailed = false;

  worker.onerror = (event) => {
    // Otherwise the page would also get it, as an uncaught error.
    event.preventDefault();
    hasFailed = true;
    for (const { reject } of pending.values()) reject(workerError);
  };
  worker.onmessage = ({ data: { requestId, type, data } }) => {
    const isNotification = type === 'LOG' || type.endsWith('PROGRESS') || type === 'PROGRESS_UPDATE';
    if (isNotification) return;
    if (type === 'ERROR') pending.get(requestId)?.reject(new Error(data.message));
    else pending.get(requestId)?.resolve(data as never);
    pending.delete(requestId);
  };

  return (type, data = null, transfer = []) =>
    new Promise((resolve, reject) => {
      if (hasFailed) throw workerError;
      const messageId = ++lastId;
      pending.set(messageId, { resolve, reject });
      worker.postMessage({ messageId, type, data }, transfer);
    });
}
