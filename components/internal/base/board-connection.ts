import { Signal } from 'signal-polyfill';
import type { Graph } from '../../../src/board/graph.ts';
import { error, type Problem } from '../../../src/reactive/outcome.ts';
import { untrack } from '../../../src/reactive/signals.ts';
import { boardElementsByGraph, boardLookups, findGraph, requestContext, scopeContext, type Scope } from './context.ts';
import { isKitElement } from './define.ts';
import { HydrationWait } from './hydration.ts';
import { enterWithKeptState, keepState } from './kept-state.ts';
import { strayAttributeProblems } from './stray-attributes.ts';

/** What a connection needs from the object that it connects. */
export interface BoardClient {
  /** The id of the board to use. Without one, the board around the element is used. */
  boardId(): string | null | undefined;
  /** The name that the client registers under. When it changes, the client leaves its board and enters again. */
  name?(): string;
  /** Starts the client's work on a board. Each thing that it starts needs a matching `onLeave`. */
  enter(graph: Graph): void;
  /** The client's errors and warnings, which the board lists for as long as the client is on it. */
  problems(graph: Graph): Problem[];
  /** Called in each lookup, before the client leaves or enters, to read more from the element's surroundings. */
  onLookUp?(isActive: boolean): void;
  /** Called when the board or the name has changed, and left an element on the page without a board. */
  onMissingBoard?(): void;
}

/**
 * Keeps an element attached to the right board. Both `BoardElement`, the base of the kit's elements, and `BoardLink`,
 * which extensions use, are built on it.
 *
 * The right board can change at any time: the element can move, its `board` attribute can change, and a board or a
 * scope can be defined later than its children. Each of these leads to `lookUp`, which compares the board that it finds
 * with the present one:
 *
 *     no board -> A    enter(A)
 *     A -> A           nothing, so an element that moves within its board keeps its queries and its selection
 *     A -> B           the `onLeave` callbacks, then enter(B)
 *     A -> no board    the `onLeave` callbacks
 *
 * `graph` and `scope` are signals, so whatever reads them runs again when they change. A connection does not observe
 * the DOM: its owner must call `connect`, `disconnect` and, when the board's id or the name changes, `lookUp`.
 */
export class BoardConnection {
  readonly #owner: object;
  readonly #element: HTMLElement;
  readonly #client: BoardClient;
  readonly #graph = new Signal.State<Graph | undefined>(undefined);
  readonly #scope = new Signal.State<Scope | undefined>(undefined);
  readonly #cleanups: (() => void)[] = [];
  readonly #hydration: HydrationWait;
  #boardId?: string | null;
  #name = '';

  /**
   * @param owner the key in `graph.reporters` and `boardLookups`. Other code searches those keys for views to export and for
   *   sources to reload, so an element of the kit must be its own owner.
   */
  constructor(owner: object, element: HTMLElement, client: BoardClient) {
    this.#owner = owner;
    this.#element = element;
    this.#client = client;
    this.#hydration = new HydrationWait(element, this.lookUp);
  }

  get graph(): Graph | undefined {
    return this.#graph.get();
  }

  /** The nearest scope around the element. */
  get scope(): Scope | undefined {
    return this.#scope.get();
  }

  /** The names of the scopes around the element, outermost first. */
  get scopeNames(): string[] {
    return this.scope?.names() ?? [];
  }

