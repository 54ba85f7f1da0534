/** The properties of an `<app-page>` that a shell reads. */
export interface Page extends HTMLElement {
  side?: string;
  name?: string;
  label?: string;
  icon?: string;
  group?: string;
  landing?: boolean;
}

/** One item of the navigation: a single page, or all the pages of a group. */
export type NavigationEntry = Page[];

export const pageTitle = ({ label, name }: Page) => label ?? name ?? '';

/** A group takes its side from its first page. */
export const isAtFarEnd = ([firstPage]: NavigationEntry) => firstPage.side === 'end';

/** The entries in the order of the navigation. A group stands where its first page does, and the far end comes last. */
export function navigationEntries(pages: Page[]): NavigationEntry[] {
  const entries: NavigationEntry[] = [];
  for (const page of pages) {
    const group = page.group ? entries.find(([firstPage]) => firstPage.group === page.group) : undefined;
    if (group) group.push(page);
    else entries.push([page]);
  }
  return [...entries.filter((entry) => !isAtFarEnd(entry)), ...entries.filter(isAtFarEnd)];
}

/** The first name that a page shares with an earlier page. */
export function duplicateName(pages: Page[]): string | undefined {
  const names = pages.map(({ name }) => name);
  return names.find((name, index) => name && names.indexOf(name) < index);
}
