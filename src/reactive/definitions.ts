import { Signal } from 'signal-polyfill';
import { untrack } from './signals.ts';

/** Definitions by name. Reads are tracked, so a computation that missed a definition runs again once it exists. */
export class Definitions<T> {
  readonly #all = new Signal.State<ReadonlyMap<string, T>>(new Map());

  get all(): ReadonlyMap<string, T> {
    return this.#all.get();
  }

  define(name: string, definition: T): void {
    if (typeof name !== 'string' || !name) throw new TypeError('A definition needs a name.');
    this.#all.set(new Map(untrack(() => this.all)).set(name, definition));
  }
}
