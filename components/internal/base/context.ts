// How an element finds what surrounds it: its board, its scope and its defaults.
import { ContextEvent, createContext, type Context } from '@lit/context';
import type { Board } from '../../../src/api/board.ts';
import type { Graph } from '../../../src/board/graph.ts';

/** What a scope provides to the elements inside it. Its methods read signals. */
export interface Scope {
  /** The names of the scopes around it, outermost first, and then its own. */
  names(): string[];
  /** Returns those of the given datasets that the scope shows. */
  visibleDatasets(datasets: string[]): string[];
}

/** What `<view-defaults>` provides to the views inside it. Its method reads signals. */
export interface Defaults {
  option(name: string): unknown;
}

export const graphContext = createContext<Graph>(Symbol('board'));
export const scopeContext = createContext<Scope>(Symbol('scope'));
export const defaultsContext = createContext<Defaults>(Symbol('defaults'));

/** Returns the present value of the nearest provider around an element, without subscribing to it. */
export function requestContext<T>(element: Element, context: Context<unknown, T>): T | undefined {
  let provided: T | undefined;
  const receive = (value: unknown) => {
    provided = value as T;
  };
  element.dispatchEvent(new ContextEvent(context, element, receive));
  return provided;
}

/** The graph of each `<data-board>`, for elements that name their board by its id. */
export const graphsByBoardElement = new WeakMap<Element, Graph>();

/** The `<data-board>` of each graph. */
export const boardElementsByGraph = new WeakMap<Graph, HTMLElement & { board: Board }>();

/** The graph of the board with this id or, without an id, of the board around the element. */
export function findGraph(element: Element, boardId: string | null | undefined): Graph | undefined {
  if (!boardId) return requestContext(element, graphContext);
  // The element's own shadow root comes first. The root of a detached element has no `getElementById`.
  const root = element.getRootNode() as Partial<Document>;
  const board = root.getElementById?.(boardId) ?? document.getElementById(boardId);
  return board ? graphsByBoardElement.get(board) : undefined;
}

/** The `lookUp` function of each active `BoardConnection`, by the connection's owner. */
export const boardLookups = new Map<object, () => void>();

let isLookUpScheduled = false;

/**
 * Makes every connection look for its board again, in a microtask. A board, a scope or `<view-defaults>` calls this on
 * arrival, since it can be defined or connected later than the elements that use it.
 */
export function announceProvider(): void {
  if (isLookUpScheduled) return;
  isLookUpScheduled = true;
  queueMicrotask(() => {
    isLookUpScheduled = false;
    for (const lookUp of [...boardLookups.values()]) lookUp();
  });
}

/**
 * Set only when elements load on demand. `watch` looks for the kit's tags under a root and loads them, and `sheet`
 * hides those that have not loaded yet.
 */
export const autoloadHooks: { watch?: (root: ParentNode & Node) => void; sheet?: CSSStyleSheet } = {};
