import { ContextProvider } from '@lit/context';
import { html, nothing, type PropertyValues } from 'lit';
import { property } from 'lit/decorators.js';
import { Signal } from 'signal-polyfill';
import { Board } from '../../src/api/board.ts';
import { Graph } from '../../src/board/graph.ts';
import { pageLanguage } from '../../src/i18n/text.ts';
import { attempt, problemsOf, type Problem } from '../../src/reactive/outcome.ts';
import { renderPrintedFilters } from '../internal/active-filters/printed-filters.ts';
import { Arrangement } from '../internal/base/arrangement.ts';
import { SignalElement } from '../internal/base/signal-element.ts';
import {
  announceProvider,
  autoloadHooks,
  boardElementsByGraph,
  graphContext,
  graphsByBoardElement,
} from '../internal/base/context.ts';
import { adoptStyleSheet } from '../internal/base/style-sheets.ts';
import { renderErrors, renderProblems, renderWarnings } from '../internal/base/problems.ts';
import { emitFilterChanges, emitNewProblems } from './board-events.ts';
import { barePageStyles, styles } from './data-board.styles.ts';
import { watchGestures } from './gestures.ts';
import { computedJson } from '../../src/reactive/signals.ts';
import { retryNow } from '../../src/util/retry.ts';
import { missingCodeProblems, sharedProblems } from './notices.ts';
import { failureStyles } from './notices.styles.ts';
import { PersistenceLoader } from './persistence-loader.ts';

/** Repeats the failed requests when the device is back online. Returns a function that stops this. */
function retryWhenOnline(): () => void {
  const retry = () => retryNow();
  addEventListener('online', retry);
  return () => removeEventListener('online', retry);
}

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
  static override styles = [styles, failureStyles];
  static override shadowRootOptions: ShadowRootInit = { mode: 'open', slotAssignment: 'manual' };

  /** With `cdisc`, ADaM and SDTM datasets get their standard keys and links, flags are found, and a column X is ordered by XN. */
  @property() keys?: 'cdisc';
  /** The IANA time zone in which datetimes are shown and grouped into days. The default is UTC. */
  @property({ attribute: 'time-zone' }) timeZone?: string;
  /** Saves the viewer's state in the URL's fragment (`url`), in the browser's storage (`local`), or in both (`url local`). */
  @property() persist?: string;
  /** Synchronises this board with the same board in other tabs. */
  @property({ type: Boolean }) sync?: boolean;
  /** The `app_id` that a teal app requires of the filter files that it opens. That of a restored teal file comes first. */
  @property({ attribute: 'teal-app-id' }) tealAppId?: string;
  /** The colour scheme. Without it, the board follows the page's `color-scheme`. */
  @property({ reflect: true }) theme?: 'light' | 'dark' | 'auto';

  readonly #graph = new Graph();
  readonly #board = new Board(this.#graph);
  readonly #arrangement = new Arrangement(this);
  readonly #attributeErrors = new Signal.State<Problem[]>([]);
  readonly #persistence = new PersistenceLoader(this, this.#graph);
  readonly #sharedProblems = computedJson(() => sharedProblems(this.#graph));
  #cleanups: (() => void)[] = [];

  /** The API for querying and changing the board from code. */
  get board(): Board {
    return this.#board;
  }

  constructor() {
    super();
    graphsByBoardElement.set(this, this.#graph);
    boardElementsByGraph.set(this.#graph, this);
    new ContextProvider(this, { context: graphContext, initialValue: this.#graph });
    this.#graph.reporters.set(this, () => [...this.#attributeErrors.get(), ...this.#missingCodeProblems]);
  }

  get #missingCodeProblems(): Problem[] {
    return missingCodeProblems(this.#graph, this.#persistence.isMissing);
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
      retryWhenOnline(),
    ];
    this.#persistence.update();
    this.#styleBarePage();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    for (const cleanup of this.#cleanups) cleanup();
    this.#persistence.update();
  }

  /** Gives a page that has no CSS at all a background and a font to match the board. */
  #styleBarePage(): void {
    const { body, styleSheets, adoptedStyleSheets } = this.ownerDocument;
    const isStyled =
      styleSheets.length ||
      adoptedStyleSheets.some((sheet) => sheet !== autoloadHooks.sheet) ||
      this.ownerDocument.querySelector('html[style], body[style], meta[name=color-scheme], link[rel=stylesheet]');
    if (this.parentElement === body && !isStyled && !this.theme) adoptStyleSheet(this.ownerDocument, barePageStyles);
  }

  protected override willUpdate(changed: PropertyValues): void {
    this.#persistence.update();
    if (changed.has('keys') || changed.has('timeZone') || changed.has('tealAppId')) {
      const configured = attempt(() => this.#graph.configure(this));
      this.#attributeErrors.set(problemsOf(configured));
    }
  }

  protected override render() {
    const problems = [...this.#attributeErrors.get(), ...this.#graph.restoreProblems, ...this.#persistence.problems];
    // A warning about the data stays for as long as the page does, so it is a quiet note.
    const aboutKeys = this.#graph.links.standardProblems();
    const failures = renderProblems([...this.#missingCodeProblems, ...this.#sharedProblems.get()]);
    const banner = failures.length ? html`<div class="failures">${failures}</div>` : nothing;
    return this.#arrangement.render([
      banner,
      renderPrintedFilters(this.#graph, this),
      renderProblems(problems),
      renderErrors(aboutKeys),
      renderWarnings(aboutKeys),
    ]);
  }
}
