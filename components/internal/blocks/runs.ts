import { Signal } from 'signal-polyfill';
import type { Stack } from '../../../src/blocks/stack.ts';
import { countRows, limit, select } from '../../../src/plan/build.ts';
import type { QueryBatch } from '../../../src/plan/query-batch.ts';
import { Pending } from '../../../src/reactive/lazy.ts';
import { LiveQuery, type LiveState } from '../../../src/reactive/live-query.ts';
import { error, Idle, type Problem } from '../../../src/reactive/outcome.ts';
import { untrack } from '../../../src/reactive/signals.ts';
import type { Table } from '../../../src/table/table.ts';
import type { ColumnInfo } from '../../../src/table/types.ts';

const PREVIEW = { rows: 4, columns: 30 };

/** What a block gives under the present filters. */
export interface Run {
  count: number;
  columns: readonly ColumnInfo[];
  preview?: Table;
}

/** Keeps the count and the first rows of each block of a stack current. Some mistakes show only then. */
export class Runs {
  readonly #lives = new Signal.State<readonly LiveQuery<Run>[]>([]);
  readonly #result: LiveQuery<{ kept: number; all: number }>;
  readonly #stop: () => void;

  constructor(
    readonly stack: Stack,
    readonly scopes: () => string[],
    isWanted: () => boolean,
  ) {
    const { graph, name } = stack;
    const ask = () => ({
      plans: [
        graph.keptRows(name, { scopes: scopes() }),
        graph.catalog.get(name).details.derivation?.rows(graph.filterContext({ scopes: scopes() })).plan ?? [],
      ]
        .flat()
        .map(countRows),
      read: ([kept, all]: Table[]) => ({
        kept: kept.value('count', 0) as number,
        all: all.value('count', 0) as number,
      }),
    });
    this.#result = new LiveQuery(graph, ask, isWanted);
    this.#stop = stack.graph.activity.effect(() => {
      const { length } = stack.blocks;
      const before = untrack(() => this.#lives.get());
      for (const live of before.slice(length)) live.stop();
      const start = (at: number) => {
        const isFolded = new Signal.Computed(() => !!stack.blocks[at]?.folded);
        return new LiveQuery(stack.graph, () => this.#ask(at, isFolded.get()), isWanted);
      };
      if (length !== before.length) this.#lives.set(Array.from({ length }, (_, at) => before[at] ?? start(at)));
    });
  }

  #ask(at: number, isFolded: boolean): QueryBatch<Run> {
    const { outcome, definition } = this.stack.stateAt(at);
    if (outcome.status === 'pending') throw new Pending();
    if (outcome.status !== 'ready' || definition?.role === 'output') throw new Idle();
    const { rows, columns } = outcome.value;
    const plan = rows.plan(this.stack.graph.filterContext({ scopes: this.scopes() }));
    const names = columns.slice(0, PREVIEW.columns).map(({ name }) => name);
    return {
      plans: [countRows(plan), ...(isFolded ? [] : [select(limit(plan, PREVIEW.rows), names)])],
      read: ([count, preview]) => ({ count: count.value('count', 0) as number, columns, preview }),
    };
  }

  at(place: number): LiveState<Run> | undefined {
    return this.#lives.get()[place]?.state;
  }

  /** How many rows of the result pass the filters and selections on the stack itself. Only those reach what uses it. */
  get left(): { kept: number; all: number } | undefined {
    return this.#result.state.last;
  }

  /** The first block that fails as it runs. Those after it fail for the same cause. */
  get failure(): { at: number; message: string } | undefined {
    for (const [at, { state }] of this.#lives.get().entries()) {
      if (state.status === 'failed') return { at, message: state.message };
    }
    return undefined;
  }

  get problems(): Problem[] {
    const { failure } = this;
    return failure ? [error(this.stack.inStep(failure.at, failure.message))] : [];
  }

  stop(): void {
    this.#stop();
    this.#result.stop();
    for (const live of untrack(() => this.#lives.get())) live.stop();
  }
}
