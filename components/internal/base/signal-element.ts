import { LitElement } from 'lit';
import { Signal } from 'signal-polyfill';
import { untrack } from '../../../src/reactive/signals.ts';
import { PortableStyles } from './style-sheets.ts';

/** The base of the kit's elements. It can be moved into another document, such as that of an iframe. */
export class PortableElement extends LitElement {
  constructor() {
    super();
    new PortableStyles(this);
  }

  protected override createRenderRoot(): HTMLElement | DocumentFragment {
    if (this.ownerDocument === document) return super.createRenderRoot();
    // Lit would add the first document's style sheets, which throws.
    return this.shadowRoot ?? this.attachShadow((this.constructor as typeof LitElement).shadowRootOptions);
  }
}

/**
 * An element that renders again when a signal that it read has changed.
 *
 * A signal holds on to whatever watches it, and some signals last as long as the page. So the element watches only
 * while it is connected. Lit's own `SignalWatcher` cannot be used: its finalization registry holds each watcher, which
 * holds the element, so no element is ever freed.
 */
export class SignalElement extends PortableElement {
  /** Changes before each update, so that `#update` runs again even if none of the signals that it read has changed. */
  readonly #updateCount = new Signal.State(0);
  /** Lit's update, as a computation. What the update reads becomes its sources. */
  #update?: Signal.Computed<void>;
  #watcher?: Signal.subtle.Watcher;

  override connectedCallback(): void {
    super.connectedCallback();
    // Signals may have changed while nothing watched them.
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // An element that is only being moved is connected again by then.
    queueMicrotask(() => {
      if (!this.isConnected) this.#unwatch();
    });
  }

  protected override performUpdate(): void {
    if (!this.isUpdatePending) return;
    if (!this.isConnected) {
      this.#unwatch();
      untrack(() => super.performUpdate());
      return;
    }

    const update = this.#update ?? this.#watch();
    this.#updateCount.set(untrack(() => this.#updateCount.get()) + 1);
    // A watcher notifies only once, until it is armed again.
    this.#watcher?.watch();
    untrack(() => update.get());
  }

  #watch(): Signal.Computed<void> {
    this.#update = new Signal.Computed(() => {
      this.#updateCount.get(); // Read only to subscribe.
      super.performUpdate();
    });
    this.#watcher = new Signal.subtle.Watcher(() => this.requestUpdate());
    this.#watcher.watch(this.#update);
    return this.#update;
  }

  #unwatch(): void {
    if (this.#update) this.#watcher?.unwatch(this.#update);
    this.#update = undefined;
    this.#watcher = undefined;
  }
}
