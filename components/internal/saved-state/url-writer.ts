import type { Activity } from '../../../src/reactive/activity.ts';
import { encodeState } from './encoding.ts';
import { toState, type Entries } from './entries.ts';

/** Browsers limit how often a page may call `history.replaceState`. */
const WRITE_INTERVAL_MS = 350;

/** Encodes states for the URL, and passes them on no faster than browsers allow. Only the latest one counts. */
export class UrlWriter {
  readonly #activity: Activity;
  readonly #write: (encoded: string | undefined) => void;
  #latest?: Entries;
  #isWaiting = false;
  #lastWriteTime = -Infinity;

  constructor(activity: Activity, write: (encoded: string | undefined) => void) {
    this.#activity = activity;
    this.#write = write;
  }

  schedule(entries: Entries): void {
    this.#latest = entries;
    if (this.#isWaiting) return;
    this.#isWaiting = true;
    this.#activity.track(this.#writeWhenDue());
  }

  /** Drops a state that is not written yet. */
  cancel(): void {
    this.#latest = undefined;
  }

  async #writeWhenDue(): Promise<void> {
    const delay = Math.max(0, this.#lastWriteTime + WRITE_INTERVAL_MS - performance.now());
    await new Promise((resolve) => setTimeout(resolve, delay));
    this.#isWaiting = false;
    this.#lastWriteTime = performance.now();

    const entries = this.#latest;
    const encoded = entries?.size ? await encodeState(toState(entries)) : undefined;
    if (entries && this.#latest) this.#write(encoded);
  }
}
