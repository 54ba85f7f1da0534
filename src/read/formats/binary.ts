// Recognises a binary file by its first bytes, and loads the reader for its format.
import type { Table } from '../../table/table.ts';
import { applyOverrides } from '../infer/overrides.ts';
import { damagedFileError, type ReadOptions } from '../options.ts';
import { fileStart } from '../sniff.ts';
import { inflate } from './inflate.ts';
import { loadCode } from '../../util/load-code.ts';

/** Tests the start of a file, which has one character for each byte. */
type Signature = (start: string) => boolean;

interface BinaryFormat {
  name: string;
  matches: Signature;
  load(): Promise<{ read(bytes: Uint8Array, options: ReadOptions): Table | Promise<Table> }>;
  /** Whether its reader applies `types` and `missing` itself. */
  appliesOverrides?: boolean;
}

function startsWith(...prefixes: string[]): Signature {
  return (start) => prefixes.some((prefix) => start.startsWith(prefix));
}

const ARROW_STREAM = '\xff\xff\xff\xff';
const ZIP = 'PK\x03\x04';
const XZ = '\xfd7zXZ';
const ZSTD = '\x28\xb5\x2f\xfd';
const SAS7BDAT = `${'\0'.repeat(12)}\xc2\xea\x81\x60`;
/** Microsoft's container for old Office files, and for encrypted new ones. */
const COMPOUND_FILE = '\xd0\xcf\x11\xe0';

const FORMATS: BinaryFormat[] = [
  { name: 'Parquet', matches: startsWith('PAR1'), load: () => import('./parquet.ts') },
  { name: 'Arrow', matches: startsWith('ARROW1', ARROW_STREAM), load: () => import('./arrow.ts') },
  { name: 'SPSS', matches: startsWith('$FL2', '$FL3'), load: () => import('./spss.ts') },
  { name: 'SAS transport', matches: startsWith('HEADER RECORD*******LIB'), load: () => import('./xpt.ts') },
  { name: 'Excel', matches: startsWith(ZIP), load: () => import('./xlsx.ts'), appliesOverrides: true },
];

/** Formats that people are likely to try, each with what to do about it. */
const UNSUPPORTED: { matches: Signature; message: string }[] = [
  {
    matches: isStata,
    message: 'This is a Stata file, which cannot be read. In Stata, use "export delimited" or "export spss".',
  },
  {
    matches: startsWith(SAS7BDAT),
    message: 'This is a sas7bdat file, which cannot be read. In SAS, write a transport file with %loc2xpt, or a CSV.',
  },
  {
    matches: startsWith('**COMPRESSED**'),
    message:
      'This is a SAS CPORT file, which only SAS can read. Write a transport file with the XPORT engine or %loc2xpt.',
  },
  {
    matches: isRData,
    message: 'This is an R .rds or .RData file, which cannot be read. In R, use write.csv() or arrow::write_parquet().',
  },
  {
    matches: (start) => /^BZh\d/.test(start) || start.startsWith(XZ) || start.startsWith(ZSTD),
    message:
      'This file is packed with bzip2, xz or zstd. Unpack it, or use gzip. If it is an R .rds file, use write.csv() in R.',
  },
  {
    matches: startsWith(COMPOUND_FILE),
    message: 'This is an old .xls workbook, or one with a password. Save it as .xlsx or CSV, with no password.',
  },
  { matches: startsWith('%PDF'), message: 'This is a PDF document, not a table.' },
];

/** A new file starts with a tag. An old one starts with its version (102 to 115), its byte order (1 or 2), 1 and 0. */
function isStata(start: string): boolean {
  if (start.startsWith('<stata_dta>')) return true;
  return /^[\x66-\x73]/.test(start) && ['\x01\x01\0', '\x02\x01\0'].includes(start.slice(1, 4));
}

/** An .RData file starts with a line such as `RDX3`. An .rds file has a line of one letter, then the version 2 or 3. */
function isRData(start: string): boolean {
  if (/^RD[XA]\d\n/.test(start)) return true;
  return /^[XAB]\n/.test(start) && ['\0\0\0\x02', '\0\0\0\x03'].includes(start.slice(2, 6));
}

export const gunzip = (bytes: Uint8Array, options: ReadOptions) => inflate(bytes, 'gzip', 'gzip', options);

export async function readBinary(bytes: Uint8Array, options: ReadOptions): Promise<Table> {
  const start = fileStart(bytes);
  const format = FORMATS.find(({ matches }) => matches(start));
  if (!format) {
    const unsupported = UNSUPPORTED.find(({ matches }) => matches(start));
    throw new Error(
      unsupported?.message ?? 'This is a binary file of an unknown kind. Save it as CSV, Parquet or xlsx.',
    );
  }

  const { read } = await loadCode(format.load());
  let table: Table;
  try {
    table = await read(bytes, options);
  } catch (cause) {
    throw isMeantForUser(cause) ? cause : Object.assign(damagedFileError(format.name), { cause });
  }
  return format.appliesOverrides ? table : applyOverrides(table, options);
}

/** Our readers throw plain errors with whole sentences. Anything else is what bad bytes did to a library or a DataView. */
function isMeantForUser(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  return error.name === 'AbortError' || (error.constructor === Error && /^[A-Z"].*[.?]$/s.test(error.message));
}
