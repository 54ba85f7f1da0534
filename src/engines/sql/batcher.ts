import { Outage } from '../../plan/outage.ts';
import { yieldToEventLoop } from '../../util/scheduling.ts';
import type { Connection } from './connection.ts';
import { onRetry } from '../../util/retry.ts';

const DEFAULT_TIMEOUT_MS = 30_000;
const FIRST_RETRY_DELAY_MS = 1000;
const MAX_RETRY_DELAY_MS = 30_000;
const MAX_MESSAGE_LENGTH = 300;

/** The limits of one batch. Every database accepts this much with its default settings. */
const MAX_STATEMENTS = 40;
const MAX_CHARACTERS = 200_000;

export const ROWS_NOT_OBJECTS = "The connection's query must give each row as an object, by the names of its columns.";

/** A query whose columns are all text. */
export interface Statement {
  sql: string;
  columns: readonly string[];
}

export type TextRows = (string | null)[][];

/** A statement that is queued or running. All callers that submit the same SQL share one request. */
class PendingRequest {
  readonly result: Promise<TextRows>;
  resolve!: (rows: TextRows) => void;
  reject!: (cause: unknown) => void;
  /** One entry for each caller. A caller without a signal never cancels. */
  readonly signals: (AbortSignal | undefined)[] = [];

  constructor(readonly statement: Statement) {
    this.result = new Promise((resolve, reject) => {
      this.resolve = resolve;
      this.reject = reject;
    });
  }

  get isWanted(): boolean {
    return this.signals.some((signal) => !signal?.aborted);
  }
}

class TimeoutError extends Error {}

/**
 * Sends statements to one database, with as few round trips as possible.
 *
 * A change of filter makes every view submit a statement. Those from one task go out as a single query, and only one
 * such batch runs at a time. Statements that arrive meanwhile wait for the next batch, and are dropped if they have
 * been cancelled by then. So dragging a brush never builds up a queue.
 */
export class StatementBatcher {
  /** The requests that are queued or running, by their SQL, oldest first. */
  readonly #pending = new Map<string, PendingRequest>();
  #runningBatch?: { requests: PendingRequest[]; controller: AbortController };
  #isDraining = false;
  #retryDelay = FIRST_RETRY_DELAY_MS;
  #nextRetry?: Promise<void>;

  /** @param nullText the dialect's SQL for a NULL of type text */
  constructor(
    readonly connection: Connection,
    readonly nullText: string,
  ) {}

  /** Queues a statement for the next batch. */
  submit(statement: Statement, signal?: AbortSignal): Promise<TextRows> {
    signal?.throwIfAborted();
    let request = this.#pending.get(statement.sql);
    if (!request) {
      request = new PendingRequest(statement);
      this.#pending.set(statement.sql, request);
    }
    request.signals.push(signal);
    signal?.addEventListener('abort', this.#cancelBatchIfUnwanted);

    if (!this.#isDraining) void this.#drain();
    return request.result;
  }

  /** Runs one query at once. Any failure is an `Outage`, because a connection need not say which kind it is. */
  async query(sql: string, signal: AbortSignal): Promise<Record<string, unknown>[]> {
    const { timeout = DEFAULT_TIMEOUT_MS } = this.connection;
    const deadline = new AbortController();
    const timer = setTimeout(
      () => deadline.abort(new TimeoutError(`It took longer than ${timeout / 1000} s.`)),
      timeout,
    );
    // A connection may ignore its signal, so the query also races against the deadline.
    const timedOut = new Promise<never>((_, reject) => {
      deadline.signal.addEventListener('abort', () => reject(deadline.signal.reason));
    });

    try {
      const running = this.connection.query(sql, AbortSignal.any([signal, deadline.signal]));
      const rows = await Promise.race([timedOut, running]);
      if (!rows?.[Symbol.iterator]) throw new Error("The connection's query must give a list of rows.");
      return [...rows] as Record<string, unknown>[];
    } catch (cause) {
      signal.throwIfAborted();
      const message = cause instanceof Error ? cause.message : String(cause);
      const summary = message.replace(/\s+/g, ' ').slice(0, MAX_MESSAGE_LENGTH);
      throw new Outage(`The database did not answer. ${summary}`, this.#scheduleRetry(), { cause });
    } finally {
      clearTimeout(timer);
    }
  }

  /** Exponential backoff. Queries that fail at about the same time share a timer, and so are retried as one batch. */
  #scheduleRetry(): Promise<void> {
    this.#nextRetry ??= new Promise((resolve) => {
      const retry = () => {
        clearTimeout(timer);
        stopWaiting();
        this.#nextRetry = undefined;
        resolve();
      };
      const timer = setTimeout(retry, this.#retryDelay);
      const stopWaiting = onRetry(retry);
      // In Node, a waiting retry must not keep the process alive.
      (timer as { unref?(): void }).unref?.();
      this.#retryDelay = Math.min(MAX_RETRY_DELAY_MS, this.#retryDelay * 2);
    });
    return this.#nextRetry;
  }

  /** Sends batches, one after another, until no request is left. */
  async #drain(): Promise<void> {
    this.#isDraining = true;
    while (this.#pending.size > 0) {
      // Let the other views submit their statements first.
      await yieldToEventLoop();
      for (const request of this.#pending.values()) {
        if (!request.isWanted) this.#cancel(request);
      }

      const requests = this.#nextBatch();
      const controller = new AbortController();
      this.#runningBatch = { requests, controller };
      if (requests.length > 0) await this.#send(requests, controller.signal);
      this.#runningBatch = undefined;
    }
    this.#isDraining = false;
  }

