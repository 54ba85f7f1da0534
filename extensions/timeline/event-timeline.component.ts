import { LitElement } from 'lit';
import { property, state } from 'lit/decorators.js';
import {
  BoardController,
  cardStyles,
  downloadCsv,
  html,
  nothing,
  tooltip,
  Virtualizer,
  type Condition,
  type Row,
} from '../../components/extend.ts';
import { askTimeline, type Answer, type Saved } from './ask.ts';
import { inSight, ticksOf, within, type Axis, type Span } from './axis.ts';
import { button, renderControls } from './controls.ts';
import { EventSeries } from './event-series.component.ts';
import { isoDate, studyDay, timelinesOf, type Subject, type Timelines } from './events.ts';
import { layoutOf, noteOf } from './layout.ts';
import { renderTrack, tipOf, type Scene } from './row.ts';
import { styles } from './styles.ts';
import { t } from './texts.ts';

const FIELDS = ['subject', 'series', 'detail', 'start', 'end', 'startDay', 'endDay', 'dose', 'unit', 'change'];
const SPARE_ROWS = 4;
/** Browsers draw nothing beyond some millions of pixels. */
const MAX_SUBJECTS = 100_000;

/**
 * A row for each subject, with the treatment period and the events of each `<event-series>` inside it. A click selects
 * a subject, and a drag zooms. It comes from `crossdeck/timeline`.
 *
 * @tag event-timeline
 * @fires {CustomEvent<{ selection: Condition[] }>} selection-change - Its selection has changed.
 * @csspart card - The card's box.
 * @csspart heading - Its title.
 * @csspart footer - The counts of what is, and is not, on show.
 * @csspart legend - The switches of the series.
 * @csspart row - A subject.
 * @csspart treatment - A treatment period.
 * @csspart mark - An event.
 * @csspart tooltip - The tooltip.
 * @csspart clear - The chip that clears the selection.
 * @csspart loading - Stands in while the data loads.
 * @csspart empty - Stands in where no subjects are kept.
 * @csspart problem - A mistake.
 */
export class EventTimeline extends LitElement {
  static override styles = [cardStyles, styles];

  /** The dataset with a row for each subject. */
  @property() from?: string;
  /** Its column of ids. */
  @property() subject?: string;
  /** Its column of treatment starts, which are day 1. */
  @property() start?: string;
  /** Its column of treatment ends. */
  @property() end?: string;
  /** The axis at the start. The default is `days`. */
  @property() axis?: 'days' | 'dates';
  /** The order at the start. The default is `subject`. */
  @property() sort?: 'subject' | 'earliest';
  /** The id of a module, which a click on a subject sends that subject to, and brings to the front. */
  @property() opens?: string;
  /** What its selection does to the other views. The default is `filter`. */
  @property() link?: 'filter' | 'highlight' | 'none';
  /** The title. */
  @property() heading?: string;
  /** The id of its board, for an element that lies outside it. */
  @property() board?: string;

  @state() private width = 800;
  /** The row that the keyboard is on, and the event in it. */
  @state() private active: { row: number; event?: number } = { row: 0 };
  /** The span that is being dragged over. */
  @state() private brush?: Span;

