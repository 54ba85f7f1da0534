import { autoUpdate, computePosition, flip, offset, shift, size, type Placement } from '@floating-ui/dom';
import { html, nothing, type ReactiveController, type ReactiveControllerHost, type TemplateResult } from 'lit';
import { createRef, ref } from 'lit/directives/ref.js';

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
    const [panel, anchor] = [this.#panel.value, this.#anchor];
    if (!panel || !anchor || this.#stop || this.key === undefined) return;
    if (!panel.matches(':popover-open')) panel.showPopover();
    const fit = size({
      padding: 8,
      apply: ({ availableHeight }) => void (panel.style.maxHeight = `${Math.max(160, availableHeight)}px`),
    });
    const place = async () => {
      const { x, y } = await computePosition(anchor, panel, {
        strategy: 'fixed',
        placement: this.placement,
        middleware: [offset(4), flip({ padding: 8 }), shift({ padding: 8 }), fit],
      });
      Object.assign(panel.style, { left: `${x}px`, top: `${y}px` });
    };
    const outside = (event: Event) =>
      event.composedPath().some((node) => node === panel || node === anchor) || this.close(false);
    const listening = new AbortController();
    for (const name of ['pointerdown', 'focusin'])
      document.addEventListener(name, outside, { capture: true, signal: listening.signal });
    panel.addEventListener(
      'focusout',
      (event) =>
        event.relatedTarget &&
        event.relatedTarget !== anchor &&
        !panel.contains(event.relatedTarget as Node) &&
        this.close(false),
      listening,
    );
    const stopPlacing = autoUpdate(anchor, panel, place);
    this.#stop = () => {
      stopPlacing();
      listening.abort();
    };
    // What the panel holds draws itself a microtask later.
    void Promise.all(
      [...panel.querySelectorAll('*')].map((child) => (child as Partial<ReactiveControllerHost>).updateComplete),
    ).then(() =>
      panel.querySelector<HTMLElement>('input:enabled, button:enabled, [tabindex="0"]')?.focus({ preventScroll: true }),
    );
  }

  render(label: string, content: (key: Key) => unknown): TemplateResult | typeof nothing {
    if (this.key === undefined) return nothing;
    const escape = (event: KeyboardEvent) => {
      if (event.key !== 'Escape') return;
      event.stopPropagation();
      this.close();
    };
    return html`<div
      popover="manual"
      class="popup"
      part="popup"
      role="dialog"
      aria-label=${label}
      ${ref(this.#panel)}
      @keydown=${escape}
    >
      ${content(this.key)}
    </div>`;
  }
}
