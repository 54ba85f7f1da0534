import { property } from 'lit/decorators.js';
import type { Graph } from '../../src/board/graph.ts';
import type { Problem } from '../../src/reactive/outcome.ts';
import { parseNames, type List } from '../../src/util/attributes.ts';
import { DeclaringElement, silent } from '../internal/base/declaration.ts';

/**
 * Says that each row of one dataset belongs to a row of another. Filters travel along links, and views look columns up
 * through them.
 *
 * @tag data-link
 * @csspart problem - A mistake, or a warning about the keys.
 */
export class DataLink extends DeclaringElement {
  static override styles = silent;
  /** @internal */
  static readonly arranged = 'quiet';

  /** The dataset that has one row for each key. */
  @property() parent?: string;
  /** The dataset whose rows belong to those. */
  @property() child?: string;
  /** The key columns. Where their names differ, `customer_id = id`, with the child's first. The default is the parent's primary key. */
  @property() by?: List;

  protected declare(graph: Graph): void {
    graph.links.declared.set(this, {
      parent: this.parent ?? '',
      child: this.child ?? '',
      by: parseNames(this.by, 'by'),
    });
  }

  protected withdraw(graph: Graph): void {
    graph.links.declared.delete(this);
  }

  protected findings(graph: Graph): Problem[] {
    return graph.links.problemsOf(this);
  }
}
