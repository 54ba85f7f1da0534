/** A container that shows only some of what it holds. */
export interface Revealing {
  /** Brings what holds a node to the front. `path` has the node and its ancestors. */
  reveal(path: readonly Node[]): void;
}

export function ancestorsOf(node: Node): Node[] {
  const path: Node[] = [];
  for (let each: Node | null = node; each; each = each.parentNode ?? (each as ShadowRoot).host ?? null) path.push(each);
  return path;
}

/** Opens the page, the part, the tabs and the accordions that an element lies in, and scrolls to it. */
export async function bringToFront(element: HTMLElement): Promise<void> {
  const path = ancestorsOf(element);
  for (const node of path.slice(1)) {
    if (node instanceof HTMLDetailsElement) node.open = true;
    if ('reveal' in node) (node as Revealing).reveal(path);
  }
  await Promise.all(path.map((node) => (node as { updateComplete?: unknown }).updateComplete));
  await new Promise(requestAnimationFrame);
  element.scrollIntoView({ block: element.offsetHeight > innerHeight / 2 ? 'start' : 'center' });
  if (!element.hasAttribute('tabindex')) element.tabIndex = -1;
  element.focus({ preventScroll: true });
}
