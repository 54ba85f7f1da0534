import { Signal } from 'signal-polyfill';
import type { Board } from '../../src/api/board.ts';
import type { Graph } from '../../src/board/graph.ts';
import { BoardReader, toQueryBatch, type Answered } from '../../src/extend/board-reader.ts';
import { checkNeeds } from '../../src/extend/needs.ts';
import { createWriting, type Writing } from '../../src/extend/writing.ts';
import { Formats } from '../../src/i18n/format.ts';
import { texts } from '../../src/i18n/text.ts';
import type { Condition } from '../../src/plan/conditions.ts';
import { constantBatch } from '../../src/plan/query-batch.ts';
import { lazy, whenLoaded } from '../../src/reactive/lazy.ts';
import type { LiveState } from '../../src/reactive/live-query.ts';
import { attempt, error, type Problem } from '../../src/reactive/outcome.ts';
import { computedJson, sameJson, untrack } from '../../src/reactive/signals.ts';
import { suggest } from '../../src/util/suggest.ts';
import { BoardConnection } from '../internal/base/board-connection.ts';
import { boardElementsByGraph, boardLookups } from '../internal/base/context.ts';
import { isKitElement } from '../internal/base/define.ts';
import { emit } from '../internal/base/events.ts';
import { languageAt } from '../internal/base/language.ts';
import { watchScreen } from '../internal/base/on-screen.ts';
import { bringToFront } from '../internal/base/reveal.ts';
import { settings } from '../internal/base/settings.ts';
import { strayAttributeProblems, withoutTag } from '../internal/base/stray-attributes.ts';
import type { EmptyView } from '../internal/card/empty.ts';
import type { LinkOptions } from './link-options.ts';
import { LinkQuery } from './link-query.ts';
import { LinkSelection } from './link-selection.ts';
import { addReceiver, listReceivers, readLinkState, updateLinkState } from './link-state.ts';

const exportModule = lazy(() => import('../../src/export/export.ts'));

/** The public status for each status of a query. */
const STATUSES = { ready: 'ready', pending: 'loading', idle: 'waiting', upstream: 'error', failed: 'error' } as const;

/** The places outside `ask` where an extension can fail. Each keeps its latest error until it next succeeds. */
type ErrorSource = 'select' | 'send' | 'listener' | 'card';

/** The board that an element names, in a property or in an attribute. */
function readBoardId(element: HTMLElement): string | null {
  const { board } = element as { board?: unknown };
  return typeof board === 'string' ? board : element.getAttribute('board');
}

/**
 * Connects an extension's element to its board. It runs the element's queries, and holds its selection, its saved
 * state and its messages. Get one from `subscribe`, or use `BoardController` in a Lit element.
 */
export class BoardLink<T = unknown> {
  readonly #element: HTMLElement;
  readonly #options: LinkOptions<T>;
  readonly #listener: () => unknown;
  readonly #connection: BoardConnection;
  readonly #selection: LinkSelection;
  readonly #query = new LinkQuery<T>();
  /** Changes on each `refresh`. It stands in for all that the options read which is not a signal. */
  readonly #refreshVersion = new Signal.State({});
  readonly #errors = new Signal.State<Partial<Record<ErrorSource, string>>>({}, { equals: sameJson });

