import type { ReactiveControllerHost } from 'lit';
import { Signal } from 'signal-polyfill';
import type { Graph } from '../../../src/board/graph.ts';
import { untrack } from '../../../src/reactive/signals.ts';

/** A container that shows one of its items at a time. A value of `undefined` stands for its first item. */
export interface Container {
  /** Its name in the saved state, or `undefined` while it has none. */
  key(): string | undefined;
  /** The property that says which item is open. */
  value(): string | undefined;
  /** The item that a value opens. */
  resolve(value: string | undefined): unknown;
  /** Opens the item that a restored state asks for. */
  open(value: string | undefined): void;
  /** Whether the URL names the open item. That wins over a stored state and over the state in a link. */
  isRouted?(): boolean;
  /** The value that the page's author gave. The default is the first value that is seen. */
  declared?(): string | undefined;
}

/**
 * Keeps the open page, section or tab of an element in the board's state. The element's own property still decides what
 * is shown: this records its changes, and sets it when a state is restored. The default item is not recorded.
 */
export class OpenItem {
  readonly #container: Container;
  /** The element's properties are not signals, so this changes after each of its updates. */
  readonly #updates = new Signal.State({});
  #default?: { value: string | undefined };

  constructor(host: ReactiveControllerHost, container: Container) {
    this.#container = container;
    host.addController({ hostUpdated: () => this.#updates.set({}) });
  }

  /** Starts to follow a board. Returns a function that stops it. */
  follow(graph: Graph): () => void {
    const container = this.#container;
    const { navigation } = graph.state;
    let last: { key?: string; value?: string; item?: unknown; stored?: string } = {};
    let isAfterLoad = true;

    const update = (key: string) => {
      const value = container.value();
      const stored = navigation.items[key];
      if (!this.#default) {
        this.#default = { value: container.declared ? container.declared() : value };
      }

      const defaultValue = this.#default.value;
      const item = container.resolve(value);
      const isDefault = item === container.resolve(defaultValue);
      // The value can also stay the same while its item arrives, or while the element gets another key.
      const hasMoved = !isDefault && (item !== last.item || key !== last.key);
      const elementLeads = isAfterLoad ? container.isRouted?.() : value !== last.value || hasMoved;
      if (elementLeads) {
        navigation.set(key, isDefault ? undefined : (value ?? ''));
      } else if (stored !== last.stored) {
        container.open(stored ?? defaultValue);
      }
      const shown = container.value();
      last = { key, value: shown, item: container.resolve(shown), stored: navigation.items[key] };
      isAfterLoad = false;
    };

    return graph.activity.effect(() => {
      // These two are read only to subscribe.
      this.#updates.get();
      void navigation.items;

      const key = untrack(() => container.key());
      if (graph.isRestoring.get()) isAfterLoad = true;
      else if (key) untrack(() => update(key));
    });
  }
}
