// The three ways from page to page: the list of pages, the breadcrumbs, and the links to the previous and next page.
import { html, nothing } from 'lit';
import { text } from '../../src/i18n/text.ts';
import { icon, renderIconPath } from '../internal/base/icons.ts';
import { renderNamedIcon } from '../internal/controls/icon-sets.ts';
import { isAtFarEnd, navigationEntries, pageTitle, type NavigationEntry, type Page } from './pages.ts';

/** The icon of a menu: three horizontal bars. */
const BARS = renderIconPath('M4 7h16M4 12h16M4 17h16');

export interface Navigation {
  pages: Page[];
  current: Page | undefined;
  landing: Page | undefined;
  /** Whether the pages are listed one below another: in a sidebar, or on a narrow screen. */
  isColumn: boolean;
  /** Renders a link that opens a page. With `isCurrent`, it is marked as the link to the open page. */
  renderLink(page: Page, content: unknown, isCurrent?: boolean): unknown;
}

function renderListedPage(page: Page, { current, renderLink }: Navigation) {
  return renderLink(page, [renderNamedIcon(page.icon), pageTitle(page)], page === current);
}

/** In a column, every group starts open. In a bar, groups are menus, and their shared `name` keeps just one open. */
function renderGroup(pages: NavigationEntry, navigation: Navigation) {
  const { current, isColumn } = navigation;
  return html`<details name=${isColumn ? nothing : 'menu'} ?open=${isColumn}>
    <summary class=${pages.some((page) => page === current) ? 'here' : nothing}>
      ${pages[0].group}${icon('down')}
    </summary>
    <ul>
      ${pages.map((page) => html`<li>${renderListedPage(page, navigation)}</li>`)}
    </ul>
  </details>`;
}

export function renderPageList(navigation: Navigation, isFolded: boolean) {
  const { pages } = navigation;
  const renderEntry = (entry: NavigationEntry) =>
    html`<li class=${isAtFarEnd(entry) ? 'end' : nothing}>
      ${entry[0].group ? renderGroup(entry, navigation) : renderListedPage(entry[0], navigation)}
    </li>`;

  return html`<nav class="pages" part="navigation" aria-label=${text('pages')} ?hidden=${pages.length < 2 || isFolded}>
    <ul>
      ${navigationEntries(pages).map(renderEntry)}
    </ul>
  </nav>`;
}

/** The button that folds and unfolds the list of pages. It is displayed only on a narrow screen. */
export const renderFoldButton = (label: string, isOpen: boolean, flip: () => void) =>
  html`<button class="fold" type="button" aria-label=${label} aria-expanded=${isOpen} @click=${flip}>${BARS}</button>`;

export function renderBreadcrumbs({ current, landing, renderLink }: Navigation) {
  if (!current || !landing || current === landing) return nothing;

  return html`<nav part="breadcrumbs" aria-label=${text('breadcrumbs')}>
    <ol class="crumbs">
      <li>${renderLink(landing, pageTitle(landing))}</li>
      ${current.group ? html`<li>${current.group}</li>` : nothing}
      <li aria-current="page">${pageTitle(current)}</li>
    </ol>
  </nav>`;
}

export function renderPreviousAndNext({ pages, current, renderLink }: Navigation) {
  if (pages.length < 2) return nothing;

  const orderedPages = navigationEntries(pages).flat();
  const index = orderedPages.indexOf(current as Page);
  // The empty span keeps the other link on its own side.
  const renderNeighbor = (direction: 'previous' | 'next', page: Page | undefined) =>
    page ? renderLink(page, html`<small>${text(direction)}</small>${pageTitle(page)}`) : html`<span></span>`;

  const previous = renderNeighbor('previous', orderedPages[index - 1]);
  const next = renderNeighbor('next', orderedPages[index + 1]);
  return html`<nav class="turns" aria-label="${text('previous')}, ${text('next')}">${previous}${next}</nav>`;
}
