import type { LitElement } from 'lit';
import { html, isPrinting, nothing, tooltip, Virtualizer, type Value } from '../../components/extend.ts';
import { axisTicks, type Tick } from './axis.ts';
import { Brush } from './brush.ts';
import { announcement, describe } from './describe.ts';
import { MIN_ROW_HEIGHT } from './layout.ts';
import type { Subject, TimelineEvent } from './model.ts';
import { visibleEvents, type Scene } from './scene.ts';
import { percentAlong, type Span } from './spans.ts';
import { text } from './texts.ts';
import { renderTrack } from './track.ts';
import { panned, wheelZoomFactor, ZOOM_IN, ZOOM_OUT, zoomed } from './zoom.ts';

const OVERSCAN_ROWS = 4;

// Sizes in pixels.
/** Assumed until the axis has been measured. */
const DEFAULT_AXIS_WIDTH = 800;
/** The rows ask for no more height than this. A page can give them more. */
const MAX_PREFERRED_HEIGHT = 520;
/** On paper, the rows fill no more than about one sheet. */
const MAX_PRINTED_HEIGHT = 560;
const ID_CHARACTER_WIDTH = 7.6;
const ID_PADDING = 20;

/** How many rows, or events within a row, each key moves by. */
const ROW_STEPS: Record<string, number | undefined> = {
  ArrowDown: 1,
  ArrowUp: -1,
  PageDown: 10,
  PageUp: -10,
  Home: -Infinity,
  End: Infinity,
};
const EVENT_STEPS: Record<string, number | undefined> = { ArrowRight: 1, ArrowLeft: -1 };

/** What the viewer can do in the chart that changes the board. */
interface ChartActions {
  choose(subject: Subject, isAdding: boolean): void;
  /** Returns whether there was a selection. */
  clearSelection(): boolean;
  zoomTo(scene: Scene, span: Span): void;
}

/** Where the keyboard is: a row, and possibly an index among that row's visible events. */
interface Cursor {
  row: number;
  event?: number;
}

/** Returns -1 for an empty list. */
const clampIndex = (index: number, length: number) => Math.min(length - 1, Math.max(0, index));

/**
 * The axis and the scrolling rows of a timeline, with their pointer and keyboard handling. It renders into its host's
 * shadow root, and holds only state that is not saved: the scroll position, the keyboard's cursor and a drag.
 */
export class Chart {
  readonly #host: LitElement;
  readonly #actions: ChartActions;
  readonly #virtualizer: Virtualizer;
  readonly #brush: Brush;
  #axisWidth = DEFAULT_AXIS_WIDTH;
  #cursor: Cursor = { row: 0 };

  constructor(host: LitElement, actions: ChartActions) {
    this.#host = host;
    this.#actions = actions;
    this.#virtualizer = new Virtualizer(host, MIN_ROW_HEIGHT, OVERSCAN_ROWS);
    this.#brush = new Brush(host);
  }

