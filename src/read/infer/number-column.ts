// Chooses the decimal mark for a column of numbers.
import type { Vector } from '../../table/types.ts';
import type { DecimalMark, ParsedNumber } from './parse-number.ts';
import type { ParsedColumn } from './parsed-column.ts';

/** What is known about the decimal mark from outside a column. */
export interface DecimalHints {
  /** From the `decimal` option. */
  declared?: DecimalMark;
  /** The mark that the file's unambiguous columns agree on. */
  agreed?: DecimalMark;
  delimiter: string;
}

/** The column as numbers, or as text with a warning if its units or its decimal mark are in doubt. */
export function toNumberVector(column: ParsedColumn, hints: DecimalHints): Vector {
  const { numbers, values, declaredType } = column;
  const units = unitsIn(numbers);
  if (!declaredType && areIncompatible(units)) {
    const list = [...units].map((unit) => unit || 'none').join(', ');
    return column.toTextVector(`its numbers have different units (${list}). Set types to read them all the same.`);
  }

  // The example is the first value for which the mark makes a difference.
  const exampleCode = numbers.findIndex((number) => number && number.point !== number.comma);
  const example = values[exampleCode] ?? undefined;
  const possible = column.possibleDecimalMarks();
  const usual = usualMark(hints.delimiter, example);

  let mark = hints.declared;
  if (possible.length === 1) mark ??= possible[0];
  else if (!example) mark ??= 'point';
  else if (possible.length || declaredType) mark ??= hints.agreed ?? usual;

  const isSurprising = !hints.declared && possible.length > 1 && example && usual && mark !== usual;
  if (mark && isSurprising) {
    column.warn(
      `${column.raw.name} has "${example}", which is read as ${numbers[exampleCode]?.[mark]} because of the file's other numbers. Set decimal="." or decimal=",".`,
    );
  }

  if (mark && (declaredType || possible.includes(mark))) {
    return column.toVector('number', (code) => numbers[code]?.[mark]);
  }
  return column.toTextVector(
    possible.length > 1
      ? `"${example}" may have a decimal mark or a thousands separator. Set decimal="." or decimal=",".`
      : 'its numbers do not all have the same decimal mark. Set decimal and types.',
  );
}

/** With nothing else to go by, a comma-separated file has decimal points, and a semicolon-separated one decimal commas. */
function usualMark(delimiter: string, example: string | undefined): DecimalMark | undefined {
  if (delimiter === ';') return example?.includes(',') ? 'comma' : undefined;
  return delimiter === ',' || example?.includes('.') ? 'point' : undefined;
}

/** The units of some numbers, with the empty string for none. Zero and infinity are the same in any unit. */
function unitsIn(numbers: (ParsedNumber | undefined)[]): Set<string> {
  const units = new Set<string>();
  for (const number of numbers) {
    if (number && number.point !== 0 && Number.isFinite(number.point || number.comma)) units.add(number.unit);
  }
  return units;
}

/** One currency may be left off some values. A percent sign may not, since `5` could mean 5% or 500%. */
function areIncompatible(units: Set<string>): boolean {
  if (units.size === 2) return units.has('%') || !units.has('');
  return units.size > 2;
}

/**
 * Returns a value such as `1,2` if the whole column may be the answers to a multiple-choice question: each value is one
 * small code, or two in rising order.
 */
export function findCodeList({ values, declaredType }: ParsedColumn): string | undefined {
  if (declaredType || !values.every((text) => text === null || isCodeList(text))) return undefined;
  return values.find((text) => text?.includes(',')) ?? undefined;
}

function isCodeList(text: string): boolean {
  if (text === '0') return true;
  const match = /^([1-9]\d?)(?:,([1-9]\d?))?$/.exec(text);
  if (!match) return false;
  const [, first, second] = match;
  return second === undefined || Number(first) < Number(second);
}
