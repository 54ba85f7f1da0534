import type { Table } from '../../table/table.ts';
import { cutOff, type ReadOptions } from '../options.ts';
import { inflate } from './inflate.ts';

type Reader = (bytes: Uint8Array, options: ReadOptions) => Table | Promise<Table>;

/* eslint-disable no-control-regex -- these are the formats' first bytes */
const READERS: [start: RegExp, name: string, load: () => Promise<{ read: Reader }>][] = [
  [/^PAR1/, 'Parquet', () => import('./parquet.ts')],
  [/^(ARROW1|\xff{4})/, 'Arrow', () => import('./arrow.ts')],
  [/^\$FL[23]/, 'SPSS', () => import('./spss.ts')],
  [/^HEADER RECORD\*{7}LIB/, 'SAS transport', () => import('./xpt.ts')],
  [/^PK\x03\x04/, 'Excel', () => import('./xlsx.ts')],
];

const REFUSED: [start: RegExp, message: string][] = [
  [
    /^(<stata_dta>|[\x66-\x73][\x01\x02]\x01\0)/,
    'This is a Stata file, which cannot be read. In Stata, use "export delimited" or "export spss".',
  ],
  [
    /^\0{12}\xc2\xea\x81\x60/,
    'This is a sas7bdat file, which cannot be read. In SAS, write a transport file with %loc2xpt, or a CSV.',
  ],
  [
    /^\*\*COMPRESSED\*\*/,
    'This is a SAS CPORT file, which only SAS can read. Write a transport file with the XPORT engine or %loc2xpt.',
  ],
  [
    /^([XAB]\n\0\0\0[\x02\x03]|RD[XA]\d\n)/,
    'This is an R .rds or .RData file, which cannot be read. In R, use write.csv() or arrow::write_parquet().',
  ],
  [
    /^(BZh\d|\xfd7zXZ|\x28\xb5\x2f\xfd)/,
    'This file is packed with bzip2, xz or zstd. Unpack it, or use gzip. If it is an R .rds file, use write.csv() in R.',
  ],
  [
    /^\xd0\xcf\x11\xe0/,
    'This is an old .xls workbook, or one with a password. Save it as .xlsx or CSV, with no password.',
  ],
  [/^%PDF/, 'This is a PDF document, not a table.'],
];
/* eslint-enable no-control-regex */

export const gunzip = (bytes: Uint8Array, options: ReadOptions) => inflate(bytes, 'gzip', 'gzip', options);

/** @param overridden applies the page's `types` and `missing` */
export async function readBinary(
  bytes: Uint8Array,
  options: ReadOptions,
  overridden: (table: Table, options: ReadOptions) => Promise<Table>,
): Promise<Table> {
  const start = String.fromCharCode(...bytes.subarray(0, 64));
  const [, name, load] = READERS.find(([pattern]) => pattern.test(start)) ?? [];
  if (!name || !load) {
    throw new Error(
      REFUSED.find(([pattern]) => pattern.test(start))?.[1] ??
        'This is a binary file of an unknown kind. Save it as CSV, Parquet or xlsx.',
    );
  }
  const { read } = await load();
  let table: Table;
  try {
    table = await read(bytes, options);
  } catch (cause) {
    // The readers' own messages are sentences. Anything else is what bad bytes did to a library or a view.
    const isOwn =
      cause instanceof Error &&
      (cause.name === 'AbortError' || (cause.constructor === Error && /^[A-Z"].*[.?]$/s.test(cause.message)));
    throw isOwn ? cause : Object.assign(cutOff(name), { cause });
  }
  // A workbook goes through the reader of delimited text, which has applied the options.
  return name === 'Excel' ? table : overridden(table, options);
}
