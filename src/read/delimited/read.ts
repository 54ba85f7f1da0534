import { Table } from '../../table/table.ts';
import type { Vector } from '../../table/types.ts';
import { pacer } from '../../util/scheduling.ts';
import { guessingDecoder } from '../decode.ts';
import { inferAll } from '../infer.ts';
import { distinctNames } from '../names.ts';
import type { ReadOptions } from '../options.ts';
import { vectorFrom, withoutNa, type Texts } from '../texts.ts';
import { dialectOf } from './dialect.ts';
import type { Entries } from './entries.ts';
import { plainNumber, plainTime } from './plain.ts';
import { Scanner } from './scanner.ts';

const SLICE = 1 << 19;
const QUOTE = 34;

/** Parses every entry of a column as a plain number, or every one as a plain time. Gives nothing where one is not. */
async function plainVector(
  { bytes, starts, ends, count, codes }: Entries,
  rows: number,
  pace: () => unknown,
): Promise<Vector | undefined> {
  const parsed = new Float64Array(count).fill(NaN);
  let parse: typeof plainNumber | undefined;
  let longest = 0;
  for (let entry = 1; entry < count; entry++) {
    const start = starts[entry];
    const end = ends[entry];
    if (entry % 65536 === 0) await pace();
    if (end - start === 2 && bytes[start] === 78 && bytes[start + 1] === 65) continue;
    parse ??= end - start >= 10 && bytes[start + 4] === 45 ? plainTime : plainNumber;
    if (Number.isNaN((parsed[entry] = parse(bytes, start, end)))) return undefined;
    longest = Math.max(longest, end - start);
  }
  return (
    parse &&
    vectorFrom(parse === plainNumber ? 'number' : longest > 10 ? 'datetime' : 'date', codes.subarray(0, rows), parsed)
  );
}

/** Whether a column is text beyond doubt: few of its texts have a digit, and it is no boolean and has no `NA` code. */
function isPlainText({ texts, quoted }: Texts): boolean {
  const sample = texts.slice(1, 200) as string[];
  const hasNa = texts.some((text, code) => text === 'NA' && !quoted?.[code]);
  return (
    sample.filter((text) => /\d|^(true|false|-?inf)/i.test(text)).length * 8 <= sample.length &&
    !(hasNa && sample.every((text) => text.length === 2))
  );
}

export async function readDelimited(whole: Uint8Array, options: ReadOptions): Promise<Table> {
  // Old DOS programs end a file with 0x1a.
  const bytes = whole.subarray(0, whole.findLastIndex((byte) => byte !== 10 && byte !== 13 && byte !== 26) + 1);
  const { delimiter, start } = dialectOf(bytes, options);
  if (start === undefined) throw new Error('The file is empty.');
  const scanner = new Scanner(bytes, delimiter.charCodeAt(0), start, options);
  const pace = pacer(options.signal);
  while (scanner.at < bytes.length) {
    scanner.scanTo(Math.min(bytes.length, scanner.at + SLICE));
    options.progress?.(Math.min(1, scanner.at / bytes.length));
    await pace();
  }

  const decode = guessingDecoder();
  const textAt = (from: number, to: number) =>
    bytes[from] === QUOTE && to > from
      ? decode(bytes.subarray(from + 1, to - 1)).replaceAll('""', '"')
      : decode(bytes.subarray(from, to)).trim();
  const header = scanner.names.map(([from, to]) => textAt(from, to).trim());
  const { rows } = scanner;
  const all = scanner.columns.slice(
    0,
    scanner.columns.findLastIndex(({ count }, index) => count > 1 || header[index]) + 1,
  );
  const names = distinctNames(header);

  // Outside a comma-separated file, 1.234 may be a thousand and more, which only the whole file can tell.
  const isSaid = !!(options.types ?? options.missing ?? (options.decimal === ',' || undefined));
  const mayBeGrouped = ({ starts, ends, count }: Entries) => {
    if (delimiter === ',' || options.decimal) return false;
    for (let entry = 1; entry < count; entry++) {
      if (bytes.subarray(starts[entry], ends[entry]).includes(46)) return true;
    }
    return false;
  };
  const columns: (Vector | Texts)[] = [];
  for (const [index, entries] of all.entries()) {
    const plain = isSaid || mayBeGrouped(entries) ? undefined : await plainVector(entries, rows, pace);
    const { starts, ends, count } = entries;
    const own: Texts = {
      name: names[index],
      codes: entries.codes.subarray(0, rows),
      texts: [null],
      quoted: new Uint8Array(plain ? 0 : count),
    };
    for (let entry = 1; !plain && entry < count; entry++) {
      own.texts.push(textAt(starts[entry], ends[entry]) || null);
      (own.quoted as Uint8Array)[entry] = +(bytes[starts[entry]] === QUOTE);
      if (entry % 8192 === 0) await pace();
    }
    columns.push(
      plain ??
        (!isSaid && !decode.fellBack && !own.texts.includes(null, 1) && isPlainText(own)
          ? vectorFrom('text', own.codes, withoutNa(own))
          : own),
    );
    await pace();
  }

  const warnings: string[] = [];
  if (rows === 0) warnings.push('It has a header, and no rows.');
  const isUnended = whole.length === bytes.length && rows > 1 && scanner.lastWidth < all.length;
  if (isUnended) {
    warnings.push(
      `Its last row has ${scanner.lastWidth} of ${all.length} cells and no line end, so the file may be cut off.`,
    );
  }
  if (isSaid || columns.some((column) => 'texts' in column)) {
    const isQuoted = ({ starts, ends, count }: Entries) =>
      starts.subarray(1, count).every((at, index) => bytes[at] === QUOTE || textAt(at, ends[index + 1]) === 'NA');
    const file = { delimiter, isLegacy: decode.fellBack, quotesAll: all.every(isQuoted) };
    warnings.push(...(await inferAll(columns, names, file, options, pace)));
  }
  return new Table(
    rows,
    (columns as Vector[]).map((vector, index) => ({ name: names[index], type: vector.type, vector })),
    warnings,
  );
}
