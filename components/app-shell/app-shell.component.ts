import { html, nothing } from 'lit';
import { property, state } from 'lit/decorators.js';
import type { Graph } from '../../src/board/graph.ts';
import { THEME_NAMES } from '../../src/dashboard/themes.ts';
import { text } from '../../src/i18n/text.ts';
import { attempt, error, problemsOf, warning, type Problem } from '../../src/reactive/outcome.ts';
import type { Json } from '../../src/util/attributes.ts';
import { oneOf } from '../../src/util/suggest.ts';
import { barRenderer, isInside } from '../internal/active-filters/place-bar.ts';
import { renderPrintedFilters } from '../internal/active-filters/printed-filters.ts';
import { Arrangement } from '../internal/base/arrangement.ts';
import { BoardElement } from '../internal/base/board-element.ts';
import { assignSlot, childrenOfKind } from '../internal/base/children.ts';
import { emit } from '../internal/base/events.ts';
import { icon, renderIconPath } from '../internal/base/icons.ts';
import { part } from '../internal/base/part-element.ts';
import { renderProblems } from '../internal/base/problems.ts';
import { bringToFront } from '../internal/base/reveal.ts';
import { openDialog } from '../internal/controls/dialog.ts';
import { consumeEscape } from '../internal/controls/escape.ts';
import { OpenItem } from '../internal/saved-state/open-item.ts';
import { styles } from './app-shell.styles.ts';
import { parseLinks, renderExternalLink, type Link } from './external-links.ts';
import { highlightCodeBlocks } from './highlight-code.ts';
import {
  renderBreadcrumbs,
  renderFoldButton,
  renderPageList,
  renderPreviousAndNext,
  type Navigation,
} from './navigation.ts';
import { adoptPageStyles } from './page-styles.ts';
import { duplicateName, pageTitle, type Page } from './pages.ts';
import { PRINT_ICON_PATH, printAll } from './print-all.ts';
import { currentRoute, isPageRoute, pageNameInRoute, pageUrl } from './routes.ts';
import { Search } from './search.ts';

const NARROW_SCREEN = '(width < 760px)';
const SEARCH_DIALOG_WIDTH = 560;
const SEARCH_ICON_PATH = 'M10.5 4a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13M15.5 15.5 20 20';

function layoutClasses(isNarrow: boolean, isColumn: boolean): string {
  if (isNarrow) return 'narrow column';
  return isColumn ? 'side column' : '';
}

/**
 * The frame of a dashboard: its title, navigation between its `<app-page>` children, a search and a footer. Its other
 * children, such as a filter panel, are shown with every page. It also styles the plain HTML inside it.
 *
 * @tag app-shell
 * @slot - The pages, and the content that they share.
 * @slot tools - Controls in the bar, such as a snapshot menu.
 * @slot footer - More content for the footer.
 * @fires {CustomEvent<{ page: string, label: string }>} page-change - A page has opened. It also fires for the first page.
 * @csspart bar - The bar, or the sidebar.
 * @csspart heading - The title.
 * @csspart navigation - The list of pages.
 * @csspart breadcrumbs - The path to the current page.
 * @csspart filters - The row of the filters and selections that narrow the current page.
 * @csspart main - The content.
 * @csspart footer - The footer.
 * @csspart print - The button that prints all pages.
 * @csspart dialog - The search dialog, or the one that shows while printing is prepared.
 * @csspart icon - An icon.
 * @csspart problem - An error or a warning.
 * @cssprop --cd-page - The background of the page.
 * @cssprop --cd-page-width - The maximum width of the content.
 * @cssprop --cd-bar - The background of the bar.
 * @cssprop --cd-bar-text - The text colour of the bar.
 */
export class AppShell extends BoardElement {
  static override styles = styles;
  static override shadowRootOptions: ShadowRootInit = { mode: 'open', slotAssignment: 'manual' };
  /** @internal */
  static readonly kind = 'shell';

  /** The title of the dashboard. */
  @property() heading?: string;

