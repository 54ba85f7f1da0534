import { breathe } from '../../lazy/breathe.ts';
import { whenLoaded } from '../../lazy/lazy.ts';
import type { Engine, Plan } from '../../plan/plan.ts';
import type { Table } from '../../table/table.ts';
import { idOf } from '../../table/identity.ts';
import { Cache } from './cache.ts';
import { Executor } from './execute.ts';
import { toTable } from './relation.ts';

const LONGEST_TURN = 20;

/** Answers plans from typed columns in memory. An unchanged answer is the same `Table` object. */
export class MemoryEngine implements Engine {
  readonly #tables = new Map<number, Table>();
  readonly #cache = new Cache();
  readonly #executor = new Executor(this.#cache, ({ source, revision }) => {
    const table = this.#tables.get(revision);
    if (!table) throw new Error(`The data of "${source}" has been replaced.`);
    return table;
  });
  #revision = 0;
  #turn?: { since: number; over: Promise<unknown> };
  #batch?: Promise<void>;

  /** Holds a table, and gives the revision by which scans name it. */
  add(table: Table): number {
    this.#tables.set(++this.#revision, table);
    return this.#revision;
  }

  drop(revision: number): void {
    this.#tables.delete(revision);
    this.#cache.clear();
  }

  /** Whether the engine has had so much of this task that the page should have a turn first. */
  #isOverdue(): boolean {
    this.#turn ??= { since: performance.now(), over: breathe().then(() => (this.#turn = undefined)) };
    return performance.now() - this.#turn.since > LONGEST_TURN;
  }

  async run(plan: Plan, signal?: AbortSignal): Promise<Table> {
    await (this.#batch ??= Promise.resolve().then(() => {
      this.#batch = undefined;
      this.#cache.trim();
    }));
    while (this.#isOverdue()) await this.#turn?.over;
    signal?.throwIfAborted();
    return whenLoaded(() => {
      const relation = this.#executor.relation(plan);
      return this.#cache.get(`table ${idOf(relation)}`, () => toTable(this.#cache, relation));
    });
  }
}
