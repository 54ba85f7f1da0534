import { html, nothing } from 'lit';
import { property, state } from 'lit/decorators.js';
import { THEME_NAMES } from '../../src/dashboard/themes.ts';
import { text } from '../../src/i18n/text.ts';
import { attempt, error, problemsOf, warning, type Problem } from '../../src/reactive/outcome.ts';
import { parseJson, type Json } from '../../src/util/attributes.ts';
import { safeUrl } from '../../src/util/markup.ts';
import { oneOf } from '../../src/util/suggest.ts';
import { Arrangement } from '../internal/base/arrangement.ts';
import { BoardElement } from '../internal/base/board-element.ts';
import { assign, childrenOf } from '../internal/base/children.ts';
import { emit } from '../internal/base/events.ts';
import { drawIcon, icon } from '../internal/base/icons.ts';
import { part } from '../internal/base/part-element.ts';
import { renderProblems } from '../internal/base/problems.ts';
import { bringToFront } from '../internal/base/reveal.ts';
import { openDialog } from '../internal/controls/dialog.ts';
import { iconNamed } from '../internal/controls/icon-sets.ts';
import { split } from '../internal/saved-state/stored.ts';
import { styles } from './app-shell.styles.ts';
import { colourCode, stylePage } from './page-styles.ts';
import { entriesOf, renderEntries, titleOf, type Page } from './pages.ts';
import { Search } from './search.ts';

interface Link {
  label: string;
  href: string;
  icon?: string;
}

const NARROW = '(width < 760px)';

/**
 * The frame of a dashboard: its title, a navigation over its `<app-page>` children, a search and a footer. Its other
 * children, such as a filter panel, show with every page. It also styles the plain HTML inside it.
 *
 * @tag app-shell
 * @slot - The pages, and what they share.
 * @slot tools - Controls in the bar, such as a snapshot menu.
 * @slot footer - More for the footer.
 * @fires {CustomEvent<{ page: string, label: string }>} page-change - A page is on show, the first one too.
 * @csspart bar - The bar, or the sidebar.
 * @csspart heading - The title.
 * @csspart navigation - The list of pages.
 * @csspart breadcrumbs - The way to the present page.
 * @csspart main - The content.
 * @csspart footer - The footer.
 * @csspart dialog - The search.
 * @csspart icon - An icon.
 * @csspart problem - A mistake.
 * @cssprop --cd-page - The background.
 * @cssprop --cd-page-width - The greatest width of the content.
 * @cssprop --cd-bar - The bar's background.
 * @cssprop --cd-bar-text - The bar's text.
 */
export class AppShell extends BoardElement {
  static override styles = styles;
  static override shadowRootOptions: ShadowRootInit = { mode: 'open', slotAssignment: 'manual' };

  /** The title. */
  @property() heading?: string;

  /** Who made it. */
  @property() author?: string;

  /** A line at the foot. */
  @property() footer?: string;

  /** Links to elsewhere, as JSON: `[{"label": "Source", "href": "https://…", "icon": "ph:code"}]`. */
  @property() links?: Json<Link[]>;

  /** Where the pages are listed. The default is `bar`. */
  @property() navigation?: 'bar' | 'sidebar';

  /** A set of `--cd-*` values. */
  @property({ reflect: true }) theme?: 'clean' | 'modern' | 'academic';

  /** Without one, it follows the page's `color-scheme`. */
  @property({ reflect: true }) scheme?: 'light' | 'dark' | 'auto';

  /** With `false`, there is no search. */
  @property({ type: Boolean }) search?: boolean;

  /** With `false`, it leaves the address alone, for a host that has a router of its own. */
  @property({ type: Boolean }) routing?: boolean;

  /** The name of the page on show. */
  @property() page?: string;

  @state() private isUnfolded = false;
  readonly #arrangement = new Arrangement(
    this,
    (node) => !(node as Element).slot && (!this.#pages.includes(node as Page) || node === this.#current),
  );
  #listening?: AbortController;
  #told?: Page;
  #title?: string;

