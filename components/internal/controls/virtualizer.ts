import type { ReactiveControllerHost } from 'lit';

/** Browsers cap the height of an element, so no list is made taller than this many pixels. */
const MAX_LIST_HEIGHT = 8_000_000;
/** The height in pixels that is assumed until the scrolling element has been measured. */
const DEFAULT_VIEWPORT_HEIGHT = 400;
/** How far Page Up and Page Down move. */
const ROWS_PER_PAGE = 10;

/**
 * Works out which rows of a long list are in view, so that a Lit element renders only those. All rows must have the
 * same height. It renders nothing itself and adds no listeners: call `measure` when the list scrolls or is resized.
 *
 * ```js
 * const { first, end, height, offset } = this.virtualizer.range(items.length);
 * return html`<div class="scroller" @scroll=${(event) => this.virtualizer.measure(event.currentTarget)}>
 *   <div style="box-sizing: border-box; height: ${height}px; padding-top: ${offset}px; overflow: clip">
 *     ${items.slice(first, end).map(renderRow)}
 *   </div>
 * </div>`;
 * ```
 *
 * A list that is taller than browsers allow gets a shorter scroll range, and its rows move faster than the scrollbar.
 */
export class Virtualizer {
  /** The height of a row, in pixels. It can be changed between renders. */
  rowHeight: number;

  readonly #host: ReactiveControllerHost;
  readonly #overscan: number;
  #scrollTop = 0;
  #viewportHeight = DEFAULT_VIEWPORT_HEIGHT;

  /**
   * @param host the element to update when the rows in view change
   * @param overscan how many more rows to render above and below those in view
   */
  constructor(host: ReactiveControllerHost, rowHeight: number, overscan = 12) {
    this.#host = host;
    this.rowHeight = rowHeight;
    this.#overscan = overscan;
  }

  /** @internal */
  readonly onScroll = (event: Event) => this.measure(event.currentTarget as HTMLElement);

  /** Reads the position and the height of the scrolling element, and updates the host if either has changed. */
  measure(scroller: HTMLElement): void {
    const { scrollTop, clientHeight } = scroller;
    if (scrollTop === this.#scrollTop && clientHeight === this.#viewportHeight) return;
    this.#scrollTop = scrollTop;
    this.#viewportHeight = clientHeight;
    this.#host.requestUpdate();
  }

  /**
   * The rows to render in a list of `count` rows: from `first` up to, but not including, `end`. `height` is the height
   * to give the list, and `offset` is the distance from its top to row `first`, both in pixels.
   */
  range(count: number): { first: number; end: number; height: number; offset: number } {
    const { rowHeight } = this;
    const height = Math.min(MAX_LIST_HEIGHT, count * rowHeight);
    const maxScroll = height - this.#viewportHeight;

    // The list may have shrunk since it was measured. Two rows of slack allow for a header in the scrolling element.
    const scrollTop = Math.max(0, Math.min(this.#scrollTop, maxScroll + rowHeight * 2));
    // Where the viewport would start if the list had its full height.
    const virtualTop = Math.min(scrollTop, maxScroll) * (this.#scrollRatio(count) - 1) + scrollTop;

    const first = Math.max(0, Math.floor(virtualTop / rowHeight) - this.#overscan);
    const end = Math.min(count, Math.ceil((virtualTop + this.#viewportHeight) / rowHeight) + this.#overscan);
    return { first, end, height, offset: first * rowHeight - (virtualTop - scrollTop) };
  }

  /**
   * Scrolls as little as is needed to bring a row into view.
   *
   * @param count the number of rows in the list
   * @param headerHeight the height of a sticky header inside the scrolling element
   */
  reveal(scroller: HTMLElement, row: number, count: number, headerHeight = 0): void {
    const rowTop = row * this.rowHeight;
    const ratio = this.#scrollRatio(count);
    const withRowAtTop = Math.floor(rowTop / ratio);
    const withRowAtBottom = Math.ceil((rowTop + this.rowHeight - scroller.clientHeight) / ratio) + headerHeight;
    scroller.scrollTop = Math.min(withRowAtTop, Math.max(withRowAtBottom, scroller.scrollTop));
    this.measure(scroller);
  }

  /** How many pixels the rows move for each pixel that is scrolled. It is 1 unless the list's height is capped. */
  #scrollRatio(count: number): number {
    const fullHeight = count * this.rowHeight;
    if (fullHeight <= MAX_LIST_HEIGHT) return 1;
    return (fullHeight - this.#viewportHeight) / (MAX_LIST_HEIGHT - this.#viewportHeight);
  }
}

/** The row that a navigation key moves to from `row`. Returns `undefined` for other keys, and in an empty list. */
export function rowAfterKey({ key }: KeyboardEvent, row: number, count: number): number | undefined {
  const steps: Record<string, number> = {
    ArrowDown: 1,
    ArrowUp: -1,
    PageDown: ROWS_PER_PAGE,
    PageUp: -ROWS_PER_PAGE,
    Home: -count,
    End: count,
  };
  if (!Object.hasOwn(steps, key) || !count) return undefined;
  return Math.max(0, Math.min(count - 1, row + steps[key]));
}
