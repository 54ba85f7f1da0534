import type { ReactiveElement } from 'lit';

/** Draws an element again when its children, their text or some of their attributes change. */
export function followChildren(host: ReactiveElement, options: MutationObserverInit = {}): void {
  const observer = new MutationObserver(() => host.requestUpdate());
  host.addController({
    hostConnected: () => observer.observe(host, { childList: true, ...options }),
    hostDisconnected: () => observer.disconnect(),
  });
}

/** The children that are elements of one kind. A kind is the static field `kind`, which holds under any prefix. */
export const childrenOf = <T>(host: Element, kind: string) =>
  [...host.children].filter((child) => (child.constructor as { kind?: string }).kind === kind) as (T & HTMLElement)[];

/** Tells an element's parent that what it lists of that element has changed. */
export const tellParent = ({ parentElement }: Element) =>
  (parentElement as Partial<ReactiveElement> | null)?.requestUpdate?.();

/** Assigns a slot by hand, unless it has those nodes already. */
export function assign(slot: HTMLSlotElement | null, nodes: readonly Element[]): void {
  const before = slot?.assignedNodes() ?? [];
  if (nodes.length !== before.length || nodes.some((node, at) => node !== before[at])) slot?.assign(...nodes);
}
