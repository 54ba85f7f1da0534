// SPSS system files: .sav, plain or with bytecode compression, and .zsav, whose bytecode is packed in zlib blocks.
import { Table } from '../../table/table.ts';
import type { Column } from '../../table/types.ts';
import { buildCoded } from '../../table/vector.ts';
import { pacer } from '../../util/scheduling.ts';
import { distinctNames } from '../names.ts';
import { checkLimit, checkShape, cutOff, type ReadOptions } from '../options.ts';
import { inflate } from './inflate.ts';
import { Cursor, Dictionary, type Variable } from './spss-dictionary.ts';
import { formatted, unpadded, type Kind } from './statistical.ts';

/** Times are seconds since the eve of the Gregorian calendar. */
const EPOCH = Date.UTC(1582, 9, 14);
const SYSTEM_MISSING = -Number.MAX_VALUE;

const KINDS: [Kind, formats: number[]][] = [
  ['date', [20, 23, 24, 28, 29, 30, 38, 39]],
  ['datetime', [22, 41]],
  ['clock', [21, 25, 40]],
];

/** The bytecode of a .zsav file. A trailer lists its blocks. */
async function unpackBlocks(cursor: Cursor, options: ReadOptions): Promise<Uint8Array> {
  const [, trailer] = cursor.list(cursor.long, 3);
  cursor.at = trailer;
  cursor.take(20);
  const blocks = cursor.list(() => {
    const [, start] = cursor.list(cursor.long, 2);
    return { start, size: cursor.int(), packedSize: cursor.int() };
  });
  const total = blocks.reduce((sum, { size }) => sum + Math.abs(size), 0);
  // zlib packs no better than about a thousand to one.
  if (total > 1100 * cursor.bytes.length) throw cutOff('SPSS');
  checkLimit(options, 'unpackedBytes', total);
  const bytecode = new Uint8Array(total);
  let at = 0;
  for (const { start, size, packedSize } of blocks) {
    cursor.at = start;
    const block = await inflate(cursor.take(packedSize), 'deflate', 'SPSS', options);
    if (block.length !== size) throw cutOff('SPSS');
    bytecode.set(block, (at += size) - size);
  }
  return bytecode;
}

/**
 * Bytecode is blocks of 8 commands, each followed by the slots that its commands call for: 0 is padding, 252 the end,
 * 253 a slot as it is, 254 spaces, 255 a missing number, and any other a small number plus the bias.
 */
function expand(code: Uint8Array, { bias, cursor: { isLittle } }: Dictionary, options: ReadOptions): Uint8Array {
  const walk = (emit?: (command: number, literal: number, slot: number) => void) => {
    let slots = 0;
    for (let block = 0, next = 8; block < code.length; block = next, next += 8) {
      for (let at = block; at < Math.min(block + 8, code.length); at++) {
        if (code[at] === 252) return slots;
        if (code[at] === 253 && (next += 8) > code.length) throw cutOff('SPSS');
        if (code[at] !== 0) emit?.(code[at], next - 8, slots);
        if (code[at] !== 0) slots++;
      }
    }
    return slots;
  };
  const size = 8 * walk();
  checkLimit(options, 'unpackedBytes', size);
  const data = new Uint8Array(size);
  const view = new DataView(data.buffer);
  walk((command, literal, slot) => {
    if (command === 253) for (let byte = 0; byte < 8; byte++) data[8 * slot + byte] = code[literal + byte];
    else if (command === 254) data.fill(32, 8 * slot, 8 * slot + 8);
    else view.setFloat64(8 * slot, command === 255 ? SYSTEM_MISSING : command - bias, isLittle);
  });
  return data;
}

function columnOf(
  name: string,
  variable: Variable,
  data: Uint8Array,
  rows: number,
  { slots, decode, cursor: { isLittle } }: Dictionary,
): Column {
  const { width, segments, hasRange } = variable;
  const textOf = (bytes: Uint8Array) => decode(unpadded(bytes));
  const label = variable.label && textOf(variable.label);
  const valueOf = (bytes: Uint8Array) => (width ? textOf(bytes) : new Cursor(bytes, isLittle).double());
  const missing = variable.missing.map(valueOf);
  const [low, high] = hasRange && !width ? (missing.splice(0, 2) as number[]) : [NaN, NaN];
  const isMissing = (value: string | number) =>
    value === '' ||
    value === SYSTEM_MISSING ||
    missing.includes(value) ||
    ((value as number) >= low && (value as number) <= high);
  const labelled = variable.labels
    .map(([value, text]) => [valueOf(value), textOf(text)] as const)
    .filter(([value]) => !isMissing(value));
  const valueLabels = labelled.length ? Object.fromEntries(labelled) : undefined;
  const placeOf = (row: number, slot: number) => 8 * (row * slots + slot);

  if (width) {
    const joined = new Uint8Array(255 * segments.length);
    const vector = buildCoded('text', rows, (row) => {
      let size = 0;
      for (const segment of segments) {
        joined.set(
          data.subarray(placeOf(row, segment.slot), placeOf(row, segment.slot) + segment.width),
          (size += segment.width) - segment.width,
        );
      }
      const text = textOf(joined.subarray(0, size));
      return isMissing(text) ? null : text;
    });
    return { name, type: 'text', label, valueLabels, vector };
  }
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  const numbers = new Float64Array(rows).map((_, row) => {
    const number = view.getFloat64(placeOf(row, segments[0].slot), isLittle);
    return isMissing(number) ? NaN : number;
  });
  const vector = formatted(
    numbers,
    KINDS.find(([, formats]) => formats.includes(variable.format))?.[0] ?? 'number',
    (seconds) => EPOCH + seconds * 1000,
  );
  return { name, type: vector.type, label, valueLabels: vector.type === 'number' ? valueLabels : undefined, vector };
}

export async function read(bytes: Uint8Array, options: ReadOptions): Promise<Table> {
  const dictionary = new Dictionary(bytes, options);
  const { cursor, compression, variables, slots } = dictionary;
  if (!slots || compression < 0 || compression > 2) throw cutOff('SPSS');
  const stored = compression === 2 ? await unpackBlocks(cursor, options) : bytes.subarray(cursor.at);
  const data = compression ? expand(stored, dictionary, options) : stored;
  const rows = dictionary.rows >= 0 ? dictionary.rows : data.length / (8 * slots);
  if (!Number.isInteger(rows) || rows * slots * 8 > data.length) throw cutOff('SPSS');
  checkShape(options, rows, variables.length);

  const names = distinctNames(variables.map(({ name }) => dictionary.decode(name)));
  const pace = pacer(options.signal);
  const columns: Column[] = [];
  for (const [index, variable] of variables.entries()) {
    columns.push(columnOf(names[index], variable, data, rows, dictionary));
    options.progress?.(index / variables.length);
    await pace();
  }
  return new Table(rows, columns);
}
