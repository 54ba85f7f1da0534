import { Signal } from 'signal-polyfill';
import { createStore } from 'tinybase/store';
import { History } from './history.ts';

export const SECTIONS = ['filters', 'selections', 'picks', 'parts'] as const;
export type Section = (typeof SECTIONS)[number];

/**
 * What the viewer changed: the one source of truth, beside the data and the page's own tags.
 *
 * Each section is a table of one TinyBase store. A row holds an entry as JSON, and its place in the order of first
 * writing. The signals follow from the store, so whatever writes to the store moves the whole board.
 */
export class ViewerState {
  readonly store = createStore();
  readonly history = new History(this.store);
  /** Above 0, writes belong to a step that has begun. */
  #depth = 0;
  readonly #sections = new Map(
    SECTIONS.map((name) => [name, new Signal.State<ReadonlyMap<string, unknown>>(new Map())]),
  );

  constructor() {
    for (const [section, signal] of this.#sections) {
      let parsed = new Map<string, unknown>();
      this.store.addTableListener(section, () => {
        const rows = this.store
          .getRowIds(section)
          .map((id) => this.store.getRow(section, id) as { id: string; json: string; place: number });
        // An entry that did not change stays the same object, so that what depends on it alone is not computed again.
        parsed = new Map(rows.map(({ json }) => [json, parsed.get(json) ?? JSON.parse(json)]));
        signal.set(new Map(rows.sort((a, b) => a.place - b.place).map(({ id, json }) => [id, parsed.get(json)])));
      });
    }
  }

  /** Calls a function at once after each change of a section. Gives a way to stop. */
  listen(section: Section, listener: () => void): () => void {
    const id = this.store.addTableListener(section, listener);
    return () => void this.store.delListener(id);
  }

  entries<T>(section: Section): ReadonlyMap<string, T> {
    return this.#sections.get(section)?.get() as ReadonlyMap<string, T>;
  }

  get<T>(section: Section, id: string): T | undefined {
    return this.entries<T>(section).get(id);
  }

  /**
   * Writes an entry, or with `undefined` removes it.
   * @param step writes that follow one another under the same key, such as keystrokes, are undone together
   */
  set(section: Section, id: string, entry: unknown, step?: string): void {
    const { store } = this;
    // The prefix keeps names such as "__proto__" and "" ordinary.
    const rowId = `:${id}`;
    const json = JSON.stringify(entry);
    if (json === store.getCell(section, rowId, 'json')) return;
    if (!this.#depth) this.history.begin(step);
    if (json === undefined) return void store.delRow(section, rowId);
    const placeOf = (row: string) => store.getCell(section, row, 'place') as number | undefined;
    const place = placeOf(rowId) ?? Math.max(0, ...store.getRowIds(section).map((row) => placeOf(row) ?? 0)) + 1;
    store.setRow(section, rowId, { id, json, place });
  }

  /** Makes several writes one change, and one step. */
  together(write: () => void): void {
    if (!this.#depth) this.history.begin();
    this.amend(write);
  }

  /** Makes writes that follow from the last step, and are undone with it. */
  amend(write: () => void): void {
    this.#depth++;
    this.store.startTransaction();
    try {
      write();
    } finally {
      this.#depth--;
      this.store.finishTransaction();
    }
  }
}
