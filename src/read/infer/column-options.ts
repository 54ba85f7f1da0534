// The options that say how columns are read: `types`, `missing`, `decimal` and `dateFormat`.
import { parseNumber } from '../../table/values.ts';
import { oneOf, suggest } from '../../util/suggest.ts';
import type { FileOptions } from '../options.ts';
import { parseDateOrder } from './parse-date.ts';

const COLUMN_TYPES = ['number', 'text', 'boolean', 'date', 'datetime'] as const;

/** Throws if an option names a column that the file lacks, or has a value that it cannot have. */
export function checkColumnOptions(options: FileOptions, names: readonly string[]): void {
  const { types, missing, decimal, dateFormat } = options;
  const known = new Set(names.map((name) => name.toLowerCase()));
  const mentioned = Object.keys({ ...types, ...(Array.isArray(missing) ? {} : missing) });
  const unknown = mentioned.find((name) => !known.has(name.toLowerCase()));
  if (unknown !== undefined) throw new Error(`It has no column "${unknown}". ${suggest(unknown, names)}`);

  for (const type of Object.values(types ?? {})) oneOf('A type', type, COLUMN_TYPES);
  if (decimal) oneOf('decimal', decimal, ['.', ',']);
  if (dateFormat) parseDateOrder(dateFormat);
}

/**
 * An option's entry for a column. Its key may be in another letter case, unless it is then another column's exact name.
 * @param names those of all the file's columns
 */
export function optionForColumn<T>(
  byColumn: Readonly<Record<string, T>> | undefined,
  name: string,
  names: readonly string[],
): T | undefined {
  const entries = Object.entries(byColumn ?? {});
  const entry =
    entries.find(([key]) => key === name) ??
    entries.find(([key]) => !names.includes(key) && key.toLowerCase() === name.toLowerCase());
  return entry?.[1];
}

/** The texts that `missing` lists for a column, if it applies to that column. A label stands for its value. */
export function missingTexts(
  { missing, valueLabels }: FileOptions,
  name: string,
  names: readonly string[],
): Set<string> | undefined {
  const listed = Array.isArray(missing) ? missing : optionForColumn(missing as Record<string, unknown>, name, names);
  if (!listed) return undefined;
  // A page's JSON can have a bare value in place of a list, and numbers in place of texts.
  const texts = Array.isArray(listed) ? listed.map(String) : [String(listed)];
  const labels = optionForColumn(valueLabels, name, names) ?? {};
  return new Set([...texts, ...texts.flatMap((text) => valuesLabelled(text, labels))]);
}

/** The values that have a label. A text that could itself be a value, such as a number, is not taken for a label. */
function valuesLabelled(text: string, labels: Readonly<Record<string, string>>): string[] {
  if (Object.hasOwn(labels, text) || !Number.isNaN(parseNumber(text))) return [];
  return Object.keys(labels).filter((value) => labels[value] === text);
}
