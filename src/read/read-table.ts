import { Table } from '../table/table.ts';
import { breathe } from './breathe.ts';
import { CsvReader } from './csv.ts';
import { checkSize } from './limits.ts';
import { tableFromObjects } from './objects.ts';

/** The text or bytes of a CSV or JSON file, a list of rows, a list for each column, or a table. */
export type TableInput =
  string | Blob | ArrayBuffer | Uint8Array | readonly object[] | Readonly<Record<string, ArrayLike<unknown>>> | Table;

export interface ReadOptions {
  /** Otherwise told from the first characters. */
  format?: 'csv' | 'json';
  signal?: AbortSignal;
  /** Hears the share that is read, from 0 to 1. */
  progress?: (share: number) => void;
}

const SLICE = 1 << 20;

function decode(bytes: Uint8Array): string {
  checkSize(bytes.length);
  const mark = (bytes[0] << 8) | bytes[1];
  if (mark === 0xfffe || mark === 0xfeff)
    return new TextDecoder(mark === 0xfffe ? 'utf-16le' : 'utf-16be').decode(bytes);
  if (bytes.subarray(0, 4096).includes(0)) throw new Error('This is a binary file. Save it as CSV or JSON.');
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch (cause) {
    const message = cause instanceof TypeError ? 'The text is not UTF-8. Save it as UTF-8.' : 'The text is too long.';
    throw new Error(message, { cause });
  }
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new Error(`This is not valid JSON: ${(cause as Error).message}`, { cause });
  }
}

async function readText(text: string, { format, signal, progress }: ReadOptions): Promise<Table> {
  if (/^\s*<(!doctype|html)/i.test(text)) throw new Error('This is a web page, not a table. Check the address.');
  if (format ? format === 'json' : /^\s*(\[\s*[{[\]]|\{\s*["}])/.test(text)) return tableFromObjects(parseJson(text));
  const reader = new CsvReader(text);
  for (let share; (share = reader.read(SLICE)) < 1;) {
    progress?.(share);
    await breathe();
    signal?.throwIfAborted();
  }
  return reader.finish();
}

/** Reads data into typed columns. It rejects, with the cause, where the data is not a table. */
export async function readTable(input: TableInput, options: ReadOptions = {}): Promise<Table> {
  if (input instanceof Table) return input;
  if (typeof input === 'string') return readText(input.replace(/^\uFEFF/, ''), options);
  if (input instanceof Blob) {
    checkSize(input.size);
    return readTable(await input.arrayBuffer(), options);
  }
  if (input instanceof ArrayBuffer || input instanceof Uint8Array) {
    return readText(decode(input instanceof Uint8Array ? input : new Uint8Array(input)), options);
  }
  return tableFromObjects(input);
}
