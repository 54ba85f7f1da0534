import { childrenOfKind, isOfKind } from '../internal/base/children.ts';
import { panelPath } from './tab-paths.ts';

function firstPath(group: Element): string | undefined {
  const [panel] = childrenOfKind<{ path?: string; label?: string }>(group, 'tab');
  return panel && panelPath(panel, 0);
}

function pageAround(element: Element): (Element & { name?: string }) | null {
  let ancestor = element.parentElement;
  while (ancestor && !isOfKind(ancestor, 'page')) ancestor = ancestor.parentElement;
  return ancestor;
}

/**
 * The name of a tab group in the saved state. Without an id, a group is known by its page and its first tab, so that it
 * keeps its name when other groups or tabs are added. Groups that share both are numbered.
 */
export function stateKey(group: Element): string | undefined {
  if (group.id) return `tabs #${group.id}`;
  const path = firstPath(group);
  if (!path) return undefined;

  const page = pageAround(group);
  const root = page ?? (group.getRootNode() as ParentNode);
  const isAlike = (other: Element) => !other.id && firstPath(other) === path && pageAround(other) === page;
  const number = [...root.querySelectorAll(group.localName)].filter(isAlike).indexOf(group) + 1;
  return `tabs ${page?.name ?? ''}/${path} ${number}`;
}
