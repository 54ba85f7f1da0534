import { html, nothing } from 'lit';
import { property } from 'lit/decorators.js';
import { text } from '../../src/i18n/text.ts';
import { echoesOf } from '../../src/reactive/outcome.ts';
import { icon, iconButton } from '../internal/base/icons.ts';
import { renderProblems } from '../internal/base/problems.ts';
import { Popup } from '../internal/controls/popup.ts';
import { FilterControl } from '../internal/filters/filter-control.ts';
import type { CardData } from '../internal/filters/filter-data.ts';

type ColumnData = Exclude<CardData, { kind: 'expression' }>;

/** The content of a `<filter-input>`: a title above the list or slider, which may be inside a drop-down. */
export class InputControl extends FilterControl {
  static override kind = 'crossdeck-input';

  @property() label?: string;
  @property({ attribute: false }) isDropdown = false;

  readonly #popup = new Popup(this);

  get #hasCondition(): boolean {
    return !!(this.filter.values || this.filter.range);
  }

  #renderDropdown(data: ColumnData, title: string) {
    const summary = this.#hasCondition ? this.summaryText(data, false) : text('all');
    return html`<button
        class="field"
        type="button"
        aria-haspopup="dialog"
        aria-expanded=${!!this.#popup.key}
        aria-label="${title}: ${summary}"
        @click=${(event: Event) => this.#popup.toggle('list', event)}
      >
        <span class="clip">${summary}</span>${icon('down')}</button
      >${this.#popup.render(title, () => this.renderColumnControls(data, title))}`;
  }

  #renderBody(data: ColumnData | undefined, title: string) {
    if (data) return this.isDropdown ? this.#renderDropdown(data, title) : this.renderColumnControls(data, title);
    if (this.state?.status === 'idle') return html`<div class="hint muted">${this.state.message}</div>`;
    if (this.state?.status !== 'pending') return nothing;

    const label = text('loading');
    return html`<div class="skeleton" part="loading" role="status"><span class="unseen">${label}</span></div>`;
  }

  protected override render() {
    const { graph, filter, state } = this;
    const data = state?.last?.kind === 'expression' ? undefined : state?.last;
    const title = this.label ?? (data?.info.label || filter.variable) ?? '';

    const reset = () => graph.filters.set({ ...filter, values: undefined, range: undefined, enabled: true });
    const resetButton = this.#hasCondition ? iconButton('reset', text('reset', { name: title }), reset) : nothing;

    // `<filter-input>` reports errors in the filter itself. This reports only that the data is unavailable.
    const problems = echoesOf(state);

    return html`<div class="surface" part="card" role="group" aria-label=${title}>
      <div class="top"><span class="clip" part="label">${title}</span>${resetButton}</div>
      ${renderProblems(problems)}${this.#renderBody(data, title)}
    </div>`;
  }
}
