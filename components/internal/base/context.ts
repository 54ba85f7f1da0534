import { ContextEvent, createContext, type Context } from '@lit/context';
import type { Board } from '../../../src/api/board.ts';
import type { Graph } from '../../../src/board/graph.ts';

/** Reading any member of these is tracked. */
export interface Scope {
  /** Its name, after those of the scopes around it. */
  names(): string[];
  /** Those of some datasets that it shows. */
  shown(datasets: string[]): string[];
}

export interface Defaults {
  option(name: string): unknown;
}

export const graphContext = createContext<Graph>(Symbol('board'));
export const scopeContext = createContext<Scope>(Symbol('scope'));
export const defaultsContext = createContext<Defaults>(Symbol('defaults'));

/** What the nearest provider around an element gives, right now. */
export function request<T>(element: Element, context: Context<unknown, T>): T | undefined {
  let found: T | undefined;
  element.dispatchEvent(new ContextEvent(context, element, (value) => (found = value as T)));
  return found;
}

/** The graph of each `<data-board>`, for elements that name their board by its id. */
export const graphs = new WeakMap<Element, Graph>();

/** The graph of the board with that id or, without one, of the board around an element. */
export function graphOf(element: Element, id: string | null | undefined): Graph | undefined {
  if (!id) return request(element, graphContext);
  const root = element.getRootNode() as Partial<Document>;
  return graphs.get((root.getElementById?.(id) ?? document.getElementById(id)) as Element);
}

/** The element of each graph. */
export const hosts = new WeakMap<Graph, HTMLElement & { board: Board }>();

/** For each connected element, how it looks for its board. */
export const seekers = new Map<object, () => void>();

let waiting = false;

/** A provider can be defined, or connected, after what it provides for. So each arrival makes all look again. */
export function announceProvider(): void {
  if (waiting) return;
  waiting = true;
  queueMicrotask(() => {
    waiting = false;
    for (const seek of [...seekers.values()]) seek();
  });
}

/** Where elements load on demand, `watch` looks for their tags under a root, and `sheet` hides those that are due. */
export const roots: { watch?: (root: ParentNode & Node) => void; sheet?: CSSStyleSheet } = {};
