import { marksOf, type Chart, type Mark, type Panel } from '../../../src/charts/model.ts';
import { selectionAfterClick } from '../../../src/charts/selection.ts';
import type { Condition } from '../../../src/plan/conditions.ts';
import { consumeEscape } from '../../internal/controls/escape.ts';
import { canScroll, isSwipe, markDragging } from '../../internal/controls/swipe.ts';
import type { Pixel, Projection } from '../geometry.ts';
import type { PlotHost } from '../plot-host.ts';
import type { Brush, BrushDrag } from './brush.ts';
import { addsToSelection } from './modifier-keys.ts';
import { nearestMark, type Hit } from './nearest.ts';

/** The members of `Plot` that input handling uses. */
interface InteractivePlot extends HTMLElement {
  readonly chart: Chart;
  readonly panel: Panel;
  readonly marks: readonly Mark[];
  readonly projection?: Projection;
  readonly brush?: Brush;
  readonly selection: readonly Condition[];
  readonly selectable: boolean;
  readonly host: PlotHost;
  tabStop: number;
}

/** A press of the main button. It ends as a click, or turns into a drag. */
interface Press {
  event: PointerEvent;
  start: Pixel;
  /** Whether the press may be the start of a scroll, so that only a move sideways makes it a drag. */
  needsSwipe: boolean;
  /** Absent if the chart has no brush. */
  drag?: BrushDrag;
  isDragging: boolean;
}

/** The pixels that the pointer must move before a press is a drag. */
const DRAG_THRESHOLD = 4;
/** The values for the main button in `event.button`, and in the bit mask `event.buttons`. */
const MAIN_BUTTON = 0;
const MAIN_BUTTON_BIT = 1;

/** By how many marks each key moves the focus. */
const FOCUS_STEPS: Record<string, number> = {
  ArrowRight: 1,
  ArrowDown: 1,
  ArrowLeft: -1,
  ArrowUp: -1,
  PageDown: 10,
  PageUp: -10,
  Home: -Infinity,
  End: Infinity,
};

/** The index of the mark that an event's target belongs to, or -1. */
function markIndexAt(target: EventTarget | null): number {
  return Number((target as Element).closest('[data-mark]')?.getAttribute('data-mark') ?? -1);
}

/** The id of the brush handle that an event's target is, if it is one. */
function handleAt(target: EventTarget | null): string | undefined {
  return (target as HTMLElement).dataset.handle;
}

/**
 * Turns the pointer and keyboard events of a plot into tooltips and selections. It finds marks by their `data-mark`
 * attribute and by the projection, so it works the same for every renderer.
 *
 * The way of a brush, from the pointer to the selection:
 * 1. `pointerdown` calls `Brush.startDrag`, which decides whether the drag will draw, move or resize the brush.
 * 2. Each `pointermove` passes its pixel to that drag. The brush inverts it to a position on each axis, snaps it
 *    (spans.ts), and has the model's `BrushAxis` write the span as a `Clause`.
 * 3. `host.select()` stores the clauses as the card's selection, which filters or highlights the other views.
 * 4. The card renders again, and the plot makes a new `Brush` that shows that selection.
 */
export class PlotInput {
  readonly #plot: InteractivePlot;
  #press?: Press;
  #showsTooltip = false;

