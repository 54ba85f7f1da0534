// Numbers as people and spreadsheets write them: `1,234.5`, `1.234,5 €`, `12%`, `(30)` and `30-`.
import { parseNumber } from '../../table/values.ts';

export type DecimalMark = 'point' | 'comma';

/**
 * A number's value with each decimal mark, or NaN if it cannot have that mark. For `1,234`, `point` is 1234 and `comma`
 * is 1.234. Only the rest of the column or the file can decide between them.
 */
export interface ParsedNumber extends Record<DecimalMark, number> {
  /** Its currency or percent sign, or the empty string. */
  unit: string;
}

const MAX_LENGTH = 400;

const UNIT = '[A-Z]{0,2}\\p{Sc}|%|USD|EUR|GBP|CHF';
/** The groups are: a sign, a unit, a sign, the digits with their separators, an exponent, a unit and a minus. */
const NUMBER = new RegExp(
  `^([-+]?)\\s?(${UNIT})?\\s?([-+]?)([\\d.,][\\d.,'’\\s]*?)([eE][-+]?\\d+)?\\s?(${UNIT})?(-?)$`,
  'u',
);

/** Digits in groups of three, or in India's groups of two before the last three. */
const groupedDigits = (separator: string) =>
  `[1-9]\\d{0,2}(?:(?:[${separator}'’\\s]\\d{3})+|(?:[${separator}]\\d\\d)+[${separator}]\\d{3})`;
/** The groups are the integer part and the fraction. */
const DIGITS_WITH_POINT = new RegExp(`^(${groupedDigits(',')}|\\d*)(?:\\.(\\d*))?$`);
const DIGITS_WITH_COMMA = new RegExp(`^(${groupedDigits('.')}|\\d*)(?:,(\\d*))?$`);

const LEADING_ZEROS = /^[+-]?0\d+$/;
const PHONE_NUMBER = /^\+\d[\d ]{8,}$/;
const LONG_INTEGER = /^[+-]?\d{16,}$/;

/** Whether digits would lose something as a number: leading zeros, a phone number's plus, or more than a double holds. */
export function isIdentifier(text: string): boolean {
  if (LEADING_ZEROS.test(text) || PHONE_NUMBER.test(text)) return true;
  return LONG_INTEGER.test(text) && !Number.isSafeInteger(Number(text));
}

export function parseFormattedNumber(text: string): ParsedNumber | undefined {
  if (text.length > MAX_LENGTH) return undefined;
  if (/^[+-]?inf(inity)?$/i.test(text)) {
    const infinity = text[0] === '-' ? -Infinity : Infinity;
    return { point: infinity, comma: infinity, unit: '' };
  }

  // Accountants write a negative number in parentheses.
  const inParentheses = /^\((.*)\)$/.exec(text)?.[1];
  const match = NUMBER.exec((inParentheses ?? text).replace('−', '-'));
  if (!match) return undefined;

  // A sign and a unit can each stand in several places, but only in one at a time.
  const [, outerSign, unitBefore = '', innerSign, digits, exponent = '', unitAfter = '', trailingSign] = match;
  const sign = outerSign + innerSign + trailingSign + (inParentheses === undefined ? '' : '-');
  if (sign.length > 1 || (unitBefore && unitAfter)) return undefined;
  const unit = unitBefore || unitAfter;

  // A percent is scaled through its exponent, because dividing by 100 would turn 1.1% into 0.011000000000000001.
  const power = Number(exponent.slice(1)) - (unit === '%' ? 2 : 0);
  const point = toNumber(sign, DIGITS_WITH_POINT.exec(digits), power);
  const comma = toNumber(sign, DIGITS_WITH_COMMA.exec(digits), power);
  return Number.isNaN(point) && Number.isNaN(comma) ? undefined : { point, comma, unit };
}

function toNumber(sign: string, digits: RegExpExecArray | null, power: number): number {
  if (!digits) return NaN;
  const [, integer, fraction = ''] = digits;
  if (!integer && !fraction) return NaN;

  const ungrouped = integer.replace(/\D/g, '') || '0';
  // Adding 0 turns -0 into 0.
  return parseNumber(`${sign}${ungrouped}.${fraction}e${power}`) + 0;
}
