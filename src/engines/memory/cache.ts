const MAX_BYTES = 384 * 2 ** 20;
const MAX_ENTRIES = 20_000;

/** The bytes of the typed arrays in a value, looking as deep as vectors and groups hold them. */
function sizeOf(value: unknown, depth = 4): number {
  if (ArrayBuffer.isView(value)) return value.byteLength;
  if (typeof value !== 'object' || value === null || depth === 0 || (Array.isArray(value) && value.length > 100)) {
    return 0;
  }
  return Object.values(value).reduce<number>((sum, part) => sum + sizeOf(part, depth - 1), 0);
}

/** Keeps what was used last, within a budget. Keys are made of the ids of things that never change. */
export class Cache {
  readonly #entries = new Map<string, { value: unknown; bytes: number }>();
  #bytes = 0;

  get<T>(key: string, make: () => T): T {
    let entry = this.#entries.get(key);
    if (entry) this.#entries.delete(key);
    else {
      const value = make();
      entry = { value, bytes: sizeOf(value) + 2 * key.length };
      this.#bytes += entry.bytes;
    }
    this.#entries.set(key, entry);
    return entry.value as T;
  }

  /** Drops the least recently used entries. It runs between batches, so that a batch never makes anything twice. */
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