  constructor(plot: InteractivePlot) {
    this.#plot = plot;
    plot.addEventListener('pointerdown', (event) => this.#onPointerDown(event));
    plot.addEventListener('pointermove', (event) => this.#onPointerMove(event));
    plot.addEventListener('pointerup', () => markDragging(plot, false));
    plot.addEventListener('pointercancel', () => this.#onPointerCancel());
    plot.addEventListener('pointerleave', () => this.hideTooltip());
    plot.addEventListener('click', (event) => this.#onClick(event));
    plot.addEventListener('keydown', (event) => this.#onKeyDown(event));
    plot.addEventListener('focusin', (event) => this.#onFocusIn(event));
    plot.addEventListener('focusout', () => this.hideTooltip());
  }

  hideTooltip(): void {
    this.#showTooltip(undefined, 0, 0);
  }

  focusMark(index: number, options?: FocusOptions): void {
    this.#plot.querySelector<SVGElement>(`[data-mark="${index}"]`)?.focus(options);
  }

  #onPointerDown(event: PointerEvent): void {
    if (event.button !== MAIN_BUTTON) {
      this.#press = undefined;
      return;
    }
    const { brush } = this.#plot;
    const start = this.#pixelAt(event);
    const handle = brush?.isSet ? handleAt(event.target) : undefined;
    const needsSwipe = canScroll(event) && getComputedStyle(event.target as Element).touchAction !== 'none';
    this.#press = { event, start, needsSwipe, drag: brush?.startDrag(start, handle), isDragging: false };
  }

  #onPointerCancel(): void {
    this.#press = undefined;
    markDragging(this.#plot, false);
  }

  #onPointerMove(event: PointerEvent): void {
    const pixel = this.#pixelAt(event);
    if (this.#continueDrag(event, pixel)) return;

    const hit = this.#hitTest(event);
    this.#plot.style.cursor = this.#cursorAt(pixel, hit);
    this.#showTooltip(hit, event.clientX, event.clientY);
  }

  /** Updates the selection if the pointer is dragging a brush. Returns whether it is. */
  #continueDrag(event: PointerEvent, pixel: Pixel): boolean {
    const press = this.#press;
    if (!press?.drag || !(event.buttons & MAIN_BUTTON_BIT) || event.pointerId !== press.event.pointerId) return false;

    if (!press.isDragging) {
      const distance = Math.hypot(pixel.x - press.start.x, pixel.y - press.start.y);
      const hasMoved = press.needsSwipe ? isSwipe(press.event, event) : distance >= DRAG_THRESHOLD;
      if (!hasMoved) return false;
      // An event from a script has no real pointer, and capturing it would throw.
      if (event.isTrusted) this.#plot.setPointerCapture(event.pointerId);
      press.isDragging = true;
      markDragging(this.#plot, true);
    }
    this.hideTooltip();
    this.#plot.host.select(press.drag(pixel));
    return true;
  }

  #onClick(event: MouseEvent): void {
    const plot = this.#plot;

    // The browser also fires a click at the end of a drag. One that no pointer made has a `detail` of 0.
    const endsDrag = this.#press?.isDragging && event.detail > 0;
    this.#press = undefined;
    const isOnHandle = plot.brush?.isSet && handleAt(event.target);
    if (endsDrag || isOnHandle || !plot.selectable) return;

    const index = markIndexAt(event.target);
    if (index >= 0) plot.tabStop = index;

    // While there is a brush, a click beside the marks clears it, as in other tools, and picks no nearby mark.
    const isAdding = addsToSelection(event);
    const clearsBrush = index < 0 && plot.brush?.isSet && !isAdding;
    const hit = clearsBrush ? undefined : this.#hitTest(event);
    if (hit) this.#selectMark(hit.mark, isAdding && !plot.chart.brush?.y);
    else if (!isAdding) plot.host.select([]);
  }

  #onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Escape') this.#onEscape(event);
    else if (this.#handleBrushKey(event) || this.#handleMarkKey(event)) event.preventDefault();
  }

  #handleBrushKey(event: KeyboardEvent): boolean {
    const handle = handleAt(event.target);
    const selection = handle ? this.#plot.brush?.selectionAfterKey(event, handle) : undefined;
    if (!selection) return false;
    this.#plot.host.select(selection);
    return true;
  }

  /** Escape clears the selection. With none to clear, it hides the tooltip. With neither, it is left to the page. */
  #onEscape(event: KeyboardEvent): void {
    if (this.#plot.selection.length) this.#plot.host.select([]);
    else if (this.#showsTooltip) this.hideTooltip();
    else return;
    consumeEscape(event);
  }

  #handleMarkKey(event: KeyboardEvent): boolean {
    const plot = this.#plot;
    const index = markIndexAt(event.target);
    if (index < 0) return false;

    if (event.key === 'Enter' || event.key === ' ') {
      this.#selectMark(plot.marks[index], addsToSelection(event));
      return true;
    }
    if (Object.hasOwn(FOCUS_STEPS, event.key)) {
      plot.tabStop = Math.max(0, Math.min(plot.marks.length - 1, index + FOCUS_STEPS[event.key]));
      this.focusMark(plot.tabStop);
      return true;
    }
    return false;
  }

  /** A mark that is reached by keyboard shows its tooltip above itself. */
  #onFocusIn({ target }: FocusEvent): void {
    const element = target as Element;
    if (!element.matches(':focus-visible')) return;
    const mark = this.#plot.marks[markIndexAt(element)];
    const { left, top, width } = element.getBoundingClientRect();
    this.#showTooltip(mark && { mark }, left + width / 2, top);
  }

  #selectMark(mark: Mark, isAdding: boolean): void {
    const { chart, host, selection, selectable } = this.#plot;
    if (!selectable || !mark.clauses.length) return;
    const allMarks = chart.panels.flatMap(({ layers }) => layers.flatMap(marksOf));
    const allClauses = allMarks.map(({ clauses }) => clauses);
    host.select(selectionAfterClick(selection, mark.clauses, isAdding, allClauses));
  }

  /** The pointer's pixel in the plot. The page may have scaled the plot with CSS `zoom` or a transform. */
  #pixelAt({ clientX, clientY }: MouseEvent): Pixel {
    const { left, top, width, height } = this.#plot.getBoundingClientRect();
    const scaleX = width / this.#plot.offsetWidth || 1;
    const scaleY = height / this.#plot.offsetHeight || 1;
    return { x: (clientX - left) / scaleX, y: (clientY - top) / scaleY };
  }

  /** The mark under the pointer, or else the nearest one. */
  #hitTest(event: MouseEvent): Hit | undefined {
    const { chart, panel, marks, projection } = this.#plot;
    const mark = marks[markIndexAt(event.target)];
    if (mark) {
      // A line has no tooltip of its own. Hovering over it shows the nearest dot, but a click selects the line.
      const hasTooltip = mark.tip.length > 0;
      const isSelectedByClick = event.type === 'click' && mark.clauses.length > 0;
      if (hasTooltip || isSelectedByClick) return { mark };
    }
    return projection && nearestMark(panel.layers, projection, !!chart.flipped, this.#pixelAt(event));
  }

  #cursorAt(pixel: Pixel, hit: Hit | undefined): string {
    const { brush, selectable } = this.#plot;
    if (brush) return brush.contains(pixel) ? 'move' : 'crosshair';
    return hit && selectable ? 'pointer' : '';
  }

  /** Shows the tooltip at a point in the viewport, and rings the dot or point that it describes. */
  #showTooltip(hit: Hit | undefined, clientX: number, clientY: number): void {
    const ring = this.#plot.querySelector<HTMLElement>('.ring');
    if (ring) {
      ring.hidden = !hit?.center;
      if (hit?.center) {
        ring.style.cssText = `left: ${hit.center.x}px; top: ${hit.center.y}px; color: ${hit.mark.paint}`;
      }
    }
    this.#showsTooltip = !!hit;
    this.#plot.host.showTooltip(hit?.mark, clientX, clientY);
  }
}
