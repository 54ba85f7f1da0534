import { isDay, parseTime } from '../table/time.ts';

export type Order = 'dmy' | 'mdy' | 'ymd';

/** A date as it is written for people: what it is in each order of its parts, or NaN where it cannot be read so. */
export interface ParsedDate extends Record<Order, number> {
  hasTime: boolean;
  /** Whether its year has two digits. */
  isShort: boolean;
}

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const TIME =
  /(?:[T:]|,? +(?:at )?)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?([ap]m)? ?(Z|UTC|GMT|(?:UTC|GMT)?[+-]\d\d(?::?\d\d)?)?$/i;
const pad = (digits: string | number) => String(digits).padStart(2, '0');

/** The order of day, month and year in `dmy`, `DD/MM/YYYY` or `%d.%m.%Y`. */
export function orderOf(format: string): Order {
  const order = [...new Set(format.toLowerCase().replace('b', 'm').match(/[dmy]/g))].join('');
  if (order === 'dmy' || order === 'mdy' || order === 'ymd') return order;
  throw new Error(`date-format cannot be "${format}". Use dmy, mdy or ymd.`);
}

function monthOf(name: string): string | undefined {
  const index = MONTHS.findIndex((month) => name.length >= 3 && month.startsWith(name.toLowerCase()));
  return index < 0 ? undefined : String(index + 1);
}

/** The time at the end of a text, as ISO writes it, and the text before it. */
function splitTime(written: string): [day: string, time: string] {
  const found = TIME.exec(written);
  if (!found) return [written, ''];
  const [, hour, minute, second = '00', fraction = '0', half, zone = ''] = found;
  const hours = !half ? hour : +hour > 12 ? 99 : (+hour % 12) + (/p/i.test(half) ? 12 : 0);
  return [
    written.slice(0, found.index),
    `T${pad(hours)}:${minute}:${second}.${fraction}${zone.replace(/^(Z|UTC|GMT)/i, '')}`,
  ];
}

/**
 * @param isKnown whether the column is known to hold dates, so that `20240301` and `1.2.24` are
 * @param said the order that the page gives, by which `01032024` is a date too
 */
export function momentOf(written: string, isKnown = false, said?: Order): ParsedDate | undefined {
  if (written.length > 60) return undefined;
  const iso = parseTime(written);
  if (!Number.isNaN(iso)) return { dmy: iso, mdy: iso, ymd: iso, hasTime: !isDay(written), isShort: false };
  const [whole, time] = splitTime(written);
  const day = whole.replace(/^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /i, '');
  // Two-digit years run from 1969 to 2068, as in POSIX.
  const at = (year = '', month = '', date = '') =>
    parseTime(`${year.length === 2 ? (+year < 69 ? '20' : '19') + year : year}-${pad(month)}-${pad(date)}${time}`);
  const made = (dmy: number, mdy: number, ymd: number, year: string) =>
    [dmy, mdy, ymd].every(Number.isNaN) ? undefined : { dmy, mdy, ymd, hasTime: !!time, isShort: year.length === 2 };
  const plain = (year: string, month: string | undefined, date: string) =>
    made(at(year, month, date), at(year, month, date), at(year, month, date), year);

  const run = isKnown && said && said !== 'ymd' && /^(\d\d)(\d\d)((?:19|20)\d\d)$/.exec(day);
  if (run) return made(at(run[3], run[2], run[1]), at(run[3], run[1], run[2]), NaN, run[3]);
  let parts = /^(\d{4})([-/.])(\d\d?)\2(\d\d?)$/.exec(day) ?? (isKnown ? /^(\d{4})()(\d\d)(\d\d)$/.exec(day) : null);
  if (parts) return plain(parts[1], parts[3], parts[4]);
  if ((parts = /^(\d\d?)(?:st|nd|rd|th|\.)?[- /]?([a-z]+)\.?,?[- /]?(\d{4}|\d\d)$/i.exec(day))) {
    return plain(parts[3], monthOf(parts[2]), parts[1]);
  }
  if ((parts = /^([a-z]+)\.?[- ](\d\d?)(?:st|nd|rd|th)?(?:,? |-)(\d{4})$/i.exec(day))) {
    return plain(parts[3], monthOf(parts[1]), parts[2]);
  }
  if (!(parts = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/.exec(day))) return undefined;
  const [, first, separator, second, year] = parts;
  // 1.2.10 is more often a version than a date.
  if (year.length === 2 && separator !== '/' && day.length < 8 && !isKnown) return undefined;
  return made(
    at(year, second, first),
    at(year, first, second),
    year.length === 2 && first.length === 2 ? at(first, second, year) : NaN,
    year,
  );
}
