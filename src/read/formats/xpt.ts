// SAS transport files, versions 5 and 8. They are runs of 80-byte records; numbers are big-endian.
import { Table } from '../../table/table.ts';
import { DAY } from '../../table/time.ts';
import type { Column, Vector } from '../../table/types.ts';
import { buildCoded } from '../../table/vector.ts';
import { pacer } from '../../util/scheduling.ts';
import { decoderFor, guessingDecoder, type Decode } from '../decode.ts';
import { distinctNames } from '../names.ts';
import { checkShape, cutOff, sheetIndex, type ReadOptions } from '../options.ts';
import { formatted, unpadded, type Kind } from './statistical.ts';

const RECORD = 80;
const EPOCH = Date.UTC(1960, 0, 1);

const KINDS: [RegExp, Kind][] = [
  [/^(DATETIME|DATEAMPM|DT[A-Z]+|[EB]8601(DT|DN|DX|DZ|LX)|IS8601D[TNZ]|MDYAMPM|NLDATM[A-Z]*)$/, 'datetime'],
  [/^(TIME|TIMEAMPM|TOD|HHMM|MMSS|HOUR|[EB]8601T[MZX]|IS8601TM|NLTIME)$/, 'clock'],
  [
    /^(DATE|DAY|(DDMMYY|MMDDYY|YYMMDD|MMYY|YYMM|YYQR?)[BCDNPS]?|[EB]8601DA|IS8601DA|JULIAN|MONYY|MONTH|MONNAME|YYMON|YEAR|QTR|WEEKDA(TE|TX|Y)|WORDDAT[EX]|NLDATE[A-Z]*|EURDFD[DE])$/,
    'date',
  ],
];

interface Variable {
  name: string;
  label: string;
  format: string;
  isText: boolean;
  width: number;
  offset: number;
}

/** An IBM float: a sign, a power of 16 less 64, and a fraction of up to 56 bits. A lone first byte is a missing value. */
function ibmNumber(bytes: Uint8Array, at: number, width: number): number {
  const byte = (index: number) => (index < width ? bytes[at + index] : 0);
  const high = (byte(1) << 16) | (byte(2) << 8) | byte(3);
  const low = ((byte(4) << 24) | (byte(5) << 16) | (byte(6) << 8) | byte(7)) >>> 0;
  if (high === 0 && low === 0) return byte(0) & 0x7f ? NaN : 0;
  return (byte(0) & 0x80 ? -1 : 1) * (high * 2 ** 32 + low) * 2 ** (4 * ((byte(0) & 0x7f) - 64) - 56);
}

class Library {
  readonly view: DataView;

  constructor(
    readonly bytes: Uint8Array,
    readonly decode: Decode,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  text(at: number, length: number): string {
    return this.decode(unpadded(this.bytes.subarray(at, at + length)));
  }

  /** The kind of header that the record at a place is, if it is one. */
  headerAt(at: number): string | undefined {
    return this.bytes[at + 13] === 42
      ? /^HEADER RECORD\*{7}(\w+) *HEADER RECORD!/.exec(this.text(at, 48))?.[1]
      : undefined;
  }

  /** The places of the records, from one on, that are headers of a kind. */
  find(kind: RegExp, from: number, to = this.bytes.length): number[] {
    const places: number[] = [];
    for (let at = from; at < to; at += RECORD) if (kind.test(this.headerAt(at) ?? '')) places.push(at);
    return places;
  }

  /** The variables of the member at a place, and the place of the header before its rows. */
  describe(member: number, end: number, options: ReadOptions): { variables: Variable[]; rowsHeader: number } {
    const { view } = this;
    const size = Number(this.text(member + 74, 4));
    const header = member + 4 * RECORD;
    const isLong = this.headerAt(header) === 'NAMSTV8';
    const count = Number(this.text(header + 48, 10));
    if (![136, 140].includes(size) || !(count >= 0) || header + count * size > end) throw cutOff('SAS transport');
    checkShape(options, 0, count);
    let offset = 0;
    const variables = Array.from({ length: count }, (_, index): Variable => {
      const at = header + RECORD + index * size;
      const isText = view.getInt16(at) === 2;
      const width = view.getUint16(at + 4);
      if (!width || (!isText && width > 8)) throw cutOff('SAS transport');
      const name = (isLong && this.text(at + 88, 32)) || this.text(at + 8, 8);
      return {
        name,
        label: this.text(at + 16, 40),
        format: this.text(at + 56, 8),
        isText,
        width,
        offset: (offset += width) - width,
      };
    });
    const next = header + RECORD + Math.ceil((count * size) / RECORD) * RECORD;
    const [rowsHeader] = this.find(/^OBS/, next, end);
    if (rowsHeader === undefined) throw cutOff('SAS transport');
    if (this.headerAt(next)?.startsWith('LABELV')) this.#readLabels(next, rowsHeader, variables);
    return { variables, rowsHeader };
  }

  /** Long labels: a variable's number, the lengths of some texts, then those texts. Version 9 adds the formats. */
  #readLabels(header: number, end: number, variables: Variable[]): void {
    const parts = this.headerAt(header) === 'LABELV9' ? 4 : 2;
    let at = header + RECORD;
    for (let left = parseInt(this.text(header + 48, 30)); left > 0 && at < end; left--) {
      const [number, ...lengths] = Array.from({ length: parts + 1 }, (_, index) => this.view.getUint16(at + 2 * index));
      at += 2 * (parts + 1);
      const [, label, format] = lengths.map((length) => this.text((at += length) - length, length));
      const variable = variables[number - 1];
      if (variable) Object.assign(variable, { label: label || variable.label, format: format || variable.format });
    }
  }
}

