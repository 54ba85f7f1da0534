import { Signal } from 'signal-polyfill';
import type { ReportEntry } from '../../../src/export/report.ts';
import { text } from '../../../src/i18n/text.ts';
import { warning, type Problem } from '../../../src/reactive/outcome.ts';
import { isStorageFull, storageErrorMessage, type StorageSlot } from '../saved-state/storage.ts';
import { parseReport, printReport, type StoredEntry } from './report-format.ts';

/** In characters. A site has about five million, and the state and the snapshots need room too. */
const MAX_STORED_LENGTH = 3_000_000;

const UNREADABLE_MESSAGE =
  'The stored report is damaged, or from a newer Crossdeck. It is left as it is, so new entries will not outlast this page.';

/** The entries of a board's report. Those that its storage cannot take are kept in memory, and it says so. */
export class ReportStore {
  readonly #slot: StorageSlot;
  readonly #entries = new Signal.State<readonly StoredEntry[]>([]);
  readonly #problem = new Signal.State<Problem | undefined>(undefined);
  /** What the storage held when it was last read or written. */
  #last: { json: string | null; ids: string[] } = { json: null, ids: [] };

  /** @param isLasting whether the storage outlasts the browser's tab */
  constructor(
    slot: StorageSlot,
    readonly isLasting: boolean,
  ) {
    this.#slot = slot;
    this.refresh();
  }

  get entries(): readonly StoredEntry[] {
    return this.#entries.get();
  }

  /** Why the report, or a part of it, is only in memory. */
  get problem(): Problem | undefined {
    return this.#problem.get();
  }

  /** Takes in what another tab has stored. Returns whether the storage could be read, and so may be written. */
  refresh(): boolean {
    try {
      const json = this.#slot.read();
      if (json === this.#last.json) return true;
      const stored = json === null ? [] : parseReport(json);
      const unsaved = this.entries.filter(({ id }) => !this.#last.ids.includes(id));
      this.#last = { json, ids: stored.map(({ id }) => id) };
      this.#entries.set([...stored, ...unsaved]);
      return true;
    } catch (cause) {
      const action = { label: text('discard'), run: () => this.#save() };
      const isUnreadable = cause instanceof SyntaxError;
      this.#problem.set(
        isUnreadable ? { ...warning(UNREADABLE_MESSAGE), action } : warning(storageErrorMessage(cause)),
      );
      return false;
    }
  }

  add(entry: ReportEntry): void {
    const id = crypto.getRandomValues(new Uint32Array(2)).join('-');
    this.#update((entries) => [...entries, { ...entry, id }]);
  }

  remove(id: string): void {
    this.#update((entries) => entries.filter((entry) => entry.id !== id));
  }

  setNote(id: string, note: string): void {
    this.#update((entries) => entries.map((entry) => (entry.id === id ? { ...entry, note } : entry)));
  }

  /** Swaps an entry with the one before or after it. */
  move(id: string, step: -1 | 1): void {
    this.#update((entries) => {
      const index = entries.findIndex((entry) => entry.id === id);
      const other = entries[index + step];
      return index >= 0 && other ? entries.with(index + step, entries[index]).with(index, other) : entries;
    });
  }

  #update(edit: (entries: readonly StoredEntry[]) => readonly StoredEntry[]): void {
    const isReadable = this.refresh();
    this.#entries.set(edit(this.entries));
    if (isReadable) this.#save();
  }

  /** Stores as many entries as there is room for. The newest give way first, so that none that was safe is lost. */
  #save(): void {
    const oldestFirst = this.entries.toSorted((a, b) => a.time - b.time);
    const unsaved: StoredEntry[] = [];
    try {
      while (!this.#tryToWrite(this.entries.filter((entry) => !unsaved.includes(entry)))) {
        unsaved.unshift(oldestFirst.pop() as StoredEntry);
      }
      const names = unsaved.map(({ heading }) => heading).join(', ');
      this.#problem.set(unsaved.length ? warning(text('reportNotSaved', { names })) : undefined);
    } catch (cause) {
      this.#problem.set(warning(storageErrorMessage(cause)));
    }
  }

  /** Returns `false` if the entries are too large. An empty report never is. */
  #tryToWrite(entries: StoredEntry[]): boolean {
    const json = entries.length ? printReport(entries) : null;
    if (json && json.length > MAX_STORED_LENGTH) return false;
    try {
      this.#slot.write(json);
    } catch (cause) {
      if (json && isStorageFull(cause)) return false;
      throw cause;
    }
    this.#last = { json, ids: entries.map(({ id }) => id) };
    return true;
  }
}
