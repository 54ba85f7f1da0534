import { html, nothing } from 'lit';
import { property } from 'lit/decorators.js';
import { blockKinds, wordsOf, type BlockSpec } from '../../../src/blocks/definitions.ts';
import { definitionOf, misplacement, titleOf } from '../../../src/blocks/stack.ts';
import { MAX_BLOCKS } from '../../../src/blocks/stored.ts';
import { text } from '../../../src/i18n/text.ts';
import type { Workspace } from '../../../src/blocks/workspace.ts';
import { attempt } from '../../../src/reactive/outcome.ts';
import type { Formats } from '../../../src/i18n/format.ts';
import { icon, tool, type IconName } from '../base/icons.ts';
import { OptionList, type Option } from '../controls/option-list.ts';
import { part } from '../base/part-element.ts';
import { Popup } from '../controls/popup.ts';
import { BlockCard } from './block-card.ts';
import './outputs.ts';
import type { Runs } from './runs.ts';
import { SteadyPart } from './steady-part.ts';

/** By type, or else by role. */
const ICONS = new Map<string, IconName>(
  Object.entries({
    data: 'table',
    transform: 'more',
    output: 'chart',
    filter: 'filter',
    select: 'check',
    rename: 'pen',
    compute: 'formula',
    sort: 'down',
    head: 'up',
    tail: 'down',
    distinct: 'boolean',
    summarise: 'number',
    join: 'plus',
    bind: 'plus',
    longer: 'undo',
    wider: 'redo',
    table: 'table',
    value: 'number',
    text: 'text',
  } as const),
);

const isInOrder = (blocks: readonly BlockSpec[], at: number) => {
  const definition = definitionOf(blocks[at]);
  return !definition || !misplacement(definition.role, blocks.slice(0, at));
};
const misplaced = (blocks: readonly BlockSpec[]) => blocks.filter((_, at) => !isInOrder(blocks, at)).length;

/** A stack's blocks, and the ways to add, move and remove them. */
export class StackCard extends SteadyPart {
  static override kind = 'crossdeck-stack';

  @property({ attribute: false }) workspace!: Workspace;
  @property({ attribute: false }) runs!: Runs;
  @property({ attribute: false }) formats!: Formats;
  @property({ attribute: false }) board?: string;
  /** Its name, and the buttons for the whole stack. */
  @property({ attribute: false }) head: unknown;

  /** It is open for the place at which a block would go. */
  readonly #popup = new Popup<number>(this);

  get #blocks(): readonly BlockSpec[] {
    return this.runs.stack.blocks;
  }

  async #write(blocks: BlockSpec[], focus?: (cards: BlockCard[]) => void): Promise<void> {
    const { stack } = this.runs;
    this.workspace.setBlocks(stack.name, blocks);
    if (!focus) return;
    await this.updateComplete;
    await stack.graph.activity.settled();
    // Unless the viewer has gone on to something else meanwhile.
    const { activeElement } = this.getRootNode() as ShadowRoot;
    if (!activeElement?.closest('.block-body, .popup')) {
      focus([...this.querySelectorAll<BlockCard>('.crossdeck-block')]);
    }
  }

  /** The types of block that fit in a place. */
  #fitting(at: number): (Option & { type: string })[] {
    const { stack } = this.runs;
    const blocks = this.#blocks;
    const input = at ? stack.stateAt(at - 1).outcome.value : undefined;
    const offered = stack.board.datasets();
    const isIdle = (type: string) =>
      ['dataset', 'stack'].includes(type) && !offered.some(({ isStack }) => isStack === (type === 'stack'));
    return [...blockKinds.all].flatMap(([type, { label, description, role = 'transform', fits }]) => {
      const after = blocks.toSpliced(at, 0, { type });
      const isFit =
        isInOrder(after, at) &&
        misplaced(after) <= misplaced(blocks) &&
        (!input || attempt(() => fits?.(input)).value !== false);
      return isFit && !isIdle(type)
        ? {
            type,
            name: wordsOf(label),
            label: wordsOf(description),
            icon: [ICONS.get(type) ?? ICONS.get(role) ?? 'more'] as const,
          }
        : [];
    });
  }

  #adder(at: number) {
    const blocks = this.#blocks;
    const isLast = at === blocks.length;
    const startsWithData = blocks[0] && (definitionOf(blocks[0])?.role ?? 'data') === 'data';
    if (blocks.length >= MAX_BLOCKS || (!at && startsWithData)) return nothing;
    const label = isLast ? text('addBlock') : text('insertBlock', { number: at + 1 });
    const add = (option: Option) => {
      this.#popup.close();
      void this.#write(this.#blocks.toSpliced(at, 0, { type: (option as Option & BlockSpec).type }), (cards) =>
        cards[at]?.focus({ form: true }),
      );
    };
    return html`<div class="adder ${isLast ? 'last' : ''}">
      <button
        class=${isLast ? 'link' : 'insert'}
        type="button"
        aria-label=${label}
        title=${isLast ? nothing : label}
        aria-haspopup="dialog"
        aria-expanded=${this.#popup.key === at}
        @click=${(event: Event) => this.#popup.toggle(at, event)}
      >
        ${icon('plus')}${isLast ? label : nothing}
      </button>
      ${blocks.length ? nothing : html`<span class="muted" part="empty">${text('stackStart')}</span>`}
      ${this.#popup.key === at ? this.#popup.render(label, () => part(OptionList, { options: this.#fitting(at), label, choose: add })) : nothing}
    </div>`;
  }

  #tools(at: number) {
    const blocks = this.#blocks;
    const name = text('blockNamed', { number: at + 1, block: titleOf(blocks[at]) });
    const mover = (way: 'up' | 'down') => {
      const to = at + (way === 'up' ? -1 : 1);
      const moved = (all: readonly BlockSpec[]) => all.with(at, all[to]).with(to, all[at]);
      const can = !!blocks[to] && misplaced(moved(blocks)) <= misplaced(blocks);
      const label = text(way === 'up' ? 'moveUp' : 'moveDown', { name });
      const move = () =>
        can &&
        this.#write(moved(this.#blocks), (cards) => cards[to].querySelector<HTMLElement>(`.tools .${way}`)?.focus());
      return html`<button
        class="tool ${way}"
        type="button"
        aria-label=${label}
        title=${label}
        aria-disabled=${!can}
        @click=${move}
      >
        ${icon(way)}
      </button>`;
    };
    const remove = () =>
      this.#write(this.#blocks.toSpliced(at, 1), (cards) =>
        (cards[at] ?? cards[at - 1] ?? this.querySelector('.adder button')).focus(),
      );
    return [mover('up'), mover('down'), tool('close', text('remove', { name }), remove)];
  }

  protected override render() {
    const { runs, formats, board } = this;
    const blocks = this.#blocks;
    const { left } = runs;
    const card = (block: BlockSpec, at: number) =>
      html`${this.#adder(at)}${part(BlockCard, {
        runs,
        block,
        at,
        formats,
        board,
        tools: this.#tools(at),
        replace: (next) => void this.#write(this.#blocks.with(at, next)),
      })}`;
    return html`<div class="surface" part="card" role="group" aria-label=${runs.stack.name}>
      <div class="stack-head">${this.head}</div>
      <div class="steps">${blocks.map(card)}${this.#adder(blocks.length)}</div>
      ${left && left.kept < left.all ? html`<p class="note kept" role="status">${icon('filter')}${text('stackKept', { kept: formats.number(left.kept), all: formats.number(left.all) })}</p>` : nothing}
    </div>`;
  }
}