  /** The author, who is named in the footer. */
  @property() author?: string;

  /** A line of text for the footer. */
  @property() footer?: string;

  /** External links for the bar, as JSON: `[{"label": "Source", "href": "https://…", "icon": "ph:code"}]`. */
  @property() links?: Json<Link[]>;

  /** Where the pages are listed. The default is `bar`. */
  @property() navigation?: 'bar' | 'sidebar';

  /** A built-in theme, which is a set of `--cd-*` values. */
  @property({ reflect: true }) theme?: 'clean' | 'modern' | 'academic';

  /** The colour scheme. By default, it follows the page's `color-scheme`. */
  @property({ reflect: true }) scheme?: 'light' | 'dark' | 'auto';

  /** Set it to `false` to remove the search. */
  @property({ type: Boolean }) search?: boolean;

  /** Set it to `false` to leave the URL and the document's title alone, in an app that has its own router. */
  @property({ type: Boolean }) routing?: boolean;

  /** The name of the current page. */
  @property() page?: string;

  /** On a narrow screen, whether the viewer has unfolded the list of pages. */
  @state() private isUnfolded = false;

  /** @internal */
  @state() showsAllPages = false;

  readonly #arrangement = new Arrangement(this, (node) => this.#belongsInMain(node));
  readonly #renderFilterBar = barRenderer();
  readonly #openItem: OpenItem = new OpenItem(this, {
    key: () => (this.id ? `page #${this.id}` : 'page'),
    value: () => this.page,
    resolve: (name) => this.#pageNamed(name),
    open: (name) => this.#restorePage(name),
    // An app that has its own router passes its route as `page`.
    isRouted: () => (this.routing === false ? !!this.page : currentRoute().startsWith('/')),
    declared: () => (this.#beforeRoute ?? this).page,
  });
  /** The `page` that the author gave, once a route has replaced it. */
  #beforeRoute?: { page?: string };
  #windowListeners?: AbortController;
  /** The page of the last `page-change` event. */
  #announcedPage?: Page;
  /** The document's title before the title of a page was added to it. */
  #baseTitle?: string;

  get #pages(): Page[] {
    return childrenOfKind<Page>(this, 'page');
  }

  get #landingPage(): Page | undefined {
    return this.#pages.find(({ landing }) => landing) ?? this.#pages[0];
  }

  get #currentPage(): Page | undefined {
    return this.#pageNamed(this.page);
  }

  #pageNamed(name: string | undefined): Page | undefined {
    return this.#pages.find((page) => page.name === name) ?? this.#landingPage;
  }

  /** The external links, or the first error in any of the attributes. */
  get #options() {
    this.trackProperties();
    return attempt(() => {
      oneOf('navigation', this.navigation ?? 'bar', ['bar', 'sidebar']);
      oneOf('theme', this.theme ?? 'clean', THEME_NAMES);
      oneOf('scheme', this.scheme ?? 'auto', ['light', 'dark', 'auto']);
      return { links: parseLinks(this.links) };
    });
  }

  override connectedCallback(): void {
    super.connectedCallback();
    adoptPageStyles(this);
    // Without a route in the URL, the `page` attribute decides which page opens first.
    if (currentRoute()) this.#followRoute();

    this.#windowListeners = new AbortController();
    const { signal } = this.#windowListeners;
    addEventListener('popstate', () => this.#followRoute(), { signal });
    matchMedia(NARROW_SCREEN).addEventListener('change', () => this.requestUpdate(), { signal });
    addEventListener('click', (event) => this.#closeMenus(event.composedPath()), { signal });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#windowListeners?.abort();
  }

  /**
   * Prints all pages with all their tabs, once every view is drawn. `send` replaces the browser's print dialog, as for a
   * script that saves a PDF.
   */
  print(send?: () => unknown): Promise<void> {
    return printAll(this, (showsAll) => (this.showsAllPages = showsAll), send);
  }

  /** @internal */
  get dashboardTitle(): string {
    return this.heading || (this.#baseTitle ?? document.title);
  }

  protected enter(graph: Graph): void {
    this.onLeave(this.#openItem.follow(graph));
  }

  protected problems(): Problem[] {
    const duplicate = duplicateName(this.#pages);
    const pageProblems = duplicate ? [error(`Two pages are called "${duplicate}". Rename one.`)] : [];
    return [...problemsOf(this.#options), ...pageProblems];
  }

  /** @internal */
  reveal(path: readonly Node[]): void {
    const page = this.#pages.find((candidate) => path.includes(candidate));
    if (page) this.#openPage(page);
  }

  /** The main area shows the current page, and every other child that is not a page and names no slot. */
  #belongsInMain(node: Node): boolean {
    if ((node as Element).slot) return false;
    return this.showsAllPages || !this.#pages.includes(node as Page) || node === this.#currentPage;
  }

  #followRoute(): void {
    const route = currentRoute();
    if (this.routing === false || !isPageRoute(route)) return;
    this.#beforeRoute ??= { page: this.page };
    this.page = pageNameInRoute(route);
  }

  /** The URL follows, so that a reload stays on the page. A restore adds no entry to the browser's history. */
  #restorePage(name: string | undefined): void {
    const page = this.#pageNamed(name);
    if (page && page !== this.#currentPage && this.routing !== false) {
      attempt(() => history.replaceState(history.state, '', pageUrl(page)));
    }
    this.page = name;
  }

  #openPage(page: Page): void {
    if (page !== this.#currentPage && this.routing !== false) {
      // The page still opens where the browser refuses to change the history.
      attempt(() => history.pushState(history.state, '', pageUrl(page)));
    }
    this.page = page.name;
    this.isUnfolded = false;
    this.#closeMenus();
  }

  #closeMenus(except: EventTarget[] = []): void {
    for (const menu of this.renderRoot.querySelectorAll<HTMLDetailsElement>('details[name][open]')) {
      menu.open = except.includes(menu);
    }
  }

  #onBarKeyDown(event: KeyboardEvent): void {
    const hasOpenMenu = this.isUnfolded || this.renderRoot.querySelector('details[name][open]');
    if (event.key !== 'Escape' || !hasOpenMenu) return;
    consumeEscape(event);
    (event.target as Element).closest('details[name]')?.querySelector('summary')?.focus();
    this.#closeMenus();
    this.isUnfolded = false;
  }

  #goToContent(): void {
    this.renderRoot.querySelector('main')?.focus({ preventScroll: true });
    if (this.getBoundingClientRect().top < 0) this.scrollIntoView();
  }

  #openSearch(): void {
    const onChoose = (element: HTMLElement) => {
      this.renderRoot.querySelector('dialog')?.close();
      void bringToFront(element);
    };
    openDialog(this.renderRoot, text('search'), part(Search, { pages: this.#pages, onChoose }), SEARCH_DIALOG_WIDTH);
  }

  #renderPageLink(page: Page, content: unknown, isCurrent = false) {
    const onClick = (event: MouseEvent) => {
      // With a modifier key, the browser opens the link in a new tab or window.
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      this.#openPage(page);
      this.#goToContent();
    };
    return html`<a href=${pageUrl(page)} aria-current=${isCurrent ? 'page' : nothing} @click=${onClick}>${content}</a>`;
  }

  #renderHeading({ landing }: Navigation) {
    if (!this.heading) return nothing;
    const content = landing ? this.#renderPageLink(landing, this.heading) : this.heading;
    return html`<span class="title" part="heading" role="heading" aria-level="1">${content}</span>`;
  }

  #renderSearchButton() {
    if (this.search === false) return nothing;
    const content = html`${renderIconPath(SEARCH_ICON_PATH)}<span class="words">${text('search')}</span>`;
    return html`<button type="button" aria-haspopup="dialog" @click=${this.#openSearch}>${content}</button>`;
  }

  #renderPrintButton() {
    const content = html`${renderIconPath(PRINT_ICON_PATH)}<span class="words">${text('print')}</span>`;
    return html`<button part="print" type="button" @click=${() => this.print()}>${content}</button>`;
  }

  #renderFoldButton({ pages }: Navigation) {
    if (pages.length < 2) return nothing;
    return renderFoldButton(text('openMenu'), this.isUnfolded, () => (this.isUnfolded = !this.isUnfolded));
  }

  #renderBar(navigation: Navigation, isNarrow: boolean) {
    return html`<header part="bar" @keydown=${this.#onBarKeyDown}>
      <button class="skip" type="button" @click=${this.#goToContent}>${text('toContent')}</button>
      ${this.#renderHeading(navigation)} ${renderPageList(navigation, isNarrow && !this.isUnfolded)}
      <div class="tools">
        <slot name="tools"></slot>${this.#options.value?.links.map(renderExternalLink)} ${this.#renderSearchButton()}
        ${this.#renderPrintButton()} ${this.#renderFoldButton(navigation)}
      </div>
    </header>`;
  }

  #renderActiveFilters({ pages, current }: Navigation) {
    const { graph } = this;
    const otherPages = pages.filter((page) => page !== current);
    const covers = (element: Element) => isInside(element, this) && !otherPages.some((page) => isInside(element, page));
    return this.#renderFilterBar(graph && { graph, covers, formats: attempt(() => this.formatsFor()).value });
  }

  #renderContent({ current }: Navigation) {
    const problems = this.problems();
    // An unknown page can come from the viewer's URL, so it is shown here but not reported to the board.
    if (this.page && current && current.name !== this.page) problems.push(warning(text('noPage', { name: this.page })));
    return this.#arrangement.render([renderProblems(problems), renderPrintedFilters(this.graph, this)]);
  }

  #renderFooter() {
    const byline = this.author && text('byAuthor', { author: this.author });
    const lines = [byline, this.footer].map((line) => (line ? html`<span>${line}</span>` : nothing));
    return html`<footer part="footer">
      ${lines}<slot name="footer"></slot>
      <button type="button" @click=${this.#goToContent}>${icon('up')}${text('toTop')}</button>
    </footer>`;
  }

  protected override render() {
    const isNarrow = matchMedia(NARROW_SCREEN).matches;
    const navigation: Navigation = {
      pages: this.#pages,
      current: this.#currentPage,
      landing: this.#landingPage,
      isColumn: isNarrow || this.navigation === 'sidebar',
      renderLink: (page, content, isCurrent) => this.#renderPageLink(page, content, isCurrent),
    };
    return html`<div class="shell ${layoutClasses(isNarrow, navigation.isColumn)}">
      ${this.#renderBar(navigation, isNarrow)}
      <main part="main" tabindex="-1">
        <div class="context">${renderBreadcrumbs(navigation)} ${this.#renderActiveFilters(navigation)}</div>
        ${this.#renderContent(navigation)} ${renderPreviousAndNext(navigation)}
      </main>
      ${this.#renderFooter()}
    </div>`;
  }

  protected override updated(): void {
    // Slots are assigned manually in this shadow root, so the named ones do not fill themselves.
    for (const slot of this.renderRoot.querySelectorAll<HTMLSlotElement>('slot[name]')) {
      const children = [...this.children].filter((child) => child.slot === slot.name);
      assignSlot(slot, children);
    }

    const page = this.#currentPage;
    highlightCodeBlocks(page && !this.showsAllPages ? page : this);
    if (page && page !== this.#announcedPage) this.#announce(page);
  }

  #announce(page: Page): void {
    this.#announcedPage = page;
    this.#baseTitle ??= document.title || this.heading;
    if (this.routing !== false) {
      const prefix = page === this.#landingPage ? '' : pageTitle(page);
      document.title = [prefix, this.#baseTitle].filter(Boolean).join(' · ');
    }
    emit(this, 'page-change', { page: page.name ?? '', label: pageTitle(page) });
  }
}
