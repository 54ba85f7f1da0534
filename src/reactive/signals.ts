import { Signal } from 'signal-polyfill';

export const { untrack } = Signal.subtle;

export const sameJson = (a: unknown, b: unknown) => a === b || JSON.stringify(a) === JSON.stringify(b);

/** A computed value that counts as changed only when its JSON does. */
export const computedJson = <T>(compute: () => T) => new Signal.Computed(compute, { equals: sameJson });

/**
 * A reactive map of declarations, in the order in which they were made. The key is the entry's owner: the element that
 * declared it or, on a board built in code, an empty object. Any change invalidates every computation that read it.
 */
export class Registry<T> {
  readonly #entries = new Map<object, T>();
  /** Set to a new object on each change, and read only to subscribe. */
  readonly #version = new Signal.State({});

  set(owner: object, entry: T): void {
    this.#entries.set(owner, entry);
    this.#version.set({});
  }

  delete(owner: object): void {
    if (this.#entries.delete(owner)) this.#version.set({});
  }

  get(owner: object): T | undefined {
    this.#version.get();
    return this.#entries.get(owner);
  }

  entries(): [owner: object, entry: T][] {
    this.#version.get();
    return [...this.#entries];
  }

  values(): T[] {
    return this.entries().map(([, entry]) => entry);
  }
}
