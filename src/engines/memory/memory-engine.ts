import type { Engine, Plan, Scan } from '../../plan/plan.ts';
import type { Table } from '../../table/table.ts';
import { idOf } from '../../util/identity.ts';
import { yieldToEventLoop } from '../../util/scheduling.ts';
import { Cache } from './cache.ts';
import { Executor } from './execute.ts';
import { toTable } from './relation.ts';

const LONGEST_TURN = 20;

/** Answers plans from typed columns in memory. An unchanged answer is the same `Table` object. */
export class MemoryEngine implements Engine {
  readonly #tables = new Map<number, Table>();
  readonly #cache = new Cache();
  readonly #executor = new Executor(this.#cache, (scan) => this.tableOf(scan));
  /** Once some tables lie elsewhere: the engine that plans go to first. It has this one `answer` the rest. */
  front?: Engine;
  #revision = 0;
  #turn?: { since: number; over: Promise<unknown> };
  #batch?: Promise<void>;

  /** Holds a table, and gives the revision by which scans name it. */
  add(table: Table): number {
    this.#tables.set(++this.#revision, table);
    return this.#revision;
  }

  tableOf({ source, revision }: Scan): Table {
    const table = this.#tables.get(revision);
    if (!table) throw new Error(`The data of "${source}" has been replaced.`);
    return table;
  }

  drop(revision: number): void {
    this.#tables.delete(revision);
    this.#cache.clear();
  }

  /** Whether the engine has had so much of this task that the page should have a turn first. */
  #isOverdue(): boolean {
    this.#turn ??= { since: performance.now(), over: yieldToEventLoop().then(() => (this.#turn = undefined)) };
    return performance.now() - this.#turn.since > LONGEST_TURN;
  }

  run(plan: Plan, signal?: AbortSignal): Promise<Table> {
    return this.front?.run(plan, signal) ?? this.answer(plan, signal);
  }

  async answer(plan: Plan, signal?: AbortSignal): Promise<Table> {
    await (this.#batch ??= Promise.resolve().then(() => {
      this.#batch = undefined;
      this.#cache.trim();
    }));
    while (this.#isOverdue()) await this.#turn?.over;
    signal?.throwIfAborted();
    const relation = this.#executor.relation(plan);
    return this.#cache.get(`table ${idOf(relation)}`, () => toTable(this.#cache, relation));
  }
}
