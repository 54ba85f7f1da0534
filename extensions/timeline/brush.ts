import type { ReactiveControllerHost } from 'lit';
import type { Span } from './spans.ts';

/** A press that moves no more than this many pixels is a click. */
const CLICK_TOLERANCE = 5;

/** Follows a drag along the time axis. */
export class Brush {
  /** The span that is being dragged over. */
  span?: Span;
  /** Whether the last press became a drag. The browser fires a click after a drag too, which must be ignored. */
  hasDragged = false;

  readonly #host: ReactiveControllerHost;

  constructor(host: ReactiveControllerHost) {
    this.#host = host;
  }

  /**
   * Call this on `pointerdown` on the scrolling element.
   *
   * @param positionAt returns the position on the axis that the pointer is at
   * @param onBrushed is called if the press ends as a drag over a span
   */
  start(press: PointerEvent, positionAt: (pointer: PointerEvent) => number, onBrushed: (span: Span) => void): void {
    this.hasDragged = false;
    const isOnScrollbar = press.target === press.currentTarget;
    // A touch scrolls the rows.
    if (press.button || press.pointerType === 'touch' || isOnScrollbar) return;

    const listeners = new AbortController();
    const onMove = (pointer: PointerEvent) => {
      this.hasDragged ||= Math.abs(pointer.clientX - press.clientX) > CLICK_TOLERANCE;
      if (!this.hasDragged) return;
      const anchor = positionAt(press);
      const position = positionAt(pointer);
      this.#show([Math.min(anchor, position), Math.max(anchor, position)]);
    };
    const onEnd = ({ type }: PointerEvent) => {
      const { span } = this;
      if (type === 'pointerup' && span && span[1] > span[0]) onBrushed(span);
      if (span) this.#show(undefined);
      listeners.abort();
    };

    // Listen on the window, as the pointer can leave the element. Capture the moves, as marks stop them from bubbling.
    const { signal } = listeners;
    const view = press.view ?? window;
    view.addEventListener('pointermove', onMove, { signal, capture: true });
    view.addEventListener('pointerup', onEnd, { signal });
    view.addEventListener('pointercancel', onEnd, { signal });
  }

  #show(span: Span | undefined): void {
    this.span = span;
    this.#host.requestUpdate();
  }
}
