import type { ReactiveElement } from 'lit';
import { html, nothing } from 'lit';
import { property } from 'lit/decorators.js';
import { attempt, problemsOf, type Problem } from '../../src/reactive/outcome.ts';
import { parseJson, type Json } from '../../src/util/attributes.ts';
import { oneOf } from '../../src/util/suggest.ts';
import { BoardElement } from '../internal/base/board-element.ts';
import { assign, childrenOf, followChildren } from '../internal/base/children.ts';
import { emit } from '../internal/base/events.ts';
import { renderProblems } from '../internal/base/problems.ts';
import { iconNamed } from '../internal/controls/icon-sets.ts';
import { styles } from './tab-group.styles.ts';

const VARIANTS = ['underline', 'pills', 'segmented', 'boxed', 'storyboard'] as const;
const DEEPEST = 8;

type Panel = { path?: string; label?: string; icon?: string };

const isUnder = (path: string, start: string) => `${path}/`.startsWith(`${start}/`);

/**
 * Tabs, nested by the paths of its `<tab-panel>` children, in the order of those.
 *
 * @tag tab-group
 * @slot - The `<tab-panel>` elements.
 * @fires {CustomEvent<{ path: string }>} tab-change - The viewer has opened a tab.
 * @csspart tabs - One level of tabs.
 * @csspart tab - A tab.
 * @csspart icon - Its icon.
 * @csspart problem - A mistake.
 */
export class TabGroup extends BoardElement {
  static override styles = styles;
  static override shadowRootOptions: ShadowRootInit = { mode: 'open', slotAssignment: 'manual' };

  /** The look of the first level. The default is `underline`. A `storyboard` has numbered frames, for long labels. */
  @property() variant?: 'underline' | 'pills' | 'segmented' | 'boxed' | 'storyboard';

  /** The path of the open tab. The default is the first. */
  @property() selected?: string;

  /** Labels by path, or by the last part of one, as JSON: `{"demographics": "Who answered"}`. */
  @property() labels?: Json<Record<string, string>>;

  /** Icons, in the same way. */
  @property() icons?: Json<Record<string, string>>;

  /** For each tab that has tabs under it, the path that was last open there. */
  readonly #last = new Map<string, string>();
  #open: Element[] = [];

  constructor() {
    super();
    followChildren(this);
  }

  get #panels(): { path: string; panel: Panel & HTMLElement }[] {
    return childrenOf<Panel>(this, 'tab').map((panel, index) => ({
      panel,
      path:
        panel.path
          ?.split('/')
          .map((part) => part.trim())
          .filter(Boolean)
          .slice(0, DEEPEST)
          .join('/') ||
        panel.label?.replaceAll('/', '∕') ||
        String(index + 1),
    }));
  }

  get #options() {
    this.track();
    const [labels, icons] = (['labels', 'icons'] as const).map(
      (name) => () => new Map(Object.entries(parseJson(this[name], name) ?? {})),
    );
    return attempt(() => ({
      variant: oneOf('variant', this.variant ?? 'underline', VARIANTS),
      labels: labels(),
      icons: icons(),
    }));
  }

  /** @internal */
  reveal(nodes: readonly Node[]): void {
    const found = this.#panels.find(({ panel }) => nodes.includes(panel));
    if (found) this.#choose(found.path);
  }

  #choose(start: string): void {
    const path = this.#last.get(start) ?? this.#panels.find((each) => isUnder(each.path, start))?.path ?? start;
    if (path === this.selected) return;
    this.selected = path;
    emit(this, 'tab-change', { path });
  }

  #onKey(event: KeyboardEvent): void {
    const tabs = [...(event.currentTarget as Element).children] as HTMLElement[];
    const at = tabs.indexOf(event.target as HTMLElement);
    const ahead = this.matches(':dir(rtl)') ? -1 : 1;
    const to = { ArrowRight: at + ahead, ArrowLeft: at - ahead, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    tabs.at(to % tabs.length)?.focus();
    tabs.at(to % tabs.length)?.click();
  }

  protected enter(): void {}

  protected problems(): Problem[] {
    return problemsOf(this.#options);
  }

  protected override render() {
    const panels = this.#panels;
    const { variant = 'underline', labels, icons } = this.#options.value ?? {};
    const wanted =
      panels.find(({ path }) => path === this.selected) ??
      panels.find(({ path }) => isUnder(path, this.selected ?? '')) ??
      panels[0];
    const parts = wanted?.path.split('/') ?? [];
    const startOf = (path: string, depth: number) =>
      path
        .split('/')
        .slice(0, depth + 1)
        .join('/');
    // A panel whose path has tabs under it shows with each of them.
    const below = panels.find(({ path }) => wanted && path.startsWith(`${wanted.path}/`));
    const current = below?.path ?? parts.join('/');
    this.#open = panels.filter(({ path }) => isUnder(current, path)).map(({ panel }) => panel);
    const levels = (current ? current.split('/') : []).map((_, depth, all) => {
      if (depth < all.length - 1) this.#last.set(startOf(current, depth), current);
      const siblings = panels.filter(
        ({ path }) => path.split('/').length > depth && (!depth || isUnder(path, startOf(current, depth - 1))),
      );
      const tab = (path: string) => {
        const own = panels.find((each) => each.path === path)?.panel;
        const name = path.split('/').at(-1) as string;
        const isOpen = isUnder(current, path);
        return html`<button
          type="button"
          role="tab"
          part="tab"
          id=${isOpen ? `open-${depth}` : nothing}
          aria-selected=${isOpen}
          aria-controls="panel"
          tabindex=${isOpen ? 0 : -1}
          @click=${() => this.#choose(path)}
        >
          ${iconNamed(own?.icon ?? icons?.get(path) ?? icons?.get(name))}${own?.label ?? labels?.get(path) ?? labels?.get(name) ?? name}
        </button>`;
      };
      const look = !depth ? variant : depth % 2 === +(variant !== 'segmented') ? 'segmented' : 'pills';
      return html`<div class=${look} role="tablist" part="tabs" @keydown=${this.#onKey}>
        ${[...new Set(siblings.map(({ path }) => startOf(path, depth)))].map(tab)}
      </div>`;
    });
    return html`${renderProblems(this.problems())}${levels}
      <div
        id="panel"
        role=${levels.length ? 'tabpanel' : nothing}
        aria-labelledby=${levels.length ? `open-${levels.length - 1}` : nothing}
      >
        <slot></slot>
      </div>`;
  }

  protected override updated(): void {
    assign(this.renderRoot.querySelector('slot'), this.#open);
    for (const panel of this.#open as ReactiveElement[]) if (!panel.hasUpdated) panel.requestUpdate();
  }
}
