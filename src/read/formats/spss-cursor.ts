import { damagedFileError } from '../options.ts';

/** Reads the fields of an SPSS file one after another. Reading past the end throws. */
export class Cursor {
  offset = 0;
  readonly #view: DataView;

  constructor(
    readonly bytes: Uint8Array,
    readonly isLittleEndian: boolean,
  ) {
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  get remaining(): number {
    return this.bytes.length - this.offset;
  }

  take(length: number): Uint8Array {
    const start = this.#advance(length);
    return this.bytes.subarray(start, this.offset);
  }

  skip(length: number): void {
    this.#advance(length);
  }

  /** Skips the padding that fills up a field of some length to a multiple of `alignment`. */
  skipPadding(length: number, alignment: number): void {
    this.skip(Math.ceil(length / alignment) * alignment - length);
  }

  uint8(): number {
    return this.bytes[this.#advance(1)];
  }

  int32(): number {
    return this.#view.getInt32(this.#advance(4), this.isLittleEndian);
  }

  int64(): number {
    return Number(this.#view.getBigInt64(this.#advance(8), this.isLittleEndian));
  }

  float64(): number {
    return this.#view.getFloat64(this.#advance(8), this.isLittleEndian);
  }

  /** A 32-bit length, and then that many bytes. */
  lengthPrefixed(): Uint8Array {
    return this.take(this.int32());
  }

  /** Reads some items. Each takes at least a byte, so a damaged count is caught before memory is allocated for it. */
  list<T>(count: number, readItem: () => T): T[] {
    this.#checkRemaining(count);
    return Array.from({ length: count }, readItem);
  }

  /** Moves on, and returns the offset from before. */
  #advance(length: number): number {
    this.#checkRemaining(length);
    const start = this.offset;
    this.offset += length;
    return start;
  }

  #checkRemaining(length: number): void {
    if (!(length >= 0 && length <= this.remaining)) throw damagedFileError('SPSS');
  }
}
