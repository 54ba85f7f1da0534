import { css, html, type ReactiveController, type ReactiveElement, type TemplateResult } from 'lit';
import { theme } from '../styles/theme.ts';

type Kind = 'side' | 'boxes' | 'controls' | 'charts' | 'quiet' | 'flow' | 'text';

/** An element says where it goes with this static field. */
export interface Arranged {
  arranged?: Kind;
}

function kindOf(node: Node): Kind | undefined {
  if (node instanceof Text) return node.data.trim() ? 'text' : undefined;
  if (!(node instanceof Element) || ['SCRIPT', 'STYLE', 'TEMPLATE'].includes(node.nodeName)) return undefined;
  return (
    (node.constructor as Arranged).arranged ?? (getComputedStyle(node).display.startsWith('inline') ? 'text' : 'flow')
  );
}

const arrangementStyles = css`
  :host {
    display: block;
    min-width: 0;
  }
  .frame,
  .main,
  slot:not(.quiet, .text) {
    display: flex;
    flex-direction: column;
    gap: var(--_gap);
    min-width: 0;
  }
  .frame {
    flex-flow: row wrap;
    align-items: flex-start;
  }
  .main {
    flex: 999 1 400px;
  }
  slot.text {
    display: block;
  }
  .frame slot.side {
    flex: 1 1 var(--cd-side-width, 290px);
  }
  .frame slot.controls {
    flex-flow: row wrap;
  }
  .frame slot:is(.boxes, .charts) {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 150px), 1fr));
  }
  .frame slot.charts {
    grid-template-columns: repeat(auto-fit, minmax(min(100%, var(--cd-chart-width, 380px)), 1fr));
  }
  .own,
  .own :is(.main, slot) {
    display: contents !important;
  }
  .problem {
    grid-column: 1 / -1;
    margin: 0;
    padding: 8px 10px;
    border-radius: 6px;
    background: var(--_surface);
    font: 13px/1.4 var(--_font);
    color: var(--_error);
  }
  .problem.warning {
    color: var(--_warning);
  }
  .problem svg {
    display: none;
  }
`;

/** A container sets no font or colour, so the page's own text inside it stays as the page has it. */
export const containerStyles = [theme, arrangementStyles];

/**
 * Lays out an element's children where the page has not: a filter panel at the side, and each run of value boxes, picks
 * or charts in rows of its own. Each run is assigned to a slot, so the children themselves are left as they are. A page
 * that gives the element any `display` but `block` lays them out itself.
 */
export class Arrangement implements ReactiveController {
  #runs: { kind: Kind; nodes: (Element | Text)[] }[] = [];
  #own = false;
  #observers: { disconnect(): void }[] = [];
  readonly #awaited = new Set<string>();

  /** @param shows leaves children out, which then are not displayed */
  constructor(
    readonly host: ReactiveElement,
    readonly shows: (node: Node) => boolean = () => true,
  ) {
    host.addController(this);
  }

  hostConnected(): void {
    const children = new MutationObserver(() => this.host.requestUpdate());
    children.observe(this.host, { childList: true, attributeFilter: ['class', 'style'] });
    const size = new ResizeObserver(() =>
      requestAnimationFrame(() => this.#isOwn() !== this.#own && this.host.requestUpdate()),
    );
    size.observe(this.host);
    this.#observers = [children, size];
  }

  hostDisconnected(): void {
    for (const observer of this.#observers) observer.disconnect();
  }

  #isOwn(): boolean {
    return !['block', 'none', ''].includes(getComputedStyle(this.host).display);
  }

  hostUpdate(): void {
    this.#own = this.#isOwn();
    this.#runs = [];
    for (const node of this.host.childNodes) {
      const last = this.#runs.at(-1);
      const kind = kindOf(node) ?? (node instanceof Text && last?.kind === 'text' ? 'text' : undefined);
      if (!kind || !this.shows(node)) continue;
      if (kind === last?.kind) last.nodes.push(node as Element);
      else this.#runs.push({ kind, nodes: [node as Element] });
      if (node instanceof Element && node.localName.includes('-') && !node.matches(':defined')) {
        this.#await(node.localName);
      }
    }
    const side = this.#runs.filter(({ kind }) => kind === 'side');
    if (side.length && !this.#own) {
      this.#runs = [
        { kind: 'side', nodes: side.flatMap(({ nodes }) => nodes) },
        ...this.#runs.filter((run) => !side.includes(run)),
      ];
    }
  }

  #await(tag: string): void {
    if (!this.#awaited.has(tag)) void customElements.whenDefined(tag).then(() => this.host.requestUpdate());
    this.#awaited.add(tag);
  }

  hostUpdated(): void {
    this.host.renderRoot.querySelectorAll<HTMLSlotElement>('slot[class]').forEach((slot, index) => {
      const { nodes } = this.#runs[index];
      const assigned = slot.assignedNodes();
      if (nodes.length !== assigned.length || nodes.some((node, at) => node !== assigned[at])) slot.assign(...nodes);
    });
  }

  render(problems: unknown): TemplateResult {
    const slots = this.#runs.map(({ kind }) => html`<slot class=${kind}></slot>`);
    const side = +(this.#runs[0]?.kind === 'side');
    return html`<div class=${this.#own ? 'own' : 'frame'}>
      ${slots.slice(0, side)}
      <div class="main">${problems}${slots.slice(side)}</div>
    </div>`;
  }
}
