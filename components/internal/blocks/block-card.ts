import { html, nothing, type PropertyValues } from 'lit';
import { property, state } from 'lit/decorators.js';
import type { BlockSpec, FormProps } from '../../../src/blocks/definitions.ts';
import { faultOf, pruned, type FormState, type Stored } from '../../../src/blocks/read-fields.ts';
import { fieldsOf, titleOf, type BlockState } from '../../../src/blocks/stack.ts';
import type { Formats } from '../../../src/i18n/format.ts';
import { text } from '../../../src/i18n/text.ts';
import { error } from '../../../src/reactive/outcome.ts';
import { sameJson } from '../../../src/reactive/signals.ts';
import { guarded } from '../base/guarded.ts';
import { icon, typeIcon } from '../base/icons.ts';
import { renderProblems } from '../base/problems.ts';
import { renderField, renderFields, summaryOf, type Change } from './form.ts';
import type { Run, Runs } from './runs.ts';
import { SteadyPart } from './steady-part.ts';

function renderPreview({ columns, preview, count }: Run, formats: Formats, label: string) {
  if (!count) return html`<p class="note muted" part="empty">${icon('filter')}${text('noRows')}</p>`;
  if (!preview) return nothing;
  const shown = columns.slice(0, preview.columns.length);
  const cell = (row: number, info: Run['columns'][0]) => {
    const value = preview.value(info.name, row);
    const isFigure = typeof value === 'number' && !info.valueLabels && !Number.isInteger(value);
    return html`<td class="${info.type} ${value === null ? 'muted' : ''}">
      ${value === null ? '–' : isFigure ? formats.number(value) : formats.value(value, info)}
    </td>`;
  };
  return html`<div
    class="preview"
    part="preview"
    role="group"
    tabindex="0"
    aria-label="${text('blockPreview')}: ${label}"
  >
    <table>
      <thead>
        <tr>
          ${shown.map(({ name, type, label: long }) => html`<th scope="col" class=${type} title="${long ?? name} (${typeIcon(type)[1]})">${name}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${Array.from(
          { length: preview.length },
          (_, row) =>
            html`<tr>
              ${shown.map((info) => cell(row, info))}
            </tr>`,
        )}
      </tbody>
    </table>
  </div>`;
}

/** One block of a stack: what it is, its form, and what it gives. */
export class BlockCard extends SteadyPart {
  static override kind = 'crossdeck-block';

  @property({ attribute: false }) runs!: Runs;
  @property({ attribute: false }) block!: BlockSpec;
  @property({ attribute: false }) at = 0;
  @property({ attribute: false }) formats!: Formats;
  @property({ attribute: false }) board?: string;
  /** The buttons that move and remove it. */
  @property({ attribute: false }) tools: unknown;
  @property({ attribute: false }) replace!: (block: BlockSpec) => void;
  /** The fields of a costly block, until they are applied. */
  @state() private draft?: Stored;

  /** While a block waits for the engine, it shows what it showed, so that nothing loses focus. */
  #last?: BlockState;

  protected override willUpdate(changed: PropertyValues): void {
    const before = changed.get('block') as BlockSpec | undefined;
    if (changed.has('runs') || (before && before.type !== this.block.type)) this.#last = this.draft = undefined;
    if (before && !sameJson(fieldsOf(before), fieldsOf(this.block))) this.draft = undefined;
  }

  #store(fields: Stored): void {
    const { type, folded } = this.block;
    this.draft = undefined;
    this.replace({ type, ...fields, folded });
  }

  readonly #change: Change = (changes) => {
    const { runs, at } = this;
    const before = this.draft ?? fieldsOf(runs.stack.blocks[at]);
    const next = pruned(runs.stack.formOf(at, { ...before, ...changes(before) }));
    const { definition, after } = runs.stack.stateAt(at);
    const rows = after === undefined ? 0 : (runs.at(after)?.last?.count ?? 0);
    if (rows >= (definition?.costlyFrom ?? Infinity) && !sameJson(next, fieldsOf(this.block))) this.draft = next;
    else this.#store(next);
  };

  #form(form: FormState, { definition }: BlockState) {
    const { draft } = this;
    const place = { stack: this.runs.stack, formats: this.formats };
    const field: FormProps['field'] = (name) =>
      form.fields.filter((each) => each.name === name).map((each) => renderField(each, this.#change, place));
    const own = definition?.form;
    const end = (act: () => void) => () => (act(), this.focus());
    return html`${own ? guarded(() => own({ given: form.given, field, set: (changes) => this.#change(() => changes) })) : renderFields(form, this.#change, place)}
    ${
      draft
        ? html`<div class="draft" role="status">
            <span class="muted">${text('notYetApplied')}</span>
            <button class="link" type="button" @click=${end(() => (this.draft = undefined))}>${text('discard')}</button>
            <button class="primary" type="button" @click=${end(() => this.#store(draft))}>${text('apply')}</button>
          </div>`
        : nothing
    }`;
  }

  #output({ definition, outcome, form }: BlockState, run: Run | undefined) {
    const { runs, at, block, formats, board } = this;
    const { name, blocks } = runs.stack;
    const draw = definition?.output;
    if (!draw || !form || !outcome.value) {
      return run && !block.folded ? renderPreview(run, formats, `${name} ${at + 1}`) : nothing;
    }
    if (block.folded && definition.role !== 'output') return nothing;
    const id = `${name} ${block.type} ${blocks.slice(0, at + 1).filter(({ type }) => type === block.type).length}`;
    return guarded(() => draw({ values: { ...form.values }, result: outcome.value, from: name, id, board }));
  }

  protected override render() {
    const { runs, at, block, formats } = this;
    const { stack, failure } = runs;
    const now = stack.stateAt(at);
    const shown = (this.#last = now.outcome.status === 'pending' && !now.form && this.#last?.form ? this.#last : now);
    const { definition, outcome } = shown;
    const live = runs.at(at);
    const waitsFor = shown.waitsFor ?? (failure && failure.at < at && !live?.isStale ? failure.at : undefined);
    const isBusy = now.outcome.status === 'pending' || live?.status === 'pending';
    const run = waitsFor === undefined ? live?.last : undefined;
    const form = shown.form && this.draft ? stack.formOf(at, this.draft) : shown.form;
    const title = titleOf(block);
    const isShownByField =
      outcome.status === 'failed' && form && !block.folded && !definition?.form && shown.form && faultOf(shown.form);
    const mistake =
      failure?.at === at
        ? failure.message
        : definition &&
            !isShownByField &&
            (outcome.status === 'failed' || (outcome.status === 'upstream' && block.folded))
          ? outcome.message
          : undefined;
    const note = !definition
      ? text('unknownKept')
      : waitsFor !== undefined && outcome.status !== 'pending' && stack.blocks[waitsFor]
        ? text('blockWaits', { number: waitsFor + 1, block: titleOf(stack.blocks[waitsFor]) })
        : outcome.status === 'idle' && (block.folded || !shown.form?.fields.some(({ status }) => status === 'idle'))
          ? outcome.message
          : undefined;
    const summary = shown.form && block.folded ? summaryOf(shown.form) : '';
    const counted = (count: number, one: 'oneRow' | 'oneColumn', many: 'rows' | 'someColumns') =>
      count === 1 ? text(one) : text(many, { count: formats.number(count) });
    const tone =
      !definition || mistake || outcome.status === 'failed'
        ? 'broken'
        : note || outcome.status !== 'ready'
          ? 'waiting'
          : '';
    return html`<div
      class="block ${tone}"
      part="block"
      role="group"
      aria-label="${at + 1}. ${title}"
      aria-busy=${isBusy}
    >
      <span class="step" aria-hidden="true">${at + 1}</span>
      <div class="block-head">
        <button
          class="fold"
          type="button"
          aria-expanded=${!block.folded}
          @click=${() => this.replace({ ...stack.blocks[at], folded: !block.folded || undefined })}
        >
          <span class="name">${title}</span>${icon('down')}
          ${block.folded ? html`<span class="clip muted" title=${summary}>${summary}</span>` : nothing}
        </button>
        <span class="size muted" part="size"
          >${run ? `${counted(run.count, 'oneRow', 'rows')} × ${counted(run.columns.length, 'oneColumn', 'someColumns')}` : ''}</span
        >
        <span class="tools">${this.tools}</span>
      </div>
      <div class="block-body">
        ${form && !block.folded ? this.#form(form, shown) : nothing}${renderProblems(mistake ? [error(mistake)] : [])}
        ${note ? html`<p class="note muted" role="status">${note}</p>` : nothing}
        ${waitsFor === undefined && (!mistake || live?.isStale) ? this.#output(shown, run) : nothing}
        ${isBusy && !run && !block.folded && definition?.role !== 'output' && !note ? html`<div class="skeleton" part="loading" role="status"><span class="unseen">${text('loading')}</span></div>` : nothing}
      </div>
    </div>`;
  }

  /** With `form`, its first field. */
  override focus(options?: FocusOptions & { form?: boolean }): void {
    const field = options?.form
      ? this.querySelector<HTMLElement>('.block-body :is(button, input:not([hidden]), textarea)')
      : null;
    (field ?? this.querySelector<HTMLElement>('.fold'))?.focus(options);
  }
}
