import { Signal } from 'signal-polyfill';
import { Outage } from '../plan/outage.ts';
import type { Engine } from '../plan/plan.ts';
import type { QueryBatch } from '../plan/query-batch.ts';
import type { Table } from '../table/table.ts';
import type { Activity } from './activity.ts';
import { Pending } from './lazy.ts';
import { attempt, failure, type Outcome } from './outcome.ts';
import { withShortcut } from './shortcuts.ts';
import { untrack } from './signals.ts';

export type LiveState<T> = Outcome<T> & {
  /** The latest result. It is kept while the query is pending, and during an outage. */
  last?: T;
  /** Whether `last` is out of date because of an outage. */
  isStale?: boolean;
};

/**
 * Keeps the result of a query up to date. This is where the synchronous signal graph meets the asynchronous engine.
 *
 * `buildQuery` reads signals (the filters, the other views' selections, the picks) and returns plans. When one of those
 * signals changes, as on each move of a brush:
 *
 * 1. The query is built again, a microtask later, so that several changes cost one run.
 * 2. The previous run is aborted, so that an old result never replaces a newer one.
 * 3. The engine runs the plans. Meanwhile `state` stays as it was, so nothing flickers.
 * 4. The batch's `read` turns the tables into a value and `state` changes, which makes the element render.
 *
 * If `buildQuery` throws, nothing runs and `state` says why. After a database outage the query is retried.
 */
export class LiveQuery<T> {
  readonly #state = new Signal.State<LiveState<T>>({ status: 'pending', message: '' });
  readonly #stopEffect: () => void;
  #running?: AbortController;
  /** What the current value was read from, if its batch had a key. */
  #lastRead?: { tables: Table[]; key: string };

  /** @param isWanted pauses the query while it returns false, as for an element that is off screen */
  constructor(
    readonly board: { engine: Engine; activity: Activity },
    buildQuery: () => QueryBatch<T>,
    isWanted: () => boolean = () => true,
  ) {
    const query = new Signal.Computed(() => attempt(buildQuery));
    let submitted: Outcome<QueryBatch<T>> | undefined;
    this.#stopEffect = board.activity.effect(() => {
      // While paused, the first change sets the state to pending. After that `query` is not read, so changes are free.
      const wanted = isWanted();
      const current = wanted || submitted ? query.get() : undefined;
      if (current === submitted) return;
      submitted = wanted ? current : undefined;
      untrack(() => this.#submit(submitted ?? { status: 'pending', message: '' }));
    });
  }

  get state(): LiveState<T> {
    return this.#state.get();
  }

  /** The current result or, during an outage, the stale one that is still on screen. */
  get value(): T | undefined {
    return this.state.isStale ? this.state.last : this.state.value;
  }

  stop(): void {
    this.#stopEffect();
    this.#running?.abort();
  }

  #submit(query: Outcome<QueryBatch<T>>): void {
    this.#running?.abort();
    if (query.status !== 'ready') {
      this.#publish(query);
      return;
    }

    this.#running = new AbortController();
    const { signal } = this.#running;
    const retry = () => {
      if (!signal.aborted) this.#submit(query);
    };
    const work = this.#run(query.value, signal).catch((error: unknown) => {
      if (signal.aborted) return;
      this.#publish(failure(error));
      if (error instanceof Outage) void error.retry.then(retry);
    });
    this.board.activity.track(withShortcut(work, () => this.#runNow(query.value, signal)));
  }

  /** For printing. A result that cannot be had at once is pending, so that the old one is not printed as current. */
  #runNow({ plans, read }: QueryBatch<T>, signal: AbortSignal): void {
    if (signal.aborted) return;
    const outcome = attempt(() => {
      const tables = plans.map((plan) => this.board.engine.runNow?.(plan));
      if (tables.includes(undefined)) throw new Pending();
      return read(tables as Table[]);
    });
    this.#publish(outcome);
  }

  async #run({ plans, key, read }: QueryBatch<T>, signal: AbortSignal): Promise<void> {
    const tables = await Promise.all(plans.map((plan) => this.board.engine.run(plan, signal)));
    if (signal.aborted || this.#isAlreadyRead(tables, key)) return;
    this.#publish({ status: 'ready', value: read(tables) });
    if (key !== undefined) this.#lastRead = { tables, key };
  }

  /** The engine returns the same table object for a cached plan, so a view that a change did not affect is left alone. */
  #isAlreadyRead(tables: Table[], key: string | undefined): boolean {
    const before = this.#lastRead;
    if (!before || before.key !== key || before.tables.length !== tables.length) return false;
    return tables.every((table, index) => table === before.tables[index]);
  }

  #publish(outcome: Outcome<T>): void {
    this.#lastRead = undefined;
    const { last } = this.state;
    if (outcome.status !== 'ready' && outcome.isOutage && last !== undefined) {
      const message = `These figures are out of date. ${outcome.message}`;
      this.#state.set({ ...outcome, message, staleCause: outcome.message, last, isStale: true });
    } else {
      this.#state.set({ ...outcome, last: outcome.status === 'pending' ? last : outcome.value });
    }
  }
}
