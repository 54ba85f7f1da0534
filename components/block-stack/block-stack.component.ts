import { html, nothing } from 'lit';
import { property } from 'lit/decorators.js';
import type { BlockSpec } from '../../src/blocks/definitions.ts';
import { parseJson } from '../../src/util/attributes.ts';
import { tellParent } from '../internal/base/children.ts';
import { StacksElement } from '../internal/blocks/stacks-element.ts';

/**
 * A pipeline that reads like a recipe: data, the steps that are taken with it, and views of the result. The viewer
 * can change all of it. The result is a dataset of the board.
 *
 * @tag block-stack
 * @fires {CustomEvent<{ name: string; blocks: BlockSpec[] | null }>} blocks-change - Its blocks have changed.
 * @csspart card - The stack's box.
 * @csspart heading - Its title.
 * @csspart block - A block.
 * @csspart size - The rows and columns that a block gives.
 * @csspart field - A field, with its label and its message.
 * @csspart preview - The first rows of a block.
 * @csspart view - A chart, table, value box or text.
 * @csspart popup - A list to choose from.
 * @csspart loading - Stands in while the data loads.
 * @csspart empty - Stands in where there are no blocks, or no rows.
 * @csspart dialog - Shows its code.
 * @csspart problem - A mistake.
 */
export class BlockStack extends StacksElement {
  /** @internal */
  static readonly kind = 'stack';

  #name?: string;
  #blocks?: string | BlockSpec[];

  /** The title. The default is its name. */
  @property() heading?: string;

  /** The name of the dataset that it gives. */
  @property()
  get name(): string | undefined {
    return this.#name;
  }

  set name(name: string | undefined) {
    this.#name = name ?? undefined;
    this.declare();
    tellParent(this);
  }

  /** The blocks as they are now, as plain data or its JSON. Setting other ones replaces what the viewer has changed. */
  @property()
  get blocks(): BlockSpec[] {
    return this.specs?.[0]?.blocks ?? (Array.isArray(this.#blocks) ? this.#blocks : []);
  }

  set blocks(blocks: string | BlockSpec[] | undefined) {
    this.#blocks = blocks ?? undefined;
    this.declare();
  }

  protected get partName(): string {
    return `stack ${this.#name}`;
  }

  protected get declared(): unknown {
    const blocks = parseJson(this.#blocks, 'blocks');
    return [{ name: this.#name, blocks: blocks ?? [] }];
  }

  protected get exported(): string {
    return this.#name ?? '';
  }

  protected override render() {
    const [runs] = this.runs;
    const head = (name: string) =>
      html`<span class="heading clip" part="heading">${this.heading ?? name}</span
        >${this.renderCodeButton(name, name)}`;
    return html`${this.renderOwnProblems()}${runs ? this.renderStack(runs, head(runs.stack.name)) : nothing}`;
  }
}
