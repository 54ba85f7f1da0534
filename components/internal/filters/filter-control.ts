import { css, html, nothing, type PropertyValues } from 'lit';
import { property } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { Signal } from 'signal-polyfill';
import { type Filter, type FilterSpec } from '../../../src/board/filters/filters.ts';
import type { Graph, QueryScope } from '../../../src/board/graph.ts';
import type { Formats } from '../../../src/i18n/format.ts';
import { text } from '../../../src/i18n/text.ts';
import { Pending } from '../../../src/reactive/lazy.ts';
import { LiveQuery, type LiveState } from '../../../src/reactive/live-query.ts';
import { computedJson } from '../../../src/reactive/signals.ts';
import type { Table } from '../../../src/table/table.ts';
import { isContinuous } from '../../../src/table/types.ts';
import { part, PartElement } from '../base/part-element.ts';
import type { CheckItems } from '../controls/check-list.ts';
import { CheckList } from '../controls/check-list.ts';
import { RangeScale, RangeSlider } from '../controls/range-slider.ts';
import { cardData, shapeOf, spelledOut, type CardData, type CardShape } from './filter-data.ts';

type ColumnData = Exclude<CardData, { kind: 'expression' }>;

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

/** The controls of a filter on one column, with its counts. A panel's card and a single input both build on it. */
export class FilterControl extends PartElement {
  @property({ attribute: false }) graph!: Graph;
  @property({ attribute: false }) filter!: Filter;
  /** The conditions that its counts are taken under. Without one, it shows no counts. */
  @property({ attribute: false }) place?: QueryScope;
  @property({ attribute: false }) formats!: Formats;

  /** Decides between a list and a slider, where the filter and the column should not. */
  by?: CardShape['by'];

  readonly #given = new Signal.State<{ filter: Filter; place?: QueryScope } | undefined>(undefined);
  #live?: LiveQuery<CardData>;
  #labels?: { list: Table; key: string; labels: string[] };

