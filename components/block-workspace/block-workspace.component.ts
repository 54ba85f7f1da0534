import { html, nothing } from 'lit';
import { property, state } from 'lit/decorators.js';
import type { StackSpec } from '../../src/blocks/definitions.ts';
import { MAX_STACKS } from '../../src/blocks/stored.ts';
import type { Workspace } from '../../src/blocks/workspace.ts';
import { text } from '../../src/i18n/text.ts';
import { error } from '../../src/reactive/outcome.ts';
import { parseJson } from '../../src/util/attributes.ts';
import { childrenOf, followChildren } from '../internal/base/children.ts';
import { icon, tool } from '../internal/base/icons.ts';
import { renderProblems } from '../internal/base/problems.ts';
import type { Runs } from '../internal/blocks/runs.ts';
import type { StackCard } from '../internal/blocks/stack-card.ts';
import { StacksElement } from '../internal/blocks/stacks-element.ts';
import { renderConnections } from './connections.ts';

/**
 * Stacks that the viewer adds, names and connects, with a map of what is made from what.
 *
 * @tag block-workspace
 * @slot - Stacks of the page's own, which the viewer can change but not remove.
 * @fires {CustomEvent<{ name: string; blocks: BlockSpec[] | null }>} blocks-change - A stack has changed, or with `null` is gone.
 * @csspart card - A stack's box, or that of the workspace's head.
 * @csspart heading - Its title.
 * @csspart connections - The map.
 * @csspart block - A block.
 * @csspart size - The rows and columns that a block gives.
 * @csspart field - A field, with its label and its message.
 * @csspart preview - The first rows of a block.
 * @csspart view - A chart, table, value box or text.
 * @csspart popup - A list to choose from.
 * @csspart loading - Stands in while the data loads.
 * @csspart empty - Stands in where there are no stacks, blocks or rows.
 * @csspart dialog - Shows code.
 * @csspart problem - A mistake.
 */
export class BlockWorkspace extends StacksElement {
  /** The title. */
  @property() heading?: string;
  /** The stack whose new name was refused. */
  @state() private refused?: string;

  #stacks?: string | StackSpec[];

  constructor() {
    super();
    followChildren(this);
  }

  /** Its stacks as they are now, each `{ name, blocks }`, or their JSON. Setting other ones replaces what the viewer has changed. */
  @property()
  get stacks(): StackSpec[] {
    return this.specs ?? (Array.isArray(this.#stacks) ? this.#stacks : []);
  }

  set stacks(stacks: string | StackSpec[] | undefined) {
    this.#stacks = stacks ?? undefined;
    this.declare();
  }

  /** Without an id it goes by its place among the workspaces of its page. */
  protected get partName(): string {
    const place = [...(this.getRootNode() as Document).querySelectorAll(this.localName)].indexOf(this);
    return this.workspace?.id ?? `workspace ${this.id || place + 1}`;
  }

  protected get declared(): unknown {
    return parseJson(this.#stacks, 'stacks');
  }

  get #children() {
    return childrenOf<{ name?: string }>(this, 'stack');
  }

  protected get exported(): string[] {
    return [
      ...this.#children.flatMap(({ name }) => name ?? []),
      ...(this.workspace?.stacks.map(({ name }) => name) ?? []),
    ];
  }

  #cardOf(name: string): HTMLElement | undefined {
    const cards = [...this.renderRoot.querySelectorAll<StackCard>('.crossdeck-stack')];
    const own = this.#children
      .find((child) => child.name === name)
      ?.shadowRoot?.querySelector<HTMLElement>('.crossdeck-stack');
    return own ?? cards.find(({ runs }) => runs.stack.name === name);
  }

  async #show(name: string, selector = 'input, button'): Promise<void> {
    await this.graph?.activity.settled();
    const card = this.#cardOf(name);
    card?.scrollIntoView({ block: 'nearest' });
    card?.querySelector<HTMLElement>(selector)?.focus({ preventScroll: true });
  }

  #add(workspace: Workspace): void {
    let number = 1;
    while (workspace.graph.catalog.has(text('stackName', { number }))) number++;
    const name = text('stackName', { number });
    workspace.write([...workspace.specs, { name, blocks: [] }]);
    void this.#show(name, '.adder button');
  }

  #head(workspace: Workspace, { stack: { name } }: Runs) {
    const rename = ({ target }: Event) => {
      const input = target as HTMLInputElement;
      const to = input.value.trim() || name;
      this.refused = to !== name && workspace.graph.catalog.has(to) ? name : undefined;
      if (to === name) input.value = name;
      else if (!this.refused) workspace.rename(name, to);
    };
    const remove = () => {
      workspace.remove(name);
      this.renderRoot.querySelector<HTMLElement>('.add')?.focus();
    };
    return html`<input
        class="heading"
        part="heading"
        aria-label=${text('nameOfStack')}
        aria-invalid=${this.refused === name}
        .value=${name}
        @change=${rename}
      />
      ${this.renderCodeButton(name, name)}${tool('close', text('remove', { name }), remove)}
      ${renderProblems(this.refused === name ? [error(text('nameTaken'))] : [])}`;
  }

  protected override render() {
    const { workspace, runs, exported: names } = this;
    const heading = this.heading ?? text('stacks');
    const canAdd = workspace && !workspace.refusal && runs.length < MAX_STACKS;
    return html`<div class="surface overview" part="card" role="group" aria-label=${heading}>
        <div class="stack-head">
          <span class="heading clip" part="heading">${heading}</span
          >${names.length ? this.renderCodeButton(names, heading) : nothing}
          <button
            class="primary add"
            type="button"
            ?disabled=${!canAdd}
            @click=${() => workspace && this.#add(workspace)}
          >
            ${icon('plus')}${text('addStack')}
          </button>
        </div>
        ${this.renderOwnProblems()}${workspace && renderConnections(workspace.graph.catalog, names, (name) => void this.#show(name))}
        ${canAdd && !names.length ? html`<div class="nothing muted" part="empty"><strong>${text('noStacks')}</strong>${text('noStacksHint')}</div>` : nothing}
      </div>
      <div class="stacks">
        <slot></slot>${workspace ? runs.map((each) => this.renderStack(each, this.#head(workspace, each))) : nothing}
      </div>`;
  }
}
