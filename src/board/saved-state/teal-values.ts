// teal compares listed values as text, which R makes with `as.character`, and jsonlite reads and writes them by rules
// of its own. Both lose detail.
import { fromWallTime, isDay, parseTime } from '../../table/time.ts';
import type { ColumnInfo, ColumnType, Value } from '../../table/types.ts';
import { toValue } from '../../table/values.ts';
import { typedValue } from '../filters/clauses.ts';
import { startOfSecond } from './teal-format.ts';

const R_DIGITS = 15;
const TIME_WITHOUT_ZONE = /^\d{4}-\d\d-\d\d( [\d:.]+)?$/;
const TIME_IN_UTC = /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d UTC$/;
/** jsonlite reads a list that has only these texts as numbers, and "NA" as missing. */
const SPECIAL_NUMBER = /^(NA|NaN|-?Inf)$/;

const roundAsR = (value: number) => Number(value.toPrecision(R_DIGITS));

/** If all the times of a list are at midnight, R writes them as `2024-03-01 UTC`. */
export const withTimeOfDay = (value: Value) =>
  typeof value === 'string' ? value.replace(/^([\d-]{10}) UTC$/, '$1 00:00:00 UTC') : value;

/** What is left of a value once R has written it. */
function shortened(value: Value, type: ColumnType): Value {
  if (type === 'number') return roundAsR(value as number);
  return type === 'datetime' ? toValue(startOfSecond(parseTime(String(value))), type) : value;
}

/**
 * The values of a column that a slice's list stands for. A blank becomes `null`, unless the column has empty texts.
 * @param present the column's distinct values
 */
export function findValues(list: Value[], present: Value[], info: ColumnInfo, zone: string): Value[] {
  const byShortForm = new Map<Value, Value[]>();
  for (const value of present) {
    const short = shortened(value, info.type);
    byShortForm.set(short, [...(byShortForm.get(short) ?? []), value]);
  }

  const isBlank = (value: Value) => value === null || (value === '' && !byShortForm.has(''));
  const typed = list.map((value) => (isBlank(value) ? null : typedValue(withTimeOfDay(value), info)));
  const countFound = (values: Value[]) => values.filter((value) => byShortForm.has(value)).length;

  // A listed time is what the clocks show in the zone of R's column, which the file does not name.
  const inBoardZone = list.map((value, index) => {
    const isWallTime = info.type === 'datetime' && TIME_WITHOUT_ZONE.test(String(value));
    return isWallTime ? toValue(fromWallTime(parseTime(String(value)), zone), 'datetime') : typed[index];
  });
  const values = countFound(inBoardZone) > countFound(typed) ? inBoardZone : typed;
  return values.flatMap((value) => byShortForm.get(value) ?? [value]);
}

/** R writes 100000 as "100000" in a column of integers, and as "1e+05" in any other. */
function hasTwoSpellings(value: number): boolean {
  const scientific = value.toExponential().replace(/e\+(\d)$/, 'e+0$1');
  return Number.isInteger(value) && scientific.length < String(value).length;
}

/** Whether teal finds these values in its data, once it has read them from a file. */
export function survivesAsList(values: Value[], type: ColumnType): boolean {
  // It would look for a time in UTC among those of its column's zone.
  if (type === 'datetime') return values.length === 0;
  // An empty list is read as text, which a logical column refuses.
  if (type === 'boolean') return values.length > 0;
  if (type === 'number') return (values as number[]).every((each) => roundAsR(each) === each && !hasTwoSpellings(each));

  const texts = values.map(String);
  const becomesMissing = texts.includes('NA') && texts.every((text) => SPECIAL_NUMBER.test(text));
  const becomesTime = texts.length > 0 && texts.every((text) => TIME_IN_UTC.test(text));
  const becomesWrongDate = texts.every(isDay) && texts.some((text) => Number.isNaN(parseTime(text)));
  return !becomesMissing && !becomesTime && !becomesWrongDate;
}
