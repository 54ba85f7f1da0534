import { ContextProvider } from '@lit/context';
import { html, nothing } from 'lit';
import { property, state } from 'lit/decorators.js';
import { normalizeFilter } from '../../src/board/filters/filters.ts';
import type { Graph } from '../../src/board/graph.ts';
import { text } from '../../src/i18n/text.ts';
import type { Problem } from '../../src/reactive/outcome.ts';
import { computedJson } from '../../src/reactive/signals.ts';
import { renderPrintedFilters } from '../internal/active-filters/printed-filters.ts';
import { Arrangement } from '../internal/base/arrangement.ts';
import { childrenOfKind, updateParent } from '../internal/base/children.ts';
import {
  announceProvider,
  defaultsContext,
  scopeContext,
  type Defaults,
  type Scope,
} from '../internal/base/context.ts';
import { DeclaringElement } from '../internal/base/declaring-element.ts';
import { isPrinting } from '../internal/base/print-stage.ts';
import { renderProblems } from '../internal/base/problems.ts';
import { OpenItem } from '../internal/saved-state/open-item.ts';
import { styles } from './app-page.styles.ts';

/** A page break is not in any section. */
const NO_SECTION = -1;

const precedes = (first: Node, second: Node) =>
  Boolean(first.compareDocumentPosition(second) & Node.DOCUMENT_POSITION_FOLLOWING);

/**
 * One page of an `<app-shell>`, at the URL `#/name`. It can have its own dataset, weights and filter condition.
 *
 * @tag app-page
 * @slot - The content, which is laid out like that of a board.
 * @csspart pager - The buttons that step through the sections between page breaks.
 * @csspart problem - An error message.
 */
export class AppPage extends DeclaringElement {
  static override styles = styles;
  static override shadowRootOptions: ShadowRootInit = { mode: 'open', slotAssignment: 'manual' };
  /** @internal */
  static readonly kind = 'page';

  /** Its name in the URL. If the page is a scope, this is also the name of the scope. */
  @property() name?: string;

  /** Its label in the navigation. The default is its name. */
  @property() label?: string;

  /** The Iconify name of its icon in the navigation. */
  @property() icon?: string;

  /** The drop-down menu, or the group in the sidebar, that lists it. */
  @property() group?: string;

  /** Set it to `end` to list the page at the far end of the bar. */
  @property() side?: 'start' | 'end';

  /** Makes this the page that opens first, and that the title links to. By default, that is the first page. */
  @property({ type: Boolean }) landing?: boolean;

  /** The default dataset for the views and inputs on this page. */
  @property() from?: string;

  /** The default weights for the views on this page. */
  @property() weight?: string;

  /** A condition on `from` that filters everything on this page. The viewer cannot change it. It makes the page a scope. */
  @property() where?: string;

  /** Makes the page a scope, so that its inputs and selections apply to this page only. */
  @property({ type: Boolean }) scoped?: boolean;

  /** Page breaks divide the children into sections. One is shown at a time, except in print. */
  @state() private currentSection = 0;

