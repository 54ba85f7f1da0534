import { html, nothing, type PropertyValues } from 'lit';
import { property, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { Signal } from 'signal-polyfill';
import type { ActiveConditions } from '../../../src/board/filters/active.ts';
import type { Graph } from '../../../src/board/graph.ts';
import { Formats } from '../../../src/i18n/format.ts';
import { text } from '../../../src/i18n/text.ts';
import { attempt } from '../../../src/reactive/outcome.ts';
import { SignalElement } from '../base/signal-element.ts';
import { icon } from '../base/icons.ts';
import { createChips, type Chip } from './chips.ts';
import { styles } from './filter-bar.styles.ts';
import { conditionsReaching, findReaders, type Reader } from './readers.ts';

/** What a bar is about. */
export interface BarSubject {
  graph: Graph;
  formats?: Formats;
  /** Whether the bar is about this element, which shows data. */
  covers(element: Element): boolean;
  /**
   * Set for a bar that names only what was set in a place that is out of sight. It is given the element that made a
   * selection or declared a filter. Such a bar takes no room while it has nothing to name.
   */
  isOutOfSight?(element: Element): boolean;
}

/** The filters and selections that the bar names. Throws while they are loading. */
function findConditions({ graph, isOutOfSight }: BarSubject, readers: Reader[]): ActiveConditions {
  if (!isOutOfSight) return conditionsReaching(graph, readers);

  const isHidden = ([owner]: [object, unknown]) => owner instanceof Element && isOutOfSight(owner);
  const hiddenFilters = graph.filters.declared.entries().filter(isHidden);
  const hiddenViews = graph.selections.views.entries().filter(isHidden);
  // A brush in an open tab need not be followed along the links.
  const hasAny = hiddenFilters.length || hiddenViews.some(([, { predicates }]) => predicates.get().value?.length);
  const conditions = conditionsReaching(graph, hasAny ? readers : []);
  return {
    filters: conditions.filters.filter(({ id }) => hiddenFilters.some(([, filter]) => filter.id === id)),
    selections: conditions.selections.filter((view) => hiddenViews.some(([, hidden]) => hidden.view === view)),
  };
}

/**
 * A row of chips for the filters and selections that narrow some views. Each chip clears its own.
 *
 * The row is one line high, with or without chips, so that a click or a brush never moves the chart under the pointer.
 * Chips that do not fit scroll sideways, until the viewer unfolds them.
 */
export class FilterBar extends SignalElement {
  static kind = 'crossdeck-filter-bar';
  static override styles = styles;

  @property({ attribute: false }) subject!: BarSubject;
  @state() private overflows = false;
  @state() private isUnfolded = false;

  /** Kept apart from the chips, so that a brush does not search the board's elements again. */
  #readers?: Signal.Computed<Reader[]>;
  /** They stay on show while the next ones are pending. There are none until the data has loaded. */
  #chips?: Chip[];
  readonly #resizeObserver = new ResizeObserver(() => requestAnimationFrame(() => this.#measure()));

  override connectedCallback(): void {
    super.connectedCallback();
    if (this.hasUpdated) this.#observeSizes();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#resizeObserver.disconnect();
  }

  protected override willUpdate(changed: PropertyValues): void {
    const { graph, covers } = this.subject;
    if (changed.has('subject')) this.#readers = new Signal.Computed(() => findReaders(graph, covers));
  }

  protected override firstUpdated(): void {
    this.#observeSizes();
  }

  #observeSizes(): void {
    for (const box of this.renderRoot.querySelectorAll('.bar, .chips')) this.#resizeObserver.observe(box);
  }

  #measure(): void {
    const scroller = this.renderRoot.querySelector('.scroller') as HTMLElement;
    const fold = this.renderRoot.querySelector<HTMLElement>('.fold');
    // The button that unfolds the chips must not be what leaves them too little room.
    this.overflows = scroller.scrollWidth > scroller.clientWidth + (fold?.offsetWidth ?? 0);
  }

  /** Runs the chips' actions as one undo step. The focus goes to the chip that is then at `position`, or nearest to it. */
  async #clear(chips: Chip[], position: number): Promise<void> {
    this.subject.graph.state.together(() => {
      for (const { action } of chips) action?.run();
    });
    this.requestUpdate();
    await this.updateComplete;

    const buttons = [...this.renderRoot.querySelectorAll<HTMLElement>('button.chip')];
    const next = buttons[position] ?? buttons.at(-1);
    if (!next) this.isUnfolded = false;
    const bar = this.renderRoot.querySelector('.bar') as HTMLElement;
    if (bar.hidden) this.dispatchEvent(new Event('emptied'));
    else (next ?? bar).focus();
  }

  #renderChip(chip: Chip, clearable: Chip[]) {
    const { words, tooltip, action, lock = 'fixed' } = chip;
    if (!action) {
      const symbol = icon(lock === 'fixed' ? 'lock' : 'anchor', text(lock));
      return html`<span class="chip" title=${tooltip}><span class="clip">${words}</span>${symbol}</span>`;
    }
    const clear = () => this.#clear([chip], clearable.indexOf(chip));
    return html`<button class="chip" type="button" title=${tooltip} aria-label=${action.label} @click=${clear}>
      <span class="clip">${words}</span>${icon(action.icon)}
    </button>`;
  }

  #renderButtons(chips: Chip[], clearable: Chip[]) {
    const { isUnfolded } = this;
    const foldLabel = text('showAllFilters', { count: chips.length });
    const fold = html`<button
      class="fold"
      type="button"
      aria-label=${foldLabel}
      title=${foldLabel}
      aria-expanded=${isUnfolded}
      @click=${() => (this.isUnfolded = !isUnfolded)}
    >
      ${chips.length}${icon(isUnfolded ? 'up' : 'down')}
    </button>`;
    const clearAll = html`<button class="link" type="button" @click=${() => this.#clear(clearable, 0)}>
      ${text('clearAll')}
    </button>`;
    return [chips.length && (this.overflows || isUnfolded) ? fold : nothing, clearable.length ? clearAll : nothing];
  }

  #updateChips(readers: Reader[]): void {
    const { graph, formats = new Formats(undefined) } = this.subject;
    if (!readers.some(({ isReady }) => isReady)) {
      this.#chips = undefined;
      return;
    }
    const conditions = () => findConditions(this.subject, readers);
    this.#chips = attempt(() => createChips({ graph, readers, formats }, conditions())).value ?? this.#chips;
  }

  protected override render() {
    const readers = this.#readers?.get() ?? [];
    this.#updateChips(readers);
    const chips = this.#chips ?? [];
    const clearable = chips.filter(({ action }) => action);
    const { isOutOfSight } = this.subject;
    const label = text(isOutOfSight ? 'fromOtherTabs' : 'activeFilters');
    const isHidden = isOutOfSight ? !chips.length : !readers.length;
    this.toggleAttribute('hidden', isHidden);

    const classes = [this.isUnfolded && 'unfolded', this.overflows && 'overflows', !chips.length && 'idle'];
    const renderChip = (chip: Chip) => this.#renderChip(chip, clearable);
    return html`<div
      class="bar ${classes.filter(Boolean).join(' ')}"
      role="group"
      aria-label=${label}
      tabindex="-1"
      ?hidden=${isHidden}
    >
      <span class="lead">${icon('filter')}${this.#chips?.length === 0 ? text('noActiveFilters') : nothing}</span>
      <div class="scroller"><div class="chips">${repeat(chips, ({ key }) => key, renderChip)}</div></div>
      ${this.#renderButtons(chips, clearable)}
    </div>`;
  }
}
