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
 * @csspart problem - A mistake.
 */
export class DataMerge extends DerivedElement {
  /** The name of the new dataset. */
  @property() name?: string;
  /** The names of the picks to merge. The first one's dataset is the left side. */
  @property() picks?: List;
  /** Which unmatched rows stay. The default is `inner`. */
  @property() join?: 'inner' | 'left' | 'full';
  /** Allows a join that multiplies rows. */
  @property({ type: Boolean, attribute: 'many-to-many' }) manyToMany?: boolean;

  #merge?: () => Merge;

  /** For each picks, what its variables are called in the merge. */
  get names(): Record<string, string[]> {
    return structuredClone((this.graph && this.#merge && attempt(this.#merge).value?.names) ?? {});
  }

  protected declare(graph: Graph): void {
    const picks = parseNames(this.picks, 'picks')?.map((name) => name.replace(/^@/, '')) ?? [];
    this.#merge = declareMerge(graph, this, {
      name: this.name ?? '',
      picks,
      join: this.join ?? undefined,
      manyToMany: this.manyToMany,
    });
  }
}
