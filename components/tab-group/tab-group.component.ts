import { html, nothing, type ReactiveElement } from 'lit';
import { property } from 'lit/decorators.js';
import type { Graph } from '../../src/board/graph.ts';
import { attempt, problemsOf, type Problem } from '../../src/reactive/outcome.ts';
import { parseJson, type Json } from '../../src/util/attributes.ts';
import { oneOf } from '../../src/util/suggest.ts';
import { barRenderer, isInside } from '../internal/active-filters/place-bar.ts';
import { renderPrintedFilters } from '../internal/active-filters/printed-filters.ts';
import { BoardElement } from '../internal/base/board-element.ts';
import { assignSlot, childrenOfKind, isOfKind, updateOnChildChange } from '../internal/base/children.ts';
import { emit } from '../internal/base/events.ts';
import { isPrinting } from '../internal/base/print-stage.ts';
import { renderProblems } from '../internal/base/problems.ts';
import { renderNamedIcon } from '../internal/controls/icon-sets.ts';
import { OpenItem } from '../internal/saved-state/open-item.ts';
import { stateKey } from './state-key.ts';
import { styles } from './tab-group.styles.ts';
import { ancestorAt, isWithin, lastSegment, levelCount, panelPath, resolveOpenPath, tabsAtDepth } from './tab-paths.ts';

const VARIANTS = ['underline', 'pills', 'segmented', 'boxed', 'storyboard'] as const;

type Variant = (typeof VARIANTS)[number];

/** The properties of a `<tab-panel>` that its group reads. */
interface PanelElement extends ReactiveElement {
  path?: string;
  label?: string;
  icon?: string;
}

interface Panel {
  path: string;
  element: PanelElement;
}

/** What one render works from. */
interface Tabs {
  panels: Panel[];
  openPath: string;
  variant: Variant;
  labels?: Map<string, string>;
  icons?: Map<string, string>;
}

/** The levels below the first alternate between two variants, so that no level looks like the one above it. */
function variantAtDepth(firstVariant: Variant, depth: number): Variant {
  if (depth === 0) return firstVariant;
  const isOdd = depth % 2 === 1;
  if (firstVariant === 'segmented') return isOdd ? 'pills' : 'segmented';
  return isOdd ? 'segmented' : 'pills';
}

function labelOf(path: string, { panels, labels }: Pick<Tabs, 'panels' | 'labels'>): string {
  const element = panels.find((panel) => panel.path === path)?.element;
  const name = lastSegment(path);
  return element?.label ?? labels?.get(path) ?? labels?.get(name) ?? name;
}

function parseMap(json: Json<Record<string, string>> | undefined, attribute: string): Map<string, string> {
  return new Map(Object.entries(parseJson(json, attribute) ?? {}));
}

/**
 * Shows its `<tab-panel>` children as tabs, in their order. The paths of the panels nest the tabs in levels.
 *
 * @tag tab-group
 * @slot - The `<tab-panel>` elements.
 * @fires {CustomEvent<{ path: string }>} tab-change - The viewer, or a restored state, has opened a tab.
 * @csspart tabs - One level of tabs.
 * @csspart tab - A tab.
 * @csspart filters - Outside an `<app-shell>`, the row of the filters and selections that were set in closed tabs.
 * @csspart icon - The icon of a tab.
 * @csspart problem - An error message.
 */
export class TabGroup extends BoardElement {
  static override styles = styles;
  static override shadowRootOptions: ShadowRootInit = { mode: 'open', slotAssignment: 'manual' };

  /** The look of the first level. The default is `underline`. A `storyboard` has numbered frames, for long labels. */
  @property() variant?: 'underline' | 'pills' | 'segmented' | 'boxed' | 'storyboard';

  /** The path of the open tab. By default, the first tab is open. */
  @property() selected?: string;

  /** The labels of tabs, by path or by the last segment of a path, as JSON: `{"demographics": "Who answered"}`. */
  @property() labels?: Json<Record<string, string>>;

  /** The Iconify names of the tabs' icons, in the same form as `labels`. */
  @property() icons?: Json<Record<string, string>>;

