// Numbers in the fields that a viewer types into, as the locale writes them.
import { parseNumber } from '../../../src/table/values.ts';

const hasComma = (locale?: string) => (0.5).toLocaleString(locale).includes(',');

/** With all its digits and no groups, so that it reads back as the same number. */
export const writeTyped = (number: number, locale?: string) =>
  hasComma(locale) ? String(number).replace('.', ',') : String(number);

/** NaN where the text is no number. A point that does not set off thousands is a decimal mark in every locale. */
export function readTyped(typed: string, locale?: string): number {
  const written = typed.trim().replace('−', '-');
  const comma = hasComma(locale);
  const grouped = comma ? /^-?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/ : /^-?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/;
  const bare = grouped.test(written) ? written.replaceAll(comma ? '.' : ',', '') : written;
  return parseNumber(comma ? bare.replace(',', '.') : bare);
}