  readonly #link: BoardController<ReturnType<typeof askTimeline>> = new BoardController(this, {
    ask: (board) => {
      for (const [name, allowed] of [
        ['axis', ['days', 'dates']],
        ['sort', ['subject', 'earliest']],
      ] as const) {
        if (this[name] && !allowed.some((each) => each === this[name])) {
          throw new Error(`${name} must be ${allowed.join(' or ')}, not "${this[name]}".`);
        }
      }
      return askTimeline(
        board,
        this,
        [...this.children].filter((child) => child instanceof EventSeries),
        this.#saved,
      );
    },
    selects: () => ({ from: this.from }),
    link: () => this.link,
    whenShown: true,
  });
  readonly #virtualizer = new Virtualizer(this, 26, SPARE_ROWS);
  #observers: { disconnect(): void }[] = [];
  #made?: { answer: Answer; timelines: Timelines; key?: string; layout?: Scene['layout'] };
  #hasDragged = false;

  /**
   * A row for each event of the series that are on: `subject`, `series`, `detail`, `start`, `end`, `startDay` and
   * `endDay`, and for doses `dose`, `unit` and `change`. What is open or unknown is `null`.
   */
  get data(): Row[] {
    const answer = this.#link.value;
    const rowsOf = ({ id, events }: Subject) =>
      events.map(({ series, detail, start, end, dose, unit, change = null }) => ({
        subject: id,
        series: answer?.series[series].label ?? null,
        detail,
        start: isoDate(start.dates),
        end: isoDate(end?.dates ?? null),
        startDay: studyDay(start.days),
        endDay: studyDay(end?.days ?? null),
        ...(answer?.series[series].isDosing && { dose, unit, change }),
      }));
    return answer ? this.#timelinesOf(answer).timelines.subjects.flatMap(rowsOf) : [];
  }

  /** The selected subjects, as conditions in the shape of filters. `[]` clears it. */
  get selection(): Condition[] {
    return this.#link.selection;
  }

  set selection(conditions: Condition[]) {
    this.#link.selection = conditions;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    const children = new MutationObserver(() => this.requestUpdate());
    const size = new ResizeObserver(() => requestAnimationFrame(this.#measure));
    children.observe(this, { childList: true });
    size.observe(this);
    this.#observers = [children, size];
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    for (const observer of this.#observers) observer.disconnect();
  }

  get #saved(): Saved {
    return Object(this.#link.saved) as Saved;
  }

  get #rows(): HTMLElement | null {
    return this.renderRoot.querySelector('.rows');
  }

  #change(changes: Saved, step?: string): void {
    this.#link.save({ ...this.#saved, ...changes }, step);
  }

  #timelinesOf(answer: Answer) {
    return this.#made?.answer === answer ? this.#made : (this.#made = { answer, timelines: timelinesOf(answer) });
  }

  readonly #measure = () => {
    const rows = this.#rows;
    if (!rows?.clientHeight) return;
    this.#virtualizer.measure(rows);
    this.width = rows.querySelector('.grid')?.clientWidth || 800;
  };

  protected override updated(): void {
    queueMicrotask(this.#measure);
  }

  #sceneOf(answer: Answer): Scene & { sort: 'subject' | 'earliest' } {
    if (answer.subjects.length > MAX_SUBJECTS) {
      throw new Error('A timeline shows at most 100,000 subjects. Add a filter.');
    }
    const saved = this.#saved;
    const made = this.#timelinesOf(answer);
    const { write } = this.#link;
    const axis: Axis = (saved.axis ?? this.axis) === 'dates' ? 'dates' : 'days';
    const sort = (saved.sort ?? this.sort) === 'earliest' ? 'earliest' : 'subject';
    if (!made.layout || made.key !== axis + sort) {
      Object.assign(made, { key: axis + sort, layout: layoutOf(made.timelines, answer, axis, sort) });
    }
    const layout = made.layout as Scene['layout'];
    const zoom = saved.zoom?.[axis];
    const span = Array.isArray(zoom) && zoom[0] < zoom[1] ? within([+zoom[0], +zoom[1]], layout.whole) : layout.usual;
    const point: Scene['point'] = (subject, event, at) => {
      at.stopPropagation();
      tooltip(this, { ...tipOf(subject, event, { answer, write }), x: at.clientX, y: at.clientY });
    };
    return { answer, layout, axis, sort, span, write, point };
  }

  #zoomTo({ axis, layout }: Scene, span: Span | undefined): void {
    this.#change({ zoom: { ...this.#saved.zoom, [axis]: span && within(span, layout.whole) } }, 'zoom');
  }

  /** Scales the span around a share of it, and moves it by another. */
  #zoom(scene: Scene, factor: number, shift = 0, around = 0.5): void {
    const [from, to] = scene.span;
    const start = from + (to - from) * (around * (1 - factor) + shift);
    this.#zoomTo(scene, [start, start + (to - from) * factor]);
  }

  get #selected(): unknown[] {
    return this.selection.flatMap(
      (condition) =>
        ('values' in condition && condition.variable === this.#link.value?.field?.variable && condition.values) || [],
    );
  }

  #choose({ id }: Subject, isAdding: boolean): void {
    const link = this.#link;
    const before = this.#selected as Subject['id'][];
    const isAlone = before.length === 1 && before[0] === id;
    const values = isAdding
      ? before.includes(id)
        ? before.filter((each) => each !== id)
        : [...before, id]
      : isAlone && !this.opens
        ? []
        : [id];
    link.together(() => {
      link.selection = values.length ? [{ variable: link.value?.field?.variable, values }] : [];
      if (this.opens && !isAdding) link.send(this.opens, id, { open: true });
    });
    tooltip(this);
  }

  #shareAt({ clientX }: MouseEvent): number {
    const { left = 0, width = 1 } = this.renderRoot.querySelector('.grid')?.getBoundingClientRect() ?? {};
    return Math.min(1, Math.max(0, (clientX - left) / width));
  }

  #onDown(scene: Scene, down: PointerEvent): void {
    const rows = down.currentTarget as HTMLElement;
    const [from, to] = scene.span;
    const over = new AbortController();
    const at = (event: PointerEvent) => from + (to - from) * this.#shareAt(event);
    this.#hasDragged = false;
    if (down.button || down.pointerType === 'touch' || down.target === rows) return;
    const move = (event: PointerEvent) => {
      this.#hasDragged ||= Math.abs(event.clientX - down.clientX) > 5;
      if (this.#hasDragged) this.brush = [Math.min(at(down), at(event)), Math.max(at(down), at(event))];
    };
    const end = ({ type }: Event) => {
      if (type === 'pointerup' && this.brush && this.brush[1] > this.brush[0]) this.#zoomTo(scene, this.brush);
      this.brush = undefined;
      over.abort();
    };
    addEventListener('pointermove', move, { signal: over.signal, capture: true });
    for (const name of ['pointerup', 'pointercancel']) addEventListener(name, end, over);
  }

  async #onKey(scene: Scene, event: KeyboardEvent): Promise<void> {
    const { rows } = scene.layout;
    const row = Math.min(this.active.row, rows.length - 1);
    const down: Record<string, number> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: 10,
      PageUp: -10,
      Home: -Infinity,
      End: Infinity,
    };
    const across = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
    const shown = inSight(rows[row], scene);
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key in down) this.active = { row: Math.min(rows.length - 1, Math.max(0, row + down[event.key])) };
    else if (across) {
      this.active = { row, event: Math.min(shown.length - 1, Math.max(0, (this.active.event ?? -1) + across)) };
    } else if (event.key === 'Enter' || event.key === ' ') this.#choose(rows[row], event.shiftKey);
    else if ('+=-'.includes(event.key)) this.#zoom(scene, event.key === '-' ? 2 : 0.5);
    else if (event.key === 'Escape') this.selection = [];
    else return;
    event.preventDefault();
    this.#virtualizer.reveal(this.#rows as HTMLElement, this.active.row, rows.length);
    await this.updateComplete;
    const box = across && this.renderRoot.querySelector('.mark.active')?.getBoundingClientRect();
    tooltip(
      this,
      box ? { ...tipOf(rows[row], shown[this.active.event ?? 0].event, scene), x: box.left, y: box.top } : undefined,
    );
  }

  #chart(scene: Scene) {
    const { layout, axis, span, write } = scene;
    const { rows, rowHeight } = layout;
    const { width } = this;
    this.#virtualizer.rowHeight = rowHeight;
    const { first, end, height, offset } = this.#virtualizer.of(rows.length);
    const shown = rows.slice(first, end);
    const selected = new Set(this.#selected);
    const active = Math.min(this.active.row, rows.length - 1);
    const share = (at: number) => (100 * (at - span[0])) / (span[1] - span[0]);
    const ticks = ticksOf(axis, span, width, write.locale);
    const row = (subject: Subject, at: number) =>
      html`<div
        class="row ${subject.isHighlighted ? '' : 'dim'} ${at === active ? 'active' : ''}"
        id="row-${at}"
        part="row"
        role="option"
        aria-description=${t('timelineEvents', { count: subject.events.length })}
        aria-selected=${selected.has(subject.id)}
        aria-posinset=${at + 1}
        aria-setsize=${rows.length}
        .style=${`top: ${offset + (at - first) * rowHeight}px; height: ${rowHeight}px`}
        @click=${(event: MouseEvent) => this.#hasDragged || ((this.active = { row: at }), this.#choose(subject, event.shiftKey))}
      >
        <span class="clip">${subject.id}</span>
        <div class="track">${renderTrack(subject, scene, at === active ? this.active.event : undefined)}</div>
      </div>`;
    const wheel = (event: WheelEvent) => {
      if (!event.ctrlKey && Math.abs(event.deltaX) <= Math.abs(event.deltaY)) return;
      event.preventDefault();
      if (event.ctrlKey) {
        this.#zoom(scene, Math.exp(Math.max(-0.5, Math.min(0.5, event.deltaY / 200))), 0, this.#shareAt(event));
      } else this.#zoom(scene, 1, event.deltaX / width);
    };
    const on = this.active.event === undefined ? undefined : inSight(rows[active], scene)[this.active.event];
    const said = on && tipOf(rows[active], on.event, scene);
    return html`<div
      class="chart"
      .style=${`--names: min(${layout.longestId * 7.6 + 20}px, 34cqw); --wanted: ${Math.min(520, rows.length * rowHeight)}px`}
    >
      <div class="axis" aria-hidden="true">
        <span class="clip">${t(axis === 'days' ? 'timelineDays' : 'timelineDates')}</span>
        <div class="ticks">
          ${ticks.map(({ at, label }) => html`<span .style=${`left: ${share(at)}%`}>${label}</span>`)}
        </div>
      </div>
      <div
        class="rows"
        role="listbox"
        tabindex="0"
        aria-labelledby="heading"
        aria-multiselectable="true"
        aria-activedescendant=${active >= first && active < first + shown.length ? `row-${active}` : nothing}
        @scroll=${this.#measure}
        @keydown=${(event: KeyboardEvent) => this.#onKey(scene, event)}
        @pointerdown=${(event: PointerEvent) => this.#onDown(scene, event)}
        @pointermove=${() => tooltip(this)}
        @pointerleave=${() => tooltip(this)}
        @blur=${() => tooltip(this)}
        @wheel=${{ handleEvent: wheel, passive: false }}
      >
        <div .style=${`height: ${height}px`}>
          <div class="grid">
            ${ticks.map(({ at, label }) => html`<i class=${label === '1' ? 'origin' : ''} .style=${`left: ${share(at)}%`}></i>`)}
            ${this.brush ? html`<i class="brush" .style=${`left: ${share(this.brush[0])}%; right: ${100 - share(this.brush[1])}%`}></i>` : nothing}
          </div>
          ${shown.map((subject, at) => row(subject, first + at))}
        </div>
      </div>
      <span class="unseen" role="status"
        >${said ? [said.label, ...said.lines.map((line) => line.join(' '))].join('. ') : ''}</span
      >
    </div>`;
  }

  #tools(scene: Scene, heading: string) {
    const {
      span: [from, to],
      layout: { whole },
    } = scene;
    const slack = 1e-6;
    const canEarlier = from > whole[0] + slack;
    const canLater = to < whole[1] - slack;
    return [
      button(t('timelineEarlier'), 'm15 6-6 6 6 6', () => this.#zoom(scene, 1, -0.5), canEarlier),
      button(t('timelineLater'), 'm9 6 6 6-6 6', () => this.#zoom(scene, 1, 0.5), canLater),
      button(t('timelineZoomOut'), 'M5 12h14', () => this.#zoom(scene, 2), canEarlier || canLater),
      button(t('timelineZoomIn'), 'M12 5v14M5 12h14', () => this.#zoom(scene, 0.5), to - from > 3 + slack),
      button(
        t('timelineReset'),
        'M4 5v5h5M4.5 10A8 8 0 1 1 5 16',
        () => this.#zoomTo(scene, undefined),
        scene.span !== scene.layout.usual,
      ),
      button(t('timelineDownload'), 'M12 4v11M7 11l5 5 5-5M5 20h14', () =>
        downloadCsv(heading, this.data, Object.fromEntries(FIELDS.map((name) => [name, name]))),
      ),
    ];
  }

  protected override render() {
    const heading = this.heading ?? t('timelineHeading');
    return this.#link.card({ heading, height: 420 }, (answer, frame) => {
      if (!answer.subjects.length) return undefined;
      const scene = this.#sceneOf(answer);
      const { axis, sort, layout, span, write } = scene;
      frame.tools = html`<div class="tools">${this.#tools(scene, heading)}</div>`;
      frame.note = noteOf(layout, span, write.number);
      return [
        renderControls(answer, { ...this.#saved, axis, sort }, (changes) => this.#change(changes), write),
        this.#chart(scene),
      ];
    });
  }
}