  /** For each tab that has tabs under it, the path that was last open there. The tab reopens at that path. */
  readonly #lastOpenPaths = new Map<string, string>();
  #openPanels: PanelElement[] = [];
  readonly #renderFilterBar = barRenderer(() => this.#focusOpenTab());
  readonly #openItem = new OpenItem(this, {
    key: () => stateKey(this),
    value: () => this.selected,
    resolve: (path) => this.#resolve(path),
    open: (path) => this.#restoreTab(path),
  });

  constructor() {
    super();
    updateOnChildChange(this);
  }

  get #panels(): Panel[] {
    return childrenOfKind<PanelElement>(this, 'tab').map((element, index) => ({
      element,
      path: panelPath(element, index),
    }));
  }

  get #options() {
    this.trackProperties();
    return attempt(() => ({
      variant: oneOf('variant', this.variant ?? 'underline', VARIANTS),
      labels: parseMap(this.labels, 'labels'),
      icons: parseMap(this.icons, 'icons'),
    }));
  }

  protected enter(graph: Graph): void {
    this.onLeave(this.#openItem.follow(graph));
  }

  protected problems(): Problem[] {
    return problemsOf(this.#options);
  }

  /** @internal */
  reveal(nodes: readonly Node[]): void {
    const panel = this.#panels.find(({ element }) => nodes.includes(element));
    if (panel) this.#openTab(panel.path);
  }

  /**
   * What a panel starts with on paper: the labels of the tabs that lead to it, and its filters.
   * @internal
   */
  renderPrintedPreface(element: Element): unknown {
    if (!isPrinting()) return nothing;
    const panels = this.#panels;
    const path = panels.find((panel) => panel.element === element)?.path ?? '';
    const tabs = { panels, labels: this.#options.value?.labels };
    const labels = Array.from({ length: levelCount(path) }, (_, depth) => labelOf(ancestorAt(path, depth), tabs));
    return html`<div class="printed-heading" role="heading" aria-level="3">${labels.join(' › ')}</div>
      ${renderPrintedFilters(this.graph, element)}`;
  }

  #openTab(tabPath: string): void {
    const firstPanel = this.#panels.find((panel) => isWithin(panel.path, tabPath));
    const path = this.#lastOpenPaths.get(tabPath) ?? firstPanel?.path ?? tabPath;
    if (path === this.selected) return;

    this.selected = path;
    emit(this, 'tab-change', { path });
  }

  #resolve(selected: string | undefined): string {
    const paths = this.#panels.map(({ path }) => path);
    return resolveOpenPath(paths, selected);
  }

  #restoreTab(selected: string | undefined): void {
    const before = this.#resolve(this.selected);
    const path = this.#resolve(selected);
    this.selected = selected ?? path;
    if (path !== before) emit(this, 'tab-change', { path });
  }

  #rememberOpenPath(openPath: string): void {
    for (let depth = 0; depth < levelCount(openPath) - 1; depth++) {
      this.#lastOpenPaths.set(ancestorAt(openPath, depth), openPath);
    }
  }

  /** The arrow keys, Home and End open another tab of the same level. The arrows wrap around at the ends. */
  #onKeyDown(event: KeyboardEvent): void {
    const tabs = [...(event.currentTarget as Element).children] as HTMLElement[];
    const index = tabs.indexOf(event.target as HTMLElement);
    const stepRight = this.matches(':dir(rtl)') ? -1 : 1;
    const targetIndex = { ArrowRight: index + stepRight, ArrowLeft: index - stepRight, Home: 0, End: -1 }[event.key];
    if (targetIndex === undefined) return;

    event.preventDefault();
    const target = tabs.at(targetIndex % tabs.length);
    target?.focus();
    target?.click();
  }

  #focusOpenTab(): void {
    [...this.renderRoot.querySelectorAll<HTMLElement>('[aria-selected=true]')].at(-1)?.focus();
  }

  get #isInShell(): boolean {
    let ancestor = this.parentElement;
    while (ancestor && !isOfKind(ancestor, 'shell')) ancestor = ancestor.parentElement;
    return !!ancestor;
  }

  /** Names what was set in a closed tab, and narrows the views that are on show. A shell has a bar that does so. */
  #renderHiddenFilters(panels: Panel[]) {
    const { graph } = this;
    if (!graph || this.#isInShell) return nothing;

    const closed = panels.filter(({ element }) => !this.#openPanels.includes(element));
    const isOutOfSight = (element: Element) => closed.some((panel) => isInside(element, panel.element));
    const covers = (element: Element) => !isOutOfSight(element);
    return this.#renderFilterBar({ graph, covers, isOutOfSight, formats: attempt(() => this.formatsFor()).value });
  }

  #renderTab(path: string, depth: number, { panels, openPath, labels, icons }: Tabs) {
    const element = panels.find((panel) => panel.path === path)?.element;
    const name = lastSegment(path);
    const icon = element?.icon ?? icons?.get(path) ?? icons?.get(name);
    const label = labelOf(path, { panels, labels });
    const isOpen = isWithin(openPath, path);

    return html`<button
      type="button"
      role="tab"
      part="tab"
      id=${isOpen ? `open-${depth}` : nothing}
      aria-selected=${isOpen}
      aria-controls="panel"
      tabindex=${isOpen ? 0 : -1}
      @click=${() => this.#openTab(path)}
    >
      ${renderNamedIcon(icon)}${label}
    </button>`;
  }

  #renderLevel(depth: number, tabs: Tabs) {
    const paths = tabs.panels.map(({ path }) => path);
    return html`<div
      class=${variantAtDepth(tabs.variant, depth)}
      role="tablist"
      part="tabs"
      @keydown=${this.#onKeyDown}
    >
      ${tabsAtDepth(paths, tabs.openPath, depth).map((path) => this.#renderTab(path, depth, tabs))}
    </div>`;
  }

  protected override render() {
    const panels = this.#panels;
    const openPath = this.#resolve(this.selected);
    this.#rememberOpenPath(openPath);
    // A panel that has tabs under it is shown together with each of them.
    const isShown = ({ path }: Panel) => isPrinting() || isWithin(openPath, path);
    this.#openPanels = panels.filter(isShown).map(({ element }) => element);

    const { variant = 'underline', labels, icons } = this.#options.value ?? {};
    const tabs: Tabs = { panels, openPath, variant, labels, icons };
    const levels = Array.from({ length: levelCount(openPath) }, (_, depth) => this.#renderLevel(depth, tabs));
    return html`${renderProblems(this.problems())}${levels}${this.#renderHiddenFilters(panels)}
      <div
        id="panel"
        role=${levels.length ? 'tabpanel' : nothing}
        aria-labelledby=${levels.length ? `open-${levels.length - 1}` : nothing}
      >
        <slot></slot>
      </div>`;
  }

  protected override updated(): void {
    assignSlot(this.renderRoot.querySelector('slot'), this.#openPanels);
    // A panel puts off its first render until it is opened.
    for (const panel of this.#openPanels) {
      if (!panel.hasUpdated) panel.requestUpdate();
    }
  }
}
