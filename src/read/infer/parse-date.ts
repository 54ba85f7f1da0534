// Dates as people write them: `3/1/2024`, `01.03.24 8:00`, `1st March 2024` and `Fri, Mar 1, 2024 at 8:00 pm`.
// Each is rewritten in ISO 8601 format, and `parseTime` then checks that there is such a day and time.
import { isDay, parseTime } from '../../table/time.ts';

export type DateOrder = 'dmy' | 'mdy' | 'ymd';

/**
 * A date's milliseconds since 1970 in each order of day, month and year, or NaN if it cannot have that order. A date
 * that leaves no doubt has the same value in all three.
 */
export interface ParsedDate extends Record<DateOrder, number> {
  hasTime: boolean;
  hasTwoDigitYear: boolean;
}

const MAX_LENGTH = 60;
/** Two-digit years run from 1969 to 2068, as in POSIX. */
const FIRST_YEAR_OF_1900S = 69;
const INVALID_HOUR = 99;
const MONTHS = 'january february march april may june july august september october november december'.split(' ');

/** The groups are: hour, minute, second, fraction, am or pm, and zone. */
const TIME_AT_END =
  /(?:[T:]|,? +(?:at )?)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?([ap]m)? ?(Z|UTC|GMT|(?:UTC|GMT)?[+-]\d\d(?::?\d\d)?)?$/i;
const WEEKDAY_AT_START = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /i;

/** `2024/3/1` */
const YEAR_FIRST = /^(?<year>\d{4})(?<separator>[-/.])(?<month>\d\d?)\k<separator>(?<day>\d\d?)$/;
/** `20240301` */
const COMPACT_YEAR_FIRST = /^(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)$/;
/** `1st March 2024` and `01MAR24` */
const DAY_BEFORE_MONTH_NAME = /^(?<day>\d\d?)(?:st|nd|rd|th|\.)?[- /]?(?<name>[a-z]+)\.?,?[- /]?(?<year>\d{4}|\d\d)$/i;
/** `March 1, 2024` */
const MONTH_NAME_BEFORE_DAY = /^(?<name>[a-z]+)\.?[- ](?<day>\d\d?)(?:st|nd|rd|th)?(?:,? |-)(?<year>\d{4})$/i;
/** `01032024` */
const COMPACT_YEAR_LAST = /^(\d\d)(\d\d)((?:19|20)\d\d)$/;
/** `1/3/2024` and `01-03-24`. The second group is the separator. */
const THREE_NUMBERS = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/;

const twoDigits = (digits: string | number) => String(digits).padStart(2, '0');

/** The order of day, month and year in a format such as `dmy`, `DD/MM/YYYY` or `%d.%b.%Y`. */
export function parseDateOrder(format: string): DateOrder {
  const letters = format.toLowerCase().replace('b', 'm').match(/[dmy]/g);
  const order = [...new Set(letters)].join('');
  if (order === 'dmy' || order === 'mdy' || order === 'ymd') return order;
  throw new Error(`date-format cannot be "${format}". Use dmy, mdy or ymd.`);
}

/**
 * @param isDateColumn whether the page says that the column holds dates. Only then are `20240301` and `1.2.24` dates.
 * @param order the order that the page states. If it puts the year last, `01032024` is a date in a date column too.
 */
export function parseFormattedDate(text: string, isDateColumn = false, order?: DateOrder): ParsedDate | undefined {
  if (text.length > MAX_LENGTH) return undefined;
  const iso = parseTime(text);
  if (!Number.isNaN(iso)) return { dmy: iso, mdy: iso, ymd: iso, hasTime: !isDay(text), hasTwoDigitYear: false };

  const [beforeTime, time] = splitOffTime(text);
  const date = beforeTime.replace(WEEKDAY_AT_START, '');
  if (isDateColumn && order && order !== 'ymd') {
    const compact = COMPACT_YEAR_LAST.exec(date);
    if (compact) return ambiguousDate(compact[1], compact[2], compact[3], time);
  }

  const unambiguous =
    YEAR_FIRST.exec(date) ??
    (isDateColumn ? COMPACT_YEAR_FIRST.exec(date) : null) ??
    DAY_BEFORE_MONTH_NAME.exec(date) ??
    MONTH_NAME_BEFORE_DAY.exec(date);
  if (unambiguous?.groups) {
    const { year, month, name, day } = unambiguous.groups;
    const value = toTime(year, month ?? monthNumber(name), day, time);
    return parsedDate(value, value, value, year, time);
  }

  const numbers = THREE_NUMBERS.exec(date);
  if (!numbers) return undefined;
  const [, first, separator, second, third] = numbers;
  // 1.2.10 is more often a version than a date.
  const mayBeVersion = third.length === 2 && separator !== '/' && date.length < 'dd.mm.yy'.length;
  return mayBeVersion && !isDateColumn ? undefined : ambiguousDate(first, second, third, time);
}

/** Three numbers, read in each order. The first can be the year only if it and the last both have two digits. */
function ambiguousDate(first: string, second: string, third: string, time: string): ParsedDate | undefined {
  const dmy = toTime(third, second, first, time);
  const mdy = toTime(third, first, second, time);
  const ymd = first.length === 2 && third.length === 2 ? toTime(first, second, third, time) : NaN;
  return parsedDate(dmy, mdy, ymd, third, time);
}

function parsedDate(dmy: number, mdy: number, ymd: number, year: string, time: string): ParsedDate | undefined {
  if (Number.isNaN(dmy) && Number.isNaN(mdy) && Number.isNaN(ymd)) return undefined;
  return { dmy, mdy, ymd, hasTime: time !== '', hasTwoDigitYear: year.length === 2 };
}

function toTime(year: string, month: string | number, day: string, time: string): number {
  const century = Number(year) < FIRST_YEAR_OF_1900S ? '20' : '19';
  const fullYear = year.length === 2 ? century + year : year;
  return parseTime(`${fullYear}-${twoDigits(month)}-${twoDigits(day)}${time}`);
}

/** 1 to 12 for three or more letters of an English month's name. Anything else is 0, which no date has. */
function monthNumber(name: string): number {
  if (name.length < 3) return 0;
  return MONTHS.findIndex((month) => month.startsWith(name.toLowerCase())) + 1;
}

/** Returns the text before a time at its end, and that time in ISO format. With no time, the second is empty. */
function splitOffTime(text: string): [date: string, time: string] {
  const match = TIME_AT_END.exec(text);
  if (!match) return [text, ''];

  const [, hour, minute, second = '00', fraction = '0', amOrPm, zone = ''] = match;
  const hours = amOrPm ? to24Hours(Number(hour), amOrPm) : hour;
  const offset = zone.replace(/^(Z|UTC|GMT)/i, '');
  return [text.slice(0, match.index), `T${twoDigits(hours)}:${minute}:${second}.${fraction}${offset}`];
}

function to24Hours(hour: number, amOrPm: string): number {
  if (hour > 12) return INVALID_HOUR;
  return (hour % 12) + (/p/i.test(amOrPm) ? 12 : 0);
}
