import { Signal } from 'signal-polyfill';
import type { Stack } from '../../../src/blocks/stack.ts';
import { countRows, limit, select } from '../../../src/plan/build.ts';
import type { QueryBatch } from '../../../src/plan/query-batch.ts';
import { Pending } from '../../../src/reactive/lazy.ts';
import { LiveQuery, type LiveState } from '../../../src/reactive/live-query.ts';
import { problemsOf, Idle, type Problem } from '../../../src/reactive/outcome.ts';
import { untrack } from '../../../src/reactive/signals.ts';
import type { Table } from '../../../src/table/table.ts';
import type { ColumnInfo } from '../../../src/table/types.ts';

const PREVIEW_ROWS = 4;
const PREVIEW_COLUMNS = 30;

/** The output of one block under the current filters. A folded block has no preview. */
export interface BlockResult {
  rowCount: number;
  columns: readonly ColumnInfo[];
  preview?: Table;
}

/** The rows of a stack's result, with and without the filters and selections on the stack's own dataset. */
export interface StackCounts {
  kept: number;
  all: number;
}

const readCount = (table: Table) => table.value('count', 0) as number;

/**
 * Runs the queries behind a stack's card: the row count and the first rows of each block, and the row count of the
 * whole stack. A `Stack` only builds plans, so an error that depends on the data first shows up here.
 *
 * There is one live query for each position in the stack, not for each block. Moving a block makes the queries at the
 * affected positions run again. All of them pause while `isOnScreen` returns false.
 */
export class StackRunner {
  readonly #blockQueries = new Signal.State<readonly LiveQuery<BlockResult>[]>([]);
  readonly #countsQuery: LiveQuery<StackCounts>;
  readonly #stopEffect: () => void;

  constructor(
    readonly stack: Stack,
    readonly scopes: () => string[],
    readonly isOnScreen: () => boolean,
  ) {
    this.#countsQuery = new LiveQuery(stack.graph, () => this.#buildCountsQuery(), isOnScreen);
    this.#stopEffect = stack.graph.activity.effect(() => this.#resize(stack.blocks.length));
  }

  /** Stops or starts queries at the end of the list, so that there is one for each block. */
  #resize(length: number): void {
    const queries = untrack(() => this.#blockQueries.get());
    if (length === queries.length) return;

    for (const query of queries.slice(length)) query.stop();
    this.#blockQueries.set(Array.from({ length }, (_, index) => queries[index] ?? this.#startBlockQuery(index)));
  }

  #startBlockQuery(index: number): LiveQuery<BlockResult> {
    const { stack } = this;
    // A signal of its own, so that the query does not depend on the whole list of blocks.
    const isFolded = new Signal.Computed(() => !!stack.blocks[index]?.folded);
    return new LiveQuery(stack.graph, () => this.#buildBlockQuery(index, isFolded.get()), this.isOnScreen);
  }

  #buildBlockQuery(index: number, isFolded: boolean): QueryBatch<BlockResult> {
    const { outcome, definition } = this.stack.stateAt(index);
    if (outcome.status === 'pending') throw new Pending();
    // An output block is a view, which runs its own queries.
    if (outcome.status !== 'ready' || definition?.role === 'output') throw new Idle();

    const { rows, columns } = outcome.value;
    const plan = rows.planWithoutHighlight(this.stack.graph.filterContext({ scopes: this.scopes() }));
    const plans = [countRows(plan)];
    if (!isFolded) {
      const names = columns.slice(0, PREVIEW_COLUMNS).map(({ name }) => name);
      plans.push(select(limit(plan, PREVIEW_ROWS), names));
    }
    return { plans, read: ([count, preview]) => ({ rowCount: readCount(count), columns, preview }) };
  }

  #buildCountsQuery(): QueryBatch<StackCounts> {
    const { graph, name } = this.stack;
    const scopes = this.scopes();
    const keptRows = graph.keptRows(name, { scopes });
    const allRows = graph.catalog.get(name).details.derivation?.rows(graph.filterContext({ scopes })).plan;

    const plans = [countRows(keptRows)];
    if (allRows) plans.push(countRows(allRows));
    return { plans, read: ([kept, all]) => ({ kept: readCount(kept), all: readCount(all) }) };
  }

  blockState(index: number): LiveState<BlockResult> | undefined {
    return this.#blockQueries.get()[index]?.state;
  }

  /** Only the kept rows reach the views and stacks that use this stack. */
  get counts(): StackCounts | undefined {
    return this.#countsQuery.state.last;
  }

  /** The first block whose query fails. The blocks after it fail for the same reason. */
  get failure(): { index: number; problem: Problem } | undefined {
    for (const [index, { state }] of this.#blockQueries.get().entries()) {
      const [problem] = problemsOf(state);
      if (problem) return { index, problem };
    }
    return undefined;
  }

  get problems(): Problem[] {
    const { failure } = this;
    if (!failure) return [];
    const { index, problem } = failure;
    return [{ ...problem, message: this.stack.messageForStep(index, problem.message) }];
  }

  stop(): void {
    this.#stopEffect();
    this.#countsQuery.stop();
    for (const query of untrack(() => this.#blockQueries.get())) query.stop();
  }
}
