const FIRST = 8;
/** Past this many entries, a column that is mostly new texts is no longer searched for repeats. */
const SEARCHED = 1 << 16;

const placeOf = (hash: number) => Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) >>> 9;

function grown<T extends Int32Array | Uint32Array>(from: T, length: number): T {
  const larger = new (from.constructor as new (length: number) => T)(length);
  larger.set(from);
  return larger;
}

/**
 * One column of a delimited file, as a code for each row into a list of entries. An entry is the place of a cell's
 * bytes in the file, so no string is made for a row, and each text is later parsed once. Entry 0 is the empty cell.
 * `slots` is a hash table with linear probing: each slot is an entry (or 0) and its hash. A hash that is not
 * negative is the cell itself, packed, and needs no comparing.
 */
export class Entries {
  count = 1;
  starts = new Uint32Array(FIRST);
  ends = new Uint32Array(FIRST);
  codes = new Uint32Array(0);
  private slots: Int32Array | undefined = new Int32Array(FIRST * 8);

  constructor(readonly bytes: Uint8Array) {}

  reserve(rows: number): void {
    this.codes = grown(this.codes, rows);
  }

  /** The code of the cell from `start` to `end`, which has this hash. */
  codeOf(start: number, end: number, hash: number, row: number): number {
    const slots = this.slots;
    if (slots === undefined) return this.#add(start, end, hash, row, 0);
    const mask = slots.length - 2;
    for (let slot = placeOf(hash) & mask; ; slot = (slot + 2) & mask) {
      const entry = slots[slot];
      if (entry === 0) return this.#add(start, end, hash, row, slot);
      if (slots[slot + 1] === hash && (hash >= 0 || this.#holds(entry, start, end))) return entry;
    }
  }

  #holds(entry: number, start: number, end: number): boolean {
    const { bytes } = this;
    const shift = this.starts[entry] - start;
    if (this.ends[entry] - end !== shift) return false;
    let at = start;
    while (at < end && bytes[at] === bytes[at + shift]) at++;
    return at === end;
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
    this.starts = grown(this.starts, count * 2);
    this.ends = grown(this.ends, count * 2);
    if (!this.slots || (count >= SEARCHED && count > row / 2) || count >= SEARCHED * 16) {
      return void (this.slots = undefined);
    }
    const before = this.slots;
    const slots = (this.slots = new Int32Array(count * 8));
    const mask = slots.length - 2;
    for (let from = 0; from < before.length; from += 2) {
      if (before[from] === 0) continue;
      let slot = placeOf(before[from + 1]) & mask;
      while (slots[slot] !== 0) slot = (slot + 2) & mask;
      slots[slot] = before[from];
      slots[slot + 1] = before[from + 1];
    }
  }
}
