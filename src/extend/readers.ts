import type { ReadOptions } from '../read/options.ts';
import { ownReaders, readTable } from '../read/read-table.ts';

export interface ReaderDefinition {
  /** Whether a file is of its format. `start` has the first 512 bytes, each as one character. */
  detects(start: string): boolean;
  /** Gives a list of rows, or a list for each column. It throws where it cannot. */
  read(bytes: Uint8Array, options: ReadOptions): Readable | Promise<Readable>;
}

type Readable = readonly object[] | Readonly<Record<string, ArrayLike<unknown>>>;

/** Adds a file format, which is tried before those of the kit. */
export function addReader(name: string, { detects, read }: ReaderDefinition): void {
  if (typeof detects !== 'function' || typeof read !== 'function') {
    throw new TypeError(`The reader "${name}" needs the functions detects and read.`);
  }
  const isOwn = (bytes: Uint8Array) => {
    // One that cannot tell must not keep other files from being read.
    try {
      return detects(String.fromCharCode(...bytes.subarray(0, 512)));
    } catch {
      return false;
    }
  };
  const tableOf = async (bytes: Uint8Array, options: ReadOptions) => {
    const rows = await read(bytes, options);
    if (!Array.isArray(rows) && Object.getPrototypeOf(rows ?? 0) !== Object.prototype) {
      throw new TypeError(`The reader "${name}" must give rows or columns.`);
    }
    return readTable(rows, { limits: options.limits });
  };
  ownReaders.set(name, (bytes, options) => (isOwn(bytes) ? tableOf(bytes, options) : undefined));
}
