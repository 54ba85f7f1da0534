import { property } from 'lit/decorators.js';
import type { Graph } from '../../src/board/graph.ts';
import { checkedPaint } from '../../src/charts/paints.ts';
import type { Problem } from '../../src/reactive/outcome.ts';
import { parseJson, type Json } from '../../src/util/attributes.ts';
import { DeclaringElement, problemOnlyStyles } from '../internal/base/declaring-element.ts';

/**
 * Assigns fixed colours to values, in every chart of the board.
 *
 * @tag value-colors
 * @csspart problem - An error message.
 */
export class ValueColors extends DeclaringElement {
  static override styles = problemOnlyStyles;
  /** @internal */
  static readonly arranged = 'quiet';

  /** The name of the column, in any dataset. Without it, the colours apply to every column. */
  @property() variable?: string;
  /** A CSS colour for each value or label, as JSON: `{"Placebo": "grey"}`. */
  @property() colors?: Json<Record<string, string>>;

  protected declare(graph: Graph): void {
    const colors = parseJson(this.colors, 'colors') ?? {};
    const invalid = Object.values(colors).find((color) => !CSS.supports('color', checkedPaint(color)));
    if (invalid) throw new Error(`"${invalid}" is not a colour.`);
    graph.colors.set(this, { variable: this.variable || undefined, colors });
  }

  protected withdraw(graph: Graph): void {
    graph.colors.delete(this);
  }

  protected boardProblems(): Problem[] {
    return [];
  }
}
