import { html, nothing } from 'lit';
import { property } from 'lit/decorators.js';
import type { BlockSpec } from '../../src/blocks/definitions.ts';
import { parseJson } from '../../src/util/attributes.ts';
import { updateParent } from '../internal/base/children.ts';
import { StacksElement } from '../internal/blocks/stacks-element.ts';

/**
 * A pipeline of blocks: a source of data, the steps that transform it, and views of the result. The viewer can edit
 * every block. The result is a dataset of the board.
 *
 * @tag block-stack
 * @fires {CustomEvent<{ name: string; blocks: BlockSpec[] | null }>} blocks-change - Its blocks have changed.
 * @csspart card - The stack's box.
 * @csspart heading - The stack's title.
 * @csspart block - A block.
 * @csspart size - The number of rows and columns in a block's result.
 * @csspart field - A field, with its label and its message.
 * @csspart preview - The first rows of a block.
 * @csspart view - A chart, table, value box or text.
 * @csspart popup - A list to choose from.
 * @csspart loading - The placeholder that shows while the data loads.
 * @csspart empty - The message that shows when there are no blocks, or no rows.
 * @csspart dialog - The dialog that shows the stack's code.
 * @csspart problem - An error message.
 */
export class BlockStack extends StacksElement {
  /** @internal */
  static readonly kind = 'stack';

  #name?: string;
  #blocks?: string | BlockSpec[];

  /** The title. The default is `name`. */
  @property() heading?: string;

  /** The name of the resulting dataset. */
  @property()
  get name(): string | undefined {
    return this.#name;
  }

  set name(name: string | undefined) {
    this.#name = name ?? undefined;
    this.declare();
    // An enclosing `<block-workspace>` shows the name in its map.
    updateParent(this);
  }

  /** The current blocks. It can be set to an array or to JSON. Setting different ones discards the viewer's changes. */
  @property()
  get blocks(): BlockSpec[] {
    return this.currentStacks?.[0]?.blocks ?? (Array.isArray(this.#blocks) ? this.#blocks : []);
  }

  set blocks(blocks: string | BlockSpec[] | undefined) {
    this.#blocks = blocks ?? undefined;
    this.declare();
  }

  protected get stateKey(): string {
    return `stack ${this.#name}`;
  }

  protected get declaredStacks(): unknown {
    const blocks = parseJson(this.#blocks, 'blocks');
    return [{ name: this.#name, blocks: blocks ?? [] }];
  }

  protected get exportedNames(): string {
    return this.#name ?? '';
  }

  #renderHeader(name: string) {
    const codeButton = this.renderCodeButton(name, name);
    return html`<span class="heading clip" part="heading">${this.heading ?? name}</span>${codeButton}`;
  }

  protected override render() {
    const [runner] = this.runners;
    const card = runner ? this.renderStack(runner, this.#renderHeader(runner.stack.name)) : nothing;
    return html`${this.renderStackProblems()}${card}`;
  }
}