  /** @internal */
  constructor(element: HTMLElement, options: LinkOptions<T>, listener: () => unknown) {
    this.#element = element;
    this.#options = options;
    this.#listener = listener;
    this.#connection = new BoardConnection(this, element, {
      boardId: () => readBoardId(element),
      name: () => this.#preferredId,
      enter: (graph) => this.#enter(graph),
      problems: () => [...this.problems, ...this.#childProblems],
      onMissingBoard: () => queueMicrotask(listener),
    });
    this.#selection = new LinkSelection(this.#connection, options);
  }

  /** The board's API, while the element has a board. */
  get board(): Board | undefined {
    const { graph } = this.#connection;
    return graph && boardElementsByGraph.get(graph)?.board;
  }

  /** The element's id on the board. Other elements pass it to `send`. */
  get id(): string | undefined {
    return this.#connection.graph && this.#selection.viewSelection.view?.id;
  }

  /** `waiting` means that `ask` has called `board.wait`. */
  get status(): 'loading' | 'ready' | 'waiting' | 'error' {
    const state = this.liveState;
    if (state) return STATUSES[state.status];
    return this.#connection.missingBoardProblems.length ? 'error' : 'loading';
  }

  /** The hint while the status is `waiting`, or the error's message. */
  get message(): string {
    const state = this.liveState;
    if (!state) return this.problems[0]?.message ?? '';
    return state.status === 'ready' ? '' : state.message;
  }

  /** What `ask` returned, with a table in place of each query. The last result stays until a new one is ready. */
  get value(): Answered<T> | undefined {
    return this.liveState?.last;
  }

  /** The element's selection, as conditions in the form of filters. `[]` clears it. */
  get selection(): Condition[] {
    return this.#selection.viewSelection.get();
  }

  set selection(conditions: Condition[]) {
    if (conditions?.length && this.#connection.graph && !this.#selection.canSelect) {
      this.setError('select', `${this.#title} cannot select. Give it selects: the rows that it selects in.`);
    } else {
      this.setError('select', undefined);
    }
    this.#selection.viewSelection.set(conditions);
  }

  /** What the element stored with `save`. It can come from a shared URL, so check it before use. */
  get saved(): unknown {
    return structuredClone(this.#state.saved);
  }

  /** The last value that was sent to the element. It is part of the saved state too. */
  get received(): unknown {
    return structuredClone(this.#state.received);
  }

  /** Formats values in the page's locale and the board's time zone. */
  get write(): Writing {
    return createWriting(this.formats);
  }

  /** The element's errors and warnings, which the board lists too. */
  get problems(): Problem[] {
    const { graph } = this.#connection;
    if (!graph) return this.#connection.missingBoardProblems;
    return [...this.#query.problems, ...this.#selection.viewSelection.problems(graph), ...this.#otherErrors];
  }

  /**
   * Stores plain JSON in the board's saved state. `undefined` removes it.
   *
   * @param step consecutive saves with the same key, such as those of a drag, are undone together
   */
  save(value: unknown, step?: string): void {
    const { graph } = this.#connection;
    if (graph) updateLinkState(graph, this.id, { saved: value }, step && `${this.id} ${step}`);
  }

  /** Sends plain JSON to the element whose id is `to`. With `open`, that element is also brought to the front. */
  send(to: string, value: unknown, { open = false } = {}): void {
    const { graph } = this.#connection;
    const receivers = listReceivers(graph);
    const receiver = receivers.find((candidate) => candidate.id() === to);
    if (!graph || !receiver) {
      const ids = receivers.map((candidate) => candidate.id()).filter((id) => id !== undefined);
      this.setError('send', `There is no module "${to}" to send to. ${suggest(to, ids)}`);
      return;
    }

    this.setError('send', undefined);
    updateLinkState(graph, to, { received: value });
    if (open) graph.activity.track(bringToFront(receiver.element));
  }

  /** Makes several changes, such as a selection and a message, a single undo step. */
  together(change: () => void): void {
    const { graph } = this.#connection;
    if (graph) graph.state.together(change);
    else change();
  }

  /** Returns a script whose `result` has the rows of each query. */
  async code(language: 'r' | 'sql' | 'js'): Promise<string> {
    const { graph } = this.#connection;
    if (!graph) throw new Error(this.#connection.missingBoardMessage);
    const { plans, names } = await graph.runOnce(() => constantBatch(this.#buildBatch(graph)));
    if (!plans.length) throw new Error('Nothing was asked for.');

    const targets = plans.map((plan) => ({ heading: this.#title, plan }));
    const { exportTargets } = await whenLoaded(exportModule);
    const { code } = await exportTargets(graph, targets, language, plans.length > 1 ? names : undefined);
    return code;
  }

  /** Runs `ask` again. Call it after a change to something that `ask` reads from outside the board. */
  refresh(): void {
    this.#refreshVersion.set({});
    if (this.#connection.isOutdated) this.#connection.lookUp();
  }

  /** Removes the element, and its selection, from the board. */
  stop(): void {
    this.#connection.disconnect();
  }

  /** @internal */
  start(): void {
    this.#connection.connect();
  }

  /** @internal */
  get liveState(): LiveState<Answered<T>> | undefined {
    return this.#connection.graph && this.#query.state;
  }

  /** @internal */
  get formats(): Formats {
    const zone = this.#connection.graph?.zone();
    const inPageLocale = attempt(() => new Formats(settings.get().locale || languageAt(this.#element), zone));
    // An invalid locale falls back to the default one.
    return inPageLocale.value ?? new Formats(undefined, zone);
  }

  /** @internal */
  get emptyView(): EmptyView | undefined {
    const { graph, scopeNames } = this.#connection;
    return graph && { graph, scope: { scopes: scopeNames, view: this.id }, formats: this.formats };
  }

  /** @internal */
  get cardProblems(): Problem[] {
    const ofAttributes = this.#connection.attributeProblems.map((problem) => withoutTag(this.#element, problem));
    return [...this.problems, ...ofAttributes, ...this.#childProblems];
  }

  /** @internal */
  renderSelection(): unknown {
    return this.#selection.viewSelection.render(this.formats);
  }

  /** @internal */
  setError(source: ErrorSource, message: string | undefined): void {
    const errors = untrack(() => this.#errors.get());
    this.#errors.set({ ...errors, [source]: message });
  }

  get #otherErrors(): Problem[] {
    const messages = Object.values(this.#errors.get());
    return messages.filter(Boolean).map(error);
  }

  /** Warnings about the attributes of children that only declare something, such as a timeline's series. */
  get #childProblems(): Problem[] {
    if (!isKitElement(this.#element)) return [];
    // Read only to subscribe: the element refreshes when its children change.
    this.#refreshVersion.get();
    const children = [...this.#element.children].filter((child) => isKitElement(child) && !boardLookups.has(child));
    return children.flatMap(strayAttributeProblems);
  }

  get #title(): string {
    return this.#options.title?.() ?? `<${this.#element.localName}>`;
  }

  get #preferredId(): string {
    return this.#element.id || (this.#options.name?.() ?? '');
  }

  get #state() {
    return readLinkState(this.#connection.graph, this.id);
  }

  #buildBatch(graph: Graph) {
    checkNeeds(graph.catalog, this.#title, this.#options.needs?.());
    const queries = this.#options.ask(new BoardReader(graph));
    const scopes = this.#connection.scopeNames;
    return toQueryBatch(queries, graph.filterContext({ scopes, view: this.#selection.viewSelection.view?.id }));
  }

  #enter(graph: Graph): void {
    const element = this.#element;
    const connection = this.#connection;
    const screen = this.#options.whenShown ? watchScreen(element, graph) : undefined;
    if (screen) connection.onLeave(screen.stop);

    // Register as a view, and keep what it selects from up to date.
    const readSelectionOptions = () => {
      this.#refreshVersion.get();
      this.#selection.readOptions();
    };
    connection.onLeave(this.#selection.enter(graph, this.#preferredId, element.localName));
    connection.onLeave(graph.activity.effect(readSelectionOptions));

    // Run the queries.
    const buildBatch = () => {
      this.#refreshVersion.get();
      return this.#buildBatch(graph);
    };
    connection.onLeave(this.#query.start(graph, buildBatch, screen?.isShown));

    // Accept messages, and report changes to the element.
    connection.onLeave(addReceiver(graph, { id: () => this.id, element }));
    connection.onLeave(this.#notifyOnChange(graph));
  }

  /** Calls the listener after each change of anything that an element can show. Returns a function to stop. */
  #notifyOnChange(graph: Graph): () => void {
    const selection = computedJson(() => this.selection);
    const otherState = computedJson(() => [this.#state, this.cardProblems, graph.zone()]);
    let lastSelection = selection.get();

    return graph.activity.effect(() => {
      const currentSelection = selection.get();
      // These are read only to subscribe to them.
      void this.#query.state;
      otherState.get();
      texts.get();
      settings.get();

      untrack(() => {
        // While a source has no rows yet, a bound selection must not be reported as cleared.
        if (currentSelection !== lastSelection && this.#query.state?.status !== 'idle') {
          lastSelection = currentSelection;
          // An effect would miss what a listener changes while it runs.
          queueMicrotask(() =>
            emit(this.#element, 'selection-change', { selection: structuredClone(currentSelection) }),
          );
        }
        this.#callListener(graph);
      });
    });
  }

  /** If the listener returns a promise, the board does not count as settled until that has resolved. */
  #callListener(graph: Graph): void {
    const outcome = attempt(() => graph.activity.track(Promise.resolve(this.#listener())));
    this.setError('listener', outcome.status === 'ready' ? undefined : `${this.#title} failed. ${outcome.message}`);
  }
}

/**
 * Connects an element that is not a Lit element to its board. `listener` is called soon, and again after each change.
 * Call `stop` on the result when the element leaves the page.
 */
export function subscribe<T>(
  element: HTMLElement,
  options: LinkOptions<T>,
  listener: (link: BoardLink<T>) => void,
): BoardLink<T> {
  const link: BoardLink<T> = new BoardLink(element, options, () => listener(link));
  link.start();
  return link;
}
