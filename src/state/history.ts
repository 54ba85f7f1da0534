import { Signal } from 'signal-polyfill';
import { createCheckpoints, type Checkpoints } from 'tinybase/checkpoints';
import type { Store } from 'tinybase/store';
import { untrack } from '../reactive/signals.ts';

const MAX_STEPS = 200;

/**
 * Undo and redo, on TinyBase's checkpoints. A step is closed only when the next one begins, so that the consequences of
 * a change, such as a selection that lapses, are undone with it.
 */
export class History {
  readonly #checkpoints: Checkpoints;
  readonly #available = new Signal.State(
    { canUndo: false, canRedo: false },
    { equals: (a, b) => a.canUndo === b.canUndo && a.canRedo === b.canRedo },
  );
  /** The key of the open step. Consecutive changes with the same key are one step. */
  #stepKey?: unknown;
  /** During a gesture, the key for all changes. */
  readonly #heldKey = new Signal.State<object | undefined>(undefined);
  /** While the viewer types in one field, a name for that run of typing. */
  #typingKey?: string;
  #typingCount = 0;
  readonly #changeCount = new Signal.State(0);

  constructor(store: Store) {
    this.#checkpoints = createCheckpoints(store).setSize(MAX_STEPS);
    this.#checkpoints.addCheckpointIdsListener(() => {
      const [backward, , forward] = this.#checkpoints.getCheckpointIds();
      this.#available.set({ canUndo: backward.length > 0, canRedo: forward.length > 0 });
    });
  }

  get canUndo(): boolean {
    return this.#available.get().canUndo;
  }

  get canRedo(): boolean {
    return this.#available.get().canRedo;
  }

  /** Goes up with each change, undo and redo. What merely follows from a change, or from the page, does not count. */
  get changeCount(): number {
    return this.#changeCount.get();
  }

  #countChange(): void {
    this.#changeCount.set(untrack(() => this.changeCount) + 1);
  }

  /**
   * Call this before a change. It begins a new step, unless the key is that of the open one. The default never is.
   * @param entry names what is changed, so that typing can be told from what else happens meanwhile
   */
  begin(key: unknown = {}, entry = ''): void {
    this.#countChange();
    const typingKey = this.#typingKey && `${this.#typingKey} ${entry}`;
    const stepKey = typingKey ?? untrack(() => this.#heldKey.get()) ?? key;
    if (stepKey === this.#stepKey) return;
    this.#stepKey = stepKey;
    this.#checkpoints.addCheckpoint();
  }

  /** While the history is held, as during a drag, all changes are one step. */
  hold(isHeld: boolean): void {
    this.#heldKey.set(isHeld ? {} : undefined);
  }

  /** Begins or ends a run of typing, in which consecutive changes of one entry are one step. */
  setTyping(isTyping: boolean): void {
    this.#typingCount++;
    this.#typingKey = isTyping ? `typing ${this.#typingCount}` : undefined;
  }

  /** Takes back what the gesture under way has changed, and leaves no step to undo or to redo. */
  dropGesture(): void {
    const [, current] = this.#checkpoints.getCheckpointIds();
    const hasChanged = current === undefined && this.#stepKey === untrack(() => this.#heldKey.get());
    if (!this.isHeld || !hasChanged) return;
    this.go('goBackward');
    this.#checkpoints.clearForward();
  }

  get isHeld(): boolean {
    return !!this.#heldKey.get();
  }

  /** Undoes or redoes one step. */
  go(direction: 'goBackward' | 'goForward'): void {
    this.#countChange();
    this.#stepKey = undefined;
    this.#checkpoints[direction]();
  }

  /** Clears the history, so that the current state cannot be undone. */
  forget(): void {
    this.#checkpoints.addCheckpoint();
    this.#checkpoints.clear();
  }
}