  /** Reads the scroll position and the size, and updates the host if they have changed. */
  readonly measure = (): void => {
    const scroller = this.#find('.rows');
    // A hidden chart has no size, and keeps its last one.
    if (!scroller || !this.#find('.chart')?.clientHeight) return;
    if (!isPrinting()) this.#virtualizer.measure(scroller);

    const axisWidth = this.#find('.ticks')?.clientWidth || DEFAULT_AXIS_WIDTH;
    if (axisWidth === this.#axisWidth) return;
    this.#axisWidth = axisWidth;
    this.#host.requestUpdate();
  };

  render(scene: Scene, selectedIds: Set<Value>) {
    const { layout, span, write } = scene;
    const ticks = axisTicks(layout.axis, span, this.#axisWidth, write.locale);
    const namesWidth = layout.longestId * ID_CHARACTER_WIDTH + ID_PADDING;
    const preferredHeight = Math.min(MAX_PREFERRED_HEIGHT, layout.rows.length * layout.rowHeight);
    const labels = ticks.map(
      ({ position, label }) => html`<span .style=${`left: ${percentAlong(span, position)}%`}>${label}</span>`,
    );

    return html`<div class="chart" .style=${`--names: min(${namesWidth}px, 34cqw); --wanted: ${preferredHeight}px`}>
      <div class="axis" aria-hidden="true">
        <span class="clip">${text(layout.axis === 'days' ? 'timelineDays' : 'timelineDates')}</span>
        <div class="ticks">${labels}</div>
      </div>
      ${this.#renderRows(scene, ticks, selectedIds)}
      ${isPrinting() ? this.#renderPrintedRows(scene, ticks, selectedIds) : nothing}
      <span class="unseen" role="status">${this.#announceCursor(scene)}</span>
    </div>`;
  }

  #renderRows(scene: Scene, ticks: Tick[], selectedIds: Set<Value>) {
    const { rows, rowHeight } = scene.layout;
    this.#virtualizer.rowHeight = rowHeight;
    const { first, end, height, offset } = this.#virtualizer.range(rows.length);
    const activeRow = this.#activeRow(scene);
    const renderedRows = rows
      .slice(first, end)
      .map((subject, index) =>
        this.#renderRow(scene, first + index, offset + index * rowHeight, selectedIds.has(subject.id)),
      );

    return html`<div
      class="rows"
      role="listbox"
      tabindex="0"
      aria-labelledby="heading"
      aria-multiselectable="true"
      aria-activedescendant=${activeRow >= first && activeRow < end ? `row-${activeRow}` : nothing}
      @scroll=${this.measure}
      @keydown=${(event: KeyboardEvent) => this.#onKeyDown(scene, event)}
      @pointerdown=${(event: PointerEvent) => this.#onPointerDown(scene, event)}
      @pointermove=${this.#hideTooltip}
      @pointerleave=${this.#hideTooltip}
      @blur=${this.#hideTooltip}
      @wheel=${{ handleEvent: (event: WheelEvent) => this.#onWheel(scene, event), passive: false }}
    >
      <div .style=${`height: ${height}px`}>${this.#renderGrid(scene, ticks)} ${renderedRows}</div>
    </div>`;
  }

  /** Paper cannot scroll, so it gets the first rows, and says how many are left out. */
  #renderPrintedRows(scene: Scene, ticks: Tick[], selectedIds: Set<Value>) {
    const { rows, rowHeight } = scene.layout;
    const printed = rows.slice(0, Math.max(1, Math.floor(MAX_PRINTED_HEIGHT / rowHeight)));
    const { number } = scene.write;
    const leftOut = rows.length - printed.length;
    const note = text('timelineLeftOut', { count: number(printed.length), more: number(leftOut) });
    return html`<div class="printed">
      <div .style=${`height: ${printed.length * rowHeight}px`}>
        ${this.#renderGrid(scene, ticks)}
        ${printed.map(({ id }, row) => this.#renderRow(scene, row, row * rowHeight, selectedIds.has(id)))}
      </div>
      ${leftOut ? html`<span class="muted">${note}</span>` : nothing}
    </div>`;
  }

  /** A line at each tick, with a darker one at day 1, and the span that is being dragged over. */
  #renderGrid({ span }: Scene, ticks: Tick[]) {
    const lines = ticks.map(
      ({ position, label }) =>
        html`<i class=${label === '1' ? 'origin' : ''} .style=${`left: ${percentAlong(span, position)}%`}></i>`,
    );
    const brushed = this.#brush.span;
    const brushStyle =
      brushed && `left: ${percentAlong(span, brushed[0])}%; right: ${100 - percentAlong(span, brushed[1])}%`;
    const brush = brushStyle ? html`<i class="brush" .style=${brushStyle}></i>` : nothing;
    return html`<div class="grid">${lines} ${brush}</div>`;
  }

  #renderRow(scene: Scene, row: number, top: number, isSelected: boolean) {
    const { rows, rowHeight } = scene.layout;
    const subject = rows[row];
    const isActive = row === this.#activeRow(scene);

    const onClick = (click: MouseEvent) => {
      if (this.#brush.hasDragged) return;
      this.#moveCursor({ row });
      this.#actions.choose(subject, click.shiftKey);
      this.#hideTooltip();
    };
    const onHover = (event: TimelineEvent | undefined, pointer: PointerEvent) => {
      // A move that reaches the scrolling element hides the tooltip.
      pointer.stopPropagation();
      tooltip(this.#host, { ...describe(subject, event, scene), x: pointer.clientX, y: pointer.clientY });
    };

    return html`<div
      class="row ${subject.isHighlighted ? '' : 'dim'} ${isActive ? 'active' : ''}"
      id="row-${row}"
      part="row"
      role="option"
      aria-description=${text('timelineEvents', { count: subject.events.length })}
      aria-selected=${isSelected}
      aria-posinset=${row + 1}
      aria-setsize=${rows.length}
      .style=${`top: ${top}px; height: ${rowHeight}px`}
      @click=${onClick}
    >
      <span class="clip">${subject.id}</span>
      <div class="track">${renderTrack(subject, scene, isActive ? this.#cursor.event : undefined, onHover)}</div>
    </div>`;
  }

  #find(selector: string): HTMLElement | null {
    return this.#host.renderRoot.querySelector(selector);
  }

