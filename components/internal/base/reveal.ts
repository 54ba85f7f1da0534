/** A container that shows only some of its content at a time, such as a tab group. */
export interface Revealing {
  /** Shows the content that holds a node. `path` is the node and its ancestors. */
  reveal(path: readonly Node[]): void;
}

/** A node and its ancestors, innermost first, through shadow roots. */
function pathToRoot(start: Node): Node[] {
  const path: Node[] = [];
  let node: Node | undefined = start;
  while (node) {
    path.push(node);
    node = node.parentNode ?? (node as Partial<ShadowRoot>).host;
  }
  return path;
}

/** Opens every page, tab and accordion that holds an element, scrolls to the element, and focuses it. */
export async function bringToFront(element: HTMLElement): Promise<void> {
  const path = pathToRoot(element);
  for (const ancestor of path.slice(1)) {
    if (ancestor instanceof HTMLDetailsElement) ancestor.open = true;
    if ('reveal' in ancestor) (ancestor as Revealing).reveal(path);
  }

  // The element has no position until the containers have rendered and been laid out.
  await Promise.all(path.map((node) => (node as { updateComplete?: unknown }).updateComplete));
  await new Promise(requestAnimationFrame);

  const isTall = element.offsetHeight > innerHeight / 2;
  element.scrollIntoView({ block: isTall ? 'start' : 'center' });
  if (!element.hasAttribute('tabindex')) element.tabIndex = -1;
  element.focus({ preventScroll: true });
}