  get #pages(): Page[] {
    return childrenOf<Page>(this, 'page');
  }

  get #landing(): Page | undefined {
    return this.#pages.find(({ landing }) => landing) ?? this.#pages[0];
  }

  get #current(): Page | undefined {
    return this.#pages.find(({ name }) => name === this.page) ?? this.#landing;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    stylePage(this);
    const { signal } = (this.#listening = new AbortController());
    const follow = () => {
      const [route] = split(location.hash);
      if (this.routing !== false && /^(\/|$)/.test(route)) {
        this.page = attempt(() => decodeURIComponent(route.slice(1))).value || undefined;
      }
    };
    if (split(location.hash)[0]) follow();
    addEventListener('popstate', follow, { signal });
    matchMedia(NARROW).addEventListener('change', () => this.requestUpdate(), { signal });
    addEventListener('click', (event) => this.#closeMenus(event.composedPath()), { signal });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#listening?.abort();
  }

  #closeMenus(but: EventTarget[] = []): void {
    for (const menu of this.renderRoot.querySelectorAll<HTMLDetailsElement>('details[name][open]')) {
      menu.open = but.includes(menu);
    }
  }

  #onKey({ key, target }: KeyboardEvent): void {
    if (key !== 'Escape') return;
    (target as Element).closest('details[name]')?.querySelector('summary')?.focus();
    this.#closeMenus();
    this.isUnfolded = false;
  }

  /** The address of a page. The board's state stays in it. */
  #addressOf({ name = '' }: Page): string {
    const [, parameters] = split(location.hash);
    return `#/${encodeURIComponent(name)}${parameters.length ? `?${parameters.join('&')}` : ''}`;
  }

  #open(page: Page): void {
    if (page !== this.#current && this.routing !== false) {
      attempt(() => history.pushState(history.state, '', this.#addressOf(page)));
    }
    Object.assign(this, { page: page.name, isUnfolded: false });
    this.#closeMenus();
  }

  /** @internal */
  reveal(path: readonly Node[]): void {
    const page = this.#pages.find((each) => path.includes(each));
    if (page) this.#open(page);
  }

  readonly #toTop = () => {
    this.renderRoot.querySelector('main')?.focus({ preventScroll: true });
    if (this.getBoundingClientRect().top < 0) this.scrollIntoView();
  };

  #linkTo(page: Page, content: unknown, isListed = false) {
    const follow = (event: MouseEvent) => {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      this.#open(page);
      this.#toTop();
    };
    return html`<a
      href=${this.#addressOf(page)}
      aria-current=${isListed && page === this.#current ? 'page' : nothing}
      @click=${follow}
      >${content}</a
    >`;
  }

  #search(): void {
    const found = (element: HTMLElement) => (
      this.renderRoot.querySelector('dialog')?.close(),
      void bringToFront(element)
    );
    openDialog(this.renderRoot, text('search'), part(Search, { pages: this.#pages, found }), 560);
  }

  get #links() {
    this.track();
    return attempt(() => {
      oneOf('navigation', this.navigation ?? 'bar', ['bar', 'sidebar']);
      oneOf('theme', this.theme ?? 'clean', THEME_NAMES);
      oneOf('scheme', this.scheme ?? 'auto', ['light', 'dark', 'auto']);
      const links = parseJson(this.links, 'links') ?? [];
      if (!Array.isArray(links) || links.some((link) => !link?.label || !safeUrl(String(link.href ?? '')))) {
        throw new Error('links must be a list, with a label and an href in each entry.');
      }
      return links;
    });
  }

  protected enter(): void {}

  protected problems(): Problem[] {
    const twice = this.#pages.find(
      ({ name }, index, all) => name && all.findIndex((other) => other.name === name) < index,
    );
    return [...problemsOf(this.#links), ...(twice ? [error(`Two pages are called "${twice.name}". Rename one.`)] : [])];
  }

  protected override render() {
    const pages = this.#pages;
    const current = this.#current;
    const landing = this.#landing;
    const isNarrow = matchMedia(NARROW).matches;
    const isColumn = isNarrow || this.navigation === 'sidebar';
    const order = entriesOf(pages).flat();
    const turn = (label: 'previous' | 'next', page: Page | undefined) =>
      page ? this.#linkTo(page, html`<small>${text(label)}</small>${titleOf(page)}`) : html`<span></span>`;
    const at = order.indexOf(current as Page);
    const isLost = this.page && current && current.name !== this.page;
    const link = ({ label, href, icon: name }: Link) =>
      html`<a href=${href} title=${label}
        >${iconNamed(name)}<span class=${name ? 'words' : nothing}>${label}</span></a
      >`;
    return html`<div class="shell ${isNarrow ? 'narrow column' : isColumn ? 'side column' : ''}">
      <header part="bar" @keydown=${this.#onKey}>
        <button class="skip" type="button" @click=${this.#toTop}>${text('toContent')}</button>
        ${this.heading ? html`<span class="title" part="heading" role="heading" aria-level="1">${landing ? this.#linkTo(landing, this.heading) : this.heading}</span>` : nothing}
        <nav
          class="pages"
          part="navigation"
          aria-label=${text('pages')}
          ?hidden=${pages.length < 2 || (isNarrow && !this.isUnfolded)}
        >
          <ul>
            ${renderEntries(pages, current, isColumn, (page, content) => this.#linkTo(page, content, true))}
          </ul>
        </nav>
        <div class="tools">
          <slot name="tools"></slot>${this.#links.value?.map(link)}
          ${this.search === false ? nothing : html`<button type="button" aria-haspopup="dialog" @click=${this.#search}>${drawIcon('M10.5 4a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13M15.5 15.5 20 20')}<span class="words">${text('search')}</span></button>`}
          ${pages.length < 2 ? nothing : html`<button class="fold" type="button" aria-label=${text('openMenu')} aria-expanded=${this.isUnfolded} @click=${() => (this.isUnfolded = !this.isUnfolded)}>${drawIcon('M4 7h16M4 12h16M4 17h16')}</button>`}
        </div>
      </header>
      <main part="main" tabindex="-1">
        ${
          current && landing && current !== landing
            ? html`<nav part="breadcrumbs" aria-label=${text('breadcrumbs')}>
                <ol class="crumbs">
                  <li>${this.#linkTo(landing, titleOf(landing))}</li>
                  ${current.group ? html`<li>${current.group}</li>` : nothing}
                  <li aria-current="page">${titleOf(current)}</li>
                </ol>
              </nav>`
            : nothing
        }
        ${this.#arrangement.render(renderProblems([...this.problems(), ...(isLost ? [warning(text('noPage', { name: this.page ?? '' }))] : [])]))}
        ${pages.length > 1 ? html`<nav class="turns" aria-label="${text('previous')}, ${text('next')}">${turn('previous', order[at - 1])}${turn('next', order[at + 1])}</nav>` : nothing}
      </main>
      <footer part="footer">
        ${[this.author && text('byAuthor', { author: this.author }), this.footer].map((line) => (line ? html`<span>${line}</span>` : nothing))}<slot
          name="footer"
        ></slot>
        <button type="button" @click=${this.#toTop}>${icon('up')}${text('toTop')}</button>
      </footer>
    </div>`;
  }

  protected override updated(): void {
    for (const slot of this.renderRoot.querySelectorAll<HTMLSlotElement>('slot[name]')) {
      assign(
        slot,
        [...this.children].filter((child) => child.slot === slot.name),
      );
    }
    const current = this.#current;
    colourCode(current ?? this);
    if (!current || current === this.#told) return;
    this.#told = current;
    this.#title ??= document.title || this.heading;
    if (this.routing !== false) {
      document.title = [current !== this.#landing && titleOf(current), this.#title].filter(Boolean).join(' · ');
    }
    emit(this, 'page-change', { page: current.name ?? '', label: titleOf(current) });
  }
}