  readonly #hideTooltip = () => tooltip(this.#host);

  /** The cursor's row. A filter can have removed rows since the cursor was moved. */
  #activeRow({ layout }: Scene): number {
    return Math.min(this.#cursor.row, layout.rows.length - 1);
  }

  #moveCursor(cursor: Cursor): void {
    this.#cursor = cursor;
    this.#host.requestUpdate();
  }

  #announceCursor(scene: Scene): string {
    if (this.#cursor.event === undefined) return '';
    const subject = scene.layout.rows[this.#activeRow(scene)];
    const placed = visibleEvents(subject, scene)[this.#cursor.event];
    return placed ? announcement(subject, placed.event, scene) : '';
  }

  /** How far along the axis the pointer is, from 0 to 1. */
  #pointerShare({ clientX }: MouseEvent): number {
    const { left = 0, width = 1 } = this.#find('.grid')?.getBoundingClientRect() ?? {};
    return Math.min(1, Math.max(0, (clientX - left) / width));
  }

  #onPointerDown(scene: Scene, press: PointerEvent): void {
    const [from, to] = scene.span;
    const positionAt = (pointer: PointerEvent) => from + (to - from) * this.#pointerShare(pointer);
    this.#brush.start(press, positionAt, (span) => this.#actions.zoomTo(scene, span));
  }

  /** Ctrl and the wheel zooms, as does a pinch on a touchpad. Horizontal scrolling pans. Vertical scrolling is left alone. */
  #onWheel(scene: Scene, event: WheelEvent): void {
    if (event.ctrlKey) {
      event.preventDefault();
      this.#actions.zoomTo(scene, zoomed(scene.span, wheelZoomFactor(event), this.#pointerShare(event)));
    } else if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) {
      event.preventDefault();
      this.#actions.zoomTo(scene, panned(scene.span, event.deltaX / this.#axisWidth));
    }
  }

  async #onKeyDown(scene: Scene, event: KeyboardEvent): Promise<void> {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (!this.#handleKey(scene, event)) return;
    event.preventDefault();
    // A dialog around the timeline must not close too.
    if (event.key === 'Escape') event.stopPropagation();
    this.#virtualizer.reveal(event.currentTarget as HTMLElement, this.#cursor.row, scene.layout.rows.length);

    // The tooltip is placed at the active mark, so that must be rendered first.
    await this.#host.updateComplete;
    if (EVENT_STEPS[event.key]) this.#showTooltipAtCursor(scene);
    else this.#hideTooltip();
  }

  /** Returns whether the key has a function here. */
  #handleKey(scene: Scene, { key, shiftKey }: KeyboardEvent): boolean {
    const { rows } = scene.layout;
    const row = this.#activeRow(scene);
    const rowStep = ROW_STEPS[key];
    const eventStep = EVENT_STEPS[key];

    if (rowStep) {
      this.#moveCursor({ row: clampIndex(row + rowStep, rows.length) });
    } else if (eventStep) {
      const eventCount = visibleEvents(rows[row], scene).length;
      this.#moveCursor({ row, event: clampIndex((this.#cursor.event ?? -1) + eventStep, eventCount) });
    } else if (key === 'Enter' || key === ' ') {
      this.#actions.choose(rows[row], shiftKey);
    } else if (key === '+' || key === '=' || key === '-') {
      this.#actions.zoomTo(scene, zoomed(scene.span, key === '-' ? ZOOM_OUT : ZOOM_IN));
    } else if (key === 'Escape') {
      return this.#actions.clearSelection() || !!this.#find('.tooltip:popover-open');
    } else {
      return false;
    }
    return true;
  }

  #showTooltipAtCursor(scene: Scene): void {
    const box = this.#find('.mark.active')?.getBoundingClientRect();
    if (!box) {
      this.#hideTooltip();
      return;
    }
    const subject = scene.layout.rows[this.#activeRow(scene)];
    const { event } = visibleEvents(subject, scene)[this.#cursor.event ?? 0];
    tooltip(this.#host, { ...describe(subject, event, scene), x: box.left, y: box.top });
  }
}
