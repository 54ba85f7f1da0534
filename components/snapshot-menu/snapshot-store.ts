import type { BoardState } from '../../src/state/document.ts';
import { storageErrorMessage, storageKey } from '../internal/saved-state/storage.ts';

export interface Snapshot {
  name: string;
  state: BoardState;
}

/** The version of the stored list, `{ version, snapshots }`. Each snapshot's state has a version of its own. */
const FORMAT_VERSION = 1;

const UNREADABLE_MESSAGE =
  'The stored snapshots are damaged, or from a newer Crossdeck. They are left as they are, so new ones will not outlast this page.';

/** Throws a `SyntaxError` for anything but a list in this version's format. */
function parseSnapshots(json: string): Snapshot[] {
  const { version, snapshots } = JSON.parse(json) ?? {};
  const isValid =
    version === FORMAT_VERSION &&
    Array.isArray(snapshots) &&
    snapshots.every((snapshot) => typeof snapshot?.name === 'string');
  if (!isValid) throw new SyntaxError();
  return snapshots;
}

/** A board's named states, in `localStorage`. If storage fails, they are kept in memory until the page is closed. */
export class SnapshotStore {
  /** Why the snapshots are only in memory, if they are. */
  storageWarning?: string;

  #inMemory?: Snapshot[];
  /** Set if the stored list could not be read, and so must not be overwritten. */
  #isReadOnly = false;

  constructor(readonly board: Element) {}

  /** Reads storage on each call, since another tab may have changed it. */
  list(): Snapshot[] {
    if (this.#inMemory) return this.#inMemory;
    try {
      const json = localStorage.getItem(storageKey('snapshots', this.board));
      return json === null ? [] : parseSnapshots(json);
    } catch (cause) {
      this.storageWarning = cause instanceof SyntaxError ? UNREADABLE_MESSAGE : storageErrorMessage(cause);
      this.#isReadOnly = true;
      this.#inMemory = [];
      return this.#inMemory;
    }
  }

  update(edit: (snapshots: Snapshot[]) => Snapshot[]): void {
    const snapshots = edit(this.list());
    this.#inMemory = snapshots;
    if (this.#isReadOnly) return;

    try {
      localStorage.setItem(storageKey('snapshots', this.board), JSON.stringify({ version: FORMAT_VERSION, snapshots }));
      this.#inMemory = undefined;
      this.storageWarning = undefined;
    } catch (cause) {
      this.storageWarning = storageErrorMessage(cause);
    }
  }
}
