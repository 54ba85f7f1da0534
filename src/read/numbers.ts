import { parseNumber } from '../table/values.ts';

/** A number as it is written for people. */
export interface Figure {
  /** What it is with a decimal point, and with a decimal comma. NaN where it cannot be read that way. */
  point: number;
  comma: number;
  /** Its currency or percent sign. */
  unit: string;
}

const UNIT = '[A-Z]{0,2}\\p{Sc}|%|USD|EUR|GBP|CHF';
const WRITTEN = new RegExp(
  `^([-+]?)\\s?(${UNIT})?\\s?([-+]?)([\\d.,][\\d.,'’\\s]*?)([eE][-+]?\\d+)?\\s?(${UNIT})?(-?)$`,
  'u',
);

/** Groups of three, or India's groups of two before the last three. */
const grouped = (separator: string) =>
  `[1-9]\\d{0,2}(?:(?:[${separator}'’\\s]\\d{3})+|(?:[${separator}]\\d\\d)+[${separator}]\\d{3})`;
const WITH_POINT = new RegExp(`^(${grouped(',')}|\\d*)(?:\\.(\\d*))?$`);
const WITH_COMMA = new RegExp(`^(${grouped('.')}|\\d*)(?:,(\\d*))?$`);

/** Digits that a number would not give back: leading zeros, more than a double holds, or a telephone number's plus. */
export const isCode = (text: string) =>
  /^[+-]?0\d+$|^\+\d[\d ]{8,}$/.test(text) || (/^[+-]?\d{16,}$/.test(text) && !Number.isSafeInteger(Number(text)));

export function figureOf(written: string): Figure | undefined {
  if (written.length > 400) return undefined;
  if (/^[+-]?inf(inity)?$/i.test(written)) {
    const infinite = written[0] === '-' ? -Infinity : Infinity;
    return { point: infinite, comma: infinite, unit: '' };
  }
  const [, bracketed] = /^\((.*)\)$/.exec(written) ?? [];
  const parts = WRITTEN.exec((bracketed ?? written).replace('−', '-'));
  if (!parts) return undefined;
  const [, before, lead = '', after, digits, exponent = '', trail = '', last] = parts;
  const signs = before + after + last + (bracketed === undefined ? '' : '-');
  if (signs.length > 1 || (lead && trail)) return undefined;
  const read = (pattern: RegExp) => {
    const [, whole, fraction = ''] = pattern.exec(digits) ?? [];
    if (whole === undefined || !(whole + fraction)) return NaN;
    // A percent is moved by its exponent, as dividing by 100 would turn 1.1% into 0.011000000000000001.
    const power = Number(exponent.slice(1)) - (lead + trail === '%' ? 2 : 0);
    return parseNumber(`${signs}${whole.replace(/\D/g, '') || 0}.${fraction}e${power}`) + 0;
  };
  const point = read(WITH_POINT);
  const comma = read(WITH_COMMA);
  return Number.isNaN(point) && Number.isNaN(comma) ? undefined : { point, comma, unit: lead + trail };
}