  #start(): void {
    const asked = computedJson(() => {
      const given = this.#given.get();
      const filter = given && (this.graph.filters.get(given.filter.id) ?? given.filter);
      return filter && { shape: { ...shapeOf(filter), ...(this.by && { by: this.by }) }, place: given.place };
    });
    this.#live ??= new LiveQuery(this.graph, () => {
      const { shape, place } = asked.get() ?? {};
      if (!shape) throw new Pending();
      return cardData(this.graph, shape, place);
    });
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#live?.stop();
    this.#live = undefined;
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has('filter') || changed.has('place')) this.#given.set({ filter: this.filter, place: this.place });
    if (this.isConnected && !this.#live) this.#start();
  }

  protected get state(): LiveState<CardData> | undefined {
    return this.#live?.state;
  }

  /** Sets the bounds or the switches. Bounds that leave nothing out are dropped, and the filter is no condition again. */
  #narrow(data: ColumnData, changes: Partial<FilterSpec>): void {
    const next = { ...spelledOut(this.graph.filters.get(this.filter.id) ?? this.filter, data.info), ...changes };
    const dropsSpecial =
      (!next.keepMissing && data.profile.missing > 0) || (!next.keepInfinite && data.profile.infinite > 0);
    if (data.kind === 'range') {
      next.range ??= [null, null];
      if (next.range.every((end) => end === null) && !dropsSpecial && !this.graph.filters.start(next.id)?.range) {
        next.range = undefined;
      }
    } else {
      const all = data.kind === 'values' ? data.counts.map(({ value }) => value) : [];
      const kept = new Set((next.values ??= all));
      // Without its values, a list over many numbers would turn into a slider.
      const needsValues = isContinuous(data.info.type) && all.length > 4 && !next.choices;
      if (all.every((value) => kept.has(value)) && !dropsSpecial && !needsValues) next.values = undefined;
      // With one value at a time and none chosen yet, the switches narrow by the choices.
      if (next.multiple === false && (next.values?.length ?? 0) > 1) {
        Object.assign(next, { values: undefined, choices: all });
      }
    }
    this.graph.filters.set(next);
  }

  #values(data: Extract<CardData, { kind: 'values' }>, filter: Filter, title: string) {
    const { counts, list, info } = data;
    const key = JSON.stringify([this.formats, info.valueLabels, text('blank')]);
    if (this.#labels?.list !== list || this.#labels.key !== key) {
      this.#labels = { list, key, labels: counts.map(({ value }) => this.formats.value(value, info)) };
    }
    const kept = filter.values && new Set(filter.values);
    const single = filter.multiple === false;
    const items: CheckItems = {
      labels: this.#labels.labels,
      isChecked: (index) => kept?.has(counts[index].value) ?? !single,
      counts: (index) => [counts[index].count, counts[index].total],
      most: this.place ? counts.reduce((most, { total }) => Math.max(most, total), 0) : 0,
      single,
      disabled: filter.fixed,
      change: (checked) => {
        // Values that the present data lacks stay in the filter, for another set of datasets that may have them.
        const listed = new Set(counts.map(({ value }) => value));
        const absent = single || !checked.length ? [] : (filter.values?.filter((value) => !listed.has(value)) ?? []);
        const isFirstChoice = single && !filter.values;
        this.#narrow(data, {
          values: [...checked.map((index) => counts[index].value), ...absent],
          ...(isFirstChoice && { keepMissing: false, keepInfinite: false }),
        });
      },
    };
    const listed =
      kept?.size && !counts.some(({ value }) => kept.has(value))
        ? html`<div class="hint muted">${text('noneOccur', { values: this.formats.kept(filter, info) })}</div>`
        : nothing;
    return [part(CheckList, { items, formats: this.formats, label: title }), listed];
  }

  #range(data: Extract<CardData, { kind: 'range' }>, filter: Filter, title: string) {
    const { info, profile, bins } = data;
    const scale = profile.extent && new RangeScale(info.type, profile.extent, this.graph.zone(), this.formats.locale);
    const { formats } = this;
    return part(RangeSlider, {
      scale,
      range: filter.range ?? [null, null],
      bins,
      formats,
      label: title,
      disabled: !!filter.fixed,
      change: (range) => this.#narrow(data, { range }),
    });
  }

  protected column(data: ColumnData, title: string) {
    const filter = spelledOut(this.filter, data.info);
    const special = (name: 'keepMissing' | 'keepInfinite', count: number, total: number) => {
      const counts = html`<span class="counts"
        >${this.formats.number(count)}<span class="muted">/${this.formats.number(total)}</span></span
      >`;
      return total
        ? renderSwitch(
            text(name),
            !!filter[name],
            (on) => this.#narrow(data, { [name]: on }),
            filter.fixed,
            this.place ? counts : nothing,
          )
        : nothing;
    };
    return [
      data.kind === 'values'
        ? this.#values(data, filter, title)
        : data.kind === 'range'
          ? this.#range(data, filter, title)
          : html`<div class="muted">${text('allMissing')}</div>`,
      special('keepMissing', data.missing, data.profile.missing),
      special('keepInfinite', data.infinite, data.profile.infinite),
    ];
  }

  protected summary(data: CardData | undefined, isBroken: boolean): string {
    const { filter, formats } = this;
    if (isBroken) return text('notApplied');
    if (filter.enabled === false) return text('filterOff');
    if (!data || data.kind === 'expression') return formats.kept(filter, { type: 'text' });
    const own = spelledOut(filter, data.info);
    const special =
      data.profile.missing && (filter.values ?? filter.range ?? filter.choices)
        ? text(own.keepMissing ? 'withMissing' : 'withoutMissing')
        : '';
    return [formats.kept({ ...own, values: own.values ?? own.choices }, data.info), special].filter(Boolean).join(', ');
  }
}
