import type { Placement } from '@floating-ui/dom';
import { html, nothing, type ReactiveController, type ReactiveControllerHost } from 'lit';
import { createRef, ref } from 'lit/directives/ref.js';
import { ifLoaded, lazy } from '../../../src/reactive/lazy.ts';

// Floating UI loads when the first popup is opened.
const positioning = lazy(() => import('./anchor.ts'));

/**
 * Shows a panel beside the button that opens it. The panel lies in the top layer, so no container clips it.
 *
 * A host calls `toggle` when the button is clicked, and puts `render` in its template. It can have several panels, told
 * apart by a key, of which one at a time is open.
 */
export class Popup<Key = string> implements ReactiveController {
  /** The key of the open panel, if there is one. */
  key?: Key;
  readonly #panel = createRef<HTMLElement>();
  #anchor?: HTMLElement;
  /** Stops the open panel's positioning and listeners. */
  #cleanUp?: () => void;

  constructor(
    readonly host: ReactiveControllerHost,
    readonly placement: Placement = 'bottom-start',
  ) {
    host.addController(this);
  }

  toggle(key: Key, event: Event): void {
    const wasOpen = this.key === key;
    this.close(false);
    if (wasOpen) return;
    this.key = key;
    this.#anchor = event.currentTarget as HTMLElement;
  }

  close(refocus = true): void {
    this.#cleanUp?.();
    this.#cleanUp = undefined;
    this.key = undefined;
    if (refocus) this.#anchor?.focus();
    this.host.requestUpdate();
  }

  hostDisconnected(): void {
    if (this.key !== undefined) this.close(false);
  }

  /** The panel can be opened only after the host has rendered it. */
  hostUpdated(): void {
    const panel = this.#panel.value;
    const anchor = this.#anchor;
    if (panel && anchor && this.key !== undefined) {
      this.#cleanUp ??= positioning().openBeside(anchor, panel, this.placement, (refocus) => this.close(refocus));
    }
  }

  render(label: string, content: (key: Key) => unknown): unknown {
    const { key } = this;
    if (key === undefined || !ifLoaded(positioning)) return nothing;
    return html`<div popover="manual" class="popup" part="popup" role="dialog" aria-label=${label} ${ref(this.#panel)}>
      ${content(key)}
    </div>`;
  }
}
