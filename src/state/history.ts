import { Signal } from 'signal-polyfill';
import { createCheckpoints, type Checkpoints } from 'tinybase/checkpoints';
import type { Store } from 'tinybase/store';
import { untrack } from '../reactive/signals.ts';

const MOST_STEPS = 200;

/**
 * Undo and redo. A step is closed when the next one begins, so that whatever follows from a change, such as a selection
 * that lapses, belongs to it.
 */
export class History {
  readonly #checkpoints: Checkpoints;
  readonly #reach = new Signal.State(
    { canUndo: false, canRedo: false },
    { equals: (a, b) => a.canUndo === b.canUndo && a.canRedo === b.canRedo },
  );
  /** Changes that come under the same key, one after another, are one step. */
  #key?: unknown;
  readonly #held = new Signal.State<object | undefined>(undefined);

  constructor(store: Store) {
    const checkpoints = (this.#checkpoints = createCheckpoints(store).setSize(MOST_STEPS));
    checkpoints.addCheckpointIdsListener(() => {
      const [backward, , forward] = checkpoints.getCheckpointIds();
      this.#reach.set({ canUndo: backward.length > 0, canRedo: forward.length > 0 });
    });
  }

  get reach(): { canUndo: boolean; canRedo: boolean } {
    return this.#reach.get();
  }

  begin(key: unknown = {}): void {
    if (this.#key !== (this.#key = untrack(() => this.#held.get()) ?? key)) this.#checkpoints.addCheckpoint();
  }

  /** While it is held, as during a drag, all changes are one step. */
  hold(isHeld: boolean): void {
    this.#held.set(isHeld ? {} : undefined);
  }

  get isHeld(): boolean {
    return !!this.#held.get();
  }

  go(direction: 'goBackward' | 'goForward'): void {
    this.#key = undefined;
    this.#checkpoints[direction]();
  }

  /** Makes the present the start. */
  forget(): void {
    this.#checkpoints.addCheckpoint();
    this.#checkpoints.clear();
  }
}
