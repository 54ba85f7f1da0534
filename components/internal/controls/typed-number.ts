// Numbers in the fields that a viewer types into, written as in the viewer's locale.
import { parseNumber } from '../../../src/table/values.ts';

/** Such as 1,234.5 */
const GROUPED_BY_COMMAS = /^-?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/;
/** Such as 1.234,5 */
const GROUPED_BY_POINTS = /^-?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/;

const MINUS_SIGN = '−';

function usesDecimalComma(locale?: string): boolean {
  return (0.5).toLocaleString(locale).includes(',');
}

/** Writes every digit and no thousands separators, so that the text parses back to the same number. */
export function formatTypedNumber(number: number, locale?: string): string {
  return usesDecimalComma(locale) ? String(number).replace('.', ',') : String(number);
}

/**
 * Returns NaN if the text is not a number. A point that does not separate thousands is a decimal mark in every locale:
 * in German, `1.234` is 1234, but `1.5` is 1.5.
 */
export function parseTypedNumber(typed: string, locale?: string): number {
  const text = typed.trim().replace(MINUS_SIGN, '-');
  if (!usesDecimalComma(locale)) return parseNumber(GROUPED_BY_COMMAS.test(text) ? text.replaceAll(',', '') : text);

  const ungrouped = GROUPED_BY_POINTS.test(text) ? text.replaceAll('.', '') : text;
  return parseNumber(ungrouped.replace(',', '.'));
}
