// SAS transport files (.xpt). xpt-library.ts describes their layout; this file reads the values.
import { withBlanks } from '../../table/blanks.ts';
import { Table } from '../../table/table.ts';
import { DAY } from '../../table/time.ts';
import type { Column, Vector } from '../../table/types.ts';
import { buildCoded } from '../../table/vector.ts';
import { createPacer } from '../../util/scheduling.ts';
import { decoderFor, guessingDecoder } from '../decode.ts';
import { distinctNames } from '../names.ts';
import { checkTableSize, requestedSheet, type ReadOptions } from '../options.ts';
import { vectorOfKind, type NumberKind } from './statistical.ts';
import { Library, type Member, type Variable } from './xpt-library.ts';

/** A date is a number of days since this day, and a datetime a number of seconds. */
const EPOCH = Date.UTC(1960, 0, 1);

// The names of the display formats that make a number something else.
const DATETIME_FORMAT = /^(DATETIME|DATEAMPM|DT[A-Z]+|[EB]8601(DT|DN|DX|DZ|LX)|IS8601D[TNZ]|MDYAMPM|NLDATM[A-Z]*)$/;
const TIME_FORMAT = /^(TIME|TIMEAMPM|TOD|HHMM|MMSS|HOUR|[EB]8601T[MZX]|IS8601TM|NLTIME)$/;
const DATE_FORMAT =
  /^(DATE|DAY|(DDMMYY|MMDDYY|YYMMDD|MMYY|YYMM|YYQR?)[BCDNPS]?|[EB]8601DA|IS8601DA|JULIAN|MONYY|MONTH|MONNAME|YYMON|YEAR|QTR|WEEKDA(TE|TX|Y)|WORDDAT[EX]|NLDATE[A-Z]*|EURDFD[DE])$/;

// An IBM hexadecimal float. Its first byte has the sign and a power of 16, and the other seven are a fraction.
const SIGN_BIT = 0x80;
const EXPONENT_MASK = 0x7f;
const EXPONENT_BIAS = 64;
const FRACTION_BITS = 56;

export async function read(bytes: Uint8Array, options: ReadOptions): Promise<Table> {
  const library = new Library(bytes, options.encoding ? decoderFor(options.encoding) : guessingDecoder());
  const { memberNames } = library;
  const requested = requestedSheet(options, memberNames);
  const member = library.member(requested ?? 0, options);
  const { variables, rowCount } = member;
  checkTableSize(options, rowCount, variables.length);

  const names = distinctNames(variables.map(({ name }) => name));
  const pace = createPacer(options.signal);
  const columns: Column[] = [];
  for (const [index, variable] of variables.entries()) {
    const vector = readVector(library, member, variable);
    const column = { name: names[index], type: vector.type, label: variable.label, vector };
    columns.push(variable.isText ? withBlanks(column) : column);
    options.progress?.(index / variables.length);
    await pace();
  }

  const warnings: string[] = [];
  if (requested === undefined && memberNames.length > 1) {
    warnings.push(`It has the members ${memberNames.join(', ')}, and the first is read. Set sheet to choose.`);
  }
  return new Table(rowCount, columns, warnings, memberNames);
}

function readVector(library: Library, { rowsStart, rowBytes, rowCount }: Member, variable: Variable): Vector {
  const { isText, width, offset, format } = variable;
  const cellOffset = (row: number) => rowsStart + row * rowBytes + offset;
  if (isText) return buildCoded('text', rowCount, (row) => library.text(cellOffset(row), width) || null);

  const numbers = new Float64Array(rowCount);
  for (let row = 0; row < rowCount; row++) numbers[row] = readIbmFloat(library.bytes, cellOffset(row), width);

  const kind = numberKind(format);
  const unit = kind === 'date' ? DAY : 1000;
  return vectorOfKind(numbers, kind, (number) => EPOCH + number * unit);
}

function numberKind(format: string): NumberKind {
  // A long format comes with its width and decimals, as in `DATE9.`.
  const name = format.toUpperCase().replace(/\d*\.\d*$/, '');
  if (DATETIME_FORMAT.test(name)) return 'datetime';
  if (TIME_FORMAT.test(name)) return 'time';
  return DATE_FORMAT.test(name) ? 'date' : 'number';
}

/** @param width a number of fewer than 8 bytes has lost the end of its fraction */
function readIbmFloat(bytes: Uint8Array, offset: number, width: number): number {
  const byte = (index: number) => (index < width ? bytes[offset + index] : 0);
  const exponent = byte(0) & EXPONENT_MASK;
  // Bitwise operators work on 32 bits, so the fraction is read in two parts.
  const high = (byte(1) << 16) | (byte(2) << 8) | byte(3);
  const low = ((byte(4) << 24) | (byte(5) << 16) | (byte(6) << 8) | byte(7)) >>> 0;

  // A missing value is a character (a point, an underscore or a letter) followed by zeros.
  if (high === 0 && low === 0) return exponent ? NaN : 0;

  const sign = byte(0) & SIGN_BIT ? -1 : 1;
  const fraction = high * 2 ** 32 + low;
  return sign * fraction * 2 ** (4 * (exponent - EXPONENT_BIAS) - FRACTION_BITS);
}
