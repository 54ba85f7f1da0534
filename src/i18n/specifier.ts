import { formatLocale } from 'd3-format';

/** Splits a specifier into a leading currency sign, the d3 specifier itself, and a trailing currency sign. */
const CURRENCY_AFFIXES = /^(\p{Sc}\s?)?([^]*?)(\s?\p{Sc})?$/u;

/** Long enough to show both the group separator and the decimal separator of a locale. */
const SAMPLE_NUMBER = 12345.6;

/**
 * Returns a function that formats numbers by a d3-format specifier, with the separators of `numberFormat`. d3 knows only
 * `$`, which stands for its locale's currency, so `,.2f €` becomes `$,.2f` in a locale with the suffix ` €`.
 */
export function specifierFormatter(specifier: string, numberFormat: Intl.NumberFormat): (value: number) => string {
  const sampleParts = numberFormat.formatToParts(SAMPLE_NUMBER);
  const separator = (type: string) => sampleParts.find((part) => part.type === type)?.value;
  const [, prefix = '', d3Specifier, suffix = ''] = CURRENCY_AFFIXES.exec(specifier) as string[];

  const locale = formatLocale({
    decimal: separator('decimal') ?? '.',
    thousands: separator('group') ?? ',',
    grouping: [3],
    currency: [prefix, suffix],
  });
  try {
    return locale.format(prefix || suffix ? `$${d3Specifier}` : d3Specifier);
  } catch (cause) {
    throw new Error(`format cannot be "${specifier}". Try ",.0f", ".1%", "$,.2f" or ".3s".`, { cause });
  }
}
