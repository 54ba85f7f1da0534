import { html, nothing } from 'lit';
import { property } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { live } from 'lit/directives/live.js';
import { repeat } from 'lit/directives/repeat.js';
import { holdsIn, type Filter } from '../../src/board/filters/filters.ts';
import type { Graph, QueryScope } from '../../src/board/graph.ts';
import type { VariableSelector } from '../../src/board/picks/spec.ts';
import type { PanelPart } from '../../src/board/saved-state/teal.ts';
import { select } from '../../src/expr/selector.ts';
import { Formats } from '../../src/i18n/format.ts';
import { text } from '../../src/i18n/text.ts';
import { LiveQuery } from '../../src/reactive/live-query.ts';
import { attempt, error, problemsOf, type Problem } from '../../src/reactive/outcome.ts';
import { computedJson, untrack } from '../../src/reactive/signals.ts';
import type { ColumnInfo } from '../../src/table/types.ts';
import { parseSelector, type List } from '../../src/util/attributes.ts';
import { oneOf } from '../../src/util/suggest.ts';
import { BoardElement } from '../internal/base/board-element.ts';
import { icon, tool } from '../internal/base/icons.ts';
import { part } from '../internal/base/part-element.ts';
import { renderProblems } from '../internal/base/problems.ts';
import { describeSelection } from '../internal/card/view-selection.ts';
import { Popup } from '../internal/controls/popup.ts';
import { renderSwitch } from '../internal/filters/filter-control.ts';
import { panelHooks } from '../internal/filters/panel-hooks.ts';
import { addable, addFilter, renderPicker } from './adding.ts';
import { FilterCard } from './filter-card.ts';
import { styles } from './filter-panel.styles.ts';
import { overview, renderOverview, type Overview } from './overview.ts';
import { renderScopeMap } from './scope-map.ts';
import { fullTitleOf, reachOf } from './titles.ts';

const COUNTS = ['others', 'above', 'none'] as const;

/**
 * Shows how many rows each dataset keeps, and lets the viewer add, change and remove filters. Inside a `<data-scope>` it
 * shows what applies there.
 *
 * @tag filter-panel
 * @csspart card - The panel's box.
 * @csspart heading - Its title.
 * @csspart dataset - The section of one dataset.
 * @csspart overview - A dataset's share of kept rows.
 * @csspart filter - The card of one filter.
 * @csspart value - A row of a check list.
 * @csspart handle - A handle of a range.
 * @csspart selection - The chip of a chart's selection.
 * @csspart scope-map - The matrix of filters by scopes.
 * @csspart popup - The list of variables to add.
 * @csspart problem - A mistake.
 */
export class FilterPanel extends BoardElement {
  static override styles = styles;
  /** @internal */
  static readonly arranged = 'side';

  /** The title. */
  @property() heading?: string;
  /** The datasets to show, as a selector. The default is every source and stack, and any derived dataset that has a filter. */
  @property() datasets?: List;
  /** With `false`, the viewer cannot add filters. */
  @property({ type: Boolean, attribute: 'allow-add' }) allowAdd?: boolean;
  /** The variables that can be added: a selector, or as JSON one for each dataset. */
  @property() include?: VariableSelector;
  /** The variables that cannot be added, in the same form. */
  @property() exclude?: VariableSelector;
  /** What a card's counts are taken under: all `others` (the default), only the cards `above` it, or `none` are shown. */
  @property() counts?: 'others' | 'above' | 'none';

  readonly #popup = new Popup(this);
  readonly #overviews = new Map<string, LiveQuery<Overview>>();

  #chipped: object[] = [];

  readonly #shown = computedJson(() => {
    this.track();
    return attempt(() => (this.graph ? this.#datasetsOn(this.graph) : []));
  });

