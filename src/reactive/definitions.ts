import { Signal } from 'signal-polyfill';
import { untrack } from './signals.ts';

/** Definitions by name. Reading is tracked, so what lacked one comes to life when it is made. */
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
