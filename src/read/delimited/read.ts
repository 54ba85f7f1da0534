// Reads CSV, TSV and other delimited text, in four steps:
//
// 1. dialect.ts finds the delimiter and the header in a sample.
// 2. scanner.ts splits the file into cells, and collects the distinct ones of each column.
// 3. column-decoder.ts gives a type to the columns that leave no doubt.
// 4. ../infer gives a type to the rest.
import { Table } from '../../table/table.ts';
import type { Vector } from '../../table/types.ts';
import { createPacer } from '../../util/scheduling.ts';
import { inferTypes } from '../infer/infer-types.ts';
import type { Pace } from '../infer/parsed-column.ts';
import { distinctNames } from '../names.ts';
import type { ReadOptions } from '../options.ts';
import { isRaw, type RawColumn } from '../raw-column.ts';
import { ColumnDecoder } from './column-decoder.ts';
import { detectDialect } from './dialect.ts';
import { Scanner } from './scanner.ts';

const BYTES_PER_PAUSE = 1 << 19;

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
/** Old DOS programs end a file with this byte. */
const END_OF_FILE = 0x1a;

/** @param file text in UTF-8 or Windows-1252, with no byte-order mark */
export async function readDelimited(file: Uint8Array, options: ReadOptions): Promise<Table> {
  const bytes = withoutFinalLineBreaks(file);
  const { delimiter, start } = detectDialect(bytes, options);
  if (start === undefined) throw new Error('The file is empty.');

  const scanner = new Scanner(bytes, delimiter.charCodeAt(0), start, options);
  const pace = createPacer(options.signal);
  await scanAll(scanner, options, pace);

  // Delimiters at the end of each line make columns with no name and no values. Those are dropped.
  const decoder = new ColumnDecoder(bytes, scanner.rows, delimiter, options, pace);
  const header = scanner.headerCells.map(([from, to]) => decoder.cellText(from, to).trim());
  const names = distinctNames(header);
  const width = scanner.columns.findLastIndex(({ count }, index) => count > 1 || header[index]) + 1;
  const scanned = scanner.columns.slice(0, width);

  const decoded: (Vector | RawColumn)[] = [];
  for (const [index, cells] of scanned.entries()) {
    decoded.push(await decoder.decodeColumn(names[index], cells));
    await pace();
  }

  const warnings = rowWarnings(scanner, width, bytes.length < file.length);
  let vectors = decoded as Vector[];
  if (decoder.hasColumnOptions || decoded.some(isRaw)) {
    const { isWindows1252 } = decoder;
    const quotesEveryCell = scanned.every((cells) => decoder.isAllQuoted(cells));
    const inferred = await inferTypes(decoded, names, { delimiter, isWindows1252, quotesEveryCell }, options, pace);
    vectors = inferred.vectors;
    warnings.push(...inferred.warnings);
  }

  const columns = vectors.map((vector, index) => ({ name: names[index], type: vector.type, vector }));
  return new Table(scanner.rows, columns, warnings);
}

function withoutFinalLineBreaks(bytes: Uint8Array): Uint8Array {
  const last = bytes.findLastIndex((byte) => byte !== LINE_FEED && byte !== CARRIAGE_RETURN && byte !== END_OF_FILE);
  return bytes.subarray(0, last + 1);
}

async function scanAll(scanner: Scanner, options: ReadOptions, pace: Pace): Promise<void> {
  const { length } = scanner.bytes;
  while (scanner.offset < length) {
    scanner.scanTo(Math.min(length, scanner.offset + BYTES_PER_PAUSE));
    options.progress?.(Math.min(1, scanner.offset / length));
    await pace();
  }
}

function rowWarnings({ rows, lastRowWidth }: Scanner, width: number, endsInLineBreak: boolean): string[] {
  if (rows === 0) return ['It has a header, and no rows.'];
  if (rows > 1 && !endsInLineBreak && lastRowWidth < width) {
    return [`Its last row has ${lastRowWidth} of ${width} cells and no line end, so the file may be cut off.`];
  }
  return [];
}
