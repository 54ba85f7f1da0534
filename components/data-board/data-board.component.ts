import { ContextProvider } from '@lit/context';
import type { PropertyValues } from 'lit';
import { property } from 'lit/decorators.js';
import { Signal } from 'signal-polyfill';
import { Board } from '../../src/api/board.ts';
import type { Filter } from '../../src/board/filters/filters.ts';
import { Graph } from '../../src/board/graph.ts';
import { pageLanguage } from '../../src/i18n/text.ts';
import { lazy, whenLoaded } from '../../src/reactive/lazy.ts';
import { attempt, problemsOf, type Problem } from '../../src/reactive/outcome.ts';
import { sameJson, untrack } from '../../src/reactive/signals.ts';
import { Arrangement } from '../internal/base/arrangement.ts';
import { SignalElement } from '../internal/base/board-element.ts';
import { announceProvider, graphContext, graphs, hosts, roots } from '../internal/base/context.ts';
import { emit } from '../internal/base/events.ts';
import { adopt } from '../internal/base/part-element.ts';
import { renderProblems } from '../internal/base/problems.ts';
import { barePage, styles } from './data-board.styles.ts';
import { watchGestures } from './gestures.ts';

const persistence = lazy(() => import('./persistence.ts'));

/**
 * Holds the sources, links, filters and selections that the elements inside it share. Where the page gives it no
 * `display` of its own, it lays its children out.
 *
 * @tag data-board
 * @slot - The sources, links, filters and views.
 * @fires {CustomEvent<{ id: string, filter: Filter | null }>} filter-change - A filter was added, changed or removed.
 * @fires {CustomEvent<Problem>} board-problem - A mistake has appeared somewhere on the board.
 * @cssprop --cd-side-width - The width of the filter panel at the side.
 * @cssprop --cd-chart-width - The least width of a chart in a row.
 */
export class DataBoard extends SignalElement {
  static override styles = styles;
  static override shadowRootOptions: ShadowRootInit = { mode: 'open', slotAssignment: 'manual' };

  /** With `cdisc`, ADaM datasets get their standard keys and links. */
  @property() keys?: 'cdisc';
  /** The IANA zone in which datetimes are shown and days are cut. The default is UTC. */
  @property({ attribute: 'time-zone' }) timeZone?: string;
  /** Keeps the viewer's state in the address's fragment (`url`), in the browser's storage (`local`), or in both (`url local`). */
  @property() persist?: string;
  /** Keeps this board in step with itself in other tabs. */
  @property({ type: Boolean }) sync?: boolean;
  /** Without one, the board follows the page's `color-scheme`. */
  @property({ reflect: true }) theme?: 'light' | 'dark' | 'auto';

  readonly #graph = new Graph();
  readonly #board = new Board(this.#graph);
  readonly #arrangement = new Arrangement(this);
  readonly #mistakes = new Signal.State<Problem[]>([]);
  #stops: (() => void)[] = [];
  readonly #isLinked = /[#?&]crossdeck[.=]/.test(location.hash);
  #keeping?: { wanted: string; stopping: AbortController };

  /** What code can ask of the board, and change on it. */
  get board(): Board {
    return this.#board;
  }

  constructor() {
    super();
    graphs.set(this, this.#graph);
    hosts.set(this.#graph, this);
    new ContextProvider(this, { context: graphContext, initialValue: this.#graph });
    this.#graph.reporters.set(this, () => this.#mistakes.get());
  }

  override connectedCallback(): void {
    super.connectedCallback();
    announceProvider();
    roots.watch?.(this.getRootNode() as Document);
    pageLanguage.set(document.documentElement.lang);
    const { activity } = this.#graph;
    if (document.readyState === 'loading') {
      activity.track(new Promise((resolve) => document.addEventListener('readystatechange', resolve, { once: true })));
    }
    this.#stops = [this.#tellFilters(), this.#tellProblems(), watchGestures(this, this.#graph.state.history)];
    this.#keepState();
    this.#styleBarePage();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    for (const stop of this.#stops) stop();
    this.#keepState();
  }

  /** Starts or stops keeping the state, to match the attributes. Views wait until what was stored has been applied. */
  #keepState(): void {
    const { persist, sync, isConnected } = this;
    const graph = this.#graph;
    const wanted = isConnected && (persist || sync || this.#isLinked) ? `${persist} ${sync}` : undefined;
    if (wanted === this.#keeping?.wanted) return;
    this.#keeping?.stopping.abort();
    const stopping = new AbortController();
    this.#keeping = wanted ? { wanted, stopping } : undefined;
    graph.held.set(!!wanted);
    if (!wanted) return;
    const started = whenLoaded(persistence).then(({ keep }) =>
      stopping.signal.aborted ? undefined : keep(this, graph, stopping.signal),
    );
    graph.activity.track(started.finally(() => stopping.signal.aborted || graph.held.set(false)));
  }

  #styleBarePage(): void {
    const { body, styleSheets, adoptedStyleSheets } = document;
    const isStyled =
      styleSheets.length ||
      adoptedStyleSheets.some((sheet) => sheet !== roots.sheet) ||
      document.querySelector('html[style], body[style], meta[name=color-scheme], link[rel=stylesheet]');
    if (this.parentElement === body && !isStyled && !this.theme) adopt(document, barePage);
  }

  /** The event for a declared filter starts at its tag, so that a host can bind to that tag both ways. */
  #tellFilters(): () => void {
    const { filters, activity } = this.#graph;
    let before: Map<string, Filter> | undefined;
    let declaredBefore = new Map<string, Filter>();
    return activity.effect(() => {
      const now = new Map(filters.list().map((filter) => [filter.id, filter]));
      const declared = new Map(filters.declared.values().map((filter) => [filter.id, filter]));
      const previous = before ?? declared;
      const known = declaredBefore;
      [before, declaredBefore] = [now, declared];
      for (const id of new Set([...previous.keys(), ...now.keys()])) {
        const arrives = !known.has(id) && sameJson(declared.get(id), now.get(id)) && declared.has(id);
        if (arrives || sameJson(previous.get(id), now.get(id))) continue;
        const [tag = this] = filters.declared.entries().find(([, filter]) => filter.id === id) ?? [];
        untrack(() => emit(tag as Element, 'filter-change', { id, filter: structuredClone(now.get(id) ?? null) }));
      }
    });
  }

  #tellProblems(): () => void {
    let known = new Set<string>();
    return this.#graph.activity.effect(() => {
      const { problems } = this.#graph;
      const fresh = problems.filter(({ message }) => !known.has(message));
      known = new Set(problems.map(({ message }) => message));
      for (const problem of fresh) untrack(() => emit(this, 'board-problem', { ...problem }));
    });
  }

  protected override willUpdate(changed: PropertyValues): void {
    this.#keepState();
    if (changed.has('keys') || changed.has('timeZone')) {
      this.#mistakes.set(problemsOf(attempt(() => this.#graph.configure(this))));
    }
  }

  protected override render() {
    return this.#arrangement.render(
      renderProblems([
        ...this.#mistakes.get(),
        ...this.#graph.links.standardProblems(),
        ...this.#graph.restoreProblems,
        ...(this.#graph.reporters.get(this.#keeping?.stopping.signal ?? {})?.() ?? []),
      ]),
    );
  }
}
