/** The field of a filter that says where it applies. Without a list, that is everywhere. */
interface Placement {
  scopes?: readonly string[];
}

/**
 * Makes a changed filter apply wherever its anchor does: the filter as it was anchored. It can gain scopes, but it
 * cannot lose those of the anchor. The result needs `normalizeFilter`.
 */
export function heldByAnchor<T extends Placement>(filter: T, anchor: Placement): T {
  const scopes = filter.scopes && anchor.scopes && [...new Set([...anchor.scopes, ...filter.scopes])];
  return { ...filter, scopes, anchored: true };
}

/** Whether a changed filter would not apply somewhere that its anchor does. */
export function leavesAnchor(filter: Placement, anchor: Placement): boolean {
  const keepsScopes = !filter.scopes || anchor.scopes?.every((scope) => filter.scopes?.includes(scope));
  return !keepsScopes;
}
