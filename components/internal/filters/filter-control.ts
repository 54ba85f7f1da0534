import { css, html, nothing, type PropertyValues } from 'lit';
import { property } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { Signal } from 'signal-polyfill';
import type { Filter, FilterSpec } from '../../../src/board/filters/filters.ts';
import type { Graph, QueryScope } from '../../../src/board/graph.ts';
import type { Formats } from '../../../src/i18n/format.ts';
import { text } from '../../../src/i18n/text.ts';
import { Pending } from '../../../src/reactive/lazy.ts';
import { LiveQuery, type LiveState } from '../../../src/reactive/live-query.ts';
import { computedJson } from '../../../src/reactive/signals.ts';
import type { Table } from '../../../src/table/table.ts';
import { part, PartElement } from '../base/part-element.ts';
import { CheckList, type CheckItems } from '../controls/check-list.ts';
import { RangeScale } from '../controls/range-scale.ts';
import { RangeSlider } from '../controls/range-slider.ts';
import { editFilter } from './edit-filter.ts';
import {
  cardQuery,
  cardSpec,
  toEditableFilter,
  type CardData,
  type ColumnData,
  type ControlKind,
} from './filter-data.ts';

type ValuesData = Extract<ColumnData, { kind: 'values' }>;
type RangeData = Extract<ColumnData, { kind: 'range' }>;

export const switchStyles = css`
  .switch {
    display: flex;
    align-items: center;
    gap: 7px;
    min-height: 20px;
    font-size: 0.92em;
    cursor: pointer;
  }
  .switch .words {
    flex: 1;
    min-width: 0;
    overflow-wrap: anywhere;
  }
  .switch .counts {
    padding-inline-end: 2px;
    font-size: 0.96em;
  }
`;

/** An on/off switch with a label. It needs `switchStyles`. */
export function renderSwitch(
  label: unknown,
  checked: boolean,
  change: (checked: boolean) => void,
  disabled = false,
  after: unknown = nothing,
) {
  return html`<label class="switch">
    <input
      type="checkbox"
      role="switch"
      .checked=${live(checked)}
      ?disabled=${disabled}
      @change=${(event: Event) => change((event.target as HTMLInputElement).checked)}
    />
    <span class="words">${label}</span>${after}
  </label>`;
}

/**
 * The base class of a filter panel's card and of a single filter input. It keeps the counts of the filter's column up
 * to date, and renders its check list or slider. A subclass provides `render`, and the frame around the controls.
 */
export class FilterControl extends PartElement {
  @property({ attribute: false }) graph!: Graph;
  @property({ attribute: false }) filter!: Filter;
  /** The filters and selections that the counts are taken under. Without it, no counts are shown. */
  @property({ attribute: false }) countScope?: QueryScope;
  @property({ attribute: false }) formats!: Formats;

  /** Forces a check list or a slider. Without it, the filter and its column decide. */
  forcedControl?: ControlKind;

  /** The properties that the query depends on, as a signal that it can track. */
  readonly #inputs = new Signal.State<{ filter: Filter; scope?: QueryScope } | undefined>(undefined);
  #query?: LiveQuery<CardData>;
  #cachedLabels?: { list: Table; key: string; labels: string[] };

