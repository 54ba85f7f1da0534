import { html, nothing } from 'lit';
import { property } from 'lit/decorators.js';
import { text } from '../../src/i18n/text.ts';
import { error } from '../../src/reactive/outcome.ts';
import { icon, tool } from '../internal/base/icons.ts';
import { renderProblems } from '../internal/base/problems.ts';
import { Popup } from '../internal/controls/popup.ts';
import { FilterControl } from '../internal/filters/filter-control.ts';

export class InputControl extends FilterControl {
  static override kind = 'crossdeck-input';

  @property() label?: string;
  @property({ attribute: false }) isDropdown = false;
  readonly #popup = new Popup(this);

  protected override render() {
    const { graph, filter, state } = this;
    const data = state?.last?.kind === 'expression' ? undefined : state?.last;
    const title = this.label ?? (data?.info.label || filter.variable) ?? '';
    const open = () => graph.filters.set({ ...filter, values: undefined, range: undefined, enabled: true });
    const dropdown = (shown: NonNullable<typeof data>) => {
      const summary = filter.values || filter.range ? this.summary(shown, false) : text('all');
      return html`<button
          class="field"
          type="button"
          aria-haspopup="dialog"
          aria-expanded=${!!this.#popup.key}
          aria-label="${title}: ${summary}"
          @click=${(event: Event) => this.#popup.toggle('list', event)}
        >
          <span class="clip">${summary}</span>${icon('down')}</button
        >${this.#popup.render(title, () => this.column(shown, title))}`;
    };
    const body = data && (this.isDropdown ? dropdown(data) : this.column(data, title));
    const failure =
      state?.status === 'upstream' || (state?.status === 'failed' && state.isOutage) ? [error(state.message)] : [];
    return html`<div class="surface" part="card" role="group" aria-label=${title}>
      <div class="top">
        <span class="clip" part="label">${title}</span
        >${filter.values || filter.range ? tool('reset', text('reset', { name: title }), open) : nothing}
      </div>
      ${renderProblems(failure)}${body ?? (state?.status === 'pending' || data ? html`<div class="skeleton" part="loading" role="status"><span class="unseen">${text('loading')}</span></div>` : nothing)}
    </div>`;
  }
}
