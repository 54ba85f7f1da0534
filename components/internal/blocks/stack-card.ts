import { html, nothing } from 'lit';
import { property } from 'lit/decorators.js';
import type { BlockSpec } from '../../../src/blocks/definitions.ts';
import { definitionForBlock, blockTitle } from '../../../src/blocks/stack.ts';
import { MAX_BLOCKS } from '../../../src/blocks/stored.ts';
import type { Workspace } from '../../../src/blocks/workspace.ts';
import type { Formats } from '../../../src/i18n/format.ts';
import { text } from '../../../src/i18n/text.ts';
import { icon, iconButton } from '../base/icons.ts';
import { part } from '../base/part-element.ts';
import { OptionList, type Option } from '../controls/option-list.ts';
import { Popup } from '../controls/popup.ts';
import { BlockCard } from './block-card.ts';
import { insertableBlocks, keepsOrder, type BlockOption } from './block-choices.ts';
import './outputs.ts';
import { PressSafePart } from './press-safe-part.ts';
import type { StackRunner } from './stack-runner.ts';

function swapBlocks(blocks: readonly BlockSpec[], first: number, second: number): BlockSpec[] {
  return blocks.with(first, blocks[second]).with(second, blocks[first]);
}

/** The card of one stack: its blocks, and the buttons that add, move and remove them. */
export class StackCard extends PressSafePart {
  static override kind = 'crossdeck-stack';

  @property({ attribute: false }) workspace!: Workspace;
  @property({ attribute: false }) runner!: StackRunner;
  @property({ attribute: false }) formats!: Formats;
  /** The id of the board, if the stack lies outside it. */
  @property({ attribute: false }) board?: string;
  /** The stack's name, and the buttons that act on the whole stack. */
  @property({ attribute: false }) header: unknown;

  /** Its key is the index at which the new block would be inserted. */
  readonly #popup = new Popup<number>(this);

  get #blocks(): readonly BlockSpec[] {
    return this.runner.stack.blocks;
  }

  #setBlocks(blocks: BlockSpec[]): void {
    this.workspace.setBlocks(this.runner.stack.name, blocks);
  }

  /** Calls `focus` once the cards show the new blocks, unless the viewer has moved on to a field or a popup by then. */
  async #setBlocksAndFocus(blocks: BlockSpec[], focus: (cards: BlockCard[]) => void): Promise<void> {
    const { graph } = this.runner.stack;
    this.#setBlocks(blocks);
    await this.updateComplete;
    await graph.activity.settled();

    const { activeElement } = this.getRootNode() as ShadowRoot;
    if (activeElement?.closest('.block-body, .popup')) return;
    focus([...this.querySelectorAll<BlockCard>('.crossdeck-block')]);
  }

  #insertBlock(index: number, type: string): void {
    this.#popup.close();
    const blocks = this.#blocks.toSpliced(index, 0, { type });
    void this.#setBlocksAndFocus(blocks, (cards) => cards[index]?.focus({ form: true }));
  }

  #removeBlock(index: number): void {
    void this.#setBlocksAndFocus(this.#blocks.toSpliced(index, 1), (cards) => {
      const neighbour = cards[index] ?? cards[index - 1] ?? this.querySelector('.adder button');
      neighbour.focus();
    });
  }

  #renderBlockList(index: number, label: string) {
    const options = insertableBlocks(this.runner.stack, index);
    const choose = (option: Option) => this.#insertBlock(index, (option as BlockOption).type);
    return part(OptionList, { options, label, choose });
  }

  /** The button that inserts a block at an index: a small one between blocks, and a labelled one at the end. */
  #renderInsertButton(index: number) {
    const blocks = this.#blocks;
    const startsWithData = blocks[0] && (definitionForBlock(blocks[0])?.role ?? 'data') === 'data';
    if (blocks.length >= MAX_BLOCKS || (index === 0 && startsWithData)) return nothing;

    const isLast = index === blocks.length;
    const isOpen = this.#popup.key === index;
    const label = isLast ? text('addBlock') : text('insertBlock', { number: index + 1 });
    return html`<div class="adder ${isLast ? 'last' : ''}">
      <button
        class=${isLast ? 'link' : 'insert'}
        type="button"
        aria-label=${label}
        title=${isLast ? nothing : label}
        aria-haspopup="dialog"
        aria-expanded=${isOpen}
        @click=${(event: Event) => this.#popup.toggle(index, event)}
      >
        ${icon('plus')}${isLast ? label : nothing}
      </button>
      ${blocks.length ? nothing : html`<span class="muted" part="empty">${text('stackStart')}</span>`}
      ${isOpen ? this.#popup.render(label, () => this.#renderBlockList(index, label)) : nothing}
    </div>`;
  }

  #renderMoveButton(index: number, direction: 'up' | 'down', name: string) {
    const blocks = this.#blocks;
    const target = direction === 'up' ? index - 1 : index + 1;
    const canMove = !!blocks[target] && keepsOrder(blocks, swapBlocks(blocks, index, target));
    const label = text(direction === 'up' ? 'moveUp' : 'moveDown', { name });

    const move = () => {
      if (!canMove) return;
      // The focus follows the block, so that the viewer can move it again.
      void this.#setBlocksAndFocus(swapBlocks(this.#blocks, index, target), (cards) =>
        cards[target].querySelector<HTMLElement>(`.tools .${direction}`)?.focus(),
      );
    };

    return html`<button
      class="tool ${direction}"
      type="button"
      aria-label=${label}
      title=${label}
      aria-disabled=${!canMove}
      @click=${move}
    >
      ${icon(direction)}
    </button>`;
  }

  #renderTools(index: number) {
    const name = text('blockNamed', { number: index + 1, block: blockTitle(this.#blocks[index]) });
    return [
      this.#renderMoveButton(index, 'up', name),
      this.#renderMoveButton(index, 'down', name),
      iconButton('close', text('remove', { name }), () => this.#removeBlock(index)),
    ];
  }

  #renderBlock(block: BlockSpec, index: number) {
    const { runner, formats, board } = this;
    const tools = this.#renderTools(index);
    const replaceBlock = (replacement: BlockSpec) => this.#setBlocks(this.#blocks.with(index, replacement));
    const card = part(BlockCard, { runner, block, index, formats, board, tools, replaceBlock });
    return html`${this.#renderInsertButton(index)}${card}`;
  }

  /** Says that filters on the stack's own dataset drop rows, which the blocks' counts do not show. */
  #renderKeptNote() {
    const { counts } = this.runner;
    if (!counts || counts.kept >= counts.all) return nothing;

    const message = text('stackKept', { kept: this.formats.number(counts.kept), all: this.formats.number(counts.all) });
    return html`<p class="note kept" role="status">${icon('filter')}${message}</p>`;
  }

  protected override render() {
    const blocks = this.#blocks;
    const cards = blocks.map((block, index) => this.#renderBlock(block, index));
    return html`<div class="surface" part="card" role="group" aria-label=${this.runner.stack.name}>
      <div class="stack-head">${this.header}</div>
      <div class="steps">${cards}${this.#renderInsertButton(blocks.length)}</div>
      ${this.#renderKeptNote()}
    </div>`;
  }
}
