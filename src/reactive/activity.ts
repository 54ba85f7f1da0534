import { Signal } from 'signal-polyfill';
import { yieldToEventLoop } from '../util/scheduling.ts';
import { fetching } from './lazy.ts';

/** Knows what work a board has under way, and runs its effects. */
export class Activity {
  readonly #pending = new Set<Promise<unknown>>();
  #started = 0;
  /** Called before the board counts as settled, to do at once what would else wait for the next frame. */
  readonly checks = new Set<() => void>();

  track(work: Promise<unknown>): void {
    const done = () => this.#pending.delete(tracked);
    const tracked: Promise<unknown> = work.then(done, done);
    this.#pending.add(tracked);
    this.#started++;
  }

  /** Resolves after a whole task in which no work was under way. */
  async settled(): Promise<void> {
    for (let seen = -1; seen !== this.#started || this.#pending.size || fetching.size;) {
      // A check reads layout, which is wasted while more is about to change.
      while (this.#pending.size || fetching.size) await Promise.all([...this.#pending, ...fetching]);
      seen = this.#started;
      for (const check of this.checks) check();
      await yieldToEventLoop();
    }
  }

  /** Resolves when some piece of the present work has ended, with `false` if there was none. */
  async progressed(): Promise<boolean> {
    const seen = this.#started;
    const pending = [...this.#pending, ...fetching];
    await (pending.length ? Promise.race(pending).then(() => this.#started++) : yieldToEventLoop());
    return seen !== this.#started;
  }

  /** Runs a function soon, and again a microtask after any signal that it read has changed. Gives a way to stop. */
  effect(run: () => void): () => void {
    let stopped = false;
    const computed = new Signal.Computed(run);
    const flush = () => {
      if (stopped) return;
      watcher.watch();
      computed.get();
    };
    const watcher = new Signal.subtle.Watcher(() => this.track(Promise.resolve().then(flush)));
    watcher.watch(computed);
    this.track(Promise.resolve().then(flush));
    return () => {
      if (!stopped) watcher.unwatch(computed);
      stopped = true;
    };
  }
}
