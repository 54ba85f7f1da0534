import { html, nothing } from 'lit';
import { property, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { plainFilter, type FilterSpec } from '../../src/board/filters/filters.ts';
import { text } from '../../src/i18n/text.ts';
import { attempt, error } from '../../src/reactive/outcome.ts';
import { sameJson } from '../../src/reactive/signals.ts';
import { icon, tool } from '../internal/base/icons.ts';
import { part } from '../internal/base/part-element.ts';
import { renderProblems } from '../internal/base/problems.ts';
import { ExpressionEditor } from '../internal/controls/expression-editor.ts';
import { FilterControl, renderSwitch } from '../internal/filters/filter-control.ts';
import { spelledOut } from '../internal/filters/filter-data.ts';
import { panelHooks } from '../internal/filters/panel-hooks.ts';
import { titleOf } from './titles.ts';

/** The card of one filter. */
export class FilterCard extends FilterControl {
  static override kind = 'crossdeck-filter-card';

  @property({ attribute: false }) dismiss!: () => void;
  /** Where it holds, in words, if not everywhere. */
  @property() reach?: string;
  @state() private folded = false;

  #change(changes: Partial<FilterSpec>): void {
    this.graph.filters.change(this.filter.id, changes);
  }

  #expression(title: string) {
    const { graph, filter } = this;
    const dataset = attempt(() => graph.catalog.get(filter.from)).value;
    if (!dataset || filter.fixed) return html`<code>${filter.where}</code>`;
    return part(ExpressionEditor, {
      over: dataset,
      applied: filter.where ?? '',
      label: title,
      apply: (where) => this.#change({ where }),
    });
  }

  #lift() {
    const { graph, filter } = this;
    const parents = graph.links
      .all()
      .filter(({ child }) => child === filter.from)
      .map(({ parent }) => graph.catalog.title(parent));
    return parents.length
      ? renderSwitch(
          text('lift', { parent: parents.join(` ${text('and')} `) }),
          !!filter.lift,
          (lift) => this.#change({ lift }),
          filter.fixed,
        )
      : nothing;
  }

  protected override render() {
    const { graph, filter, folded } = this;
    const state = this.state;
    const data = state?.last;
    const title = titleOf(graph, filter);
    const outcome = graph.filterOutcome(filter.id);
    const isBroken = outcome?.status === 'failed' || outcome?.status === 'upstream';
    const failure =
      state?.status === 'failed' && !state.isOutage
        ? state
        : isBroken && data?.kind !== 'expression'
          ? outcome
          : undefined;
    const start = graph.filters.afterReset(filter);
    const [now, atStart] = [filter, start].map((each) =>
      plainFilter(data && data.kind !== 'expression' ? spelledOut(each, data.info) : each),
    );
    const isChanged = !sameJson(now, atStart);
    const isOn = filter.enabled !== false;
    const skeleton = html`<div class="skeleton" role="status"><span class="unseen">${text('loading')}</span></div>`;
    const controls =
      data &&
      (panelHooks.get().card?.(graph, filter, data, this.formats) ??
        (data.kind === 'expression' ? this.#expression(title) : this.column(data, title)));
    const body = controls ?? (failure ? nothing : skeleton);
    return html`<div
      class="filter ${isOn ? '' : 'off'} ${outcome?.value?.length ? 'narrows' : ''}"
      part="filter"
      role="group"
      aria-label=${title}
    >
      <div class="filter-head">
        <button
          class="fold"
          type="button"
          aria-expanded=${!folded}
          title=${filter.variable ?? nothing}
          @click=${() => (this.folded = !folded)}
        >
          ${icon('down')}<span class="name clip">${title}</span>
          ${folded ? html`<span class="summary clip muted">${this.summary(data, isBroken)}</span>` : nothing}
        </button>
        ${filter.fixed ? icon('lock', text('fixed')) : nothing}${filter.anchored ? icon('anchor', text('anchored')) : nothing}
        ${filter.fixed || !isChanged ? nothing : tool('reset', text('reset', { name: title }), () => (graph.filters.set(start), this.focus()))}
        ${
          filter.fixed
            ? nothing
            : html`<input
                type="checkbox"
                role="switch"
                aria-label=${text('filterOn', { name: title })}
                title=${text('filterOn', { name: title })}
                .checked=${live(isOn)}
                @change=${() => this.#change({ enabled: !isOn })}
              />`
        }
        ${filter.anchored ? nothing : tool('close', text('remove', { name: title }), this.dismiss)}
      </div>
      <div class="filter-body" ?hidden=${folded}>
        ${failure ? renderProblems([error(`${text('notApplied')}. ${failure.message}`)]) : nothing}${body}${this.#lift()}
        ${this.reach ? html`<div class="hint muted">${this.reach}</div>` : nothing}
      </div>
    </div>`;
  }

  override focus(): void {
    (this.querySelector('textarea') ?? this.querySelector<HTMLElement>('.fold'))?.focus();
  }
}
