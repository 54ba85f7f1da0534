import { Signal } from 'signal-polyfill';
import { createStore } from 'tinybase/store';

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

  entries<T>(section: Section): ReadonlyMap<string, T> {
    return this.#sections.get(section)?.get() as ReadonlyMap<string, T>;
  }

  get<T>(section: Section, id: string): T | undefined {
    return this.entries<T>(section).get(id);
  }

  /** Writes an entry, or with `undefined` removes it. */
  set(section: Section, id: string, entry: unknown): void {
    const { store } = this;
    // The prefix keeps names such as "__proto__" and "" ordinary.
    const rowId = `:${id}`;
    if (entry === undefined) return void store.delRow(section, rowId);
    const placeOf = (row: string) => store.getCell(section, row, 'place') as number | undefined;
    const place = placeOf(rowId) ?? Math.max(0, ...store.getRowIds(section).map((row) => placeOf(row) ?? 0)) + 1;
    store.setRow(section, rowId, { id, json: JSON.stringify(entry), place });
  }

  /** Makes several writes one change. */
  together(write: () => void): void {
    this.store.transaction(write);
  }
}
