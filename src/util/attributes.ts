// Parsers for options, which arrive as the text of an attribute or as the value of a property.
// Each takes the option's name for its error messages.

/** An array, or a text that is comma-separated or a JSON array. */
export type List<T = string> = string | readonly T[];

/** An object, or its JSON. */
export type Json<T> = string | T;

const MAX_LIST_LENGTH = 100_000;

/** The attribute for a property: `valueLabels` becomes `value-labels`. */
export const attributeName = (option: string) => option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

/** Parses an option that is an object or its JSON. An empty text counts as not set. */
export function parseJson<T>(value: Json<T> | undefined, option: string): T | undefined {
  if (value == null || value === '') return undefined;
  let parsed: unknown = value;
  try {
    if (typeof value === 'string') parsed = JSON.parse(value);
  } catch (cause) {
    throw new Error(`${attributeName(option)} is not valid JSON: ${(cause as Error).message}`, { cause });
  }
  if (typeof parsed !== 'object' || parsed === null) throw new Error(`${attributeName(option)} must be a JSON object.`);
  return parsed as T;
}

/** Parses a list. A comma inside parentheses does not split it, so `rgb(0, 0, 0)` is one entry. */
export function parseList<T>(value: List<T> | undefined, option: string): readonly (T | string)[] | undefined {
  if (value == null) return undefined;
  const entries = listEntries(value, option);
  if (entries.length > MAX_LIST_LENGTH) throw new Error(`${attributeName(option)} has more than 100,000 entries.`);
  return entries as (T | string)[];
}

function listEntries(value: unknown, option: string): unknown[] {
  // `flat(0)` copies an array without its holes.
  if (Array.isArray(value)) return value.flat(0);
  if (typeof value !== 'string') return [value];
  const isJsonArray = /^\s*\[[^]*\]\s*$/.test(value);
  return isJsonArray ? (parseJson<unknown[]>(value, option) as unknown[]) : splitAtCommas(value);
}

function splitAtCommas(text: string): string[] {
  if (!text.trim()) return [];
  // Parentheses that do not pair up are ordinary characters.
  const isBalanced = text.split('(').length === text.split(')').length;

  const entries: string[] = [];
  let start = 0;
  let depth = 0;
  for (let index = 0; index < text.length; index++) {
    const char = text[index];
    if (isBalanced && char === '(') depth++;
    if (isBalanced && char === ')') depth--;
    if (char === ',' && depth <= 0) {
      entries.push(text.slice(start, index).trim());
      start = index + 1;
    }
  }
  entries.push(text.slice(start).trim());
  return entries;
}

/** Parses a list of names, and drops the empty ones. */
export function parseNames(value: List | undefined, option: string): string[] | undefined {
  return parseList(value, option)?.map(String).filter(Boolean);
}

/** Parses lines of prose. Commas do not split them: a text is one line, unless it is a JSON array of strings. */
export function parseLines(value: List | undefined): readonly string[] {
  if (typeof value !== 'string') return value ?? [];
  try {
    const parsed: unknown = JSON.parse(value);
    return Array.isArray(parsed) && parsed.every((line) => typeof line === 'string') ? parsed : [value];
  } catch {
    return value ? [value] : [];
  }
}

/** Parses an integer from 1 to `max`. */
export function parsePositiveInteger(value: number | undefined, option: string, max: number): number | undefined {
  if (value == null) return undefined;
  // Despite its type, the value can be the text of an attribute.
  const number = Number(value);
  if (!Number.isInteger(number) || number < 1 || number > max) {
    throw new Error(`${option} must be a whole number from 1 to ${max.toLocaleString('en')}.`);
  }
  return number;
}

/** Parses a selector that is written as a JSON array or object. Any other selector is returned as it is. */
export function parseSelector<T>(value: T | null | undefined): T | undefined {
  const isJson = typeof value === 'string' && /^\s*[[{]/.test(value);
  return isJson ? parseJson<T>(value, 'The selector') : (value ?? undefined);
}
