import { LitElement, nothing, type ReactiveController, type ReactiveControllerHost } from 'lit';
import type { Answered } from '../../src/extend/board-reader.ts';
import { attempt, error } from '../../src/reactive/outcome.ts';
import { renderProblems } from '../internal/base/problems.ts';
import { renderCard, renderEmpty, renderState } from '../internal/card/card.ts';
import type { LinkOptions } from './link-options.ts';
import { BoardLink } from './link.ts';
import { PortableElement } from '../internal/base/signal-element.ts';
import { PortableStyles } from '../internal/base/style-sheets.ts';

const DEFAULT_BODY_HEIGHT = 260;

/** The parts of a card around its body. */
export interface CardFrame {
  heading: string;
  /** Shown beside the heading. */
  tools?: unknown;
  /** Shown at the bottom. */
  note?: string;
  /** The height in pixels of the placeholder that is shown while there is no body. */
  height?: number;
}

/** Connects a Lit element to its board. It runs `ask` on each update of the element, and updates it on each result. */
export class BoardController<T = unknown> extends BoardLink<T> implements ReactiveController {
  readonly #host: HTMLElement;

  constructor(host: HTMLElement & ReactiveControllerHost, options: LinkOptions<T>) {
    super(host, options, () => {
      host.requestUpdate();
      return host.updateComplete;
    });
    this.#host = host;
    host.addController(this);
    if (host instanceof LitElement && !(host instanceof PortableElement)) new PortableStyles(host);
  }

  hostConnected(): void {
    this.start();
  }

  hostUpdate(): void {
    this.refresh();
  }

  hostDisconnected(): void {
    // An element that is only being moved is connected again by then, and keeps its results and its selection.
    queueMicrotask(() => {
      if (!this.#host.isConnected) this.stop();
    });
  }

  /**
   * Renders the kit's card, with the selection's chip and the loading, waiting and error states. It needs `cardStyles`.
   *
   * @param body renders the result, and may change the frame to suit it. If it returns `undefined`, the card says that
   *   there are no rows.
   */
  card(initialFrame: CardFrame, body: (value: Answered<T>, frame: CardFrame) => unknown): unknown {
    const frame = { ...initialFrame };
    const { liveState: state, cardProblems: problems } = this;
    const placeholder = renderState(state, problems);

    // The body comes first, since it may change the frame.
    const renderBody = () => body(state?.last as Answered<T>, frame) ?? renderEmpty(this.emptyView);
    const rendered = placeholder ? undefined : attempt(renderBody);
    const { heading, tools, note, height = DEFAULT_BODY_HEIGHT } = frame;

    // An error in the body is shown now. From the next render on it is also among `problems`.
    const hasFailed = rendered && rendered.status !== 'ready';
    const renderError = hasFailed ? `${heading} could not be drawn. ${rendered.message}` : undefined;
    this.setError('card', renderError);
    const errors = problems.filter(({ level }) => level === 'error');
    if (renderError && !errors.some(({ message }) => message === renderError)) errors.push(error(renderError));

    return renderCard({
      options: {},
      heading,
      problems,
      height,
      note,
      tools: placeholder ? nothing : tools,
      busy: state?.status === 'pending' || !!state?.isStale,
      selection: this.renderSelection(),
      body: placeholder ?? [renderProblems(errors), rendered?.value],
    });
  }
}
