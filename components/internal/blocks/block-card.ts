import { html, nothing, type PropertyValues } from 'lit';
import { property, state } from 'lit/decorators.js';
import type { BlockSpec, FormProps } from '../../../src/blocks/definitions.ts';
import { withoutUnusedValues, type FormState, type StoredValues } from '../../../src/blocks/read-fields.ts';
import { blockTitle, storedFieldValues, type BlockState } from '../../../src/blocks/stack.ts';
import type { Formats } from '../../../src/i18n/format.ts';
import { text } from '../../../src/i18n/text.ts';
import { sameJson } from '../../../src/reactive/signals.ts';
import { icon } from '../base/icons.ts';
import { renderProblems } from '../base/problems.ts';
import { renderGuarded } from '../base/render-guarded.ts';
import { describeSize, renderPreview } from './block-preview.ts';
import { blockStatus } from './block-status.ts';
import { summarizeForm } from './form-summary.ts';
import { renderField, renderFields, type UpdateFields } from './form.ts';
import { PressSafePart } from './press-safe-part.ts';
import type { BlockResult, StackRunner } from './stack-runner.ts';

const FORM_CONTROLS = '.block-body :is(button, input:not([hidden]), textarea)';

function renderSkeleton() {
  return html`<div class="skeleton" part="loading" role="status"><span class="unseen">${text('loading')}</span></div>`;
}

/**
 * The card of one block in a stack: its title, its form, and a preview of its rows or the view that it renders.
 *
 * An edit is normally stored at once. If the block's input has at least `costlyFrom` rows, edits collect in a draft
 * until the viewer applies them.
 */
export class BlockCard extends PressSafePart {
  static override kind = 'crossdeck-block';

  @property({ attribute: false }) runner!: StackRunner;
  @property({ attribute: false }) block!: BlockSpec;
  @property({ attribute: false }) index = 0;
  @property({ attribute: false }) formats!: Formats;
  /** The id of the board, if the stack lies outside it. */
  @property({ attribute: false }) board?: string;
  /** The buttons that move and remove the block. */
  @property({ attribute: false }) tools: unknown;
  @property({ attribute: false }) replaceBlock!: (block: BlockSpec) => void;
  @state() private draft?: StoredValues;

  #renderedState?: BlockState;

  /** With `form`, focuses the first field if there is one. */
  override focus(options?: FocusOptions & { form?: boolean }): void {
    const field = options?.form ? this.querySelector<HTMLElement>(FORM_CONTROLS) : null;
    (field ?? this.querySelector<HTMLElement>('.fold'))?.focus(options);
  }

  /** Cards are reused by position, so this one may now show another block. */
  protected override willUpdate(changed: PropertyValues): void {
    const previous = changed.get('block') as BlockSpec | undefined;
    if (changed.has('runner') || (previous && previous.type !== this.block.type)) {
      this.draft = undefined;
      this.#renderedState = undefined;
    }
    if (previous && !sameJson(storedFieldValues(previous), storedFieldValues(this.block))) this.draft = undefined;
  }

