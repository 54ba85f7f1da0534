import type { Engine, Plan, Scan } from '../../plan/plan.ts';
import type { Table } from '../../table/table.ts';
import { idOf } from '../../util/identity.ts';
import { yieldToEventLoop } from '../../util/scheduling.ts';
import { Cache } from './cache.ts';
import { Executor } from './execute.ts';
import { toTable } from './relation.ts';

/** Once the engine has worked this long in one task, the next plan waits so that the page can respond. */
const TIME_SLICE_MS = 20;

/**
 * Runs plans on typed columns in memory. It holds the table of each source, and one cache that all plans share.
 *
 * An unchanged result is the same `Table` object, so a view can tell by identity that it need not render again.
 * A plan runs synchronously on the main thread: the engine yields between plans, never within one.
 *
 * To follow a plan through it, read `Executor`, then `Relation` and `RowMask`, then `tally`.
 */
export class MemoryEngine implements Engine {
  /** Set once a source is in a database. Plans then go to that engine, which passes the rest to `runInMemory`. */
  sqlEngine?: Engine & { readsDatabase(plan: Plan): boolean };

  readonly #tables = new Map<number, Table>();
  readonly #cache = new Cache();
  readonly #executor = new Executor(this.#cache, (scan) => this.tableFor(scan));
  #lastRevision = 0;
  #timeSlice?: { start: number; ended: Promise<void> };
  #nextBatch?: Promise<void>;

  /** Stores a table, and returns the revision by which scans refer to it. */
  add(table: Table): number {
    const revision = ++this.#lastRevision;
    this.#tables.set(revision, table);
    return revision;
  }

  /** Removes a table. The cache does not record which table an entry came from, so all of it is cleared. */
  drop(revision: number): void {
    this.#tables.delete(revision);
    this.#cache.clear();
  }

  tableFor({ source, revision }: Scan): Table {
    const table = this.#tables.get(revision);
    if (!table) throw new Error(`The data of "${source}" has been replaced.`);
    return table;
  }

  run(plan: Plan, signal?: AbortSignal): Promise<Table> {
    return this.sqlEngine?.run(plan, signal) ?? this.runInMemory(plan, signal);
  }

  /** Runs a plan whose tables are all in memory. */
  async runInMemory(plan: Plan, signal?: AbortSignal): Promise<Table> {
    // Plans that are submitted in one tick form a batch. The cache is trimmed once, before the first of them runs.
    this.#nextBatch ??= Promise.resolve().then(() => {
      this.#nextBatch = undefined;
      this.#cache.trim();
    });
    await this.#nextBatch;

    while (this.#isTimeSliceUsedUp()) await this.#timeSlice?.ended;
    signal?.throwIfAborted();
    return this.#execute(plan);
  }

  runNow(plan: Plan): Table | undefined {
    return this.sqlEngine?.readsDatabase(plan) ? undefined : this.#execute(plan);
  }

  #execute(plan: Plan): Table {
    const relation = this.#executor.execute(plan);
    return this.#cache.get(`table ${idOf(relation)}`, () => toTable(this.#cache, relation));
  }

  /** Starts a time slice if none is running. A slice ends when the event loop has had a turn. */
  #isTimeSliceUsedUp(): boolean {
    this.#timeSlice ??= {
      start: performance.now(),
      ended: yieldToEventLoop().then(() => {
        this.#timeSlice = undefined;
      }),
    };
    return performance.now() - this.#timeSlice.start > TIME_SLICE_MS;
  }
}
