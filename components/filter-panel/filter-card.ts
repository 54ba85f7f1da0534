import { html, nothing } from 'lit';
import { property, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { normalizeFilter, type Filter, type FilterSpec } from '../../src/board/filters/filters.ts';
import { text } from '../../src/i18n/text.ts';
import { attempt, echoesOf, error, type Outcome } from '../../src/reactive/outcome.ts';
import { sameJson } from '../../src/reactive/signals.ts';
import { icon, iconButton } from '../internal/base/icons.ts';
import { part } from '../internal/base/part-element.ts';
import { renderProblems } from '../internal/base/problems.ts';
import { ExpressionEditor } from '../internal/controls/expression-editor.ts';
import { FilterControl, renderSwitch } from '../internal/filters/filter-control.ts';
import { toEditableFilter, type CardData } from '../internal/filters/filter-data.ts';
import { panelHooks } from '../internal/filters/panel-hooks.ts';
import { filterTitle } from './titles.ts';

/** The card of one filter in a panel: a header with its title and buttons, above its controls. */
export class FilterCard extends FilterControl {
  static override kind = 'crossdeck-filter-card';

  @property({ attribute: false }) onRemove!: () => void;
  /** Says in which scopes the filter applies, unless it applies everywhere. */
  @property({ attribute: false }) scopeHint?: string;
  @state() private folded = false;

  override focus(): void {
    (this.querySelector('textarea') ?? this.querySelector<HTMLElement>('.fold'))?.focus();
  }

  #change(changes: Partial<FilterSpec>): void {
    this.graph.filters.change(this.filter.id, changes);
  }

  /** Shown only while the filter differs from what a reset would make it. */
  #renderResetButton(title: string, data: CardData | undefined) {
    const { graph, filter } = this;
    const initial = graph.filters.afterReset(filter);

    // Defaults are filled in on both sides, so that an option that is set to its default does not count as a change.
    const normalize = (spec: Filter) =>
      normalizeFilter(data && data.kind !== 'expression' ? toEditableFilter(spec, data.info) : spec);
    const isChanged = !sameJson(normalize(filter), normalize(initial));
    if (filter.fixed || !isChanged) return nothing;

    return iconButton('reset', text('reset', { name: title }), () => {
      graph.filters.set(initial);
      this.focus();
    });
  }

  #renderEnabledSwitch(title: string) {
    const isEnabled = this.filter.enabled !== false;
    const label = text('filterOn', { name: title });
    return html`<input
      type="checkbox"
      role="switch"
      aria-label=${label}
      title=${label}
      .checked=${live(isEnabled)}
      @change=${() => this.#change({ enabled: !isEnabled })}
    />`;
  }

  #renderHeader(title: string, data: CardData | undefined, isBroken: boolean) {
    const { filter, folded } = this;
    const fixedIcon = filter.fixed ? icon('lock', text('fixed')) : nothing;
    const anchoredIcon = filter.anchored ? icon('anchor', text('anchored')) : nothing;

    return html`<div class="filter-head">
      <button
        class="fold"
        type="button"
        aria-expanded=${!folded}
        title=${filter.variable ?? nothing}
        @click=${() => (this.folded = !folded)}
      >
        ${icon('down')}<span class="name clip">${title}</span>
        ${folded ? html`<span class="summary clip muted">${this.summaryText(data, isBroken)}</span>` : nothing}
      </button>
      ${fixedIcon}${anchoredIcon} ${this.#renderResetButton(title, data)}
      ${filter.fixed ? nothing : this.#renderEnabledSwitch(title)}
      ${filter.anchored ? nothing : iconButton('close', text('remove', { name: title }), this.onRemove)}
    </div>`;
  }

  #renderExpression(title: string) {
    const { graph, filter } = this;
    const dataset = attempt(() => graph.catalog.get(filter.from)).value;
    if (!dataset || dataset.isBlank || filter.fixed) return html`<code>${filter.where}</code>`;

    return part(ExpressionEditor, {
      columnSource: dataset,
      applied: filter.where ?? '',
      label: title,
      apply: (where) => this.#change({ where }),
    });
  }

  #renderControls(title: string, data: CardData | undefined, hasError: boolean) {
    if (!data) {
      if (hasError) return nothing;
      if (this.state?.status === 'idle') return html`<div class="hint muted">${this.state.message}</div>`;
      return html`<div class="skeleton" role="status"><span class="unseen">${text('loading')}</span></div>`;
    }

    const fromExtension = panelHooks.get().card?.(this.graph, this.filter, data, this.formats);
    return (
      fromExtension ??
      (data.kind === 'expression' ? this.#renderExpression(title) : this.renderColumnControls(data, title))
    );
  }

  #renderSelectsHint() {
    const { from, selects } = this.filter;
    if (!selects || selects === from) return nothing;
    return html`<div class="hint muted">${text('selects', { parent: this.graph.catalog.title(selects) })}</div>`;
  }

  /** The switch that makes the filter apply to the parents of the dataset whose rows it keeps, if there are any. */
  #renderLiftSwitch() {
    const { graph, filter } = this;
    const parentLinks = graph.links.all().filter(({ child }) => child === (filter.selects ?? filter.from));
    if (!parentLinks.length) return nothing;

    const parentTitles = parentLinks.map(({ parent }) => graph.catalog.title(parent));
    const label = text('lift', { parent: parentTitles.join(` ${text('and')} `) });
    return renderSwitch(label, !!filter.lift, (lift) => this.#change({ lift }), filter.fixed);
  }

  protected override render() {
    const { graph, filter, state, scopeHint } = this;
    const data = state?.last;
    const title = filterTitle(graph, filter);
    const outcome = graph.filterOutcome(filter.id);
    const isBroken = outcome?.status === 'failed' || outcome?.status === 'upstream';

    // The dataset's section reports an outage, and the expression editor reports its own errors.
    let failure: Exclude<Outcome<unknown>, { status: 'ready' }> | undefined;
    if (state?.status === 'failed' && !state.isOutage) failure = state;
    else if (isBroken && data?.kind !== 'expression') failure = outcome;
    const warnings = graph.filterProblems(filter.id).filter(({ level }) => level === 'warning');
    const isEcho = echoesOf(failure).length > 0;
    const notApplied = failure && { ...error(`${text('notApplied')}. ${failure.message}`), isEcho };
    const problems = renderProblems(notApplied ? [notApplied] : warnings);

    return html`<div
      class="filter ${filter.enabled === false ? 'off' : ''} ${outcome?.value?.length ? 'narrows' : ''}"
      part="filter"
      role="group"
      aria-label=${title}
    >
      ${this.#renderHeader(title, data, isBroken)}
      <div class="filter-body" ?hidden=${this.folded}>
        ${problems}${this.#renderControls(title, data, !!failure)}${this.#renderSelectsHint()}${this.#renderLiftSwitch()}
        ${scopeHint ? html`<div class="hint muted">${scopeHint}</div>` : nothing}
      </div>
    </div>`;
  }
}