  #storeFields(fields: StoredValues): void {
    const { type, folded } = this.block;
    this.draft = undefined;
    this.replaceBlock({ type, ...fields, folded });
  }

  #isCostly(): boolean {
    const { definition, after: inputIndex } = this.runner.stack.stateAt(this.index);
    const input = inputIndex === undefined ? undefined : this.runner.blockState(inputIndex)?.last;
    return (input?.rowCount ?? 0) >= (definition?.costlyFrom ?? Infinity);
  }

  readonly #updateFields: UpdateFields = (getChanges) => {
    const { stack } = this.runner;
    const current = this.draft ?? storedFieldValues(stack.blocks[this.index]);
    const fields = withoutUnusedValues(stack.formWithValues(this.index, { ...current, ...getChanges(current) }));

    if (this.#isCostly() && !sameJson(fields, storedFieldValues(this.block))) this.draft = fields;
    else this.#storeFields(fields);
  };

  #toggleFolded(): void {
    const stored = this.runner.stack.blocks[this.index];
    this.replaceBlock({ ...stored, folded: this.block.folded ? undefined : true });
  }

  #renderDraftBar(draft: StoredValues) {
    // Both buttons disappear when they are clicked, so they pass the focus on.
    const discard = () => {
      this.draft = undefined;
      this.focus();
    };
    const apply = () => {
      this.#storeFields(draft);
      this.focus();
    };

    return html`<div class="draft" role="status">
      <span class="muted">${text('notYetApplied')}</span>
      <button class="link" type="button" @click=${discard}>${text('discard')}</button>
      <button class="primary" type="button" @click=${apply}>${text('apply')}</button>
    </div>`;
  }

  /** The block definition's own form if it has one, and otherwise a control for each field. */
  #renderFields(form: FormState, { definition }: BlockState) {
    const context = { stack: this.runner.stack, formats: this.formats };
    const customForm = definition?.form;
    if (!customForm) return renderFields(form, this.#updateFields, context);

    const props: FormProps = {
      given: form.given,
      field: (name) => {
        const named = form.fields.filter((field) => field.name === name);
        return named.map((field) => renderField(field, this.#updateFields, context));
      },
      set: (changes) => this.#updateFields(() => changes),
    };
    return renderGuarded(() => customForm(props));
  }

  #renderForm(state: BlockState) {
    const { draft } = this;
    if (!state.form || this.block.folded) return nothing;

    const form = draft ? this.runner.stack.formWithValues(this.index, draft) : state.form;
    return html`${this.#renderFields(form, state)} ${draft ? this.#renderDraftBar(draft) : nothing}`;
  }

  /** The block definition's own output if it has one, and otherwise the first rows. */
  #renderOutput({ definition, outcome, form }: BlockState, result: BlockResult | undefined) {
    const { index, block, formats, board } = this;
    const { name, blocks } = this.runner.stack;
    const output = definition?.output;
    if (!output || !form || !outcome.value) {
      return result && !block.folded ? renderPreview(result, formats, `${name} ${index + 1}`) : nothing;
    }

    // Folding a chart or a table hides only its form.
    if (block.folded && definition.role !== 'output') return nothing;

    // The id counts only the blocks of this type, so that a view keeps its id when other blocks come and go.
    const ordinal = blocks.slice(0, index + 1).filter(({ type }) => type === block.type).length;
    const id = `${name} ${block.type} ${ordinal}`;
    return renderGuarded(() => output({ values: { ...form.values }, result: outcome.value, from: name, id, board }));
  }

  #renderHeader(title: string, { form }: BlockState, result: BlockResult | undefined) {
    const { folded } = this.block;
    const summary = form && folded ? summarizeForm(form) : '';

    return html`<div class="block-head">
      <button class="fold" type="button" aria-expanded=${!folded} @click=${this.#toggleFolded}>
        <span class="name">${title}</span>${icon('down')}
        ${folded ? html`<span class="clip muted" title=${summary}>${summary}</span>` : nothing}
      </button>
      <span class="size muted" part="size">${result ? describeSize(result, this.formats) : ''}</span>
      <span class="tools">${this.tools}</span>
    </div>`;
  }

  /** While the block waits for the engine and has no form, the previous form stays, so that it keeps the focus. */
  #stateToRender(current: BlockState): BlockState {
    const previous = this.#renderedState;
    const keepsPrevious = current.outcome.status === 'pending' && !current.form && previous?.form;
    this.#renderedState = keepsPrevious ? previous : current;
    return this.#renderedState;
  }

  protected override render() {
    const { runner, index, block } = this;
    const current = runner.stack.stateAt(index);
    const state = this.#stateToRender(current);
    const query = runner.blockState(index);
    const { blockedBy, problem, note, tone } = blockStatus(runner, index, block, state);

    const isBlocked = blockedBy !== undefined;
    const isBusy = current.outcome.status === 'pending' || query?.status === 'pending';
    const result = isBlocked ? undefined : query?.last;
    const showsOutput = !isBlocked && (!problem || query?.isStale);
    const showsSkeleton = isBusy && !result && !block.folded && !note && state.definition?.role !== 'output';
    const title = blockTitle(block);

    return html`<div
      class="block ${tone}"
      part="block"
      role="group"
      aria-label="${index + 1}. ${title}"
      aria-busy=${isBusy}
    >
      <span class="step" aria-hidden="true">${index + 1}</span>
      ${this.#renderHeader(title, state, result)}
      <div class="block-body">
        ${this.#renderForm(state)}${renderProblems(problem ? [problem] : [])}
        ${note ? html`<p class="note muted" role="status">${note}</p>` : nothing}
        ${showsOutput ? this.#renderOutput(state, result) : nothing} ${showsSkeleton ? renderSkeleton() : nothing}
      </div>
    </div>`;
  }
}
