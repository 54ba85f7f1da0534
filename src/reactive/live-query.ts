import { Signal } from 'signal-polyfill';
import { Outage } from '../plan/outage.ts';
import type { Engine, Plan } from '../plan/plan.ts';
import type { QueryBatch } from '../plan/query-batch.ts';
import type { Table } from '../table/table.ts';
import type { Activity } from './activity.ts';
import { attempt, failure, type Outcome } from './outcome.ts';
import { untrack } from './signals.ts';

/** `last` is the latest answer, which stays while a new one is under way. In an outage it stays too, and `isStale`. */
export type LiveState<T> = Outcome<T> & { last?: T; isStale?: boolean };

/**
 * Keeps the answer to a question current. The question is asked again when a signal that it read changes, and a stale
 * answer never replaces a newer one.
 */
export class LiveQuery<T> {
  readonly #state = new Signal.State<LiveState<T>>({ status: 'pending', message: '' });
  readonly #stop: () => void;
  #running?: AbortController;
  #answered?: { tables: Table[]; key: string };

  constructor(
    readonly board: { engine: Engine; activity: Activity },
    ask: () => QueryBatch<T>,
    isWanted: () => boolean = () => true,
  ) {
    const question = new Signal.Computed(() => attempt(ask));
    let posed: Outcome<QueryBatch<T>> | undefined;
    this.#stop = board.activity.effect(() => {
      // While it is not wanted, the first change makes the answer stale, and later ones cost nothing.
      const wanted = isWanted();
      const outcome = wanted || posed ? question.get() : undefined;
      if (outcome === posed) return;
      posed = wanted ? outcome : undefined;
      untrack(() => this.#pose(posed ?? { status: 'pending', message: '' }));
    });
  }

  get state(): LiveState<T> {
    return this.#state.get();
  }

  /** The answer that code may read: the present one or, in an outage, the one on show. */
  get value(): T | undefined {
    return this.state.isStale ? this.state.last : this.state.value;
  }

  stop(): void {
    this.#stop();
    this.#running?.abort();
  }

  #pose(outcome: Outcome<QueryBatch<T>>): void {
    this.#running?.abort();
    if (outcome.status !== 'ready') return this.#settle(outcome);
    const { signal } = (this.#running = new AbortController());
    const answer = this.#answer(outcome.value, signal).catch((error: unknown) => {
      if (signal.aborted) return;
      this.#settle(failure(error));
      if (error instanceof Outage) void error.retry.then(() => signal.aborted || this.#pose(outcome));
    });
    this.board.activity.track(answer);
  }

  async #answer({ plans, key, read }: QueryBatch<T>, signal: AbortSignal): Promise<void> {
    const tables = await Promise.all(plans.map((plan: Plan) => this.board.engine.run(plan, signal)));
    if (signal.aborted) return;
    const before = this.#answered;
    if (
      key !== undefined &&
      before?.key === key &&
      tables.length === before.tables.length &&
      tables.every((table, i) => table === before.tables[i])
    ) {
      return;
    }
    const value = read(tables);
    this.#settle({ status: 'ready', value });
    if (key !== undefined) this.#answered = { tables, key };
  }

  #settle(outcome: Outcome<T>): void {
    this.#answered = undefined;
    const { last } = this.state;
    if (outcome.status !== 'ready' && outcome.isOutage && last !== undefined) {
      this.#state.set({
        ...outcome,
        message: `These figures are out of date. ${outcome.message}`,
        last,
        isStale: true,
      });
    } else this.#state.set({ ...outcome, last: outcome.status === 'pending' ? last : outcome.value });
  }
}
