// The extension records of an SPSS file, which add what the original format lacked: encodings, long names, and texts of
// more than 255 bytes.
import { decoderFor, guessingDecoder, type Decode } from '../decode.ts';
import { damagedFileError, type FileOptions } from '../options.ts';
import { Cursor } from './spss-cursor.ts';
import { SLOT_BYTES, type Dictionary, type ValueLabel, type Variable } from './spss-dictionary.ts';
import { trimPadding } from './statistical.ts';

// The subtypes of extension record.
const MACHINE_INFO = 3;
const LONG_NAMES = 13;
const VERY_LONG_TEXTS = 14;
const ENCODING = 20;
const LONG_TEXT_VALUE_LABELS = 21;
const LONG_TEXT_MISSING_VALUES = 22;

export const MAX_SEGMENT_BYTES = 255;
/** A very long text is given one segment for each 252 bytes of its width, although a segment holds 255. */
const WIDTH_PER_SEGMENT = 252;

/** The machine info is eight 32-bit integers, of which the last is a Windows code page. */
const MACHINE_INFO_BYTES = 32;
const CODE_PAGE_OFFSET = 28;
/** The code pages whose encodings are not called `windows-…`. */
const CODE_PAGES: Record<number, string> = { 932: 'shift_jis', 936: 'gbk', 949: 'euc-kr', 950: 'big5', 65001: 'utf-8' };

// Names are matched as strings with one character for each byte, which works in any encoding.
const toByteString = (bytes: Uint8Array) =>
  Array.from(trimPadding(bytes), (byte) => String.fromCharCode(byte)).join('');
const fromByteString = (text: string) => Uint8Array.from(text, (char) => char.charCodeAt(0));

/** The variables as the user knows them: with their long names, and with each very long text as one variable. */
export function resolveVariables(dictionary: Dictionary): Variable[] {
  const variables = joinSegments(dictionary);
  const byName = new Map(variables.map((variable) => [toByteString(variable.name), variable]));

  // Both extensions are a series of entries that start with a variable's long name.
  const labels = extensionCursor(dictionary, LONG_TEXT_VALUE_LABELS);
  while (labels.remaining > 0) {
    const variable = byName.get(toByteString(labels.lengthPrefixed()));
    const valueLabels = readLongValueLabels(labels);
    if (variable) variable.valueLabels = valueLabels;
  }

  const missingValues = extensionCursor(dictionary, LONG_TEXT_MISSING_VALUES);
  while (missingValues.remaining > 0) {
    const variable = byName.get(toByteString(missingValues.lengthPrefixed()));
    const missing = readLongMissingValues(missingValues);
    if (variable) variable.missing = missing;
  }
  return variables;
}

/** A very long text is stored as several variables in a row. The first stands for them all, and takes their segments. */
function joinSegments({ variables: stored, extensions, slotsPerRow }: Dictionary): Variable[] {
  const longNames = parsePairs(extensions.get(LONG_NAMES));
  const fullWidths = parsePairs(extensions.get(VERY_LONG_TEXTS));
  const isInRow = ({ slot, width }: Variable['segments'][number]) =>
    width <= MAX_SEGMENT_BYTES && slot + Math.ceil(width / SLOT_BYTES) <= slotsPerRow;

  const variables: Variable[] = [];
  let index = 0;
  while (index < stored.length) {
    const shortName = toByteString(stored[index].name);
    const fullWidth = Number(fullWidths.get(shortName)) || 0;
    const segmentCount = Math.max(1, Math.ceil(fullWidth / WIDTH_PER_SEGMENT));
    const segments = stored.slice(index, index + segmentCount).flatMap((part) => part.segments);
    if (!segments.every(isInRow)) throw damagedFileError('SPSS');

    variables.push({ ...stored[index], name: fromByteString(longNames.get(shortName) ?? shortName), segments });
    index += segmentCount;
  }
  return variables;
}

/** Entries of the form `SHORTNAME=value`, with tabs between them. */
function parsePairs(bytes: Uint8Array = new Uint8Array(0)): Map<string, string> {
  const entries = toByteString(bytes).replaceAll('\0', '').split('\t');
  return new Map(entries.map((entry) => entry.split('=') as [string, string]));
}

function extensionCursor({ extensions, cursor }: Dictionary, subtype: number): Cursor {
  return new Cursor(extensions.get(subtype) ?? new Uint8Array(0), cursor.isLittleEndian);
}

function readLongValueLabels(cursor: Cursor): ValueLabel[] {
  cursor.int32(); // The variable's width.
  return cursor.list(cursor.int32(), () => [cursor.lengthPrefixed(), cursor.lengthPrefixed()]);
}

function readLongMissingValues(cursor: Cursor): Uint8Array[] {
  const count = cursor.uint8();
  const width = cursor.int32();
  return cursor.list(count, () => cursor.take(width));
}

/** The decoder for the encoding that the options name, or else the file. If that one is unknown, it is guessed. */
export function textDecoder(dictionary: Dictionary, { encoding }: FileOptions): Decode {
  if (encoding) return decoderFor(encoding);
  try {
    return decoderFor(declaredEncoding(dictionary));
  } catch {
    return guessingDecoder();
  }
}

function declaredEncoding(dictionary: Dictionary): string {
  const name = dictionary.extensions.get(ENCODING);
  if (name) return toByteString(name);

  const machineInfo = extensionCursor(dictionary, MACHINE_INFO);
  if (machineInfo.remaining !== MACHINE_INFO_BYTES) return 'unknown';
  machineInfo.skip(CODE_PAGE_OFFSET);
  const codePage = machineInfo.int32();
  return CODE_PAGES[codePage] ?? `windows-${codePage}`;
}
