import type { FileOptions } from '../options.ts';
import type { Record } from './titles.ts';
import { headerBelowTitles } from './titles.ts';

const SAMPLE = 1 << 16;

/** The first records of a text, split loosely. One byte is one character here, so places are those of the bytes. */
function recordsOf(text: string, delimiter: string, from: number): Record[] {
  const mark = `\\x${delimiter.charCodeAt(0).toString(16).padStart(2, '0')}`;
  const cell = new RegExp(`( *"[^"]*(?:""[^"]*)*"[^${mark}\\r\\n]*|[^${mark}\\r\\n]*)(${mark}|\\r\\n?|\\n|$)`, 'y');
  const records: Record[] = [];
  for (cell.lastIndex = from; cell.lastIndex < text.length && records.length < 200;) {
    const start = cell.lastIndex;
    const cells = [] as string[];
    for (
      let found;
      (found = cell.exec(text)) && cells.push(found[1].replace(/^ *"|" *$/g, '').trim()) && found[2] === delimiter;
    );
    records.push({ start, cells, extent: cells.findLastIndex(Boolean) + 1 });
  }
  return records;
}

/** The header is the first record, unless a wider one follows. */
function headerAmong(records: Record[]): Record | undefined {
  const first = records.find(({ extent }) => extent);
  const isWidest =
    !first || records.every(({ cells, extent }) => extent <= first.extent && cells.length <= first.cells.length);
  return isWidest ? first : headerBelowTitles(records);
}

/** A text's delimiter, and the place at which its header starts. There is no such place in a text with no cells. */
export function dialectOf(
  bytes: Uint8Array,
  { delimiter: given, skip }: FileOptions,
): { delimiter: string; start?: number } {
  let text = '';
  for (let at = 0; at < Math.min(SAMPLE, bytes.length); at += 8192) {
    text += String.fromCharCode(...bytes.subarray(at, at + 8192));
  }
  const declared = /^"?sep=(.)"?[,;]*(\r\n?|\n)/i.exec(text);
  const named = given === 'tab' || given === '\\t' ? '\t' : given || declared?.[1];
  if (named && !/^[\t !#-~]$/.test(named)) {
    throw new Error(`delimiter must be one character, or "tab", and not "${named}".`);
  }
  if (skip != null && !(Number.isInteger(skip) && skip >= 0 && skip <= 1000)) {
    throw new Error('skip must be a number of lines, up to 1,000.');
  }
  const from =
    skip == null
      ? (declared?.[0].length ?? 0)
      : (new RegExp(`^([^\\r\\n]*(\\r\\n|\\r(?!\\n)|\\n|$)){${skip}}`).exec(text)?.[0].length ?? 0);

  // The delimiter is the one that splits the most records within the header's width. A comma is also a decimal mark, so it is last.
  const candidates = (named ? [named] : ['\t', ';', '|', ',']).map((delimiter) => {
    const records = recordsOf(text, delimiter, from);
    const header = skip == null ? headerAmong(records) : records.find(({ extent }) => extent);
    const width = header?.cells.length ?? 0;
    const alike = records.filter(({ cells, extent }) => cells.length > 1 && extent <= width).length;
    return { delimiter, start: header?.start, width, score: width > 1 ? alike : 0 };
  });
  const best = Math.max(...candidates.map(({ score }) => score));
  const [chosen, ...others] = candidates.filter(({ score }) => score === best);
  return best ? (others.find(({ width }) => width > 2 * chosen.width) ?? chosen) : (candidates.at(-1) as typeof chosen);
}
