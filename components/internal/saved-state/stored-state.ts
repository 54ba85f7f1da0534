import { readState } from '../../../src/board/saved-state/restore.ts';
import { changesBetween, idInKey, toEntries, toState, withChanges, type Changes, type Entries } from './entries.ts';
import type { StorageSlot } from './storage.ts';

/** What is stored cannot be restored. It may be damaged, or come from a newer version. */
export class UnreadableState extends Error {}

/** A board's state in the browser's storage. A tab writes only the entries that it has changed, and leaves the others. */
export class StoredState {
  readonly #slot: StorageSlot;
  /** What this tab has loaded, with the changes that it has written since. */
  #own: Entries = new Map();
  /** What the storage held when it was last read or written, so that it is parsed only if another tab has written. */
  #last: { json: string | null; entries: Entries } = { json: null, entries: new Map() };
  #key: string;
  /** Set if the item has vanished or has another key, so that what this tab has written is not in it. */
  #isLost = false;

  constructor(slot: StorageSlot) {
    this.#slot = slot;
    this.#key = slot.key();
  }

  #read(): Entries {
    const json = this.#slot.read();
    const key = this.#slot.key();
    this.#isLost ||= key !== this.#key || (json === null && this.#last.json !== null);
    this.#key = key;
    if (json === this.#last.json) return this.#last.entries;
    try {
      this.#last = { json, entries: json ? toEntries(readState(json)) : new Map() };
    } catch (cause) {
      throw new UnreadableState((cause as Error).message);
    }
    return this.#last.entries;
  }

  load(): Entries {
    this.#own = this.#read();
    return this.#own;
  }

  /** Counts these entries as this tab's, as they were before a reload. Where the storage differs, that is another's. */
  adopt(entries: Entries): void {
    this.#own = entries;
  }

  /**
   * Stores this tab's state, and returns what `write` does.
   * @param replacesAll whether the entries of other tabs go too
   */
  save(entries: Entries, replacesAll: boolean): string[] {
    const stored = this.#read();
    if (this.#isLost) this.#own = stored;
    const replaced = this.write(changesBetween(replacesAll ? stored : this.#own, entries));
    this.#own = entries;
    this.#isLost = false;
    return replaced;
  }

  /** Returns the ids of the entries in which this has replaced another tab's change. */
  write(changes: Changes): string[] {
    if (!changes.size) return [];
    const stored = this.#read();
    const isOtherTabs = (key: string) => ![this.#own.get(key), changes.get(key)].includes(stored.get(key));
    const replaced = [...changes.keys()].filter(isOtherTabs).flatMap((key) => idInKey(key) ?? []);

    const entries = withChanges(stored, changes);
    const state = toState(entries);
    const json = Object.keys(state).length > 1 ? JSON.stringify(state) : null;
    this.#slot.write(json);
    this.#last = { json, entries };
    this.#own = withChanges(this.#own, changes);
    return replaced;
  }
}
