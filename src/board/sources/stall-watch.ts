import { Signal } from 'signal-polyfill';
import { STALL_SECONDS } from '../../util/load-code.ts';

/**
 * Notices that a download has stopped making progress. It does not end the download, since a server may take minutes to
 * prepare a file. The viewer decides whether to wait or to retry.
 */
export class StallWatch {
  readonly #hasStalled = new Signal.State(false);
  #timer?: ReturnType<typeof setTimeout>;

  get hasStalled(): boolean {
    return this.#hasStalled.get();
  }

  /** Call this at the start, and at each sign of progress. */
  restart(): void {
    this.stop();
    this.#timer = setTimeout(() => this.#hasStalled.set(true), STALL_SECONDS * 1000);
    // In Node, the timer must not keep the process alive.
    (this.#timer as { unref?(): void }).unref?.();
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#hasStalled.set(false);
  }
}