  /** The oldest requests that fit within the limits. The first is always taken, however long it is. */
  #nextBatch(): PendingRequest[] {
    const batch: PendingRequest[] = [];
    let characters = 0;
    for (const request of this.#pending.values()) {
      characters += request.statement.sql.length;
      const isFull = batch.length === MAX_STATEMENTS || characters > MAX_CHARACTERS;
      if (isFull && batch.length > 0) break;
      batch.push(request);
    }
    return batch;
  }

  async #send(requests: PendingRequest[], signal: AbortSignal): Promise<void> {
    const statements = requests.map(({ statement }) => statement);
    const sql = combineStatements(statements, this.nullText);
    try {
      const results = splitRows(await this.query(sql, signal), statements);
      if (!this.#nextRetry) this.#retryDelay = FIRST_RETRY_DELAY_MS;
      for (const [index, request] of requests.entries()) {
        this.#remove(request);
        request.resolve(results[index]);
      }
    } catch (error) {
      const isTimeout = (error as Error | undefined)?.cause instanceof TimeoutError;
      if (signal.aborted || requests.length === 1 || isTimeout) {
        for (const request of requests) this.#fail(request, error);
      } else {
        // One statement that the database rejects must not fail the others, so send each by itself.
        await Promise.all(requests.map((request) => this.#send([request], signal)));
      }
    }
  }

  readonly #cancelBatchIfUnwanted = async () => {
    // A caller that cancels often submits the same statement again at once, so give it a task to do that.
    await yieldToEventLoop();
    const batch = this.#runningBatch;
    if (!batch || batch.requests.some((request) => request.isWanted)) return;
    for (const request of batch.requests) this.#cancel(request);
    batch.controller.abort();
  };

  #cancel(request: PendingRequest): void {
    this.#fail(request, new DOMException('Nobody waits for this answer.', 'AbortError'));
  }

  #fail(request: PendingRequest, error: unknown): void {
    this.#remove(request);
    request.reject(error);
  }

  #remove(request: PendingRequest): void {
    // After a request is cancelled, a new one with the same SQL may have taken its place.
    const { sql } = request.statement;
    if (this.#pending.get(sql) === request) this.#pending.delete(sql);
  }
}

/**
 * Joins statements into one query. Their columns are all text, so `UNION ALL` can stack them once they are padded to
 * the same width. `part` says which statement a row belongs to:
 *
 *     SELECT '0' AS part, a AS v0, b AS v1 FROM (...) AS answer
 *     UNION ALL
 *     SELECT '1' AS part, c AS v0, NULL AS v1 FROM (...) AS answer
 */
function combineStatements(statements: Statement[], nullText: string): string {
  const width = Math.max(...statements.map(({ columns }) => columns.length));
  const selects = statements.map(({ sql, columns }, part) => {
    const values = Array.from({ length: width }, (_, index) => `${columns[index] ?? nullText} AS v${index}`);
    const selectList = [`'${part}' AS part`, ...values].join(', ');
    return `SELECT ${selectList}\nFROM (\n${sql}\n) AS answer`;
  });
  return selects.join('\nUNION ALL\n');
}

/** Splits the result of `combineStatements` into the rows of each statement. */
function splitRows(rows: Record<string, unknown>[], statements: Statement[]): TextRows[] {
  const results = statements.map((): TextRows => []);
  const aliases = statements.map(({ columns }) => columns.map((_, index) => `v${index}`));
  for (const row of rows) {
    const part = Number(row.part);
    if (!results[part]) throw new Error(ROWS_NOT_OBJECTS);
    results[part].push(aliases[part].map((alias) => (row[alias] ?? null) as string | null));
  }
  return results;
}
