const MAX_BYTES = 384 * 2 ** 20;
const MAX_ENTRIES = 20_000;
const BYTES_PER_CHARACTER = 2;

/** Deep enough to reach the typed arrays of vectors and groups. */
const MAX_DEPTH = 4;
/** An array that is longer than this is a dictionary of cells, which holds no typed arrays. */
const MAX_ARRAY_LENGTH = 100;

/** The bytes of the typed arrays in a value. An array that several entries share is counted for each of them. */
function estimateBytes(value: unknown, depth = MAX_DEPTH): number {
  if (ArrayBuffer.isView(value)) return value.byteLength;
  if (typeof value !== 'object' || value === null || depth === 0) return 0;
  if (Array.isArray(value) && value.length > MAX_ARRAY_LENGTH) return 0;

  let bytes = 0;
  for (const part of Object.values(value)) bytes += estimateBytes(part, depth - 1);
  return bytes;
}

/**
 * A least-recently-used cache for all that the engine computes: bitsets, groups, totals, relations and tables.
 *
 * A key names an operation and its operands, such as `and 17 42`. The numbers come from `idOf`, and stand for objects
 * that never change. An entry therefore cannot go stale, and nothing is ever invalidated: new data is a new object,
 * with a new id. Two rules follow for callers:
 *
 * - The key must name everything that the value depends on.
 * - A cached value is shared, so it must not be changed.
 */
export class Cache {
  /** A `Map` keeps the order of insertion, so the first entry is the least recently used. */
  readonly #entries = new Map<string, { value: unknown; bytes: number }>();
  #bytes = 0;

  /** Returns the value for a key, and computes it first if it is not cached. */
  get<T>(key: string, compute: () => T): T {
    let entry = this.#entries.get(key);
    if (entry) {
      // Setting it again moves it to the end.
      this.#entries.delete(key);
    } else {
      const value = compute();
      entry = { value, bytes: estimateBytes(value) + BYTES_PER_CHARACTER * key.length };
      this.#bytes += entry.bytes;
    }
    this.#entries.set(key, entry);
    return entry.value as T;
  }

  /** Evicts entries until the rest fit the budget. It runs between batches, so a batch never computes a thing twice. */
  trim(): void {
    for (const [key, { bytes }] of this.#entries) {
      if (this.#bytes <= MAX_BYTES && this.#entries.size <= MAX_ENTRIES) break;
      this.#entries.delete(key);
      this.#bytes -= bytes;
    }
  }

  clear(): void {
    this.#entries.clear();
    this.#bytes = 0;
  }
}
