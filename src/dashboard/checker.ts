import { CodeBoard } from '../api/create-board.ts';
import { Graph } from '../board/graph.ts';
import { constantBatch, type QueryBatch } from '../plan/query-batch.ts';
import { attempt } from '../reactive/outcome.ts';
import type { SpecProblem } from './check-schema.ts';

/** A query whose result may have warnings. */
export type CheckedQuery = QueryBatch<{ warnings?: readonly string[] }>;

/** A board like the one that a spec's page will have. It records what goes wrong on it, by path in the spec. */
export class Checker {
  readonly graph = new Graph();
  readonly board = new CodeBoard(this.graph);
  readonly errors: SpecProblem[] = [];
  readonly warnings: SpecProblem[] = [];
  /** The messages of the declarations so far. Everything that uses a broken declaration would repeat its message. */
  readonly #reported = new Set<string>();

  /** @param unreadSources the names of the sources whose data is not available */
  constructor(readonly unreadSources: readonly string[]) {}

  #isNew(message: string): boolean {
    const isAboutUnread = this.unreadSources.some((name) => message.includes(`no dataset "${name}"`));
    return !isAboutUnread && !this.#reported.has(message);
  }

  /** Runs a query, and records its error or its warnings. Returns whether it succeeded. */
  async checkQuery(place: string, buildQuery: () => CheckedQuery | undefined): Promise<boolean> {
    try {
      const { warnings = [] } = await this.graph.runOnce((): CheckedQuery => buildQuery() ?? constantBatch({}));
      this.warnings.push(...warnings.map((message) => ({ place, message })));
      return true;
    } catch (cause) {
      const { message } = cause as Error;
      if (this.#isNew(message)) this.errors.push({ place, message });
      return false;
    }
  }

  /** The same for a function that only has to run without throwing. It is called again while it waits for data. */
  check(place: string, run: () => unknown): Promise<boolean> {
    return this.checkQuery(place, () => {
      run();
      return undefined;
    });
  }

  /** Adds something to the board, exactly once, and records the problems that this causes. */
  async declare(place: string, add: () => unknown): Promise<void> {
    const outcome = attempt(add);
    if (outcome.status === 'failed') this.errors.push({ place, message: outcome.message });

    // Problems are computed lazily. Watching them starts the queries that they need, such as key checks.
    const stopWatching = this.graph.activity.effect(() => this.graph.problems);
    await this.board.settled();
    stopWatching();

    for (const { level, message } of this.board.problems) {
      if (!this.#isNew(message)) continue;
      const list = level === 'error' ? this.errors : this.warnings;
      list.push({ place, message });
      this.#reported.add(message);
    }
  }
}
