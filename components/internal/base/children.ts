import type { ReactiveElement } from 'lit';

/** Renders an element again when its children change. `options` can add their text or their attributes. */
export function updateOnChildChange(host: ReactiveElement, options: MutationObserverInit = {}): void {
  const observer = new MutationObserver(() => host.requestUpdate());
  host.addController({
    hostConnected: () => observer.observe(host, { childList: true, ...options }),
    hostDisconnected: () => observer.disconnect(),
  });
}

/** Whether an element's class has this static `kind`. Unlike a tag, the kind is the same under every prefix. */
export function isOfKind(element: Element, kind: string): boolean {
  return (element.constructor as { kind?: string }).kind === kind;
}

/** The children whose class has this static `kind`. */
export function childrenOfKind<T>(host: Element, kind: string): (T & HTMLElement)[] {
  return [...host.children].filter((child) => isOfKind(child, kind)) as (T & HTMLElement)[];
}

/** Renders an element's parent again, for a parent that shows something about its children, such as their labels. */
export function updateParent(child: Element): void {
  const parent = child.parentElement as Partial<ReactiveElement> | null;
  parent?.requestUpdate?.();
}

/** Assigns nodes to a manual slot, unless it has exactly those already. */
export function assignSlot(slot: HTMLSlotElement | null, nodes: readonly (Element | Text)[]): void {
  if (!slot) return;
  const assigned = slot.assignedNodes();
  const isSame = nodes.length === assigned.length && nodes.every((node, index) => node === assigned[index]);
  if (!isSame) slot.assign(...nodes);
}
