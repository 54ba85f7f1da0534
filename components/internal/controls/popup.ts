import type { Placement } from '@floating-ui/dom';
import { html, nothing, type ReactiveController, type ReactiveControllerHost } from 'lit';
import { createRef, ref } from 'lit/directives/ref.js';
import { openBeside } from './anchor.ts';

/** One panel at a time beside the button that opens it. It lies in the top layer, so no container clips it. */
export class Popup<Key = string> implements ReactiveController {
  /** Which of the host's panels is open. */
  key?: Key;
  readonly #panel = createRef<HTMLElement>();
  #anchor?: HTMLElement;
  #stop?: () => void;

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
    this.#stop?.();
    this.#stop = this.key = undefined;
    if (refocus) this.#anchor?.focus();
    this.host.requestUpdate();
  }

  hostDisconnected(): void {
    if (this.key !== undefined) this.close(false);
  }

  hostUpdated(): void {
    const panel = this.#panel.value;
    const anchor = this.#anchor;
    if (panel && anchor && this.key !== undefined) {
      this.#stop ??= openBeside(anchor, panel, this.placement, (refocus) => this.close(refocus));
    }
  }

  render(label: string, content: (key: Key) => unknown): unknown {
    const { key } = this;
    if (key === undefined) return nothing;
    return html`<div popover="manual" class="popup" part="popup" role="dialog" aria-label=${label} ${ref(this.#panel)}>
      ${content(key)}
    </div>`;
  }
}