  readonly #arrangement = new Arrangement(
    this,
    (node) => isPrinting() || this.#sectionContaining(node) === this.#shownSection,
  );
  readonly #openItem = new OpenItem(this, {
    key: () => this.name && `section ${this.name}`,
    value: () => String(this.currentSection + 1),
    resolve: Number,
    open: (number) => {
      this.currentSection = Math.trunc(Number(number)) - 1;
    },
  });

  /** The scopes that the page's content is in, outermost first. */
  readonly #innerScopeNames = computedJson(() => {
    this.trackProperties();
    const outerNames = this.scopeNames;
    return this.name && this.#isScope ? [...outerNames, this.name] : [...outerNames];
  });

  constructor() {
    super();
    const defaults: Defaults = { option: (name) => this.#defaultOption(name) };
    new ContextProvider(this, { context: defaultsContext, initialValue: defaults });

    const scope: Scope = {
      names: () => this.#innerScopeNames.get(),
      visibleDatasets: (datasets) => this.scope?.visibleDatasets(datasets) ?? datasets,
    };
    new ContextProvider(this, { context: scopeContext, initialValue: scope });
  }

  get #isScope(): boolean {
    return Boolean(this.scoped || this.where);
  }

  /** A restored state can name a section that the page does not have. The first is shown then. */
  get #shownSection(): number {
    const exists = this.currentSection >= 0 && this.currentSection <= childrenOfKind(this, 'break').length;
    return exists ? this.currentSection : 0;
  }

  get #filterId(): string {
    return `page ${this.name}`;
  }

  #defaultOption(name: string) {
    this.trackProperties();
    const pageDefault = name === 'from' || name === 'weight' ? this[name] : undefined;
    return pageDefault ?? this.defaults?.option(name);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    announceProvider();
  }

  #sectionContaining(child: Node): number {
    const pageBreaks = childrenOfKind(this, 'break');
    if (pageBreaks.includes(child as HTMLElement)) return NO_SECTION;
    return pageBreaks.filter((pageBreak) => precedes(pageBreak, child)).length;
  }

  /** @internal */
  reveal(path: readonly Node[]): void {
    // The path runs outwards, so the node before this page is one of its children.
    const child = path[path.indexOf(this) - 1];
    this.currentSection = this.#sectionContaining(child);
  }

  protected override enter(graph: Graph): void {
    super.enter(graph);
    this.onLeave(this.#openItem.follow(graph));
  }

  protected declare(graph: Graph): void {
    const { name, from, where, scopeNames } = this;
    if (!name) throw new Error('A page needs a name.');
    if (where && !from) throw new Error('where needs from: the dataset that it is about.');

    const label = this.label || name;
    if (this.#isScope) graph.scopes.set(this, { name, label, around: scopeNames });
    else graph.scopes.delete(this);

    const filter =
      where && from
        ? normalizeFilter({ id: this.#filterId, from, where, label, scopes: [name], fixed: true, anchored: true })
        : undefined;
    graph.filters.declare(this, filter);
  }

  protected withdraw(graph: Graph): void {
    graph.scopes.delete(this);
    graph.filters.declare(this, undefined);
  }

  protected boardProblems(graph: Graph): Problem[] {
    return this.where ? graph.filterProblems(this.#filterId) : [];
  }

  #renderPagerButton(direction: 'previous' | 'next', targetSection: number, sectionCount: number) {
    const openSection = () => {
      this.currentSection = targetSection;
      this.scrollIntoView();
    };
    return html`<button
      type="button"
      ?disabled=${targetSection < 0 || targetSection >= sectionCount}
      @click=${openSection}
    >
      ${text(direction)}
    </button>`;
  }

  #renderPager() {
    const count = childrenOfKind(this, 'break').length + 1;
    if (count === 1 || isPrinting()) return nothing;

    const previous = this.#renderPagerButton('previous', this.#shownSection - 1, count);
    const status = html`<span role="status">${text('partOf', { number: this.#shownSection + 1, count })}</span>`;
    const next = this.#renderPagerButton('next', this.#shownSection + 1, count);
    return html`<nav part="pager" aria-label=${text('parts')}>${previous}${status}${next}</nav>`;
  }

  /** On paper the navigation is gone, so a page names itself. One that follows another starts a new sheet. */
  #renderPrintedHeading() {
    const shell: (Element & { showsAllPages?: boolean }) | null = this.parentElement;
    const pages = shell && isPrinting() ? childrenOfKind(shell, 'page') : [];
    if (pages.length < 2) return nothing;

    const startsSheet = shell?.showsAllPages && pages[0] !== this;
    const title = [this.group, this.label ?? this.name].filter(Boolean).join(' › ');
    const isNamed = this.querySelector(':scope > :is(h1, h2)')?.textContent === title;
    if (isNamed) return startsSheet ? html`<div class="new-sheet"></div>` : nothing;
    return html`<div class="printed-heading ${startsSheet ? 'new-sheet' : ''}" role="heading" aria-level="2">
      ${title}
    </div>`;
  }

  protected override render() {
    // The shell lists this page's label, icon and group.
    updateParent(this);
    const problems = this.graph ? this.problemsToRender : [];
    const preface = [this.#renderPrintedHeading(), renderPrintedFilters(this.graph, this), renderProblems(problems)];
    return html`${this.#arrangement.render(preface)} ${this.#renderPager()}`;
  }
}
