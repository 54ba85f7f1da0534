import { nothing, type ReactiveController, type ReactiveControllerHost } from 'lit';
import type { Answered } from '../../src/extend/reader.ts';
import { attempt, error } from '../../src/reactive/outcome.ts';
import { renderProblems } from '../internal/base/problems.ts';
import { renderCard, renderEmpty, renderState } from '../internal/card/card.ts';
import { BoardLink, type LinkOptions } from './link.ts';

export interface CardFrame {
  heading: string;
  /** Beside the heading. */
  tools?: unknown;
  /** At the foot. */
  note?: string;
  /** The height in pixels of what stands in for the body. */
  height?: number;
}

/** Gives a Lit element the board. It asks again with each update of the element, and updates it with each answer. */
export class BoardController<T = unknown> extends BoardLink<T> implements ReactiveController {
  readonly #host: HTMLElement;

  constructor(host: HTMLElement & ReactiveControllerHost, options: LinkOptions<T>) {
    super(host, options, () => (host.requestUpdate(), host.updateComplete));
    this.#host = host;
    host.addController(this);
  }

  hostConnected(): void {
    this.start();
  }

  hostUpdate(): void {
    this.refresh();
  }

  hostDisconnected(): void {
    // An element that is only being moved is back by then, and has lost nothing.
    queueMicrotask(() => this.#host.isConnected || this.stop());
  }

  /**
   * The kit's card, with the chip of the selection, and the states for loading, waiting and errors. It needs `cardStyles`.
   *
   * @param body draws the answer, and can change the frame to suit it. With `undefined`, the card says that there are no rows.
   */
  card(given: CardFrame, body: (value: Answered<T>, frame: CardFrame) => unknown): unknown {
    const frame = { ...given };
    const { liveState: state, problems } = this;
    const standIn = renderState(state, problems);
    const drawn = standIn ? undefined : attempt(() => body(state?.last as Answered<T>, frame) ?? renderEmpty());
    const { heading, tools, note, height = 260 } = frame;
    const fault = drawn && drawn.status !== 'ready' ? `${heading} could not be drawn. ${drawn.message}` : undefined;
    this.fault('card', fault);
    const shown = [...new Set([...problems.map(({ message }) => message), ...(fault ? [fault] : [])])];
    return renderCard({
      options: {},
      heading,
      height,
      note,
      tools: standIn ? nothing : tools,
      busy: state?.status === 'pending' || !!state?.isStale,
      selection: this.renderSelection(),
      body: standIn ?? [renderProblems(shown.map(error)), drawn?.value],
    });
  }
}
