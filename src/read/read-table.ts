import { Table } from '../table/table.ts';
import { asciiSafe } from './decode.ts';
import { readDelimited } from './delimited/read.ts';
import { bodyOf, drain } from './download.ts';
import { override } from './infer.ts';
import { tableFromObjects } from './objects.ts';
import { checkLimit, type ReadOptions } from './options.ts';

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

/** The starts of the binary formats that are known. Any other is told by its control characters. */
const BINARY =
  // eslint-disable-next-line no-control-regex
  /^(PAR1|ARROW1|\$FL[23]|HEADER RECORD\*|\*\*COMPRESSED|<stata_dta>|%PDF|BZh\d|RD[XA]\d\n|\xff{4})|[\0-\x08\x0e-\x19\x1f]/;

/** Applies `types` and `missing` to a table that came with types of its own. */
async function overridden(table: Table, options: ReadOptions): Promise<Table> {
  return options.types || options.missing ? override(table, options) : table;
}

/** The readers of extensions. Each gives nothing for a file that is not its own. */
export const ownReaders = new Map<string, (bytes: Uint8Array, options: ReadOptions) => Promise<Table> | undefined>();

async function readBytes(raw: Uint8Array, options: ReadOptions, isUnpacked = false): Promise<Table> {
  checkLimit(options, isUnpacked ? 'unpackedBytes' : 'bytes', raw.length);
  for (const read of ownReaders.values()) {
    const table = read(raw, options);
    if (table) return overridden(await table, options);
  }
  const startOf = (bytes: Uint8Array) => String.fromCharCode(...bytes.subarray(0, 512));
  const isSigned = /^(PAR1|ARROW1|\xff{4})/.test(startOf(raw));
  const bytes = isSigned ? raw : asciiSafe(raw);
  const start = startOf(bytes);
  if (BINARY.test(start)) {
    const { gunzip, readBinary } = await import('./formats/binary.ts');
    return raw[0] === 0x1f && raw[1] === 0x8b && !isUnpacked
      ? readBytes(await gunzip(raw, options), options, true)
      : readBinary(raw, options, overridden);
  }
  if (/^\s*<(!doctype|html|head|body|\?xml|!--)/i.test(start)) {
    throw new Error('This is a web page, not a table. The address may be wrong, or need a login.');
  }
  const text = options.encoding ? asciiSafe(raw, options.encoding) : bytes;
  if (/^\s*(\[\s*([{[\]"\d]|$)|\{\s*("|\}|$))/.test(start) && !/^\[\w+\][,;\t]/.test(start)) {
    return overridden((await import('./formats/json.ts')).readJson(text, options), options);
  }
  return readDelimited(text, options);
}

/** Reads data into typed columns. A file's format is told by its bytes. It rejects, with the cause, where it cannot. */
export async function readTable(input: TableInput, options: ReadOptions = {}): Promise<Table> {
  const share = (from: number): ReadOptions => ({
    ...options,
    progress: (done) => options.progress?.(from + done / 2),
  });
  if (input instanceof Table) return overridden(input, options);
  if (typeof input === 'string') return readBytes(new TextEncoder().encode(input), { ...options, encoding: undefined });
  if (input instanceof Response) return readBytes(await bodyOf(input, share(0)), share(0.5));
  if (input instanceof Blob) return readBytes(await drain(input.stream(), input.size, share(0)), share(0.5));
  if (input instanceof ArrayBuffer || input instanceof Uint8Array) {
    return readBytes(input instanceof Uint8Array ? input : new Uint8Array(input), options);
  }
  return overridden(tableFromObjects(input, options), options);
}
