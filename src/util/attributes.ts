// Parsers for options, which arrive as the text of an attribute or as the value of a property.

/** A list, or its text: comma-separated, or a JSON array. */
export type List<T = string> = string | readonly T[];

/** An object, or its JSON. */
export type Json<T> = string | T;

const MAX_LIST = 100_000;

export const attributeName = (option: string) => option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

/** The object that an option gives, as itself or as JSON. */
export function parseJson<T>(given: Json<T> | undefined, option: string): T | undefined {
  if (given == null || given === '') return undefined;
  let parsed: unknown = given;
  try {
    if (typeof given === 'string') parsed = JSON.parse(given);
  } catch (cause) {
    throw new Error(`${attributeName(option)} is not valid JSON: ${(cause as Error).message}`, { cause });
  }
  if (typeof parsed !== 'object' || parsed === null) throw new Error(`${attributeName(option)} must be a JSON object.`);
  return parsed as T;
}

/** The entries of a list. A comma inside brackets does not split, so `rgb(0, 0, 0)` is one entry. */
export function parseList<T>(given: List<T> | undefined, option: string): readonly (T | string)[] | undefined {
  if (given == null) return undefined;
  const isJson = typeof given === 'string' && /^\s*\[[^]*\]\s*$/.test(given);
  const list =
    typeof given !== 'string' ? [given].flat() : isJson ? (parseJson(given, option) as unknown as T[]) : split(given);
  if (list.length > MAX_LIST) throw new Error(`${attributeName(option)} has more than 100,000 entries.`);
  return list as readonly (T | string)[];
}

function split(text: string): string[] {
  const entries: string[] = [];
  let start = 0;
  let depth = 0;
  const balanced = text.split('(').length === text.split(')').length;
  for (let at = 0; at <= text.length && text.trim(); at++) {
    if (balanced) depth += text[at] === '(' ? 1 : text[at] === ')' ? -1 : 0;
    if (at < text.length && (text[at] !== ',' || depth > 0)) continue;
    entries.push(text.slice(start, at).trim());
    start = at + 1;
  }
  return entries;
}

export const parseNames = (given: List | undefined, option: string) =>
  parseList(given, option)?.map(String).filter(Boolean);

/** Lines of prose: one text, commas and all, or a list. */
export function parseLines(given: List | undefined): readonly string[] {
  if (typeof given !== 'string') return given ?? [];
  try {
    const parsed: unknown = JSON.parse(given);
    return Array.isArray(parsed) && parsed.every((line) => typeof line === 'string') ? parsed : [given];
  } catch {
    return given ? [given] : [];
  }
}

export function wholeNumber(given: number | undefined, option: string, most: number): number | undefined {
  if (given == null) return undefined;
  if (!Number.isInteger(+given) || given < 1 || given > most) {
    throw new Error(`${option} must be a whole number from 1 to ${most.toLocaleString('en')}.`);
  }
  return +given;
}

/** A selector as an attribute or a property gives it: text that is JSON stands for the list or the object. */
export function parseSelector<T>(given: T | null | undefined): T | undefined {
  return typeof given === 'string' && /^\s*[[{]/.test(given)
    ? parseJson<T>(given, 'The selector')
    : (given ?? undefined);
}
