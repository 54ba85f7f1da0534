// Tabs form a tree, which is implied by the paths of the panels. The paths `people/age`, `people/sex` and `visits`
// make two levels: the tabs `people` and `visits` at depth 0, and under `people` the tabs `age` and `sex` at depth 1.
// A tab, such as `people` here, need not have a panel.

const MAX_LEVELS = 8;

/** Looks like a slash, but does not start a new level. */
const DIVISION_SLASH = '∕';

/** The path of a panel: its cleaned `path`, or else its label, or else its number. It is never empty. */
export function panelPath({ path, label }: { path?: string; label?: string }, index: number): string {
  const segments = (path?.split('/') ?? []).map((segment) => segment.trim()).filter(Boolean);
  if (segments.length) return segments.slice(0, MAX_LEVELS).join('/');
  return label?.replaceAll('/', DIVISION_SLASH) || String(index + 1);
}

/** Whether `path` is `ancestor` itself, or lies below it. */
export const isWithin = (path: string, ancestor: string) => `${path}/`.startsWith(`${ancestor}/`);

export const levelCount = (path: string) => (path ? path.split('/').length : 0);

export const lastSegment = (path: string) => path.slice(path.lastIndexOf('/') + 1);

/** The tab at one depth on the way to a path. At depth 0, `people/age` has `people`. */
export function ancestorAt(path: string, depth: number): string {
  const segments = path.split('/');
  return segments.slice(0, depth + 1).join('/');
}

/** The path to open for the value of `selected`. An unknown value opens the first panel. It is empty without panels. */
export function resolveOpenPath(paths: string[], selected: string | undefined): string {
  if (!paths.length) return '';

  const match =
    paths.find((path) => path === selected) ?? paths.find((path) => isWithin(path, selected ?? '')) ?? paths[0];
  // If the panel has tabs under it, the first of them opens too.
  return paths.find((path) => path.startsWith(`${match}/`)) ?? match;
}

/** The tabs that are shown at one depth while `openPath` is open, in the order of their panels. */
export function tabsAtDepth(paths: string[], openPath: string, depth: number): string[] {
  const isUnderOpenTab = (path: string) => depth === 0 || isWithin(path, ancestorAt(openPath, depth - 1));
  const reachable = paths.filter((path) => levelCount(path) > depth && isUnderOpenTab(path));
  return [...new Set(reachable.map((path) => ancestorAt(path, depth)))];
}
