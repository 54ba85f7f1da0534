import { html, nothing, type PropertyValues } from 'lit';
import { property, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { Signal } from 'signal-polyfill';
import { plainFilter, type Filter, type FilterSpec } from '../../src/board/filters.ts';
import type { Graph, Place } from '../../src/board/graph.ts';
import { Live } from '../../src/board/live.ts';
import { attempt, error } from '../../src/board/outcome.ts';
import { ifLoaded, lazy, Pending } from '../../src/lazy/lazy.ts';
import type { Formats } from '../../src/charts/format.ts';
import { computedJson, sameJson } from '../../src/state/signals.ts';
import type { Table } from '../../src/table/table.ts';
import { isContinuous } from '../../src/table/types.ts';
import { text } from '../../src/text/text.ts';
import type { CheckItems } from '../shared/check-list.ts';
import { icon, tool } from '../shared/icons.ts';
import { part, PartElement } from '../shared/part-element.ts';
import { renderProblems } from '../shared/problems.ts';
import { checkList, rangeSlider } from '../shared/pieces.ts';
import { cardData, shapeOf, spelledOut, type CardData } from './card-data.ts';
import { titleOf } from './titles.ts';

const editor = lazy(() => import('./expression-editor.ts'));

type ColumnData = Exclude<CardData, { kind: 'expression' }>;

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

/** The card of one filter. */
export class FilterCard extends PartElement {
  static override kind = 'crossdeck-filter-card';

  @property({ attribute: false }) graph!: Graph;
  @property({ attribute: false }) filter!: Filter;
  /** The conditions that its counts are taken under. Without one, it shows no counts. */
  @property({ attribute: false }) place?: Place;
  @property({ attribute: false }) formats!: Formats;
  @property({ attribute: false }) dismiss!: () => void;
  /** Where it holds, in words, if not everywhere. */
  @property() reach?: string;
  @state() private folded = false;

  readonly #given = new Signal.State<{ filter: Filter; place?: Place } | undefined>(undefined);
  #live?: Live<CardData>;
  #labels?: { list: Table; key: string; labels: string[] };

  #start(): void {
    const asked = computedJson(() => {
      const given = this.#given.get();
      const filter = given && this.graph.filters.get(given.filter.id);
      return filter && { shape: shapeOf(filter), place: given.place };
    });
    this.#live ??= new Live(this.graph, () => {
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

  #change(changes: Partial<FilterSpec>): void {
    this.graph.filters.change(this.filter.id, changes);
  }

  /** Sets the bounds or the switches. Bounds that leave nothing out are dropped, and the filter is no condition again. */
  #narrow(data: ColumnData, changes: Partial<FilterSpec>): void {
    const next = { ...spelledOut(this.graph.filters.get(this.filter.id) ?? this.filter, data.info), ...changes };
    const dropsSpecial =
      (!next.keepMissing && data.profile.missing > 0) || (!next.keepInfinite && data.profile.infinite > 0);
    if (data.kind === 'range') {
      next.range ??= [null, null];
      if (next.range.every((end) => end === null) && !dropsSpecial && !this.graph.filters.start(next.id)?.range)
        next.range = undefined;
    } else {
      const all = data.kind === 'values' ? data.counts.map(({ value }) => value) : [];
      const kept = new Set((next.values ??= all));
      // Without its values, a list over many numbers would turn into a slider.
      const needsValues = isContinuous(data.info.type) && all.length > 4 && !next.choices;
      if (all.every((value) => kept.has(value)) && !dropsSpecial && !needsValues) next.values = undefined;
      // With one value at a time and none chosen yet, the switches narrow by the choices.
      if (next.multiple === false && (next.values?.length ?? 0) > 1)
        Object.assign(next, { values: undefined, choices: all });
    }
    this.graph.filters.set(next);
  }

  #values(data: Extract<CardData, { kind: 'values' }>, filter: Filter, title: string) {
    const { counts, list, info } = data;
    const key = JSON.stringify([this.formats, info.valueLabels, text('blank')]);
    if (this.#labels?.list !== list || this.#labels.key !== key)
      this.#labels = { list, key, labels: counts.map(({ value }) => this.formats.value(value, info)) };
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
    return [part(checkList().CheckList, { items, formats: this.formats, label: title }), listed];
  }

  #range(data: Extract<CardData, { kind: 'range' }>, filter: Filter, title: string) {
    const { info, profile, bins } = data;
    const { RangeScale, RangeSlider } = rangeSlider();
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

  #column(data: ColumnData, title: string) {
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

  #expression(title: string) {
    const { graph, filter } = this;
    const dataset = attempt(() => graph.catalog.get(filter.from)).value;
    if (!dataset || filter.fixed) return html`<code>${filter.where}</code>`;
    return part(editor().ExpressionEditor, {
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

  #summary(data: CardData | undefined, isBroken: boolean): string {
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

  protected override render() {
    const { graph, filter, folded } = this;
    const state = this.#live?.state;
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
      data && ifLoaded(() => (data.kind === 'expression' ? this.#expression(title) : this.#column(data, title)));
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
          ${folded ? html`<span class="summary clip muted">${this.#summary(data, isBroken)}</span>` : nothing}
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
