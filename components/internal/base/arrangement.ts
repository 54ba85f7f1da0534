import { html, nothing, type ReactiveController, type ReactiveElement, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { problemStyles } from '../styles/problems.styles.ts';
import { theme } from '../styles/theme.ts';
import { arrangementStyles } from './arrangement.styles.ts';
import { assignSlot } from './children.ts';
import { watchPrinting } from './printing.ts';
import { isPrinting } from './print-stage.ts';

/**
 * Where a child goes. Each is also the CSS class of its slot.
 *
 * - `side`: in the column beside all the others
 * - `boxes`, `charts`: in a grid of narrow or of wide cells
 * - `controls`: in a row that wraps
 * - `quiet`: takes no room, unless it has a problem to show
 * - `flow`: a block of the page's HTML
 * - `text`: text and inline HTML
 */
type Placement = 'side' | 'boxes' | 'controls' | 'charts' | 'quiet' | 'flow' | 'text';

/** An element's class declares its placement in this static field. */
export interface Arranged {
  arranged?: Placement;
}

/** Consecutive children with the same placement. They share a slot. */
interface Run {
  placement: Placement;
  nodes: (Element | Text)[];
}

const UNRENDERED_TAGS = ['SCRIPT', 'STYLE', 'TEMPLATE'];

/** The placement of a node that follows one with the `previous` placement, or `undefined` if it shows nothing. */
function findPlacement(node: Node, previous: Placement | undefined): Placement | undefined {
  if (node instanceof Text) {
    // White space matters only after text, where it separates words.
    return node.data.trim() || previous === 'text' ? 'text' : undefined;
  }
  if (!(node instanceof Element) || UNRENDERED_TAGS.includes(node.nodeName)) return undefined;

  const { arranged } = node.constructor as Arranged;
  if (arranged) return arranged;
  if (!getComputedStyle(node).display.startsWith('inline')) return 'flow';
  // An empty tag whose code is still loading shows nothing yet, and so must not leave a gap.
  const isBlank = !node.hasChildNodes() && !node.matches(':defined');
  return isBlank && previous !== 'text' ? 'quiet' : 'text';
}

/** Joins all the side runs into one, and puts it first. */
function withSideFirst(runs: Run[]): Run[] {
  const sideNodes = runs.filter((run) => run.placement === 'side').flatMap((run) => run.nodes);
  if (!sideNodes.length) return runs;
  return [{ placement: 'side', nodes: sideNodes }, ...runs.filter((run) => run.placement !== 'side')];
}

/** A container sets no font or colour, so the page's text inside it keeps the page's look. */
export const containerStyles = [theme, arrangementStyles, problemStyles];

/**
 * Gives a container's children a default layout: a filter panel at the side, and each run of value boxes, picks or
 * charts in rows of its own. Each run is assigned to a slot, so the children themselves are not changed. The host's
 * shadow root must use manual slot assignment.
 *
 * A page that gives the container any `display` other than `block` lays the children out itself.
 */
export class Arrangement implements ReactiveController {
  #runs: Run[] = [];
  #hasPageLayout = false;
  #observers: { disconnect(): void }[] = [];
  readonly #awaitedTags = new Set<string>();

  /** @param shows returns `false` for children that must not be displayed */
  constructor(
    readonly host: ReactiveElement,
    readonly shows: (node: Node) => boolean = () => true,
  ) {
    host.addController(this);
  }

  hostConnected(): void {
    const mutations = new MutationObserver(() => this.host.requestUpdate());
    mutations.observe(this.host, { childList: true, attributeFilter: ['class', 'style'] });

    // No event reports a change of `display`, such as a media query makes. A resize is the nearest sign of one.
    const checkDisplay = () => {
      if (this.#detectPageLayout() !== this.#hasPageLayout) this.host.requestUpdate();
    };
    const resizes = new ResizeObserver(() => requestAnimationFrame(checkDisplay));
    resizes.observe(this.host);

    this.#observers = [mutations, resizes, { disconnect: watchPrinting(this.host) }];
  }

  hostDisconnected(): void {
    for (const observer of this.#observers) observer.disconnect();
  }

  hostUpdate(): void {
    this.#hasPageLayout = this.#detectPageLayout();
    const runs = this.#groupChildren();
    this.#runs = this.#hasPageLayout ? runs : withSideFirst(runs);
  }

  hostUpdated(): void {
    const slots = this.host.renderRoot.querySelectorAll<HTMLSlotElement>('slot[class]');
    slots.forEach((slot, index) => assignSlot(slot, this.#runs[index].nodes));
  }

  /** @param preface what comes before the children, such as problems and a printed heading */
  render(preface: unknown): TemplateResult {
    // Each run keeps its slot when others come or go. A slot that passed to another run would count as a layout shift.
    const renderSlots = (runs: Run[]) =>
      repeat(
        runs,
        ({ nodes }) => nodes[0],
        ({ placement }) => html`<slot class=${placement}></slot>`,
      );
    const mainStart = this.#runs[0]?.placement === 'side' ? 1 : 0;
    // On paper the side is above the rest, and its counts belong under this container's heading and filters.
    const isAboveSide = mainStart > 0 && isPrinting();
    return html`<div class=${this.#hasPageLayout ? 'own' : 'frame'}>
      ${isAboveSide ? preface : nothing}${renderSlots(this.#runs.slice(0, mainStart))}
      <div class="main">${isAboveSide ? nothing : preface}${renderSlots(this.#runs.slice(mainStart))}</div>
    </div>`;
  }

  #detectPageLayout(): boolean {
    return !['block', 'none', ''].includes(getComputedStyle(this.host).display);
  }

  #groupChildren(): Run[] {
    const runs: Run[] = [];
    for (const node of this.host.childNodes) {
      const lastRun = runs.at(-1);
      const placement = findPlacement(node, lastRun?.placement);
      if (!placement || !this.shows(node)) continue;

      if (placement === lastRun?.placement) lastRun.nodes.push(node as Element | Text);
      else runs.push({ placement, nodes: [node as Element | Text] });
      if (node instanceof Element) this.#updateWhenDefined(node);
    }
    return runs;
  }

  /** A custom element's placement is not known until its class has been defined. */
  #updateWhenDefined(element: Element): void {
    const tag = element.localName;
    if (!tag.includes('-') || element.matches(':defined') || this.#awaitedTags.has(tag)) return;
    this.#awaitedTags.add(tag);
    // A tag that is never defined must not keep a removed host alive.
    const host = new WeakRef(this.host);
    void customElements.whenDefined(tag).then(() => host.deref()?.requestUpdate());
  }
}
