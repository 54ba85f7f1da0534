import { Table } from '../table/table.ts';
import { toAsciiCompatible } from './decode.ts';
import { readDelimited } from './delimited/read.ts';
import { readResponseBytes, readStreamBytes } from './download.ts';
import { applyOverrides } from './infer/overrides.ts';
import { tableFromObjects } from './objects.ts';
import { checkLimit, type ReadOptions } from './options.ts';
import { fileStart, isBinary, isColumnar, isGzip, isJson, isWebPage } from './sniff.ts';
import { loadCode } from '../util/load-code.ts';

/** A file as its text, bytes or response; a list of rows; a list for each column; or a table. */
export type TableInput =
  | string
  | Blob
  | Response
  | ArrayBuffer
  | Uint8Array
  | readonly object[]
  | Readonly<Record<string, ArrayLike<unknown>>>
  | Table;

/** Returns nothing for a file that is not in its format. */
type CustomReader = (bytes: Uint8Array, options: ReadOptions) => Promise<Table> | undefined;

/** The readers that extensions have added, by name. They are tried before the built-in ones. */
export const customReaders = new Map<string, CustomReader>();

/** Reads data into typed columns. A file's format is detected from its bytes. If it cannot be read, the error says why. */
export async function readTable(input: TableInput, options: ReadOptions = {}): Promise<Table> {
  if (input instanceof Table) return applyOverrides(input, options);
  // A string is decoded already, so the file's encoding no longer applies.
  if (typeof input === 'string') return readBytes(new TextEncoder().encode(input), { ...options, encoding: undefined });
  if (input instanceof Uint8Array) return readBytes(input, options);
  if (input instanceof ArrayBuffer) return readBytes(new Uint8Array(input), options);

  // Getting the bytes is the first half of the progress, and parsing them is the second.
  if (input instanceof Response || input instanceof Blob) {
    const loading = withHalfOfProgress(options, 0);
    const bytes = await (input instanceof Blob
      ? readStreamBytes(input.stream(), input.size, loading)
      : readResponseBytes(input, loading));
    return readBytes(bytes, withHalfOfProgress(options, 0.5));
  }
  return applyOverrides(tableFromObjects(input, options), options);
}

function withHalfOfProgress(options: ReadOptions, from: number): ReadOptions {
  return { ...options, progress: (share) => options.progress?.(from + share / 2) };
}

/** @param isUnzipped whether the bytes came out of a gzip file. A second layer is not unpacked. */
async function readBytes(raw: Uint8Array, options: ReadOptions, isUnzipped = false): Promise<Table> {
  checkLimit(options, isUnzipped ? 'unpackedBytes' : 'bytes', raw.length);
  for (const read of customReaders.values()) {
    const table = read(raw, options);
    if (table) return applyOverrides(await table, options);
  }

  // UTF-16 is converted first, because its zeros would make it look binary.
  const sniffed = isColumnar(fileStart(raw)) ? raw : toAsciiCompatible(raw);
  const start = fileStart(sniffed);
  if (isBinary(start)) {
    const { gunzip, readBinary } = await loadCode(import('./formats/binary.ts'));
    if (isGzip(raw) && !isUnzipped) return readBytes(await gunzip(raw, options), options, true);
    return readBinary(raw, options);
  }
  if (isWebPage(start)) throw new Error('This is a web page, not a table. The address may be wrong, or need a login.');

  const text = options.encoding ? toAsciiCompatible(raw, options.encoding) : sniffed;
  if (isJson(start)) {
    const { readJson } = await loadCode(import('./formats/json.ts'));
    return applyOverrides(readJson(text, options), options);
  }
  return readDelimited(text, options);
}
