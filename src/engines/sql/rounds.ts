import { Outage } from '../../plan/outage.ts';
import { yieldToEventLoop } from '../../util/scheduling.ts';
import type { Connection } from './connection.ts';

const TIMEOUT = 30_000;
const FIRST_PAUSE = 1000;
const LONGEST_PAUSE = 30_000;
/** A batch is cut at these, which every database takes by default. */
const MOST_STATEMENTS = 40;
const MOST_CHARACTERS = 200_000;

/** A query whose columns are all text. */
export interface Statement {
  sql: string;
  columns: readonly string[];
}

export type TextRows = (string | null)[][];

interface Request extends Statement {
  answer: Promise<TextRows>;
  resolve(rows: TextRows): void;
  reject(cause: unknown): void;
  /** One entry for each who has asked. One with no signal never gives up. */
  signals: (AbortSignal | undefined)[];
}

const isWanted = ({ signals }: Request) => signals.some((signal) => !signal?.aborted);

class TimeOut extends Error {}

/** Sends statements to one database. Those asked together go as one query, and only one such round is under way. */
export class Rounds {
  readonly #open = new Map<string, Request>();
  #current?: { requests: Request[]; stopping: AbortController };
  #isBusy = false;
  #pause = FIRST_PAUSE;
  #retry?: Promise<void>;

  /** @param blank a missing text, in the database's words */
  constructor(
    readonly connection: Connection,
    readonly blank: string,
  ) {}

  /** One query, on its own. Any failure is an outage, since a host's function need not say which kind it is. */
  async query(sql: string, signal: AbortSignal): Promise<Record<string, unknown>[]> {
    const { timeout = TIMEOUT } = this.connection;
    const late = new AbortController();
    const timer = setTimeout(() => late.abort(new TimeOut(`It took longer than ${timeout / 1000} s.`)), timeout);
    const expiry = new Promise<never>((_, reject) =>
      late.signal.addEventListener('abort', () => reject(late.signal.reason)),
    );
    try {
      const rows = await Promise.race([expiry, this.connection.query(sql, AbortSignal.any([signal, late.signal]))]);
      if (!rows?.[Symbol.iterator]) throw new Error("The connection's query must give a list of rows.");
      return [...rows] as Record<string, unknown>[];
    } catch (cause) {
      signal.throwIfAborted();
      const why = (cause instanceof Error ? cause.message : String(cause)).replace(/\s+/g, ' ').slice(0, 300);
      throw new Outage(`The database did not answer. ${why}`, this.#later(), { cause });
    } finally {
      clearTimeout(timer);
    }
  }

  /** All who fail at about one time try again together, each time after a longer pause. */
  #later(): Promise<void> {
    return (this.#retry ??= new Promise((resolve) => {
      const timer = setTimeout(() => resolve((this.#retry = undefined)), this.#pause);
      (timer as { unref?(): void }).unref?.();
      this.#pause = Math.min(LONGEST_PAUSE, this.#pause * 2);
    }));
  }

  ask(statement: Statement, signal?: AbortSignal): Promise<TextRows> {
    signal?.throwIfAborted();
    let request = this.#open.get(statement.sql);
    if (!request) {
      const made = (request = { ...statement, signals: [] } as unknown as Request);
      made.answer = new Promise((resolve, reject) => Object.assign(made, { resolve, reject }));
      this.#open.set(made.sql, made);
    }
    request.signals.push(signal);
    signal?.addEventListener('abort', this.#review);
    if (!this.#isBusy) void this.#work();
    return request.answer;
  }

  /** Cancels the round once nobody waits for it. Who gives up often asks the same again at once, so it waits a task. */
  readonly #review = async () => {
    await yieldToEventLoop();
    const { requests, stopping } = this.#current ?? {};
    if (!requests || requests.some(isWanted)) return;
    for (const request of requests) this.#drop(request);
    stopping?.abort();
  };

  #close(request: Request): Request {
    if (this.#open.get(request.sql) === request) this.#open.delete(request.sql);
    return request;
  }

  #drop(request: Request): void {
    this.#close(request).reject(new DOMException('Nobody waits for this answer.', 'AbortError'));
  }

  async #work(): Promise<void> {
    this.#isBusy = true;
    while (this.#open.size) {
      await yieldToEventLoop();
      for (const request of this.#open.values()) if (!isWanted(request)) this.#drop(request);
      let length = 0;
      const requests = [...this.#open.values()]
        .filter(({ sql }, index) => (length += sql.length) <= MOST_CHARACTERS || !index)
        .slice(0, MOST_STATEMENTS);
      const { signal } = (this.#current = { requests, stopping: new AbortController() }).stopping;
      if (requests.length) await this.#send(requests, signal);
      this.#current = undefined;
    }
    this.#isBusy = false;
  }

  async #send(requests: Request[], signal: AbortSignal): Promise<void> {
    const slots = Array.from(
      { length: Math.max(...requests.map(({ columns }) => columns.length)) },
      (_, slot) => `v${slot}`,
    );
    const parts = requests.map(
      ({ sql, columns }, part) =>
        `SELECT '${part}' AS part${slots.map((name, slot) => `, ${columns[slot] ?? this.blank} AS ${name}`).join('')}\nFROM (\n${sql}\n) AS answer`,
    );
    try {
      const answers = requests.map((): TextRows => []);
      for (const row of await this.query(parts.join('\nUNION ALL\n'), signal)) {
        const part = Number(row.part);
        if (!answers[part]) {
          throw new Error("The connection's query must give each row as an object, by the names of its columns.");
        }
        answers[part].push(requests[part].columns.map((_, slot) => (row[slots[slot]] ?? null) as string | null));
      }
      if (!this.#retry) this.#pause = FIRST_PAUSE;
      requests.forEach((request, part) => this.#close(request).resolve(answers[part]));
    } catch (cause) {
      if (signal.aborted || requests.length === 1 || (cause as Error).cause instanceof TimeOut) {
        return requests.forEach((request) => this.#close(request).reject(cause));
      }
      // One statement that the database refuses must not fail the others.
      await Promise.all(requests.map((request) => this.#send([request], signal)));
    }
  }
}
