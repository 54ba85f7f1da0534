import { html, nothing } from 'lit';
import { property, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { repeat } from 'lit/directives/repeat.js';
import { appliesInScopes, type Filter } from '../../src/board/filters/filters.ts';
import type { SelectingView } from '../../src/board/filters/selections.ts';
import type { Graph, QueryScope } from '../../src/board/graph.ts';
import type { VariableSelector } from '../../src/board/picks/spec.ts';
import type { PanelPart } from '../../src/board/saved-state/to-teal.ts';
import { select } from '../../src/expr/selector.ts';
import { Formats } from '../../src/i18n/format.ts';
import { text } from '../../src/i18n/text.ts';
import { LiveQuery } from '../../src/reactive/live-query.ts';
import { attempt, echoesOf, problemsOf, type Problem } from '../../src/reactive/outcome.ts';
import { computedJson, untrack } from '../../src/reactive/signals.ts';
import { parseSelector, type List } from '../../src/util/attributes.ts';
import { oneOf } from '../../src/util/suggest.ts';
import { narrowingFilters } from '../internal/active-filters/chips.ts';
import { BoardElement } from '../internal/base/board-element.ts';
import { icon, iconButton } from '../internal/base/icons.ts';
import { part } from '../internal/base/part-element.ts';
import { renderProblems } from '../internal/base/problems.ts';
import { Popup } from '../internal/controls/popup.ts';
import { panelHooks } from '../internal/filters/panel-hooks.ts';
import { addableColumns, addFilter, renderVariablePicker } from './add-filter.ts';
import { FilterCard } from './filter-card.ts';
import { styles } from './filter-panel.styles.ts';
import { overviewQuery, renderOverview, renderRowCount, type Overview } from './overview.ts';
import { renderScopeMap } from './scope-map.ts';
import { renderOtherFilters, renderSelections, renderSetChooser } from './sections.ts';
import { describeScopes } from './titles.ts';

const COUNT_MODES = ['others', 'above', 'none'] as const;

/**
 * Shows how many rows of each dataset pass the filters, and lets the viewer add, change and remove filters. Inside a
 * `<data-scope>`, it shows the filters that apply in that scope.
 *
 * @tag filter-panel
 * @csspart card - The panel's box.
 * @csspart heading - The panel's title.
 * @csspart dataset - The section of one dataset.
 * @csspart overview - The bar that shows the share of a dataset's rows that pass the filters.
 * @csspart filter - The card of one filter.
 * @csspart value - A row of a check list.
 * @csspart handle - A handle of a range slider.
 * @csspart selection - The chip of a chart's selection.
 * @csspart scope-map - The matrix of filters by scopes.
 * @csspart popup - The list of variables to add.
 * @csspart problem - An error message.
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
  /** The variables that can be added: a selector, or JSON with a selector for each dataset. */
  @property() include?: VariableSelector;
  /** The variables that cannot be added, in the same form as `include`. */
  @property() exclude?: VariableSelector;
  /** Which filters apply to the counts in a card: all `others` (the default), or only those `above` it. `none` hides the counts. */
  @property() counts?: 'others' | 'above' | 'none';

  /** On a narrow screen, whether the viewer has opened the panel. On a wide one it is always open. */
  @state() private isUnfolded = false;

  /** Its key is the name of the dataset to which a filter is being added. */
  readonly #popup = new Popup(this);
  /** The row counts of each dataset that is shown, by name. */
  readonly #overviews = new Map<string, LiveQuery<Overview>>();
  /** The views whose selections had a chip in the last render. */
  #viewsWithChips: SelectingView[] = [];

  readonly #datasetNames = computedJson(() => {
    this.trackProperties();
    return attempt(() => (this.graph ? this.#selectDatasets(this.graph) : []));
  });

  /** The panel settings from restored teal filters. The element's attributes take precedence. */
  get #restoredSettings(): PanelPart {
    return this.graph?.state.get<PanelPart | null>('parts', 'panel') ?? {};
  }

  get #isInScope(): boolean {
    return this.scopeNames.length > 0;
  }

  #selectDatasets({ catalog, filters }: Graph): string[] {
    const selector = parseSelector(this.datasets);
    const allNames = catalog.names();

    let selected: string[];
    if (selector === undefined) {
      const filtered = filters.list().map(({ from }) => from);
      selected = [...new Set([...catalog.sourceNames(), ...catalog.stackNames(), ...filtered])];
    } else {
      const items = allNames.map((name) => ({ name }));
      selected = select(selector, { items, notFoundPrefix: 'There is no dataset' }).map(({ name }) => name);
    }

    // A filter on a dataset that does not exist still gets its card, so that it can be removed.
    const isHiddenByScope = (name: string) =>
      allNames.includes(name) && this.scope?.visibleDatasets([name]).length === 0;
    return selected.filter((name) => !isHiddenByScope(name));
  }

  protected enter(graph: Graph): void {
    this.effect(graph, () => {
      const names = this.#datasetNames.get().value ?? [];
      untrack(() => this.#syncOverviews(graph, names));
    });
    this.onLeave(() => this.#syncOverviews(graph, []));
  }

  /** Keeps one live query running for each of these datasets, and stops the rest. */
  #syncOverviews(graph: Graph, names: string[]): void {
    for (const [name, query] of this.#overviews) {
      if (names.includes(name)) continue;
      this.#overviews.delete(name);
      query.stop();
    }
    for (const name of names) {
      if (this.#overviews.has(name)) continue;
      this.#overviews.set(name, new LiveQuery(graph, () => overviewQuery(graph, name, this.scopeNames)));
    }
    this.requestUpdate();
  }

  protected problems(graph: Graph): Problem[] {
    const datasetNames = this.#datasetNames.get();
    this.trackProperties();

    const problems = [
      ...problemsOf(datasetNames),
      ...problemsOf(attempt(() => oneOf('counts', this.counts ?? 'others', COUNT_MODES))),
    ];
    if (this.include != null || this.exclude != null) {
      const existing = datasetNames.value?.filter((name) => graph.catalog.has(name)) ?? [];
      for (const name of existing) problems.push(...problemsOf(this.#addableColumns(graph, name)));
    }

    // An invalid selector fails with the same message for every dataset.
    const byMessage = new Map(problems.map((problem) => [problem.message, problem]));
    return [...byMessage.values()];
  }

  #addableColumns(graph: Graph, datasetName: string) {
    return attempt(() => addableColumns(graph, datasetName, this, this.#restoredSettings));
  }

  /** A panel outside any scope has a card for every filter. */
  #hasCard(filter: Filter): boolean {
    return !this.#isInScope || appliesInScopes(filter, this.scopeNames);
  }

  async #addFilter(graph: Graph, datasetName: string, variable: string | undefined): Promise<void> {
    const id = addFilter(graph, datasetName, variable, this.scopeNames.at(-1));
    this.#popup.close();

    await graph.activity.settled();
    const cards = [...this.renderRoot.querySelectorAll<FilterCard>('.crossdeck-filter-card')];
    cards.find((card) => card.filter.id === id)?.focus();
  }

  #addToScope(graph: Graph, filter: Filter): void {
    const innermost = this.scopeNames.slice(-1);
    graph.filters.change(filter.id, { scopes: [...(filter.scopes ?? []), ...innermost] });
  }

  /** A filter that other scopes share is removed only from this one. */
  #removeFilter(graph: Graph, filter: Filter): void {
    const otherScopes = filter.scopes?.filter((scope) => !this.scopeNames.includes(scope));
    const isShared = this.#isInScope && otherScopes?.length;
    if (isShared && !filter.anchored && !filter.fixed) graph.filters.change(filter.id, { scopes: otherScopes });
    else graph.filters.remove(filter.id);
  }

  /** Removes filters and clears the selections of views, as one change. */
  #clear(graph: Graph, filters: Filter[], views: SelectingView[] = []): void {
    graph.state.together(() => {
      for (const filter of filters) this.#removeFilter(graph, filter);
      for (const { id } of views) graph.selections.clear(id);
    });
    // The button that had the focus is about to disappear.
    this.renderRoot.querySelector<HTMLElement>('.heading')?.focus({ preventScroll: true });
  }

  /** Which filters apply to the counts in a card. Returns nothing if the card shows no counts. */
  #countScope(filter: Filter, panelFilters: Filter[]): QueryScope | undefined {
    const scopes = this.#isInScope ? this.scopeNames : (filter.scopes?.slice(0, 1) ?? []);
    if (this.counts === 'above') {
      const thisAndBelow = panelFilters.slice(panelFilters.indexOf(filter));
      return { scopes, filtersOnly: true, without: thisAndBelow.map(({ id }) => id) };
    }
    if ((this.counts ?? this.#restoredSettings.counts) === 'none') return undefined;
    return { scopes, without: [filter.id] };
  }

  /** A new chip waits for the end of a drag, because it can push the chart away from under the pointer. */
  #updateChips({ selections, state }: Graph): SelectingView[] {
    const entries = this.#isInScope ? selections.viewsInScopes(this.scopeNames) : selections.views.values();
    const selecting = entries.map(({ view }) => view).filter((view) => selections.get(view).length);
    this.#viewsWithChips = selecting.filter((view) => this.#viewsWithChips.includes(view) || !state.history.isHeld);
    return this.#viewsWithChips;
  }

  #renderVariablePicker(graph: Graph, datasetName: string) {
    // Outside any scope, a variable that only some scope filters can still get a filter for the whole board.
    const appliesHere = (filter: Filter) =>
      this.#isInScope ? appliesInScopes(filter, this.scopeNames) : !filter.scopes;
    const existing = graph.filters.list().filter((filter) => filter.from === datasetName && appliesHere(filter));
    const columns = this.#addableColumns(graph, datasetName).value ?? [];
    return renderVariablePicker(columns, existing, (variable) => this.#addFilter(graph, datasetName, variable));
  }

  #renderAddButton(datasetName: string, label: string) {
    return html`<button
      class="link add"
      type="button"
      aria-label=${label}
      aria-haspopup="dialog"
      aria-expanded=${this.#popup.key === datasetName}
      @click=${(event: Event) => this.#popup.toggle(datasetName, event)}
    >
      ${icon('plus')}${text('addFilter')}
    </button>`;
  }

  /** `panelFilters` are the filters of all cards in the panel, in order. `depth` indents a nested dataset. */
  #renderDataset(graph: Graph, name: string, panelFilters: Filter[], formats: Formats, depth = 0) {
    const title = graph.catalog.title(name);
    const state = this.#overviews.get(name)?.state;
    const overview = state?.last;
    const filters = panelFilters.filter(({ from }) => from === name);

    // With a single dataset, this button would only repeat "Clear all".
    const canClear = this.#overviews.size > 1 && filters.some(({ anchored }) => !anchored);
    const clear = () => this.#clear(graph, filters);

    // The cards report a failed query themselves, except for an outage.
    const showsError =
      state?.status === 'upstream' || (state?.status === 'failed' && (!filters.length || state.isOutage));
    const echoes = echoesOf(state);
    const problems = showsError ? renderProblems(echoes.length ? echoes : problemsOf(state)) : nothing;
    const idleHint = state?.status === 'idle' ? html`<div class="hint muted">${state.message}</div>` : nothing;

    const renderCard = (filter: Filter) =>
      part(FilterCard, {
        graph,
        filter,
        countScope: this.#countScope(filter, panelFilters),
        formats,
        scopeHint: describeScopes(graph, filter),
        onRemove: () => this.#clear(graph, [filter]),
      });

    const isBlank = attempt(() => graph.catalog.get(name).isBlank).value;
    const canAdd = (this.allowAdd ?? this.#restoredSettings.allowAdd) !== false && overview && !isBlank;
    const addLabel = text('addFilterTo', { name: title });
    const isAdding = this.#popup.key === name;

    return html`<div
      class="section ${depth ? 'nested' : ''}"
      .style=${`--_depth: ${depth}`}
      part="dataset"
      role="group"
      aria-label=${title}
    >
      <div class="dataset-head">
        <span class="name clip" title=${title}>${title}</span>
        <span role="status" class=${state?.status === 'pending' ? 'outdated' : nothing}
          >${renderRowCount(title, state, formats)}</span
        >
        ${canClear ? iconButton('close', text('clearDataset', { name: title }), clear) : nothing}
      </div>
      ${idleHint}${overview && renderOverview(graph, overview, formats)}${problems}
      ${repeat(filters, ({ id }) => id, renderCard)} ${canAdd ? this.#renderAddButton(name, addLabel) : nothing}
      ${isAdding ? this.#popup.render(addLabel, () => this.#renderVariablePicker(graph, name)) : nothing}
    </div>`;
  }

  #renderFoldButton(graph: Graph, filters: Filter[], views: SelectingView[]) {
    const applied = filters.filter(({ id }) => graph.filterOutcome(id)?.value?.length);
    const count = narrowingFilters(graph, applied).length + views.length;
    const toggle = () => (this.isUnfolded = !this.isUnfolded);
    return html`<button
      class="unfold"
      id="unfold"
      type="button"
      aria-labelledby="heading unfold"
      aria-expanded=${this.isUnfolded}
      @click=${toggle}
    >
      ${text('activeCount', { count })}${icon(this.isUnfolded ? 'up' : 'down')}
    </button>`;
  }

  #renderContent(graph: Graph) {
    const formats = attempt(() => this.formatsFor()).value ?? new Formats(undefined);

    // An extension can nest datasets, which also decides their order.
    const selectedNames = this.#datasetNames.get().value ?? [];
    const depths = panelHooks.get().nest?.(graph, selectedNames);
    const names = depths ? [...depths.keys()] : selectedNames;

    const allFilters = names.flatMap((name) => graph.filters.list().filter(({ from }) => from === name));
    const panelFilters = allFilters.filter((filter) => this.#hasCard(filter));
    const otherFilters = allFilters.filter((filter) => !this.#hasCard(filter) && !filter.fixed);
    const views = this.#updateChips(graph);
    const canClear = views.length > 0 || panelFilters.some(({ anchored }) => !anchored);
    const clearAll = () => this.#clear(graph, panelFilters, views);
    const renderDataset = (name: string) => this.#renderDataset(graph, name, panelFilters, formats, depths?.get(name));

    return html`
      <div class="top">
        <span class="heading" id="heading" part="heading" tabindex="-1">${this.heading ?? text('filters')}</span>
        ${this.#renderFoldButton(graph, panelFilters, views)}
        <button class="link" type="button" ?disabled=${!canClear} @click=${clearAll}>${text('clearAll')}</button>
      </div>
      ${renderSetChooser(graph)} ${renderSelections(graph, views, formats, (view) => this.#clear(graph, [], [view]))}
      ${repeat(names, (name) => name, renderDataset)}
      ${names.length ? nothing : html`<div class="section muted">${text('noDatasets')}</div>`}
      ${renderOtherFilters(graph, otherFilters, (filter) => this.#addToScope(graph, filter))}
      ${renderScopeMap(graph, allFilters)}
    `;
  }

  protected override render() {
    const { graph, problemsToRender: shownProblems } = this;
    const content = graph ? keyed(graph, this.#renderContent(graph)) : nothing;
    const problems = shownProblems.length ? html`<div class="section">${renderProblems(shownProblems)}</div>` : nothing;
    return html`<div
      class="surface ${this.isUnfolded ? '' : 'folded'}"
      part="card"
      role="group"
      aria-label=${this.heading ?? text('filters')}
    >
      ${content}${problems}
    </div>`;
  }
}
