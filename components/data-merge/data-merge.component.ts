import { property } from 'lit/decorators.js';
import type { Graph } from '../../src/board/graph.ts';
import { declareMerge, type Merge } from '../../src/derive/merge.ts';
import { attempt } from '../../src/reactive/outcome.ts';
import { parseNames, type List } from '../../src/util/attributes.ts';
import { DerivedElement } from '../internal/base/derived-element.ts';

/**
 * Joins the picked variables of linked datasets, with their keys, into a dataset that follows the filters.
 *
 * @tag data-merge
 * @csspart problem - An error message.
 */
export class DataMerge extends DerivedElement {
  /** The name of the new dataset. */
  @property() name?: string;
  /** The names of the picks to merge. The dataset of the first is the left side of the join. */
  @property() picks?: List;
  /** The kind of join, which decides whether unmatched rows are kept. The default is `inner`. */
  @property() join?: 'inner' | 'left' | 'full';
  /** Allows a join that multiplies rows. */
  @property({ type: Boolean, attribute: 'many-to-many' }) manyToMany?: boolean;

  #merge?: () => Merge;

  /** The column names that the variables of each picks have in the merged dataset. */
  get names(): Record<string, string[]> {
    if (!this.graph || !this.#merge) return {};
    return structuredClone(attempt(this.#merge).value?.names ?? {});
  }

  protected declare(graph: Graph): void {
    // Views refer to picks as `@name`, so that spelling is accepted here too.
    const picks = parseNames(this.picks, 'picks')?.map((name) => name.replace(/^@/, '')) ?? [];
    this.#merge = declareMerge(graph, this, {
      name: this.name ?? '',
      picks,
      join: this.join ?? undefined,
      manyToMany: this.manyToMany,
    });
  }
}
