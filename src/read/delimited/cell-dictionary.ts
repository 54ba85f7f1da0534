const INITIAL_CAPACITY = 8;
/** Whenever the entries have doubled, the hash table is rebuilt with four slots, of two numbers, for each. */
const SLOT_NUMBERS_PER_ENTRY = 8;

/** From this many entries on, a column in which most cells are new is no longer searched for repeats. */
const MOSTLY_DISTINCT_ENTRIES = 1 << 16;
/** From this many entries on, no column is. */
const MAX_HASHED_ENTRIES = 1 << 20;

/** Mixes the bits of a hash. Short cells are their own hashes, and would otherwise crowd into a few slots. */
const scramble = (hash: number) => Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) >>> 9;

function resized(array: Uint32Array, length: number) {
  const larger = new Uint32Array(length);
  larger.set(array);
  return larger;
}

/**
 * One column of a delimited file, dictionary-encoded while it is scanned. No string is made for a row, and each
 * distinct cell is later decoded and parsed once.
 *
 * - `codes[row]` is the row's entry. Entry 0 is the empty cell.
 * - `starts[entry]` and `ends[entry]` are the offsets in the file of the entry's first occurrence, with any quotes.
 * - `slots` is a hash table with linear probing. A slot is two numbers: an entry (0 if it is free) and its hash.
 *
 * A hash that is not negative is the cell's own bytes, packed, so equal hashes mean equal cells. A negative one is a
 * true hash, and the bytes have to be compared.
 *
 * When searching stops paying off, the hash table is dropped. Every later cell is then a new entry, even a repeated one.
 */
export class CellDictionary {
  /** The number of entries. */
  count = 1;
  starts = new Uint32Array(INITIAL_CAPACITY);
  ends = new Uint32Array(INITIAL_CAPACITY);
  codes = new Uint32Array(0);
  private slots: Int32Array | undefined = new Int32Array(INITIAL_CAPACITY * SLOT_NUMBERS_PER_ENTRY);

  constructor(readonly bytes: Uint8Array) {}

  reserveRows(rows: number): void {
    this.codes = resized(this.codes, rows);
  }

  /** Returns the entry for the cell from `start` to `end`, and adds one if there is none. */
  intern(start: number, end: number, hash: number, row: number): number {
    const slots = this.slots;
    if (slots === undefined) return this.#add(start, end, hash, row, 0);

    // The length is a power of two, so this mask both wraps an index around and makes it even.
    const mask = slots.length - 2;
    for (let slot = scramble(hash) & mask; ; slot = (slot + 2) & mask) {
      const entry = slots[slot];
      if (entry === 0) return this.#add(start, end, hash, row, slot);
      if (slots[slot + 1] === hash && (hash >= 0 || this.#hasSameBytes(entry, start, end))) return entry;
    }
  }

  #hasSameBytes(entry: number, start: number, end: number): boolean {
    const { bytes } = this;
    const shift = this.starts[entry] - start;
    if (this.ends[entry] - end !== shift) return false;

    let offset = start;
    while (offset < end && bytes[offset] === bytes[offset + shift]) offset++;
    return offset === end;
  }

  #add(start: number, end: number, hash: number, row: number, slot: number): number {
    const entry = this.count++;
    this.starts[entry] = start;
    this.ends[entry] = end;
    if (this.slots) {
      this.slots[slot + 1] = hash;
      this.slots[slot] = entry;
    }
    if (this.count === this.starts.length) this.#grow(row);
    return entry;
  }

  #grow(row: number): void {
    const { count } = this;
    this.starts = resized(this.starts, count * 2);
    this.ends = resized(this.ends, count * 2);

    const isMostlyDistinct = count >= MOSTLY_DISTINCT_ENTRIES && count > row / 2;
    if (isMostlyDistinct || count >= MAX_HASHED_ENTRIES) this.slots = undefined;
    else if (this.slots) this.slots = rehashed(this.slots, count * SLOT_NUMBERS_PER_ENTRY);
  }
}

function rehashed(oldSlots: Int32Array, length: number): Int32Array {
  const slots = new Int32Array(length);
  const mask = length - 2;
  for (let oldSlot = 0; oldSlot < oldSlots.length; oldSlot += 2) {
    const entry = oldSlots[oldSlot];
    if (entry === 0) continue;

    const hash = oldSlots[oldSlot + 1];
    let slot = scramble(hash) & mask;
    while (slots[slot] !== 0) slot = (slot + 2) & mask;
    slots[slot] = entry;
    slots[slot + 1] = hash;
  }
  return slots;
}
