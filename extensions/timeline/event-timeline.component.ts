import { LitElement } from 'lit';
import { property } from 'lit/decorators.js';
import {
  BoardController,
  cardStyles,
  downloadCsv,
  isPrinting,
  type Condition,
  type Row,
  type Value,
} from '../../components/extend.ts';
import { Chart } from './chart.ts';
import { renderControls } from './controls.ts';
import { EventSeries } from './event-series.component.ts';
import { styles } from './event-timeline.styles.ts';
import { buildTimelines, EVENT_FIELDS, eventRows } from './events.ts';
import { buildLayout, footerNote, type Layout } from './layout.ts';
import type { Subject, Timelines } from './model.ts';
import { timelineQuery, type TimelineResult, type TimelineState } from './query.ts';
import type { Scene } from './scene.ts';
import { clampSpan, type Span } from './spans.ts';
import { text } from './texts.ts';
import { renderToolbar } from './toolbar.ts';
import { visibleSpan } from './zoom.ts';

/** Every subject and event is held in memory and laid out, so their number is limited. */
const MAX_SUBJECTS = 100_000;
/** In pixels. */
const PLACEHOLDER_HEIGHT = 420;

/**
 * Shows a row for each subject, with the treatment period and the events of each `<event-series>` child. Click to select
 * a subject, and drag to zoom. Import it from `crossdeck/timeline`.
 *
 * @tag event-timeline
 * @fires {CustomEvent<{ selection: Condition[] }>} selection-change - The selection has changed.
 * @csspart card - The card's box.
 * @csspart heading - The title.
 * @csspart footer - The counts of what is shown, and of what is not.
 * @csspart legend - The buttons that switch each series on and off.
 * @csspart row - A subject.
 * @csspart treatment - A treatment period.
 * @csspart mark - An event.
 * @csspart tooltip - The tooltip.
 * @csspart clear - The chip that clears the selection.
 * @csspart loading - The placeholder shown while the data loads.
 * @csspart empty - The message shown when the filters leave no subjects.
 * @csspart problem - An error or a warning.
 */
export class EventTimeline extends LitElement {
  static override styles = [cardStyles, styles];

  /** The dataset with a row for each subject. */
  @property() from?: string;
  /** The column of subject ids. */
  @property() subject?: string;
  /** The column of treatment start dates. That date is study day 1. */
  @property() start?: string;
  /** The column of treatment end dates. */
  @property() end?: string;
  /** The initial axis: study days or calendar dates. The default is `days`. */
  @property() axis?: 'days' | 'dates';
  /** The initial order: by id or by earliest event. The default is `subject`. */
  @property() sort?: 'subject' | 'earliest';
  /** The id of a module. A click on a subject sends the subject's id to that module, and brings it to the front. */
  @property() opens?: string;
  /** How this view's selection affects the other views. The default is `filter`. */
  @property() link?: 'filter' | 'highlight' | 'none';
  /** The title. */
  @property() heading?: string;
  /** The id of the board to use, for an element that is outside its board. */
  @property() board?: string;

