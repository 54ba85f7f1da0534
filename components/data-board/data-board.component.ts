import { ContextProvider } from '@lit/context';
import type { PropertyValues } from 'lit';
import { property } from 'lit/decorators.js';
import { Signal } from 'signal-polyfill';
import { Board } from '../../src/api/board.ts';
import { Graph } from '../../src/board/graph.ts';
import { pageLanguage } from '../../src/i18n/text.ts';
import { lazy, whenLoaded } from '../../src/reactive/lazy.ts';
import { attempt, problemsOf, type Problem } from '../../src/reactive/outcome.ts';
import { Arrangement } from '../internal/base/arrangement.ts';
import { SignalElement } from '../internal/base/signal-element.ts';
import {
  announceProvider,
  autoloadHooks,
  boardElementsByGraph,
  graphContext,
  graphsByBoardElement,
} from '../internal/base/context.ts';
import { adoptStyleSheet } from '../internal/base/part-element.ts';
import { renderErrors, renderProblems, renderWarnings } from '../internal/base/problems.ts';
import { emitFilterChanges, emitNewProblems } from './board-events.ts';
import { barePageStyles, styles } from './data-board.styles.ts';
import { watchGestures } from './gestures.ts';

const persistenceModule = lazy(() => import('./persistence.ts'));

/** Matches a URL fragment that carries the state of any board: `#crossdeck=…` or `#/route?crossdeck.sales=…`. */
const STATE_IN_FRAGMENT = /[#?&]crossdeck[.=]/;

/**
 * Holds the sources, links, filters and selections that the elements inside it share. It also lays out its children,
 * unless the page sets its `display`.
 *
 * @tag data-board
 * @slot - The sources, links, filters and views.
 * @fires {CustomEvent<{ id: string, filter: Filter | null }>} filter-change - A filter was added, changed or removed.
 * @fires {CustomEvent<Problem>} board-problem - A new error or warning has appeared somewhere on the board.
 * @cssprop --cd-side-width - The width of the filter panel at the side.
 * @cssprop --cd-chart-width - The minimum width of a chart in a row.
 */
export class DataBoard extends SignalElement {
  static override styles = styles;
  static override shadowRootOptions: ShadowRootInit = { mode: 'open', slotAssignment: 'manual' };

  /** With `cdisc`, ADaM and SDTM datasets get their standard keys and links, flags are found, and a column X is ordered by XN. */
  @property() keys?: 'cdisc';
  /** The IANA time zone in which datetimes are shown and grouped into days. The default is UTC. */
  @property({ attribute: 'time-zone' }) timeZone?: string;
  /** Saves the viewer's state in the URL's fragment (`url`), in the browser's storage (`local`), or in both (`url local`). */
  @property() persist?: string;
  /** Synchronises this board with the same board in other tabs. */
  @property({ type: Boolean }) sync?: boolean;
  /** The colour scheme. Without it, the board follows the page's `color-scheme`. */
  @property({ reflect: true }) theme?: 'light' | 'dark' | 'auto';

  readonly #graph = new Graph();
  readonly #board = new Board(this.#graph);
  readonly #arrangement = new Arrangement(this);
  readonly #attributeErrors = new Signal.State<Problem[]>([]);
  /** A shared link restores its state even on a board that has no `persist`. */
  readonly #openedFromLink = STATE_IN_FRAGMENT.test(location.hash);
  #cleanups: (() => void)[] = [];
  /** Set while persistence runs. `settings` records the attributes that it was started with. */
  #persistence?: { settings: string; controller: AbortController };

  /** The API for querying and changing the board from code. */
  get board(): Board {
    return this.#board;
  }

  constructor() {
    super();
    graphsByBoardElement.set(this, this.#graph);
    boardElementsByGraph.set(this.#graph, this);
    new ContextProvider(this, { context: graphContext, initialValue: this.#graph });
    this.#graph.reporters.set(this, () => this.#attributeErrors.get());
  }

  override connectedCallback(): void {
    super.connectedCallback();
    const graph = this.#graph;

    announceProvider();
    autoloadHooks.watch?.(this.getRootNode() as Document);
    pageLanguage.set(document.documentElement.lang);

    // The board is not settled while the parser can still add children to it.
    if (document.readyState === 'loading') {
      const parsed = new Promise((resolve) => document.addEventListener('readystatechange', resolve, { once: true }));
      graph.activity.track(parsed);
    }

    this.#cleanups = [
      emitFilterChanges(this, graph),
      emitNewProblems(this, graph),
      watchGestures(this, graph.state.history),
    ];
    this.#updatePersistence();
    this.#styleBarePage();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    for (const cleanup of this.#cleanups) cleanup();
    this.#updatePersistence();
  }

  /** Starts, restarts or stops persistence to match the attributes. */
  #updatePersistence(): void {
    const { persist, sync, isConnected } = this;
    const isNeeded = isConnected && (persist || sync || this.#openedFromLink);
    const settings = isNeeded ? `${persist} ${sync}` : undefined;
    if (settings === this.#persistence?.settings) return;

    this.#persistence?.controller.abort();
    if (settings) {
      const controller = new AbortController();
      this.#persistence = { settings, controller };
      this.#startPersistence(controller.signal);
    } else {
      this.#persistence = undefined;
      this.#graph.isRestoring.set(false);
    }
  }

  /** Holds the views back until the saved state is applied, so that they never render the unfiltered data first. */
  #startPersistence(signal: AbortSignal): void {
    const graph = this.#graph;
    graph.isRestoring.set(true);

    const restored = whenLoaded(persistenceModule).then(({ persistState }) =>
      signal.aborted ? undefined : persistState(this, graph, signal),
    );
    const released = restored.finally(() => {
      if (!signal.aborted) graph.isRestoring.set(false);
    });
    graph.activity.track(released);
  }

  /** Gives a page that has no CSS at all a background and a font to match the board. */
  #styleBarePage(): void {
    const { body, styleSheets, adoptedStyleSheets } = document;
    const isStyled =
      styleSheets.length ||
      adoptedStyleSheets.some((sheet) => sheet !== autoloadHooks.sheet) ||
      document.querySelector('html[style], body[style], meta[name=color-scheme], link[rel=stylesheet]');
    if (this.parentElement === body && !isStyled && !this.theme) adoptStyleSheet(document, barePageStyles);
  }

  /** Persistence registers its reporter under its abort signal. The registry is read even without one, to subscribe. */
  #persistenceProblems(): Problem[] {
    const key = this.#persistence?.controller.signal ?? {};
    return this.#graph.reporters.get(key)?.() ?? [];
  }

  protected override willUpdate(changed: PropertyValues): void {
    this.#updatePersistence();
    if (changed.has('keys') || changed.has('timeZone')) {
      const configured = attempt(() => this.#graph.configure(this));
      this.#attributeErrors.set(problemsOf(configured));
    }
  }

  protected override render() {
    const problems = [...this.#attributeErrors.get(), ...this.#graph.restoreProblems, ...this.#persistenceProblems()];
    // A warning about the data stays for as long as the page does, so it is a quiet note.
    const aboutKeys = this.#graph.links.standardProblems();
    return this.#arrangement.render([renderProblems(problems), renderErrors(aboutKeys), renderWarnings(aboutKeys)]);
  }
}
