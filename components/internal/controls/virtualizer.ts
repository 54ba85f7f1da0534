import type { ReactiveControllerHost } from 'lit';

/** Browsers cap the height of an element. A longer list scrolls faster than its rows would. */
const MAX_HEIGHT = 8_000_000;

/** Which rows of a long list to draw, given where it is scrolled to. Every row has the same height. */
export class Virtualizer {
  #top = 0;
  #height = 400;

  constructor(
    readonly host: ReactiveControllerHost,
    readonly rowHeight: number,
    readonly spare = 12,
  ) {}

  readonly onScroll = (event: Event) => this.measure(event.currentTarget as HTMLElement);

  measure({ scrollTop, clientHeight }: HTMLElement): void {
    if (scrollTop === this.#top && clientHeight === this.#height) return;
    [this.#top, this.#height] = [scrollTop, clientHeight];
    this.host.requestUpdate();
  }

  #speed(count: number): number {
    const full = count * this.rowHeight;
    return full > MAX_HEIGHT ? (full - this.#height) / (MAX_HEIGHT - this.#height) : 1;
  }

  /** The rows to draw, the height of the whole list, and where the first drawn row goes. */
  of(count: number): { first: number; end: number; height: number; offset: number } {
    const { rowHeight, spare } = this;
    const height = Math.min(MAX_HEIGHT, count * rowHeight);
    const scrolled = Math.max(0, Math.min(this.#top, height - this.#height + rowHeight * 2));
    const top = Math.min(scrolled, height - this.#height) * (this.#speed(count) - 1) + scrolled;
    const first = Math.max(0, Math.floor(top / rowHeight) - spare);
    const end = Math.min(count, Math.ceil((top + this.#height) / rowHeight) + spare);
    return { first, end, height, offset: first * rowHeight - (top - scrolled) };
  }

  /** Scrolls so that a row is in sight. `covered` is the height of a header that stays in place. */
  reveal(scroller: HTMLElement, row: number, count: number, covered = 0): void {
    const top = row * this.rowHeight;
    const speed = this.#speed(count);
    const least = Math.ceil((top + this.rowHeight - scroller.clientHeight) / speed) + covered;
    scroller.scrollTop = Math.min(Math.floor(top / speed), Math.max(least, scroller.scrollTop));
    this.measure(scroller);
  }
}

/** The row that a key moves to from another, if it is a key that moves. */
export function rowAfterKey({ key }: KeyboardEvent, row: number, count: number): number | undefined {
  const steps: Record<string, number> = {
    ArrowDown: 1,
    ArrowUp: -1,
    PageDown: 10,
    PageUp: -10,
    Home: -count,
    End: count,
  };
  return Object.hasOwn(steps, key) && count ? Math.max(0, Math.min(count - 1, row + steps[key])) : undefined;
}