  /** The query starts in an update, so a control that is connected again needs one. */
  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#query?.stop();
    this.#query = undefined;
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has('filter') || changed.has('countScope')) {
      this.#inputs.set({ filter: this.filter, scope: this.countScope });
    }
    if (this.isConnected) this.#query ??= this.#startQuery();
  }

  protected get state(): LiveState<CardData> | undefined {
    return this.#query?.state;
  }

  /** The check list or slider, and a switch each for missing and infinite values if the column has any. */
  protected renderColumnControls(data: ColumnData, title: string) {
    const filter = toEditableFilter(this.filter, data.info);
    return [
      this.#renderMainControl(data, filter, title),
      this.#renderKeepSwitch(data, filter, 'keepMissing', data.missing, data.profile.missing),
      this.#renderKeepSwitch(data, filter, 'keepInfinite', data.infinite, data.profile.infinite),
    ];
  }

  /** What the filter keeps, in one line. */
  protected summaryText(data: CardData | undefined, isBroken: boolean): string {
    const { filter, formats } = this;
    if (isBroken) return text('notApplied');
    if (filter.enabled === false) return text('filterOff');
    if (!data || data.kind === 'expression') return formats.clause(filter, { type: 'text' });

    const editable = toEditableFilter(filter, data.info);
    const parts = [formats.clause({ ...editable, values: editable.values ?? editable.choices }, data.info)];
    const isCondition = filter.values || filter.range || filter.choices;
    if (isCondition && data.profile.missing) parts.push(text(editable.keepMissing ? 'withMissing' : 'withoutMissing'));
    return parts.filter(Boolean).join(', ');
  }

  #startQuery(): LiveQuery<CardData> {
    // This is compared as JSON, so a change of the filter's values or bounds alone does not rebuild the query.
    const request = computedJson(() => {
      const inputs = this.#inputs.get();
      if (!inputs) return undefined;
      const spec = cardSpec(this.graph.filters.get(inputs.filter.id) ?? inputs.filter);
      if (this.forcedControl) spec.control = this.forcedControl;
      return { spec, scope: inputs.scope };
    });
    return new LiveQuery(this.graph, () => {
      const current = request.get();
      if (!current) throw new Pending();
      return cardQuery(this.graph, current.spec, current.scope);
    });
  }

  #edit(data: ColumnData, changes: Partial<FilterSpec>): void {
    editFilter(this.graph, this.filter, data, changes);
  }

  #renderMainControl(data: ColumnData, filter: Filter, title: string) {
    switch (data.kind) {
      case 'values':
        return this.#renderCheckList(data, filter, title);
      case 'range':
        return this.#renderSlider(data, filter, title);
      case 'empty':
        return html`<div class="muted">${text('allMissing')}</div>`;
    }
  }

  #renderCheckList(data: ValuesData, filter: Filter, title: string) {
    const { counts, info } = data;
    const kept = filter.values && new Set(filter.values);
    const single = filter.multiple === false;
    const items: CheckItems = {
      labels: this.#valueLabels(data),
      // A filter without values has every checkbox ticked, but no radio button.
      isChecked: (index) => kept?.has(counts[index].value) ?? !single,
      counts: (index) => [counts[index].count, counts[index].total],
      maxTotal: this.countScope ? counts.reduce((max, { total }) => Math.max(max, total), 0) : 0,
      single,
      disabled: filter.fixed,
      change: (checked) => this.#edit(data, changesForChecked(checked, data, filter)),
    };

    const keepsOnlyAbsentValues = kept?.size && !counts.some(({ value }) => kept.has(value));
    const hint = keepsOnlyAbsentValues
      ? html`<div class="hint muted">${text('noneOccur', { values: this.formats.clause(filter, info) })}</div>`
      : nothing;
    return [part(CheckList, { items, formats: this.formats, label: title }), hint];
  }

  /** The counts change with every other filter, but the labels only with the values or the language. */
  #valueLabels({ counts, list, info }: ValuesData): string[] {
    const key = JSON.stringify([this.formats, info.valueLabels, text('blank')]);
    if (this.#cachedLabels?.list !== list || this.#cachedLabels.key !== key) {
      this.#cachedLabels = { list, key, labels: counts.map(({ value }) => this.formats.value(value, info)) };
    }
    return this.#cachedLabels.labels;
  }

  #renderSlider(data: RangeData, filter: Filter, title: string) {
    const { info, profile, bins } = data;
    const { formats } = this;
    return part(RangeSlider, {
      scale: profile.extent && new RangeScale(info.type, profile.extent, this.graph.zone(), formats.locale),
      range: filter.range ?? [null, null],
      bins,
      formats,
      label: title,
      disabled: !!filter.fixed,
      change: (range) => this.#edit(data, { range }),
    });
  }

  #renderKeepSwitch(
    data: ColumnData,
    filter: Filter,
    name: 'keepMissing' | 'keepInfinite',
    count: number,
    total: number,
  ) {
    if (!total) return nothing;
    const { formats } = this;
    const counts = this.countScope
      ? html`<span class="counts">${formats.number(count)}<span class="muted">/${formats.number(total)}</span></span>`
      : nothing;
    const onChange = (isOn: boolean) => this.#edit(data, { [name]: isOn });
    return renderSwitch(text(name), !!filter[name], onChange, filter.fixed, counts);
  }
}

/** How a filter changes when the items at some indexes are the checked ones. */
function changesForChecked(checked: number[], { counts }: ValuesData, filter: Filter): Partial<FilterSpec> {
  const values = checked.map((index) => counts[index].value);
  if (filter.multiple === false) {
    // Until the first choice the filter kept every row. From then on it keeps that one value.
    const isFirstChoice = !filter.values;
    return isFirstChoice ? { values, keepMissing: false, keepInfinite: false } : { values };
  }
  if (!values.length) return { values };

  // Values that the present data lacks stay in the filter, for another set of datasets that may have them.
  const listed = new Set(counts.map(({ value }) => value));
  const absent = filter.values?.filter((value) => !listed.has(value)) ?? [];
  return { values: [...values, ...absent] };
}
