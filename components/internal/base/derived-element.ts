import type { Graph } from '../../../src/board/graph.ts';
import type { LiveQuery } from '../../../src/reactive/live-query.ts';
import { problemsOf, type Problem } from '../../../src/reactive/outcome.ts';
import { DeclaringElement, silent } from './declaration.ts';

/** An element that makes a dataset from others. It runs that dataset, as some mistakes show only then. */
export abstract class DerivedElement extends DeclaringElement {
  static override styles = silent;
  /** @internal */
  static readonly arranged = 'quiet';

  #trial?: LiveQuery<unknown>;

  protected override enter(graph: Graph): void {
    super.enter(graph);
    this.#trial = this.live(graph, () => graph.tryDerived(this, this.scopeNames));
  }

  protected withdraw(graph: Graph): void {
    graph.catalog.withdraw(this);
  }

  protected findings(): Problem[] {
    return this.#trial ? problemsOf(this.#trial.state) : [];
  }
}
