import { Signal } from 'signal-polyfill';
import { yieldToEventLoop } from '../util/scheduling.ts';
import { pendingLoads } from './lazy.ts';
import { withShortcut } from './shortcuts.ts';

/**
 * Tracks the asynchronous work of one board, and runs its effects.
 *
 * A board has no central update loop: one change starts effects, which start queries, which start renders. Each of
 * these passes its promise to `track`, so that `board.settled()` can tell when the whole cascade is over. Work that is
 * not tracked is invisible here. Lazy imports belong to the page and not to a board, so every board waits for them.
 */
export class Activity {
  readonly #pending = new Set<Promise<unknown>>();
  /** Goes up whenever something happens. If it is the same after a wait, the board was quiet meanwhile. */
  #eventCount = 0;
  /** Called before the board counts as settled, to do at once what would otherwise wait for the next frame. */
  readonly checks = new Set<() => void>();

  /** Counts a promise as work under way until it resolves or rejects. */
  track(work: Promise<unknown>): void {
    const done = () => this.#pending.delete(tracked);
    const tracked: Promise<unknown> = work.then(done, done);
    this.#pending.add(tracked);
    this.#eventCount++;
  }

  get #isBusy(): boolean {
    return this.#pending.size > 0 || pendingLoads.size > 0;
  }

  /** Resolves after a whole task of the event loop in which no work was under way. */
  async settled(): Promise<void> {
    let countBefore: number;
    do {
      // The checks read layout, which is wasted while more is about to change, so they come after the wait.
      while (this.#isBusy) await Promise.all([...this.#pending, ...pendingLoads]);
      countBefore = this.#eventCount;
      for (const check of this.checks) check();
      await yieldToEventLoop();
    } while (countBefore !== this.#eventCount || this.#isBusy);
  }

  /** Waits for any one piece of the current work to end. Resolves to `false` if there was none, and none has begun. */
  async progressed(): Promise<boolean> {
    const countBefore = this.#eventCount;
    const pending = [...this.#pending, ...pendingLoads];
    if (pending.length) await Promise.race(pending).then(() => this.#eventCount++);
    else await yieldToEventLoop();
    return countBefore !== this.#eventCount;
  }

  /**
   * Runs a function in a microtask, and again a microtask after any signal that it read has changed.
   * Returns a function that stops it.
   */
  effect(run: () => void): () => void {
    let stopped = false;
    const computed = new Signal.Computed(run);
    const flush = () => {
      if (stopped) return;
      // A watcher notifies only once, until it is armed again.
      watcher.watch();
      computed.get();
    };
    const schedule = () => this.track(withShortcut(Promise.resolve().then(flush), () => flush()));
    const watcher = new Signal.subtle.Watcher(schedule);
    watcher.watch(computed);
    schedule();

    return () => {
      if (!stopped) watcher.unwatch(computed);
      stopped = true;
    };
  }
}
