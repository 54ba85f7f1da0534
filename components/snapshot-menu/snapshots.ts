import type { BoardState } from '../../src/state/document.ts';
import { storageFault, storageKey } from '../internal/saved-state/stored.ts';

export interface Snapshot {
  name: string;
  state: BoardState;
}

const VERSION = 1;

/** A board's named states. Where storage fails, they last as long as the page, and `fault` says why. */
export class Snapshots {
  fault?: string;
  #unsaved?: Snapshot[];
  /** Whether what is stored could not be read, and so must not be overwritten. */
  #isLocked = false;

  constructor(readonly board: Element) {}

  /** Read afresh each time, since another tab may have changed them. */
  list(): Snapshot[] {
    if (this.#unsaved) return this.#unsaved;
    try {
      const json = localStorage.getItem(storageKey('snapshots', this.board));
      const { version, snapshots } = json === null ? { version: VERSION, snapshots: [] } : (JSON.parse(json) ?? {});
      if (
        version === VERSION &&
        Array.isArray(snapshots) &&
        snapshots.every((each) => typeof each?.name === 'string')
      ) {
        return snapshots;
      }
      throw new SyntaxError();
    } catch (cause) {
      const isUnreadable = cause instanceof SyntaxError;
      this.fault = isUnreadable
        ? 'The stored snapshots are damaged, or from a newer Crossdeck. They are left as they are, so new ones will not outlast this page.'
        : storageFault(cause);
      this.#isLocked = true;
      return (this.#unsaved = []);
    }
  }

  change(edit: (snapshots: Snapshot[]) => Snapshot[]): void {
    const snapshots = (this.#unsaved = edit(this.list()));
    if (this.#isLocked) return;
    try {
      localStorage.setItem(storageKey('snapshots', this.board), JSON.stringify({ version: VERSION, snapshots }));
      this.#unsaved = this.fault = undefined;
    } catch (cause) {
      this.fault = storageFault(cause);
    }
  }
}
