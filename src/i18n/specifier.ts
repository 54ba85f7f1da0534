import { formatLocale } from 'd3-format';

/** Writes numbers by a d3-format specifier, with the separators that `numbers` uses. */
export function formatBy(specifier: string, numbers: Intl.NumberFormat): (x: number) => string {
  const parts = numbers.formatToParts(12345.6);
  const part = (type: string, otherwise: string) => parts.find((each) => each.type === type)?.value ?? otherwise;
  const [, before, core, after] = /^(\p{Sc}\s?)?([^]*?)(\s?\p{Sc})?$/u.exec(specifier) as string[];
  const locale = formatLocale({
    decimal: part('decimal', '.'),
    thousands: part('group', ','),
    grouping: [3],
    currency: [before ?? '', after ?? ''],
  });
  try {
    return locale.format(before || after ? `$${core}` : core);
  } catch (cause) {
    throw new Error(`format cannot be "${specifier}". Try ",.0f", ".1%", "$,.2f" or ".3s".`, { cause });
  }
}