  #datasetsOn({ catalog, filters }: Graph): string[] {
    const selector = parseSelector(this.datasets);
    const names = catalog.names();
    const usual = () => [
      ...new Set([...catalog.sourceNames(), ...catalog.stackNames(), ...filters.list().map(({ from }) => from)]),
    ];
    const own =
      selector === undefined
        ? usual()
        : select(selector, { items: names.map((name) => ({ name })), lacks: 'There is no dataset' }).map(
            ({ name }) => name,
          );
    // A filter on a dataset that is not there still gets its card, so that it can be removed.
    return own.filter((name) => !names.includes(name) || (this.scope?.shown([name]).length ?? 1));
  }

  protected enter(graph: Graph): void {
    const keep = (names: string[]) => {
      for (const [name, each] of this.#overviews) {
        if (!names.includes(name) && this.#overviews.delete(name)) each.stop();
      }
      for (const name of names) {
        if (!this.#overviews.has(name)) {
          this.#overviews.set(name, new LiveQuery(graph, () => overview(graph, name, this.scopeNames)));
        }
      }
      this.requestUpdate();
    };
    this.effect(graph, () => {
      const names = this.#shown.get().value ?? [];
      untrack(() => keep(names));
    });
    this.onLeave(() => keep([]));
  }

  /** What teal's saved filters have said about panels. The page's own attributes come first. */
  get #restored(): PanelPart {
    return this.graph?.state.get<PanelPart | null>('parts', 'panel') ?? {};
  }

  #addable(graph: Graph, name: string): readonly ColumnInfo[] {
    return addable(graph, name, this, this.#restored);
  }

  protected problems(graph: Graph): Problem[] {
    const shown = this.#shown.get();
    this.track();
    const checked =
      this.include != null || this.exclude != null
        ? (shown.value?.filter((name) => graph.catalog.has(name)) ?? [])
        : [];
    const outcomes = [
      shown,
      attempt(() => oneOf('counts', this.counts ?? 'others', COUNTS)),
      ...checked.map((name) => attempt(() => this.#addable(graph, name))),
    ];
    return [
      ...new Map(
        outcomes.flatMap((outcome) => problemsOf(outcome)).map((problem) => [problem.message, problem]),
      ).values(),
    ];
  }

  /** Outside any scope, a panel shows every filter. */
  #isHere = (filter: Filter) => !this.scopeNames.length || holdsIn(filter, this.scopeNames);

  async #add(graph: Graph, from: string, variable: string | undefined): Promise<void> {
    const id = addFilter(graph, from, variable, this.scopeNames.at(-1));
    this.#popup.close();
    await graph.activity.settled();
    [...this.renderRoot.querySelectorAll<FilterCard>('.crossdeck-filter-card')]
      .find((card) => card.filter.id === id)
      ?.focus();
  }

  /** A filter that other scopes share only leaves this one. */
  #remove(graph: Graph, filter: Filter): void {
    const others = this.scopeNames.length
      ? filter.scopes?.filter((scope) => !this.scopeNames.includes(scope))
      : undefined;
    if (others?.length && !filter.anchored && !filter.fixed) graph.filters.change(filter.id, { scopes: others });
    else graph.filters.remove(filter.id);
  }

  #clear(graph: Graph, filters: Filter[], views: string[] = []): void {
    graph.state.together(() => {
      for (const filter of filters) this.#remove(graph, filter);
      for (const id of views) graph.selections.clear(id);
    });
    // The button that was pressed is gone now.
    this.renderRoot.querySelector<HTMLElement>('.heading')?.focus({ preventScroll: true });
  }

  #picker(graph: Graph, name: string) {
    const own = graph.filters
      .list()
      .filter((filter) => filter.from === name && this.#isHere(filter) && (this.scopeNames.length || !filter.scopes));
    const columns = attempt(() => this.#addable(graph, name)).value ?? [];
    return renderPicker(columns, own, (variable) => this.#add(graph, name, variable));
  }

  #placeOf(filter: Filter, cards: Filter[]): QueryScope | undefined {
    const scopes = this.scopeNames.length ? this.scopeNames : (filter.scopes?.slice(0, 1) ?? []);
    if (this.counts === 'above') {
      return { scopes, filtersOnly: true, without: cards.slice(cards.indexOf(filter)).map(({ id }) => id) };
    }
    return (this.counts ?? this.#restored.counts) === 'none' ? undefined : { scopes, without: [filter.id] };
  }

  #dataset(graph: Graph, name: string, cards: Filter[], formats: Formats, depth?: number) {
    const title = graph.catalog.title(name);
    const state = this.#overviews.get(name)?.state;
    const counts = state?.last;
    const own = cards.filter(({ from }) => from === name);
    const [kept, total] = [counts?.kept, counts?.total].map((count) => formats.number(count ?? 0));
    const card = (filter: Filter) =>
      part(FilterCard, {
        graph,
        filter,
        place: this.#placeOf(filter, cards),
        formats,
        reach: reachOf(graph, filter),
        dismiss: () => this.#clear(graph, [filter]),
      });
    return html`<div
      class="section ${depth ? 'nested' : ''}"
      .style=${`--_depth: ${depth ?? 0}`}
      part="dataset"
      role="group"
      aria-label=${title}
    >
      <div class="dataset-head">
        <span class="name clip" title=${title}>${title}</span>
        <span role="status"
          >${
            counts
              ? html`<span aria-hidden="true">${kept}<span class="muted">/${total}</span></span
                  ><span class="unseen">${text('rowsKept', { name: title, kept, total })}</span>`
              : state?.status === 'pending'
                ? html`<span class="muted">${text('loading')}</span>`
                : nothing
          }</span
        >
        ${own.some(({ anchored }) => !anchored) && this.#overviews.size > 1 ? tool('close', text('clearDataset', { name: title }), () => this.#clear(graph, own)) : nothing}
      </div>
      ${state?.status === 'idle' ? html`<div class="hint muted">${state.message}</div>` : nothing}${counts && renderOverview(graph, counts, formats)}${state?.status === 'upstream' || (state?.status === 'failed' && (!own.length || state.isOutage)) ? renderProblems([error(state.message)]) : nothing}
      ${repeat(own, ({ id }) => id, card)}
      ${
        (this.allowAdd ?? this.#restored.allowAdd) === false || !counts
          ? nothing
          : html`<button
              class="link add"
              type="button"
              aria-label=${text('addFilterTo', { name: title })}
              aria-haspopup="dialog"
              aria-expanded=${this.#popup.key === name}
              @click=${(event: Event) => this.#popup.toggle(name, event)}
            >
              ${icon('plus')}${text('addFilter')}
            </button>`
      }
      ${this.#popup.key === name ? this.#popup.render(text('addFilterTo', { name: title }), () => this.#picker(graph, name)) : nothing}
    </div>`;
  }

  #sets({ catalog }: Graph) {
    if (catalog.sets.length < 2) return nothing;
    const option = (set: string) => html`<option .selected=${live(set === catalog.set)} value=${set}>${set}</option>`;
    return html`<div class="section">
      <label class="set"
        ><span class="caption">${text('dataSet')}</span
        ><select
          class="field"
          @change=${(event: Event) => catalog.chooseSet((event.target as HTMLSelectElement).value)}
        >
          ${catalog.sets.map(option)}
        </select></label
      >
    </div>`;
  }

  #body(graph: Graph) {
    const formats = attempt(() => this.formatsFor()).value ?? new Formats(undefined);
    const depths = panelHooks.get().nest?.(graph, this.#shown.get().value ?? []);
    const shown = [...(depths?.keys() ?? this.#shown.get().value ?? [])];
    const visible = shown.flatMap((name) => graph.filters.list().filter(({ from }) => from === name));
    const cards = visible.filter(this.#isHere);
    const offered = visible.filter((filter) => !this.#isHere(filter) && !filter.fixed);
    const reaching = this.scopeNames.length
      ? graph.selections.reaching(this.scopeNames)
      : graph.selections.views.values();
    // A new chip waits for the end of a drag, since it can push the chart away from under the pointer.
    const views = (this.#chipped = reaching
      .map(({ view }) => view)
      .filter(
        (view) => graph.selections.get(view).length && (this.#chipped.includes(view) || !graph.state.history.isHeld),
      ));
    const chip = (view: (typeof views)[0]) => {
      const words = describeSelection(graph, view, formats);
      return html`<button
        class="chip"
        part="selection"
        type="button"
        title=${words}
        aria-label=${text('removeSelection', { name: words })}
        @click=${() => this.#clear(graph, [], [view.id])}
      >
        <span class="clip">${words}</span>${icon('close')}
      </button>`;
    };
    const offer = (filter: Filter) =>
      renderSwitch(fullTitleOf(graph, filter), false, () =>
        graph.filters.change(filter.id, { scopes: [...(filter.scopes ?? []), ...this.scopeNames.slice(-1)] }),
      );
    const section = (caption: string, content: unknown) =>
      html`<div class="section" role="group" aria-label=${caption}>
        <span class="caption">${caption}</span>${content}
      </div>`;
    return html`
      <div class="top">
        <span class="heading" id="heading" part="heading" tabindex="-1">${this.heading ?? text('filters')}</span>
        <button
          class="link"
          type="button"
          ?disabled=${!views.length && cards.every(({ anchored }) => anchored)}
          @click=${() =>
            this.#clear(
              graph,
              cards,
              views.map(({ id }) => id),
            )}
        >
          ${text('clearAll')}
        </button>
      </div>
      ${this.#sets(graph)}
      ${views.length ? section(text('selections'), html`<div class="chips">${views.map(chip)}</div>`) : nothing}
      ${repeat(
        shown,
        (name) => name,
        (name) => this.#dataset(graph, name, cards, formats, depths?.get(name)),
      )}
      ${shown.length ? nothing : html`<div class="section muted">${text('noDatasets')}</div>`}
      ${
        offered.length
          ? section(
              text('otherFilters'),
              repeat(offered, ({ id }) => id, offer),
            )
          : nothing
      }
      ${graph.scopes.values().length ? renderScopeMap(this.renderRoot, graph, visible) : nothing}
    `;
  }

  protected override render() {
    const { graph, shownProblems } = this;
    return html`<div class="surface" part="card" role="group" aria-label=${this.heading ?? text('filters')}>
      ${graph ? keyed(graph, this.#body(graph)) : nothing}${shownProblems.length ? html`<div class="section">${renderProblems(shownProblems)}</div>` : nothing}
    </div>`;
  }
}
