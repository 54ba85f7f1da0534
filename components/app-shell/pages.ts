import { html, nothing } from 'lit';
import { icon } from '../internal/base/icons.ts';
import { iconNamed } from '../internal/controls/icon-sets.ts';

/** What a shell reads of a page. */
export interface Page extends HTMLElement {
  side?: string;
  name?: string;
  label?: string;
  icon?: string;
  group?: string;
  landing?: boolean;
}

export const titleOf = ({ label, name }: Page) => label ?? name ?? '';

/** The entries of a navigation, in order: a page, or the pages of a group. Those at the far end come last. */
export function entriesOf(pages: Page[]): Page[][] {
  const entries = pages.flatMap((page, index) =>
    !page.group
      ? [[page]]
      : pages.findIndex(({ group }) => group === page.group) === index
        ? [pages.filter(({ group }) => group === page.group)]
        : [],
  );
  return entries.sort(([a], [b]) => +(a.side === 'end') - +(b.side === 'end'));
}

/** @param linkTo gives the link to a page, with some content */
export function renderEntries(
  pages: Page[],
  current: Page | undefined,
  areOpen: boolean,
  linkTo: (page: Page, content: unknown) => unknown,
) {
  const link = (page: Page) => linkTo(page, [iconNamed(page.icon), titleOf(page)]);
  return entriesOf(pages).map(
    (members) =>
      html`<li class=${members[0].side === 'end' ? 'end' : nothing}>
        ${
          members[0].group
            ? html`<details name=${areOpen ? nothing : 'menu'} ?open=${areOpen}>
                <summary class=${members.includes(current as Page) ? 'here' : nothing}>
                  ${members[0].group}${icon('down')}
                </summary>
                <ul>
                  ${members.map((page) => html`<li>${link(page)}</li>`)}
                </ul>
              </details>`
            : link(members[0])
        }
      </li>`,
  );
}
