import { ContextProvider } from '@lit/context';
import { css, html, nothing } from 'lit';
import { property, state } from 'lit/decorators.js';
import { plainFilter } from '../../src/board/filters/filters.ts';
import type { Graph } from '../../src/board/graph.ts';
import { text } from '../../src/i18n/text.ts';
import type { Problem } from '../../src/reactive/outcome.ts';
import { computedJson } from '../../src/reactive/signals.ts';
import { Arrangement, containerStyles } from '../internal/base/arrangement.ts';
import { childrenOf, tellParent } from '../internal/base/children.ts';
import { announceProvider, defaultsContext, scopeContext } from '../internal/base/context.ts';
import { DeclaringElement } from '../internal/base/declaration.ts';
import { renderProblems } from '../internal/base/problems.ts';

/**
 * One page of an `<app-shell>`, at the address `#/name`. It can have its own dataset, weight and condition.
 *
 * @tag app-page
 * @slot - The content, laid out as a board's is.
 * @csspart pager - Leads through the parts between page breaks.
 * @csspart problem - A mistake.
 */
export class AppPage extends DeclaringElement {
  static override styles = [
    containerStyles,
    css`
      nav {
        display: flex;
        justify-content: center;
        align-items: center;
        gap: 14px;
        margin-top: var(--_gap);
        color: var(--_muted);
      }
      button {
        padding: 4px 12px;
        border: 1px solid var(--_border);
        border-radius: var(--_radius);
        background: var(--_surface);
        color: var(--_accent);
        font: inherit;
        cursor: pointer;
      }
      button:disabled {
        color: var(--_muted);
        cursor: default;
      }
      @media print {
        .frame,
        .main,
        slot:is(.flow) {
          display: block !important;
        }
        slot > *,
        ::slotted(*),
        slot:is(.boxes, .charts, .controls) {
          margin-bottom: var(--_gap);
        }
      }
    `,
  ];
  static override shadowRootOptions: ShadowRootInit = { mode: 'open', slotAssignment: 'manual' };
  /** @internal */
  static readonly kind = 'page';

  /** Its name in the address, and as a scope. */
  @property() name?: string;

  /** What the navigation calls it. The default is its name. */
  @property() label?: string;

  /** An Iconify name. */
  @property() icon?: string;

  /** The drop-down menu, or the group of the sidebar, that lists it. */
  @property() group?: string;

  /** With `end`, it stands at the far end of the bar. */
  @property() side?: 'start' | 'end';

  /** Makes it the page that opens first, and that the title leads to. The default is the first. */
  @property({ type: Boolean }) landing?: boolean;

  /** The dataset of the views and inputs on it that name none. */
  @property() from?: string;

  /** The weights of the views on it that name none. */
  @property() weight?: string;

  /** A condition on `from` that holds for all on this page, and that the viewer cannot change. It makes the page a scope. */
  @property() where?: string;

  /** Makes it a scope: its inputs and selections then hold on this page alone. */
  @property({ type: Boolean }) scoped?: boolean;

  @state() private shown = 0;
  @state() private isPrinted = false;

  readonly #arrangement = new Arrangement(this, (node) => this.isPrinted || this.#partOf(node) === this.shown);
  readonly #names = computedJson(
    () => (this.track(), [...this.scopeNames, ...(this.name && (this.scoped || this.where) ? [this.name] : [])]),
  );

  constructor() {
    super();
    const option = (name: string) => (
      this.track(),
      (name === 'from' || name === 'weight' ? this[name] : undefined) ?? this.defaults?.option(name)
    );
    new ContextProvider(this, { context: defaultsContext, initialValue: { option } });
    new ContextProvider(this, {
      context: scopeContext,
      initialValue: { names: () => this.#names.get(), shown: (names: string[]) => this.scope?.shown(names) ?? names },
    });
  }

  /** The views look whether they are displayed in this same event, so all parts have to be there at once. */
  readonly #onPrint = ({ type }: Event) => {
    this.isPrinted = type === 'beforeprint';
    this.performUpdate();
  };

  override connectedCallback(): void {
    super.connectedCallback();
    announceProvider();
    for (const name of ['beforeprint', 'afterprint']) addEventListener(name, this.#onPrint, true);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    for (const name of ['beforeprint', 'afterprint']) removeEventListener(name, this.#onPrint, true);
  }

  /** The part that a child is in. A break itself is in none. */
  #partOf(node: Node): number {
    const breaks = childrenOf(this, 'break');
    return breaks.includes(node as HTMLElement)
      ? -1
      : breaks.filter((each) => each.compareDocumentPosition(node) & Node.DOCUMENT_POSITION_FOLLOWING).length;
  }

  /** @internal */
  reveal(path: readonly Node[]): void {
    this.shown = this.#partOf(path[path.indexOf(this) - 1]);
  }

  protected declare(graph: Graph): void {
    const { name, label, from, where, scoped, scopeNames: around } = this;
    if (!name) throw new Error('A page needs a name.');
    if (where && !from) throw new Error('where needs from: the dataset that it is about.');
    if (scoped || where) graph.scopes.set(this, { name, label: label || name, around });
    else graph.scopes.delete(this);
    graph.filters.declare(
      this,
      where && from
        ? plainFilter({
            id: `page ${name}`,
            from,
            where,
            label: label || name,
            scopes: [name],
            fixed: true,
            anchored: true,
          })
        : undefined,
    );
  }

  protected withdraw(graph: Graph): void {
    graph.scopes.delete(this);
    graph.filters.declare(this, undefined);
  }

  protected findings(graph: Graph): Problem[] {
    return this.where ? graph.filterProblems(`page ${this.name}`) : [];
  }

  protected override render() {
    tellParent(this);
    const count = childrenOf(this, 'break').length + 1;
    const turn = (label: 'previous' | 'next', to: number) =>
      html`<button
        type="button"
        ?disabled=${to < 0 || to >= count}
        @click=${() => ((this.shown = to), this.scrollIntoView())}
      >
        ${text(label)}
      </button>`;
    return html`${this.#arrangement.render(renderProblems(this.graph ? this.shownProblems : []))}
    ${count > 1 && !this.isPrinted ? html`<nav part="pager" aria-label=${text('parts')}>${turn('previous', this.shown - 1)}<span role="status">${text('partOf', { number: this.shown + 1, count })}</span>${turn('next', this.shown + 1)}</nav>` : nothing}`;
  }
}
