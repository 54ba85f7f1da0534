// Custom file formats.
import type { ReadOptions } from '../read/options.ts';
import { customReaders, readTable } from '../read/read-table.ts';
import { fileStart } from '../read/sniff.ts';

export interface ReaderDefinition {
  /** Whether a file is in this format. `start` has its first 512 bytes, each as one character. */
  detects(start: string): boolean;
  /** Returns a list of rows, or a list for each column. It throws if it cannot read the file. */
  read(bytes: Uint8Array, options: ReadOptions): Readable | Promise<Readable>;
}

type Readable = readonly object[] | Readonly<Record<string, ArrayLike<unknown>>>;

/** Adds a file format, which is tried before the built-in ones. */
export function addReader(name: string, { detects, read }: ReaderDefinition): void {
  if (typeof detects !== 'function' || typeof read !== 'function') {
    throw new TypeError(`The reader "${name}" needs the functions detects and read.`);
  }

  function matches(bytes: Uint8Array): boolean {
    // A `detects` that throws must not keep files of other formats from being read.
    try {
      return detects(fileStart(bytes));
    } catch {
      return false;
    }
  }

  async function readAsTable(bytes: Uint8Array, options: ReadOptions) {
    const data = await read(bytes, options);
    if (!isRowsOrColumns(data)) throw new TypeError(`The reader "${name}" must give rows or columns.`);
    // Only the limits are passed on, because the caller applies `types` and `missing`.
    return readTable(data, { limits: options.limits });
  }

  customReaders.set(name, (bytes, options) => (matches(bytes) ? readAsTable(bytes, options) : undefined));
}

/** Text or bytes would be taken for another file, and might be handed to the same reader again. */
function isRowsOrColumns(data: unknown): boolean {
  return Array.isArray(data) || (data != null && Object.getPrototypeOf(data) === Object.prototype);
}
