import { property } from 'lit/decorators.js';
import type { Graph } from '../../src/board/graph.ts';
import type { Problem } from '../../src/reactive/outcome.ts';
import { parseNames, type List } from '../../src/util/attributes.ts';
import { DeclaringElement, problemOnlyStyles } from '../internal/base/declaring-element.ts';

/**
 * Declares that each row of a child dataset belongs to one row of a parent dataset. Filters propagate along links, and
 * views use them to look up the columns of other datasets.
 *
 * @tag data-link
 * @csspart problem - An error, or a warning about the keys.
 */
export class DataLink extends DeclaringElement {
  static override styles = problemOnlyStyles;
  /** @internal */
  static readonly arranged = 'quiet';

  /** The dataset that has one row for each key. */
  @property() parent?: string;
  /** The dataset whose rows refer to the parent's rows. */
  @property() child?: string;
  /** The key columns. If their names differ, write the child's first: `customer_id = id`. The default is the parent's primary key. */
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

  protected boardProblems(graph: Graph): Problem[] {
    return graph.links.problemsOf(this);
  }
}
