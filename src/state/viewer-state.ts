import { Signal } from 'signal-polyfill';
import { createStore } from 'tinybase/store';
import { untrack } from '../reactive/signals.ts';
import { History } from './history.ts';
import { Navigation, type OpenItems } from './navigation.ts';

export const SECTIONS = ['filters', 'selections', 'picks', 'parts'] as const;
export type Section = (typeof SECTIONS)[number];

type Entries = ReadonlyMap<string, unknown>;

/** One entry, as a row of the store. */
type StoreRow = {
  id: string;
  json: string;
  /** Its position in the order of first writing, which undo would otherwise lose. */
  place: number;
  /** Whether it came from a saved state, and has not been changed since. */
  restored: boolean;
};

/** The prefix keeps ids such as "__proto__" and "" ordinary. */
const toRowId = (id: string) => `:${id}`;

const needsTagPart = (section: Section, id: string) => `crossdeck tag ${section} ${id}`;

/**
 * Everything that the viewer changed. Beside the data and the page's tags, it is the board's only source of truth.
 *
 * Each section is a table of one TinyBase store, and is mirrored in a signal. The signals follow the store, so anything
 * that writes to the store, including undo, updates the whole board.
 */
export class ViewerState {
  readonly store = createStore();
  readonly history = new History(this.store);
  readonly navigation = new Navigation(this.store);
  /** Set from a restore until the board has settled, since the views and sources that it needs may be on their way. */
  readonly isSettling = new Signal.State(false);
  /** Returns what a view without an id is recognised by. `SelectionKeys` provides it. */
  fingerprintsOf?: (viewId: string) => string[] | undefined;
  /** Set while a URL, storage or other tabs follow this state. A tag that leaves must then not erase its entry. */
  isPersisted = false;
  /** Goes up with each restore, be it of a link, a snapshot or the start. */
  restoreCount = 0;
  #changeCountAtRestore = 0;
  /** The number of open `amend` calls. While there is one, writes do not begin a new undo step. */
  #transactionDepth = 0;
  readonly #sections = new Map(SECTIONS.map((section) => [section, this.#mirror(section)]));

  /** Returns a signal that holds the parsed entries of one table. */
  #mirror(section: Section): Signal.State<Entries> {
    const entries = new Signal.State<Entries>(new Map());
    let parsedByJson = new Map<string, unknown>();
    this.store.addTableListener(section, () => {
      const rows = this.store.getRowIds(section).map((rowId) => this.store.getRow(section, rowId) as StoreRow);
      rows.sort((a, b) => a.place - b.place);
      // An entry that did not change stays the same object, so that what depends on it alone is not computed again.
      parsedByJson = new Map(rows.map(({ json }) => [json, parsedByJson.get(json) ?? JSON.parse(json)]));
      entries.set(new Map(rows.map(({ id, json }) => [id, parsedByJson.get(json)])));
    });
    return entries;
  }

  /** Whether an entry came from a saved state, and has not been changed since. If it does not fit, it is set aside. */
  isRestored(section: Section, id: string): boolean {
    return this.entries(section).has(id) && this.store.getCell(section, toRowId(id), 'restored') === true;
  }

  /** Whether an entry was left by a tag that went off the page. It applies only while such a tag is there. */
  needsTag(section: Section, id: string): boolean {
    return this.get('parts', needsTagPart(section, id)) === true;
  }

  setNeedsTag(section: Section, id: string, needsTag: boolean): void {
    const part = needsTagPart(section, id);
    if (!needsTag && !this.store.hasRow('parts', toRowId(part))) return;
    this.amend(() => this.set('parts', part, needsTag || undefined));
  }

  get hasChangedSinceRestore(): boolean {
    return untrack(() => this.history.changeCount) !== this.#changeCountAtRestore;
  }

  /** Calls a function synchronously after each change of a section. Returns a function that stops it. */
  listen(section: Section, listener: () => void): () => void {
    const id = this.store.addTableListener(section, listener);
    return () => {
      this.store.delListener(id);
    };
  }

  entries<T>(section: Section): ReadonlyMap<string, T> {
    return this.#sections.get(section)?.get() as ReadonlyMap<string, T>;
  }

  get<T>(section: Section, id: string): T | undefined {
    return this.entries<T>(section).get(id);
  }

  /**
   * Writes an entry or, with `undefined`, removes it.
   * @param stepKey consecutive writes with the same key, such as keystrokes, are undone together
   */
  set(section: Section, id: string, entry: unknown, stepKey?: string): void {
    const rowId = toRowId(id);
    const json = JSON.stringify(entry);
    if (json === this.store.getCell(section, rowId, 'json')) return;

    if (!this.#transactionDepth) this.history.begin(stepKey, section + rowId);
    if (json === undefined) this.store.delRow(section, rowId);
    else this.store.setRow(section, rowId, { id, json, place: this.#placeFor(section, rowId), restored: false });
  }

  /** Replaces all entries with those of a saved state, as one undo step. */
  replace(sections: Record<Section, Entries>, open: OpenItems): void {
    this.restoreCount++;
    this.together(() => {
      for (const section of SECTIONS) this.#replaceSection(section, sections[section]);
      this.navigation.jumpTo(open);
    });
    this.#changeCountAtRestore = untrack(() => this.history.changeCount);
  }

  #replaceSection(section: Section, entries: Entries): void {
    const before = this.store.getTable(section) as Record<string, StoreRow | undefined>;
    this.store.delTable(section);
    for (const [index, [id, entry]] of [...entries].entries()) {
      const json = JSON.stringify(entry);
      if (json === undefined) continue;
      const old = before[toRowId(id)];
      const restored = old?.json === json ? old.restored : true;
      this.store.setRow(section, toRowId(id), { id, json, place: index + 1, restored });
    }
  }

  /** An existing row keeps its place, and a new one comes last. */
  #placeFor(section: Section, rowId: string): number {
    const readPlace = (row: string) => this.store.getCell(section, row, 'place') as number | undefined;
    const existing = readPlace(rowId);
    if (existing !== undefined) return existing;
    const places = this.store.getRowIds(section).map((row) => readPlace(row) ?? 0);
    return Math.max(0, ...places) + 1;
  }

  /** Makes several writes as one change, and one undo step. */
  together(write: () => void): void {
    if (!this.#transactionDepth) this.history.begin();
    this.amend(write);
  }

  /** Makes writes that are a consequence of the last step, and are undone with it. */
  amend(write: () => void): void {
    this.#transactionDepth++;
    this.store.startTransaction();
    try {
      write();
    } finally {
      this.#transactionDepth--;
      this.store.finishTransaction();
    }
  }
}
