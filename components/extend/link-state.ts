// What extensions keep in the board's saved state, and how they find each other to send messages.
import type { Graph } from '../../src/board/graph.ts';
import { Registry, sameJson } from '../../src/reactive/signals.ts';

/** An extension's entry in the board's saved state. */
export interface LinkState {
  /** What the extension saved itself. */
  saved?: unknown;
  /** The last message that was sent to it. */
  received?: unknown;
}

const stateKey = (id: string | undefined) => `module ${id}`;

export function readLinkState(graph: Graph | undefined, id: string | undefined): LinkState {
  return graph?.state.get('parts', stateKey(id)) ?? {};
}

/** Merges changes into an entry, and removes the entry if that leaves it empty. */
export function updateLinkState(graph: Graph, id: string | undefined, changes: LinkState, undoKey?: string): void {
  const next = { ...readLinkState(graph, id), ...changes };
  graph.state.set('parts', stateKey(id), sameJson(next, {}) ? undefined : next, undoKey);
}

/** An extension that can be sent a message. */
export interface Receiver {
  id(): string | undefined;
  element: HTMLElement;
}

const receiversByGraph = new WeakMap<Graph, Registry<Receiver>>();

/** Makes an extension reachable for messages. Returns the function that undoes this. */
export function addReceiver(graph: Graph, receiver: Receiver): () => void {
  const receivers = receiversByGraph.get(graph) ?? new Registry<Receiver>();
  receiversByGraph.set(graph, receivers);
  receivers.set(receiver, receiver);
  return () => receivers.delete(receiver);
}

export function listReceivers(graph: Graph | undefined): Receiver[] {
  return (graph && receiversByGraph.get(graph)?.values()) ?? [];
}
