const FIRST = 8;
/** Past this many entries, a column that is mostly new texts is no longer searched for repeats. */
const SEARCHED = 1 << 16;

function grown<T extends Int32Array | Uint32Array>(from: T, length: number): T {
  const larger = new (from.constructor as new (length: number) => T)(length);
  larger.set(from);
  return larger;
}

/**
 * One column of a delimited file, as a code for each row into a list of entries. An entry is the place of a cell's
 * bytes in the file, so no string is made for a row, and each text is later parsed once. Entry 0 is the empty cell.
 * `slots` is a hash table with linear probing: each slot is an entry, or 0.
 */
export class Entries {
  count = 1;
  starts = new Uint32Array(FIRST);
  ends = new Uint32Array(FIRST);
  codes = new Uint32Array(0);
  #hashes = new Int32Array(FIRST);
  #slots: Int32Array | undefined = new Int32Array(FIRST * 4);

  constructor(readonly bytes: Uint8Array) {}

  reserve(rows: number): void {
    this.codes = grown(this.codes, rows);
  }

  /** The code of the cell from `start` to `end`, which has this hash. */
  codeOf(start: number, end: number, hash: number, row: number): number {
    const slots = this.#slots;
    if (slots === undefined) return this.#add(start, end, hash, row, 0);
    const { bytes } = this;
    const mask = slots.length - 1;
    for (let slot = (hash ^ (hash >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const entry = slots[slot];
      if (entry === 0) return this.#add(start, end, hash, row, slot);
      if (this.#hashes[entry] !== hash) continue;
      const shift = this.starts[entry] - start;
      if (this.ends[entry] - end !== shift) continue;
      let at = start;
      while (at < end && bytes[at] === bytes[at + shift]) at++;
      if (at === end) return entry;
    }
  }

  #add(start: number, end: number, hash: number, row: number, slot: number): number {
    const entry = this.count++;
    this.starts[entry] = start;
    this.ends[entry] = end;
    if (this.#slots) {
      this.#hashes[entry] = hash;
      this.#slots[slot] = entry;
    }
    if (this.count === this.starts.length) this.#grow(row);
    return entry;
  }

  #grow(row: number): void {
    const { count } = this;
    this.starts = grown(this.starts, count * 2);
    this.ends = grown(this.ends, count * 2);
    if (!this.#slots || (count >= SEARCHED && count > row / 2) || count >= SEARCHED * 16)
      return void (this.#slots = undefined);
    const hashes = (this.#hashes = grown(this.#hashes, count * 2));
    const slots = (this.#slots = new Int32Array(count * 8));
    for (let entry = 1; entry < count; entry++) {
      let slot = hashes[entry] ^ (hashes[entry] >>> 15);
      while (slots[slot & (slots.length - 1)] !== 0) slot++;
      slots[slot & (slots.length - 1)] = entry;
    }
  }
}
