// The order of values that have no levels: "Week 2" before "Week 10", "Évian" before "Zug", and "Jan" before "Feb".
// Comparisons, databases and scripts have only the plain order of `compareCells`.
import { naturalKey } from './natural-key.ts';
import type { ColumnType, Value } from './types.ts';
import { compareCells, tryCell } from './values.ts';

// The names of each month and weekday, in English and German.
const MONTHS = [
  'january jan januar jänner',
  'february feb februar',
  'march mar märz mär mrz',
  'april apr',
  'may mai',
  'june jun juni',
  'july jul juli',
  'august aug',
  'september sep sept',
  'october oct oktober okt',
  'november nov',
  'december dec dezember dez',
];
const WEEKDAYS = [
  'monday mon montag',
  'tuesday tue tues dienstag',
  'wednesday wed mittwoch',
  'thursday thu thur thurs donnerstag',
  'friday fri freitag',
  'saturday sat samstag sonnabend',
  'sunday sun sonntag',
];

/** For the months and for the weekdays, the position of each name. */
const CALENDARS = [MONTHS, WEEKDAYS].map(
  (entries) => new Map(entries.flatMap((names, position) => names.split(' ').map((name) => [name, position]))),
);

const calendarName = (text: string) => text.trim().toLowerCase().replace(/\.$/, '');

/** Some distinct texts in calendar order, if all are months or all are weekdays. It stops at the first that is not. */
export function inCalendarOrder(texts: Iterable<string>): string[] | undefined {
  const positions = new Map<string, number>();
  let calendar: Map<string, number> | undefined;
  for (const text of texts) {
    const name = calendarName(text);
    calendar ??= CALENDARS.find((names) => names.has(name));
    const position = calendar?.get(name);
    if (position === undefined) return undefined;
    positions.set(text, position);
  }
  return [...positions].sort(([a, aAt], [b, bAt]) => aAt - bAt || compareCells(a, b)).map(([text]) => text);
}

/** A comma, or a hyphen that can be a minus. With those, the digits alone do not give the order. */
const COMMA_OR_MINUS = /,|(^|\W)[-−]/;

const isDigit = (character: string) => character >= '0' && character <= '9';

/** Whether texts differ only in their digits, as "S-007" and "S-120" do. Their natural order is then the plain one. */
function haveOnePattern(texts: readonly (string | null)[]): boolean {
  const pattern = texts.find((text) => text !== null) ?? '';
  const fits = (text: string) => {
    for (let at = 0; at < pattern.length; at++) {
      if (text[at] !== pattern[at] && !(isDigit(text[at]) && isDigit(pattern[at]))) return false;
    }
    return text.length === pattern.length;
  };
  return !COMMA_OR_MINUS.test(pattern) && texts.every((text) => text === null || fits(text));
}

/** Returns a function that compares two texts of a list, by their indexes. It knows nothing of the calendar. */
export function naturalComparison(texts: readonly (string | null)[]): (a: number, b: number) => number {
  // A column of a million ids would be slow to build keys for, and needs none.
  const isPlain = haveOnePattern(texts);
  const keys = texts.map((text) => (isPlain ? (text ?? '') : naturalKey(text ?? '')));
  return (a, b) => {
    if (keys[a] < keys[b]) return -1;
    return keys[a] > keys[b] ? 1 : compareCells(texts[a], texts[b]);
  };
}

/** Some distinct values in ascending order, as the engine sorts them. The missing value is last. */
export function sortValues(values: readonly Value[], type: ColumnType): Value[] {
  if (type !== 'text') {
    return [...values].sort((a, b) => compareCells(tryCell(a, type) ?? null, tryCell(b, type) ?? null));
  }
  const texts = values.filter((value) => value !== null).map(String);
  const sorted = inCalendarOrder(texts) ?? [...texts.keys()].sort(naturalComparison(texts)).map((at) => texts[at]);
  return values.includes(null) ? [...sorted, null] : sorted;
}
