import type { Graph } from '../../../src/board/graph.ts';
import type { LiveQuery } from '../../../src/reactive/live-query.ts';
import { problemsOf, type Problem } from '../../../src/reactive/outcome.ts';
import { DeclaringElement, problemOnlyStyles } from './declaring-element.ts';

/** An element that derives a dataset from others. It also runs that dataset's query, as some errors show only then. */
export abstract class DerivedElement extends DeclaringElement {
  static override styles = problemOnlyStyles;
  /** @internal */
  static readonly arranged = 'quiet';

  #trialRun?: LiveQuery<unknown>;

  protected override enter(graph: Graph): void {
    super.enter(graph);
    this.#trialRun = this.liveQuery(graph, () => graph.derivedCheckQuery(this, this.scopeNames));
  }

  protected withdraw(graph: Graph): void {
    graph.catalog.withdraw(this);
  }

  protected boardProblems(): Problem[] {
    return this.#trialRun ? problemsOf(this.#trialRun.state) : [];
  }
}
