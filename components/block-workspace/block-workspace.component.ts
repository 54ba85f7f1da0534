import { html, nothing } from 'lit';
import { property, state } from 'lit/decorators.js';
import type { StackSpec } from '../../src/blocks/definitions.ts';
import { MAX_STACKS } from '../../src/blocks/stored.ts';
import type { Workspace } from '../../src/blocks/workspace.ts';
import { text } from '../../src/i18n/text.ts';
import { error } from '../../src/reactive/outcome.ts';
import { parseJson } from '../../src/util/attributes.ts';
import { childrenOfKind, updateOnChildChange } from '../internal/base/children.ts';
import { icon, iconButton } from '../internal/base/icons.ts';
import { renderProblems } from '../internal/base/problems.ts';
import type { StackCard } from '../internal/blocks/stack-card.ts';
import { StacksElement } from '../internal/blocks/stacks-element.ts';
import { renderConnections } from './connections.ts';

/**
 * Lets the viewer add, name and connect stacks of blocks, and shows a map of which is derived from which.
 *
 * @tag block-workspace
 * @slot - The page's own `<block-stack>` elements, which the viewer can edit but not remove.
 * @fires {CustomEvent<{ name: string; blocks: BlockSpec[] | null }>} blocks-change - A stack has changed. `blocks` is `null` if it was removed.
 * @csspart card - A stack's box, or the box of the workspace's header.
 * @csspart heading - The title of the workspace, or of a stack.
 * @csspart connections - The map.
 * @csspart block - A block.
 * @csspart size - The number of rows and columns in a block's result.
 * @csspart field - A field, with its label and its message.
 * @csspart preview - The first rows of a block.
 * @csspart view - A chart, table, value box or text.
 * @csspart popup - A list to choose from.
 * @csspart loading - The placeholder that shows while the data loads.
 * @csspart empty - The message that shows when there are no stacks, blocks or rows.
 * @csspart dialog - The dialog that shows code.
 * @csspart problem - An error message.
 */
export class BlockWorkspace extends StacksElement {
  /** The title. */
  @property() heading?: string;
  /** The stack whose new name was refused, because another dataset has it. */
  @state() private stackWithNameClash?: string;

  #stacks?: string | StackSpec[];

  constructor() {
    super();
    updateOnChildChange(this);
  }

  /** The current stacks, each `{ name, blocks }`. It can be set to an array or to JSON. Setting different ones discards the viewer's changes. */
  @property()
  get stacks(): StackSpec[] {
    return this.currentStacks ?? (Array.isArray(this.#stacks) ? this.#stacks : []);
  }

  set stacks(stacks: string | StackSpec[] | undefined) {
    this.#stacks = stacks ?? undefined;
    this.declare();
  }

  /** Without an id, the key is the element's position among the page's workspaces. It stays the same once it is in use. */
  protected get stateKey(): string {
    const index = [...(this.getRootNode() as Document).querySelectorAll(this.localName)].indexOf(this);
    return this.workspace?.id ?? `workspace ${this.id || index + 1}`;
  }

  protected get declaredStacks(): unknown {
    return parseJson(this.#stacks, 'stacks');
  }

  /** The `<block-stack>` elements in the slot. */
  get #slottedStacks() {
    return childrenOfKind<{ name?: string }>(this, 'stack');
  }

  protected get exportedNames(): string[] {
    const slottedNames = this.#slottedStacks.map(({ name }) => name).filter((name) => name != null);
    const ownNames = this.workspace?.stacks.map(({ name }) => name) ?? [];
    return [...slottedNames, ...ownNames];
  }

  #findCard(name: string): HTMLElement | undefined {
    const slotted = this.#slottedStacks.find((element) => element.name === name);
    const slottedCard = slotted?.shadowRoot?.querySelector<HTMLElement>('.crossdeck-stack');
    const ownCards = [...this.renderRoot.querySelectorAll<StackCard>('.crossdeck-stack')];
    return slottedCard ?? ownCards.find(({ runner }) => runner.stack.name === name);
  }

  /** Scrolls to a stack's card, and focuses the first control that matches the selector. */
  async #revealStack(name: string, focusSelector = 'input, button'): Promise<void> {
    await this.graph?.activity.settled();
    const card = this.#findCard(name);
    card?.scrollIntoView({ block: 'nearest' });
    card?.querySelector<HTMLElement>(focusSelector)?.focus({ preventScroll: true });
  }

  #addStack(workspace: Workspace | undefined): void {
    if (!workspace) return;

    let number = 1;
    while (workspace.graph.catalog.has(text('stackName', { number }))) number++;
    const name = text('stackName', { number });

    workspace.write([...workspace.specs, { name, blocks: [] }]);
    void this.#revealStack(name, '.adder button');
  }

  #renameStack(workspace: Workspace, name: string, input: HTMLInputElement): void {
    const newName = input.value.trim() || name;
    const isTaken = newName !== name && workspace.graph.catalog.has(newName);
    this.stackWithNameClash = isTaken ? name : undefined;

    if (newName === name) input.value = name;
    else if (!isTaken) workspace.rename(name, newName);
  }

  #removeStack(workspace: Workspace, name: string): void {
    workspace.remove(name);
    this.renderRoot.querySelector<HTMLElement>('.add')?.focus();
  }

  #renderStackHeader(workspace: Workspace, name: string) {
    const hasNameClash = this.stackWithNameClash === name;
    const removeButton = iconButton('close', text('remove', { name }), () => this.#removeStack(workspace, name));

    return html`<input
        class="heading"
        part="heading"
        aria-label=${text('nameOfStack')}
        aria-invalid=${hasNameClash}
        .value=${name}
        @change=${(event: Event) => this.#renameStack(workspace, name, event.target as HTMLInputElement)}
      />
      ${this.renderCodeButton(name, name)}${removeButton}
      ${renderProblems(hasNameClash ? [error(text('nameTaken'))] : [])}`;
  }

  #renderOwnStacks() {
    const { workspace } = this;
    if (!workspace) return nothing;
    return this.runners.map((runner) =>
      this.renderStack(runner, this.#renderStackHeader(workspace, runner.stack.name)),
    );
  }

  #renderEmptyState() {
    const hint = text('noStacksHint');
    return html`<div class="nothing muted" part="empty"><strong>${text('noStacks')}</strong>${hint}</div>`;
  }

  protected override render() {
    const { workspace, runners, exportedNames: names } = this;
    const heading = this.heading ?? text('stacks');
    const canAdd = workspace && !workspace.restoreError && runners.length < MAX_STACKS;
    const codeButton = names.length ? this.renderCodeButton(names, heading) : nothing;
    const connections =
      workspace && renderConnections(workspace.graph.catalog, names, (name) => void this.#revealStack(name));

    return html`<div class="surface overview" part="card" role="group" aria-label=${heading}>
        <div class="stack-head">
          <span class="heading clip" part="heading">${heading}</span>${codeButton}
          <button class="primary add" type="button" ?disabled=${!canAdd} @click=${() => this.#addStack(workspace)}>
            ${icon('plus')}${text('addStack')}
          </button>
        </div>
        ${this.renderStackProblems()}${connections} ${canAdd && !names.length ? this.#renderEmptyState() : nothing}
      </div>
      <div class="stacks"><slot></slot>${this.#renderOwnStacks()}</div>`;
  }
}