  /** Whether the client now has another board id or another name than in the last lookup. */
  get isOutdated(): boolean {
    if (!boardLookups.has(this.#owner)) return false;
    return this.#boardId !== this.#client.boardId() || this.#name !== this.#clientName();
  }

  /** The error message for an element that has no board. */
  get missingBoardMessage(): string {
    const tag = this.#element.localName;
    return this.#boardId
      ? `There is no <data-board id="${this.#boardId}"> for this <${tag}>.`
      : `<${tag}> needs a board. Put it inside a <data-board>, or name one with board="id".`;
  }

  /** The problems to show while there is no board. An element that is not on the page, or not hydrated, has none. */
  get missingBoardProblems(): Problem[] {
    return !this.#hydration.isWaiting && this.#element.isConnected ? [error(this.missingBoardMessage)] : [];
  }

  /** Warnings about attributes that the element does not have. Another author's element may read any, and gets none. */
  get attributeProblems(): Problem[] {
    return isKitElement(this.#element) ? strayAttributeProblems(this.#element) : [];
  }

  /** Looks for the board now, and again whenever a board, a scope or defaults arrive on the page. */
  connect(): void {
    boardLookups.set(this.#owner, this.lookUp);
    this.lookUp();
  }

  /** Leaves the board now. */
  disconnect(): void {
    boardLookups.delete(this.#owner);
    this.lookUp();
  }

  /** Leaves the board in a microtask. An element that is only being moved has connected again by then, and stays. */
  disconnectUnlessMoved(): void {
    boardLookups.delete(this.#owner);
    queueMicrotask(this.lookUp);
  }

  /** Adds a function to call on leaving the present board. The last one added is called first. */
  onLeave(cleanup: () => void): void {
    this.#cleanups.push(cleanup);
  }

  /** Finds the board and the scope, and changes boards if need be. A computation that calls it subscribes to nothing. */
  readonly lookUp = (): void => untrack(() => this.#lookUp());

  #lookUp(): void {
    const element = this.#element;
    const isRegistered = boardLookups.has(this.#owner);
    // An element that is being upgraded receives its attributes before it is told that it is connected.
    if (!isRegistered && element.isConnected && !this.graph) return;

    const isActive = isRegistered && element.isConnected;
    if (isActive) this.#boardId = this.#client.boardId();
    const found = isActive ? findGraph(element, this.#boardId) : undefined;
    const wasWaiting = this.#hydration.isWaiting;
    this.#hydration.update(isActive, found);
    const graph = this.#hydration.isWaiting ? undefined : found;
    if (wasWaiting && isActive && !found) this.#client.onMissingBoard?.();
    this.#scope.set(isActive ? requestContext(element, scopeContext) : undefined);
    this.#client.onLookUp?.(isActive);

    const name = this.#clientName();
    if (graph === this.graph && name === this.#name) return;

    this.#leave();
    this.#name = name;
    if (graph) this.#enter(graph);
    else if (isActive) this.#client.onMissingBoard?.();
  }

  #clientName(): string {
    return this.#client.name?.() ?? '';
  }

  #leave(): void {
    for (const cleanup of this.#cleanups.splice(0).reverse()) cleanup();
    // This also invalidates the readers of `graph` when the client enters the same board again under a new name.
    this.#graph.set(undefined);
  }

  #enter(graph: Graph): void {
    this.#graph.set(graph);
    const viewId = enterWithKeptState(graph, this.#element, () => this.#client.enter(graph));
    const makers = kitHostsOf(this.#element);
    enteredElements.add(this.#element);
    this.onLeave(() => {
      // A view that its stack has removed is gone for good, by the viewer's change.
      if (!makers.some(({ isConnected }) => isConnected)) keepState(graph, this.#element, viewId);
    });
    graph.reporters.set(this.#owner, () => [...this.#client.problems(graph), ...this.attributeProblems]);
    this.onLeave(() => graph.reporters.delete(this.#owner));
    reportBoardAttributes(graph);
  }
}

const enteredElements = new WeakSet<Element>();

/** The kit's elements in whose shadow roots an element lies. A tag of the page has none. */
function kitHostsOf(element: Element): Element[] {
  const root = element.getRootNode();
  if (root.nodeType !== Node.DOCUMENT_FRAGMENT_NODE) return [];
  const { host } = root as ShadowRoot;
  return enteredElements.has(host) ? [host, ...kitHostsOf(host)] : kitHostsOf(host);
}

const graphsWithReport = new WeakSet<Graph>();

/** The `<data-board>` has no connection of its own, so the first element to enter has its attributes checked. */
function reportBoardAttributes(graph: Graph): void {
  const board = boardElementsByGraph.get(graph);
  if (!board || graphsWithReport.has(graph)) return;
  graphsWithReport.add(graph);
  graph.reporters.set({}, () => strayAttributeProblems(board));
}
