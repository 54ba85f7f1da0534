import { Signal } from 'signal-polyfill';
import type { Graph } from '../../../src/board/graph.ts';

/** The community protocol's attribute for an element whose properties are still to come. `@lit/react` removes it. */
export const DEFER_HYDRATION = 'defer-hydration';

/** Its value in HTML from a server, where the properties can take long to come. */
export const FROM_SERVER = 'server';

/**
 * Keeps an element off its board for as long as it has `defer-hydration`. One that a server has rendered also holds
 * back the board's views, since it may bring a filter or a selection.
 */
export class HydrationWait {
  readonly #isWaiting = new Signal.State(false);
  #observer?: MutationObserver;
  #heldGraph?: Graph;

  constructor(
    readonly element: Element,
    readonly onHydrated: () => void,
  ) {}

  get isWaiting(): boolean {
    return this.#isWaiting.get();
  }

  /**
   * Starts or ends the wait, to match the attribute.
   * @param graph the board that the element is to enter
   */
  update(isOnPage: boolean, graph: Graph | undefined): void {
    const mark = isOnPage ? this.element.getAttribute(DEFER_HYDRATION) : null;
    this.#isWaiting.set(mark !== null);

    this.#heldGraph?.catalog.hydrating.delete(this);
    this.#heldGraph = mark === FROM_SERVER ? graph : undefined;
    this.#heldGraph?.catalog.hydrating.set(this, true);

    if (mark === null) {
      this.#observer?.disconnect();
      this.#observer = undefined;
    } else if (!this.#observer) {
      this.#observer = new MutationObserver(this.onHydrated);
      this.#observer.observe(this.element, { attributeFilter: [DEFER_HYDRATION] });
    }
  }
}
