// The structure of a SAS transport file, version 5 or 8, as SAS's technical paper TS-140 describes it. The file is a
// library of members (datasets), written as records of 80 bytes. Integers are big-endian. A header record reads
// `HEADER RECORD*******KIND    HEADER RECORD!!!!!!!`, followed by digits. A member consists of:
//
//   header MEMBER (or MEMBV8)     with the size of a variable's descriptor
//   header DSCRPTR
//   two records                   with the member's name and dates
//   header NAMESTR (or NAMSTV8)   with the number of variables
//   a descriptor for each         end to end, and padded to a whole record
//   header LABELV8 or LABELV9     optional, followed by the labels and formats that were too long for a descriptor
//   header OBS (or OBSV8)
//   the rows                      end to end, and padded with spaces to a whole record
import type { Decode } from '../decode.ts';
import { checkTableSize, damagedFileError, type FileOptions } from '../options.ts';
import { trimPadding } from './statistical.ts';

export interface Variable {
  name: string;
  label: string;
  /** The name of its display format, such as `DATE`. */
  format: string;
  isText: boolean;
  /** Its size and its offset within a row, in bytes. */
  width: number;
  offset: number;
}

export interface Member {
  variables: Variable[];
  rowsStart: number;
  rowBytes: number;
  rowCount: number;
}

/** Where a text is, in bytes from the start of its record or descriptor. */
interface TextField {
  offset: number;
  length: number;
}

const RECORD_BYTES = 80;
const SPACE = 0x20;
const ASTERISK = 0x2a;

// Header records.
const HEADER_TITLE = { offset: 0, length: 48 };
const HEADER_PATTERN = /^HEADER RECORD\*{7}(\w+) *HEADER RECORD!/;
const FIRST_ASTERISK_OFFSET = 13;
const DESCRIPTOR_SIZE = { offset: 74, length: 4 };
const VARIABLE_COUNT = { offset: 48, length: 10 };
const LONG_LABEL_COUNT = { offset: 48, length: 30 };

// The records of a member, in bytes from its first header.
const MEMBER_NAME_RECORD = 2 * RECORD_BYTES;
const VARIABLES_HEADER = 4 * RECORD_BYTES;
const MEMBER_NAME = { offset: 8, length: 8 };
const LONG_MEMBER_NAME = { offset: 8, length: 32 };

// A variable's descriptor. It has 140 bytes, or 136 in a file from VAX/VMS.
const DESCRIPTOR_SIZES = [136, 140];
const TYPE_OFFSET = 0;
const WIDTH_OFFSET = 4;
const NAME = { offset: 8, length: 8 };
const LABEL = { offset: 16, length: 40 };
const FORMAT = { offset: 56, length: 8 };
const LONG_NAME = { offset: 88, length: 32 };
const TEXT_TYPE = 2;
const MAX_NUMBER_BYTES = 8;

const UINT16_BYTES = 2;

const damaged = () => damagedFileError('SAS transport');

/** Finds the members of a transport file, and describes their variables and where their rows are. */
export class Library {
  readonly memberNames: string[];
  readonly #memberOffsets: number[];
  readonly #view: DataView;

