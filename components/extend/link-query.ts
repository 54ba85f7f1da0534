import { Signal } from 'signal-polyfill';
import type { Graph } from '../../src/board/graph.ts';
import type { Answered } from '../../src/extend/board-reader.ts';
import type { QueryBatch } from '../../src/plan/query-batch.ts';
import { LiveQuery, type LiveState } from '../../src/reactive/live-query.ts';
import { attempt, problemsOf, unwrap, type Outcome, type Problem } from '../../src/reactive/outcome.ts';
import { sameJson } from '../../src/reactive/signals.ts';

const PENDING = { status: 'pending', message: '' } as const;

/**
 * Keeps the result of an extension's `ask` up to date.
 *
 * `ask` may read things that are not signals, such as an element's properties, so it runs again on every render. A new
 * result causes a render too, which would make an endless loop. To break the loop, the batch goes through a signal that
 * compares JSON, and the queries run only when they really differ.
 */
export class LinkQuery<T> {
  readonly #batch = new Signal.State<Outcome<QueryBatch<Answered<T>>>>(PENDING, { equals: sameJson });
  #live?: LiveQuery<Answered<T>>;

  get state(): LiveState<Answered<T>> | undefined {
    return this.#live?.state;
  }

  /** The error from running the queries, or else from building them. The latter shows even while they are paused. */
  get problems(): Problem[] {
    const { state } = this;
    return problemsOf(state?.status === 'failed' ? state : this.#batch.get());
  }

  /** Starts to build and run the queries, which pause while `isWanted` returns `false`. Returns a function to stop. */
  start(graph: Graph, buildBatch: () => QueryBatch<Answered<T>>, isWanted?: () => boolean): () => void {
    this.#batch.set(PENDING);
    const stopBuilding = graph.activity.effect(() => this.#batch.set(attempt(buildBatch)));
    const live = new LiveQuery(graph, () => unwrap(this.#batch.get()), isWanted);
    this.#live = live;
    return () => {
      live.stop();
      stopBuilding();
    };
  }
}
