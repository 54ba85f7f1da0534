import { property } from 'lit/decorators.js';
import type { Graph } from '../../src/board/graph.ts';
import { declareTransform } from '../../src/derive/transform.ts';
import { parseSelector } from '../../src/util/attributes.ts';
import { DerivedElement } from '../internal/base/derived-element.ts';

/**
 * Derives a dataset from the filtered rows of another, with computed columns and an optional condition.
 *
 * @tag data-transform
 * @csspart problem - An error message.
 */
export class DataTransform extends DerivedElement {
  /** The name of the new dataset. */
  @property() name?: string;
  /** The input dataset, which can be another transform. */
  @property() from?: string;
  /** New columns, each of which can use those before it: `total = price * quantity, big = total > 100`. */
  @property() compute?: string | Record<string, string>;
  /** A condition for the rows to keep. It can use the new columns. */
  @property() where?: string;

  protected declare(graph: Graph): void {
    declareTransform(graph, this, {
      name: this.name ?? '',
      from: this.from ?? '',
      compute: parseSelector(this.compute),
      where: this.where ?? undefined,
    });
  }
}