function vectorOf(
  library: Library,
  { isText, width, offset, format }: Variable,
  start: number,
  stride: number,
  rows: number,
): Vector {
  const placeOf = (row: number) => start + row * stride + offset;
  if (isText) return buildCoded('text', rows, (row) => library.text(placeOf(row), width) || null);
  const kind = KINDS.find(([pattern]) => pattern.test(format.toUpperCase().replace(/\d*\.\d*$/, '')))?.[1] ?? 'number';
  const numbers = new Float64Array(rows).map((_, row) => ibmNumber(library.bytes, placeOf(row), width));
  return formatted(numbers, kind, (number) => EPOCH + number * (kind === 'date' ? DAY : 1000));
}

export async function read(bytes: Uint8Array, options: ReadOptions): Promise<Table> {
  const library = new Library(bytes, options.encoding ? decoderFor(options.encoding) : guessingDecoder());
  const members = library.find(/^MEMB/, 0);
  if (bytes.length % RECORD || !members.length) throw cutOff('SAS transport');
  const sheets = members.map((at) => library.text(at + 2 * RECORD + 8, library.headerAt(at) === 'MEMBV8' ? 32 : 8));
  const asked = sheetIndex(options, sheets);
  const end = members[(asked ?? 0) + 1] ?? bytes.length;
  const { variables, rowsHeader } = library.describe(members[asked ?? 0], end, options);

  // The count of rows is not stored. The last record is filled up with spaces, which can look like rows.
  const start = rowsHeader + RECORD;
  const stride = variables.reduce((sum, { width }) => sum + width, 0);
  const isBlank = (from: number) => end - from < RECORD && !unpadded(bytes.subarray(from, end)).length;
  let rows = stride ? Math.floor((end - start) / stride) : 0;
  if (!isBlank(start + rows * stride)) throw cutOff('SAS transport');
  while (
    rows > 0 &&
    end - (start + (rows - 1) * stride) < RECORD &&
    bytes.subarray(start + (rows - 1) * stride, end).every((byte) => byte === 32)
  ) {
    rows--;
  }
  checkShape(options, rows, variables.length);

  const names = distinctNames(variables.map(({ name }) => name));
  const pace = pacer(options.signal);
  const columns: Column[] = [];
  for (const [index, variable] of variables.entries()) {
    const vector = vectorOf(library, variable, start, stride, rows);
    columns.push({ name: names[index], type: vector.type, label: variable.label, vector });
    options.progress?.(index / variables.length);
    await pace();
  }
  const others =
    asked === undefined && sheets.length > 1
      ? [`It has the members ${sheets.join(', ')}, and the first is read. Set sheet to choose.`]
      : [];
  return new Table(rows, columns, others, sheets);
}