  constructor(
    readonly bytes: Uint8Array,
    readonly decode: Decode,
  ) {
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#memberOffsets = this.#findHeaders('MEMB', 0, bytes.length);
    if (bytes.length % RECORD_BYTES || !this.#memberOffsets.length) throw damaged();

    this.memberNames = this.#memberOffsets.map((start) => {
      const isVersion8 = this.#headerKind(start) === 'MEMBV8';
      return this.#field(start + MEMBER_NAME_RECORD, isVersion8 ? LONG_MEMBER_NAME : MEMBER_NAME);
    });
  }

  text(offset: number, length: number): string {
    return this.decode(trimPadding(this.bytes.subarray(offset, offset + length)));
  }

  member(index: number, options: FileOptions): Member {
    const start = this.#memberOffsets[index];
    const end = this.#memberOffsets[index + 1] ?? this.bytes.length;
    const { variables, nextRecord } = this.#readVariables(start, end, options);

    const [rowsHeader] = this.#findHeaders('OBS', nextRecord, end);
    if (rowsHeader === undefined) throw damaged();
    if (this.#headerKind(nextRecord)?.startsWith('LABELV')) this.#applyLongLabels(nextRecord, rowsHeader, variables);

    const rowsStart = rowsHeader + RECORD_BYTES;
    const rowBytes = variables.reduce((sum, { width }) => sum + width, 0);
    return { variables, rowsStart, rowBytes, rowCount: countRows(this.bytes.subarray(rowsStart, end), rowBytes) };
  }

  #field(start: number, { offset, length }: TextField): string {
    return this.text(start + offset, length);
  }

  /** The kind of header that the record at an offset is, if it is a header. */
  #headerKind(offset: number): string | undefined {
    // Every record of the file is tested, so one byte rules out most before any is decoded.
    if (this.bytes[offset + FIRST_ASTERISK_OFFSET] !== ASTERISK) return undefined;
    return HEADER_PATTERN.exec(this.#field(offset, HEADER_TITLE))?.[1];
  }

  /** The offsets of the headers whose kind starts with a prefix. */
  #findHeaders(prefix: string, start: number, end: number): number[] {
    const offsets: number[] = [];
    for (let offset = start; offset < end; offset += RECORD_BYTES) {
      if (this.#headerKind(offset)?.startsWith(prefix)) offsets.push(offset);
    }
    return offsets;
  }

  #readVariables(memberStart: number, memberEnd: number, options: FileOptions) {
    const header = memberStart + VARIABLES_HEADER;
    const size = Number(this.#field(memberStart, DESCRIPTOR_SIZE));
    const count = Number(this.#field(header, VARIABLE_COUNT));
    if (!DESCRIPTOR_SIZES.includes(size) || !(count >= 0) || header + count * size > memberEnd) throw damaged();
    checkTableSize(options, 0, count);

    const hasLongNames = this.#headerKind(header) === 'NAMSTV8';
    const first = header + RECORD_BYTES;
    let offsetInRow = 0;
    const variables = Array.from({ length: count }, (_, index) => {
      const variable = this.#readDescriptor(first + index * size, hasLongNames, offsetInRow);
      offsetInRow += variable.width;
      return variable;
    });
    return { variables, nextRecord: first + Math.ceil((count * size) / RECORD_BYTES) * RECORD_BYTES };
  }

  #readDescriptor(start: number, hasLongNames: boolean, offsetInRow: number): Variable {
    const isText = this.#view.getInt16(start + TYPE_OFFSET) === TEXT_TYPE;
    const width = this.#view.getUint16(start + WIDTH_OFFSET);
    if (!width || (!isText && width > MAX_NUMBER_BYTES)) throw damaged();

    const longName = hasLongNames ? this.#field(start, LONG_NAME) : '';
    return {
      name: longName || this.#field(start, NAME),
      label: this.#field(start, LABEL),
      format: this.#field(start, FORMAT),
      isText,
      width,
      offset: offsetInRow,
    };
  }

  /**
   * Each entry has a variable's number from 1, the lengths of some texts, and then those texts. They are its name and
   * label, and under LABELV9 also its format and informat.
   */
  #applyLongLabels(header: number, end: number, variables: Variable[]): void {
    const textCount = this.#headerKind(header) === 'LABELV9' ? 4 : 2;
    const entryCount = parseInt(this.#field(header, LONG_LABEL_COUNT));

    let offset = header + RECORD_BYTES;
    const nextUint16 = () => {
      const value = this.#view.getUint16(offset);
      offset += UINT16_BYTES;
      return value;
    };
    const nextText = (length: number) => {
      const text = this.text(offset, length);
      offset += length;
      return text;
    };

    for (let entry = 0; entry < entryCount && offset < end; entry++) {
      const variable = variables[nextUint16() - 1];
      const lengths = Array.from({ length: textCount }, nextUint16);
      const [, label, format] = lengths.map(nextText);
      if (variable && label) variable.label = label;
      if (variable && format) variable.format = format;
    }
  }
}

/** The number of rows is not stored, and has to be worked out from the size of the data. */
function countRows(data: Uint8Array, rowBytes: number): number {
  let count = rowBytes ? Math.floor(data.length / rowBytes) : 0;
  const leftover = data.subarray(count * rowBytes);
  if (leftover.length >= RECORD_BYTES || trimPadding(leftover).length) throw damaged();

  // If rows are short, the spaces that fill up the last record can look like more rows.
  const isPadding = (tail: Uint8Array) => tail.length < RECORD_BYTES && tail.every((byte) => byte === SPACE);
  while (count > 0 && isPadding(data.subarray((count - 1) * rowBytes))) count--;
  return count;
}