  readonly #controller: BoardController<ReturnType<typeof timelineQuery>> = new BoardController(this, {
    ask: (board) => {
      const series = [...this.children].filter((child) => child instanceof EventSeries);
      return timelineQuery(board, this, series, this.#state);
    },
    selects: () => ({ from: this.from }),
    link: () => this.link,
    whenShown: true,
  });
  readonly #chart = new Chart(this, {
    choose: (subject, isAdding) => this.#choose(subject, isAdding),
    clearSelection: () => {
      const hadSelection = this.selection.length > 0;
      this.selection = [];
      return hadSelection;
    },
    zoomTo: (scene, span) => this.#zoomTo(scene, span),
  });
  #observers: { disconnect(): void }[] = [];
  /** What has been built from the latest result. Scrolling and zooming render often, and must not build it again. */
  #cache?: { result: TimelineResult; timelines: Timelines; layout?: Layout };

  /**
   * A row for each event of the series that are switched on: `subject`, `series`, `detail`, `start`, `end`, `startDay`
   * and `endDay`, and for doses also `dose`, `unit` and `change`. Open ends and unknown values are `null`.
   */
  get data(): Row[] {
    const result = this.#controller.value;
    return result ? eventRows(this.#cacheFor(result).timelines, result.series) : [];
  }

  /** The selected subjects, as conditions in the form of filters. `[]` clears the selection. */
  get selection(): Condition[] {
    return this.#controller.selection;
  }

  set selection(conditions: Condition[]) {
    this.#controller.selection = conditions;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    const mutations = new MutationObserver(() => this.requestUpdate());
    const resizes = new ResizeObserver(() => requestAnimationFrame(this.#chart.measure));
    mutations.observe(this, { childList: true });
    resizes.observe(this);
    this.#observers = [mutations, resizes];
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    for (const observer of this.#observers) observer.disconnect();
  }

  protected override updated(): void {
    // Measuring can request another update, which should not happen during this one. Printing cannot wait.
    if (isPrinting()) this.#chart.measure();
    else queueMicrotask(this.#chart.measure);
  }

  /** The saved value can be anything. `Object` turns it into something whose properties are safe to read. */
  get #state(): TimelineState {
    return Object(this.#controller.saved) as TimelineState;
  }

  #changeState(changes: TimelineState, undoKey?: string): void {
    this.#controller.save({ ...this.#state, ...changes }, undoKey);
  }

  /** Each axis keeps its own zoom. `undefined` resets it. */
  #zoomTo({ layout }: Scene, span: Span | undefined): void {
    const clamped = span && clampSpan(span, layout.fullSpan);
    this.#changeState({ zoom: { ...this.#state.zoom, [layout.axis]: clamped } }, 'zoom');
  }

  get #subjectVariable(): string | undefined {
    return this.#controller.value?.subjectField?.variable;
  }

  get #selectedIds(): Value[] {
    const ids: Value[] = [];
    for (const condition of this.selection) {
      if (!('values' in condition) || condition.variable !== this.#subjectVariable) continue;
      for (const id of condition.values ?? []) ids.push(id);
    }
    return ids;
  }

  #idsAfterChoosing(id: Value, isAdding: boolean): Value[] {
    const selected = this.#selectedIds;
    if (isAdding) return selected.includes(id) ? selected.filter((other) => other !== id) : [...selected, id];
    // A second click on the only selected subject deselects it, unless its purpose is to open a module again.
    const isOnlySelected = selected.length === 1 && selected[0] === id;
    return isOnlySelected && !this.opens ? [] : [id];
  }

  #choose({ id }: Subject, isAdding: boolean): void {
    const controller = this.#controller;
    const values = this.#idsAfterChoosing(id, isAdding);
    controller.together(() => {
      controller.selection = values.length ? [{ variable: this.#subjectVariable, values }] : [];
      if (this.opens && !isAdding) controller.send(this.opens, id, { open: true });
    });
  }

  #cacheFor(result: TimelineResult) {
    if (this.#cache?.result !== result) this.#cache = { result, timelines: buildTimelines(result) };
    return this.#cache;
  }

  #buildScene(result: TimelineResult): Scene {
    if (result.subjects.length > MAX_SUBJECTS) {
      throw new Error('A timeline shows at most 100,000 subjects. Add a filter.');
    }

    const state = this.#state;
    const axis = (state.axis ?? this.axis) === 'dates' ? 'dates' : 'days';
    const sort = (state.sort ?? this.sort) === 'earliest' ? 'earliest' : 'subject';
    const cache = this.#cacheFor(result);
    if (cache.layout?.axis !== axis || cache.layout.sort !== sort) {
      cache.layout = buildLayout(cache.timelines, result.series, axis, sort);
    }

    const { layout } = cache;
    return { result, layout, span: visibleSpan(state, layout), write: this.#controller.write };
  }

  #download(fileName: string): void {
    const titles = Object.fromEntries(EVENT_FIELDS.map((field) => [field, field]));
    downloadCsv(fileName, this.data, titles);
  }

  protected override render() {
    const heading = this.heading ?? text('timelineHeading');
    return this.#controller.card({ heading, height: PLACEHOLDER_HEIGHT }, (result, frame) => {
      if (!result.subjects.length) return undefined;

      const scene = this.#buildScene(result);
      const zoomTo = (span: Span | undefined) => this.#zoomTo(scene, span);
      frame.tools = renderToolbar(scene, zoomTo, () => this.#download(heading));
      frame.note = footerNote(scene.layout, scene.span, scene.write.number);
      return [
        renderControls(scene, this.#state, (changes) => this.#changeState(changes)),
        this.#chart.render(scene, new Set(this.#selectedIds)),
      ];
    });
  }
}
