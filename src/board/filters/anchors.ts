/** The fields of a filter that say where it applies. */
interface Placement {
  scopes?: readonly string[];
  enabled?: boolean;
}

/**
 * Makes a changed filter apply wherever its anchor does: the filter as it was anchored. It can gain scopes, but it
 * cannot lose those of the anchor, nor be switched off. The result needs `normalizeFilter`.
 */
export function heldByAnchor<T extends Placement>(filter: T, anchor: Placement): T {
  const scopes = filter.scopes && anchor.scopes && [...new Set([...anchor.scopes, ...filter.scopes])];
  const enabled = anchor.enabled === false ? filter.enabled : true;
  return { ...filter, scopes, enabled, anchored: true };
}

/** Whether a changed filter would not apply somewhere that its anchor does. */
export function leavesAnchor(filter: Placement, anchor: Placement): boolean {
  const isSwitchedOff = filter.enabled === false && anchor.enabled !== false;
  const keepsScopes = !filter.scopes || anchor.scopes?.every((scope) => filter.scopes?.includes(scope));
  return isSwitchedOff || !keepsScopes;
}
