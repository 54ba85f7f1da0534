import { isDay, parseTime } from '../table/time.ts';
import type { CodedVector, Vector } from '../table/types.ts';
import { parseBoolean, parseNumber } from '../table/values.ts';
import { buildCoded, numbersOf } from '../table/vector.ts';

/** Digits that a number would not give back: leading zeros, or more of them than a double holds. */
const isCode = (text: string) =>
  /^[+-]?0\d/.test(text) || (/^[+-]?\d{16,}$/.test(text) && !Number.isSafeInteger(Number(text)));

/** The numbers that every cell spells, or `undefined` at the first that spells none. */
function parseAll({ cells }: CodedVector, parse: (text: string) => number): (number | null)[] | undefined {
  const parsed: (number | null)[] = [null];
  for (let code = 1; code < cells.length; code++) {
    const text = (cells[code] as string).trim();
    const number = parse(text);
    if (Number.isNaN(number) && text !== 'NaN' && text !== '') return undefined;
    parsed.push(Number.isNaN(number) ? null : number);
  }
  return parsed.some((number) => number !== null) ? parsed : undefined;
}

/** A text vector as dates or datetimes, if all of it is written so. */
export function asTimes(text: CodedVector): Vector | undefined {
  const cells = parseAll(text, parseTime);
  if (!cells) return undefined;
  const days = text.cells.every((cell, code) => cells[code] === null || isDay((cell as string).trim()));
  return { type: days ? 'date' : 'datetime', numbers: numbersOf({ ...text, cells }) };
}

/** A text vector as the narrowest type that holds all of it. Each distinct text is parsed once. */
export function inferType(text: CodedVector): Vector {
  const numbers = parseAll(text, (cell) => (isCode(cell) ? NaN : parseNumber(cell)));
  if (numbers) return { type: 'number', numbers: numbersOf({ ...text, cells: numbers }) };
  const booleans = parseAll(text, parseBoolean);
  if (booleans) return buildCoded('boolean', text.codes.length, (row) => booleans[text.codes[row]]);
  return asTimes(text) ?? text;
}
