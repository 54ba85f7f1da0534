// Works out the delimiter of a file, and where its header is, from a sample of its first bytes. The sample has one
// character for each byte, so an index in it is an offset in the file.
import { byteString } from '../decode.ts';
import type { FileOptions } from '../options.ts';
import { findHeader, firstFilledRow, type SampleRow } from './header.ts';

export interface Dialect {
  delimiter: string;
  /** The offset of the header. A file with no cells has none. */
  start?: number;
}

interface Candidate extends Dialect {
  /** The number of cells in the header. */
  width: number;
  /** The number of rows that the delimiter splits, without making them wider than the header. */
  score: number;
}

const SAMPLE_BYTES = 1 << 16;
const SAMPLE_ROWS = 200;
/** As many bytes as can safely be the arguments of one call. */
const BYTES_PER_CALL = 8192;
const MAX_SKIP = 1000;

/** In order of preference. A comma is also a decimal mark, so it comes last. */
const DELIMITERS = ['\t', ';', '|', ','];
/** A tab, or any printable ASCII character but the quote. */
const VALID_DELIMITER = /^[\t !#-~]$/;
/** A first line such as `sep=;`, with which a file tells Excel its delimiter. */
const SEP_LINE = /^"?sep=(.)"?[,;]*(\r\n?|\n)/i;

export function detectDialect(bytes: Uint8Array, options: FileOptions): Dialect {
  const sample = takeSample(bytes);
  const sepLine = SEP_LINE.exec(sample);
  const declared = declaredDelimiter(options.delimiter || sepLine?.[1]);
  const { skip } = options;
  const offset = skip == null ? (sepLine?.[0].length ?? 0) : offsetAfterLines(sample, skip);

  const delimiters = declared ? [declared] : DELIMITERS;
  const candidates = delimiters.map((delimiter): Candidate => {
    const rows = splitRows(sample, delimiter, offset);
    const header = skip == null ? findHeader(rows) : firstFilledRow(rows);
    const width = header?.cells.length ?? 0;
    const fitting = rows.filter(({ cells, filledWidth }) => cells.length > 1 && filledWidth <= width);
    return { delimiter, start: header?.start, width, score: width > 1 ? fitting.length : 0 };
  });
  return bestCandidate(candidates);
}

function bestCandidate(candidates: Candidate[]): Candidate {
  // If nothing splits the file, it has one column, and is treated as comma-separated.
  const bestScore = Math.max(...candidates.map(({ score }) => score));
  if (!bestScore) return candidates[candidates.length - 1];

  // A tie goes by the order of preference, unless a later delimiter finds more than twice as many columns.
  const [preferred, ...others] = candidates.filter(({ score }) => score === bestScore);
  return others.find(({ width }) => width > 2 * preferred.width) ?? preferred;
}

function takeSample(bytes: Uint8Array): string {
  let sample = '';
  for (let offset = 0; offset < Math.min(SAMPLE_BYTES, bytes.length); offset += BYTES_PER_CALL) {
    sample += byteString(bytes.subarray(offset, offset + BYTES_PER_CALL));
  }
  return sample;
}

function declaredDelimiter(name: string | undefined): string | undefined {
  if (name === 'tab' || name === '\\t') return '\t';
  if (name && !VALID_DELIMITER.test(name)) {
    throw new Error(`delimiter must be one character, or "tab", and not "${name}".`);
  }
  return name;
}

function offsetAfterLines(sample: string, count: number): number {
  if (!Number.isInteger(count) || count < 0 || count > MAX_SKIP) {
    throw new Error('skip must be a number of lines, up to 1,000.');
  }
  const lines = new RegExp(`^([^\\r\\n]*(\\r\\n|\\r(?!\\n)|\\n|$)){${count}}`);
  return lines.exec(sample)?.[0].length ?? 0;
}

/** Splits the first rows into cells. Unlike the scanner it accepts anything, since the delimiter may be the wrong one. */
function splitRows(sample: string, delimiter: string, offset: number): SampleRow[] {
  const escaped = `\\x${delimiter.charCodeAt(0).toString(16).padStart(2, '0')}`;
  const unquoted = `[^${escaped}\\r\\n]*`;
  const quoted = ` *"[^"]*(?:""[^"]*)*"${unquoted}`;
  const cellPattern = new RegExp(`(${quoted}|${unquoted})(${escaped}|\\r\\n?|\\n|$)`, 'y');
  cellPattern.lastIndex = offset;

  const rows: SampleRow[] = [];
  while (cellPattern.lastIndex < sample.length && rows.length < SAMPLE_ROWS) {
    const start = cellPattern.lastIndex;
    const cells: string[] = [];
    for (let match = cellPattern.exec(sample); match; match = cellPattern.exec(sample)) {
      const [, cell, terminator] = match;
      cells.push(cell.replace(/^ *"|" *$/g, '').trim());
      if (terminator !== delimiter) break;
    }
    rows.push({ start, cells, filledWidth: cells.findLastIndex(Boolean) + 1 });
  }
  return rows;
}
