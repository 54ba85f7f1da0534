import type { Table } from '../../table/table.ts';

const MAX_RESULTS = 1000;
const MAX_CELLS = 5_000_000;
/** A key holds the statement's SQL, which can be large. Four characters take as much memory as one cell. */
const CHARACTERS_PER_CELL = 4;

const sizeInCells = (key: string, table: Table) =>
  table.length * table.stored.length + key.length / CHARACTERS_PER_CELL;

/** The results of the most recently used statements, so that going back to an earlier filter needs no query. */
export class ResultCache {
  /** The first entry is the least recently used. */
  readonly #tables = new Map<string, Table>();

  get(key: string): Table | undefined {
    return this.#tables.get(key);
  }

  /** Stores a result as the most recently used, and evicts the oldest until the rest fit. */
  set(key: string, table: Table): void {
    this.#tables.delete(key);
    this.#tables.set(key, table);

    let cells = 0;
    for (const entry of this.#tables) cells += sizeInCells(...entry);
    for (const [oldestKey, oldest] of this.#tables) {
      if (cells <= MAX_CELLS && this.#tables.size <= MAX_RESULTS) break;
      this.#tables.delete(oldestKey);
      cells -= sizeInCells(oldestKey, oldest);
    }
  }
}
