import type { Clause, Condition } from '../plan/conditions.ts';
import { DAY, isDay, parseTime, toWallTime } from '../table/time.ts';
import type { ColumnInfo, ColumnType, Value } from '../table/types.ts';
import { justBelow, tryCell } from '../table/values.ts';
import { memoize } from '../util/memoize.ts';
import { digitsToTellApart, EXACT_DIGITS, MAX_DIGITS, needsExponent, roundingFor, withoutNoise } from './rounding.ts';
import { specifierFormatter } from './specifier.ts';
import { text } from './text.ts';
import { tickNotation, type TickKind } from './tick-notation.ts';
import { isYearOrCode, type NamedColumn } from './years-and-codes.ts';

type LabelledColumn = Pick<ColumnInfo, 'type' | 'valueLabels'>;

const SECOND = 1000;
const MINUTE = 60 * SECOND;

/** Four-digit numbers are often years, so exact numbers are grouped only from here on. */
const MIN_FIVE_DIGITS = 1e4;
/** `String` writes an exponent from here on. */
const MIN_WITH_EXPONENT = 1e21;

const MAX_LISTED_VALUES = 3;

const formatterCache = new Map<string, unknown>();

/** Intl's formatters are slow to create, so all instances of `Formats` share them. */
function cachedFormatter<T>(key: string, create: () => T): T {
  if (!formatterCache.has(key)) formatterCache.set(key, create());
  return formatterCache.get(key) as T;
}

/** Replaces a leading hyphen with a true minus sign, or drops it if the number was rounded to zero. */
function withMinusSign(formatted: string): string {
  if (formatted[0] !== '-') return formatted;
  const unsigned = formatted.slice(1);
  return /[1-9∞]/.test(unsigned) ? `−${unsigned}` : unsigned;
}

/** A fraction is cut to the digits that are exact, which drops noise such as that of 0.1 * 3. A whole number has none. */
const exactDigitsOf = (value: number) => (Number.isInteger(value) ? MAX_DIGITS : EXACT_DIGITS);

/** Seconds are shown only if there are any. */
const timeStyleFor = (wallTime: number) => (wallTime % MINUTE ? 'medium' : 'short');

/** A tick names only what changes at it: the time of day, the day, the month or the year. */
function timeTickOptions(wallTime: number): Intl.DateTimeFormatOptions {
  if (wallTime % DAY) return { timeStyle: timeStyleFor(wallTime), hourCycle: 'h23' };

  const date = new Date(wallTime);
  if (date.getUTCDate() > 1) return { month: 'short', day: 'numeric' };
  return date.getUTCMonth() ? { month: 'short' } : { year: 'numeric' };
}

/** The first tick also gives context: a time of day comes with its day, and a day or a month with its year. */
function firstTimeTickOptions(wallTime: number): Intl.DateTimeFormatOptions {
  if (wallTime % DAY) {
    const second = wallTime % MINUTE ? '2-digit' : undefined;
    return { month: 'short', day: 'numeric', hour: '2-digit', minute: '2-digit', second, hourCycle: 'h23' };
  }

  const date = new Date(wallTime);
  if (date.getUTCDate() > 1) return { year: 'numeric', month: 'short', day: 'numeric' };
  return date.getUTCMonth() ? { year: 'numeric', month: 'short' } : { year: 'numeric' };
}

/** Formats numbers, times, values and conditions for one locale and time zone. The examples are in English. */
export class Formats {
  /** The most alternatives of a selection that are listed, before the rest are only counted. */
  protected maxAlternatives = 2;
  // `number` and `exact` are called very often, so they keep their formatters at hand and build no cache key.
  readonly #roundingFormats = new Map<Intl.NumberFormatOptions, Intl.NumberFormat>();
  #formatExact?: (value: number) => string;

  constructor(
    readonly locale: string | undefined,
    readonly zone = 'UTC',
  ) {
    try {
      this.#numberFormat({});
    } catch (cause) {
      throw new Error(`"${locale}" is no locale. Use a tag such as en-GB or de.`, { cause });
    }
  }

  #numberFormat(options: Intl.NumberFormatOptions): Intl.NumberFormat {
    const key = `number ${this.locale} ${JSON.stringify(options)}`;
    return cachedFormatter(key, () => new Intl.NumberFormat(this.locale, options));
  }

  #formatNumber(value: number, options: Intl.NumberFormatOptions): string {
    return withMinusSign(this.#numberFormat(options).format(value));
  }

  /** A number that is rounded for reading: `0.0123`, `0.9997`, `12.35`, `20,314.5`. Whole numbers keep all digits. */
  number(value: number): string {
    const options = roundingFor(value);
    const format = this.#roundingFormats.get(options) ?? this.#numberFormat(options);
    this.#roundingFormats.set(options, format);
    return withMinusSign(format.format(value));
  }

  /** Like `number`, for a year or a code: `2024`, `2021.5`. */
  ungrouped(value: number): string {
    return this.#formatNumber(value, { ...roundingFor(value), useGrouping: false });
  }

  /** A number with exactly this many decimals. */
  fixed(value: number, decimals: number, ungrouped = false): string {
    const options = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
    return this.#formatNumber(value, ungrouped ? { ...options, useGrouping: false } : options);
  }

  /**
   * A percentage, from 0 to 100. One that would round to none or all is written as `<0.1%` or `>99.9%`.
   *
   * @param isPadded whether to keep trailing zeros
   */
  percent(percentage: number, decimals = 1, isPadded = false): string {
    const numberFormat = this.#numberFormat({
      style: 'percent',
      minimumFractionDigits: isPadded ? decimals : 0,
      maximumFractionDigits: decimals,
    });
    const format = (value: number) => numberFormat.format(value / 100);

    const step = 10 ** -decimals;
    const clean = withoutNoise(percentage);
    if (clean > 0 && clean < step / 2) return `<${format(step)}`;
    if (clean < 0 && clean > -step / 2) return `>${withMinusSign(format(-step))}`;
    if (clean < 100 && clean >= 100 - step / 2) return `>${format(100 - step)}`;
    if (clean > 100 && clean < 100 + step / 2) return `>${format(100)}`;
    return withMinusSign(format(percentage));
  }

  /** A number with all its digits, which are grouped only if there are five or more: `2024`, `20,314.125`. */
  exact(value: number): string {
    this.#formatExact ??= cachedFormatter(`exact ${this.locale}`, () =>
      memoize((number: number) => {
        const useGrouping = Math.abs(number) >= MIN_FIVE_DIGITS;
        return this.#formatNumber(number, { maximumSignificantDigits: exactDigitsOf(number), useGrouping });
      }),
    );
    return this.#formatExact(value);
  }

  /** A number with all its digits, grouped as is usual in the locale: `2,024`. */
  grouped(value: number): string {
    return this.#formatNumber(value, { maximumSignificantDigits: exactDigitsOf(value) });
  }

  /** Writes the ticks of an axis, all in one notation: `0`, `5k`, `10k`. */
  tickFormatter(domain: readonly [number, number], kind: TickKind = 'number'): (value: number) => string {
    const { size, suffix, options } = tickNotation(domain, kind);
    return (value) => (value === 0 ? this.number(0) : this.#formatNumber(value / size, options) + suffix);
  }

  /** One end of a scale, such as a colour legend. Both ends get one notation, and enough digits to differ. */
  scaleEnd(value: number, [min, max]: readonly [number, number], ungrouped = false): string {
    const write = (end: number) => (ungrouped ? this.ungrouped(end) : this.number(end));
    const readAlike = min !== max && write(min) === write(max);
    const hasExponent = needsExponent(min) || needsExponent(max);
    if (value === 0 || (!readAlike && needsExponent(value) === hasExponent)) return write(value);

    return this.#formatNumber(value, {
      notation: hasExponent ? 'scientific' : 'standard',
      maximumSignificantDigits: digitsToTellApart(min, max),
      useGrouping: !ungrouped,
    });
  }

  /** A formatter for a d3-format specifier, with this locale's separators. It keeps a leading or trailing currency sign. */
  formatterFor(specifier: string): (value: number) => string {
    return specifierFormatter(specifier, this.#numberFormat({}));
  }

  /** A wall time: a time that is already shifted into its zone, and so is formatted as if it were UTC. */
  wallTime(wallTime: number, options: Intl.DateTimeFormatOptions): string {
    const format = cachedFormatter(`time ${this.locale} ${JSON.stringify(options)}`, () => {
      const dateFormat = new Intl.DateTimeFormat(this.locale, { ...options, timeZone: 'UTC' });
      return memoize(dateFormat.format);
    });
    return format(wallTime);
  }

  /** A date, which has no time zone, or a datetime in this zone. */
  time(time: number, type: ColumnType): string {
    if (type === 'date') return this.wallTime(time, { dateStyle: 'medium' });
    const wallTime = toWallTime(time, this.zone);
    return this.wallTime(wallTime, { dateStyle: 'medium', timeStyle: timeStyleFor(wallTime) });
  }

  /** The label of a tick on a time axis. */
  timeTick(wallTime: number, isFirst = false): string {
    return this.wallTime(wallTime, isFirst ? firstTimeTickOptions(wallTime) : timeTickOptions(wallTime));
  }

  /** The text that is shown for a value of a column. */
  value(value: Value, { type, valueLabels }: LabelledColumn): string {
    if (value === null) return text('missing');
    if (valueLabels && Object.hasOwn(valueLabels, String(value))) return String(valueLabels[String(value)]);

    // The cells of every type but text are numbers. A value that does not fit its type is shown as text too.
    const cell = tryCell(value, type);
    if (typeof cell !== 'number') return String(value).trim() ? String(value) : text('blank');
    if (type === 'boolean') return text(cell ? 'yes' : 'no');
    if (type === 'number') return this.#numberValue(cell);
    return isDay(value) ? this.time(parseTime(value), 'date') : this.time(cell, type);
  }

  /** A long whole number is often an id or a code, so it is neither grouped nor rounded. */
  #numberValue(value: number): string {
    const magnitude = Math.abs(value);
    const isLongInteger = Number.isInteger(value) && magnitude >= MIN_FIVE_DIGITS && magnitude < MIN_WITH_EXPONENT;
    return isLongInteger ? withMinusSign(String(value)) : this.exact(value);
  }

  /** A range in words. `null` is an open end. */
  range([min, max]: readonly [Value, Value], column: Pick<ColumnInfo, 'type'> & NamedColumn): string {
    const { type } = column;
    const formatEnd = (end: Value) => {
      if (typeof end !== 'number') return this.value(end, { type });
      const isCode = isYearOrCode(column, () => ({ min: end, max: end, integers: Number.isInteger(end) }));
      return isCode ? this.#numberValue(end) : this.exact(end);
    };
    if (max === null) return min === null ? text('all') : `≥ ${formatEnd(min)}`;

    const exclusiveMax = this.#exclusiveMax(max, type);
    if (min === null) return exclusiveMax ? `< ${exclusiveMax}` : `≤ ${formatEnd(max)}`;
    if (min === max) return formatEnd(min);
    if (exclusiveMax) return text('spanBelow', { min: formatEnd(min), max: exclusiveMax });
    return text('span', { min: formatEnd(min), max: formatEnd(max) });
  }

  /**
   * Ranges include both ends, so "less than 40" is stored with the upper end 39.99999999999999. If `max` is just short
   * of a round number or a whole second in this way, this returns that round value, formatted.
   */
  #exclusiveMax(max: Value, type: ColumnType): string | undefined {
    const cell = Number(tryCell(max, type));
    if (cell === -Number.MIN_VALUE) return this.exact(0);

    if (type === 'number') {
      const rounded = Number(cell.toPrecision(EXACT_DIGITS - 1));
      if (rounded !== cell && justBelow(rounded) === cell) return this.exact(rounded);
    }
    if (type === 'datetime' && !isDay(max) && (cell + 1) % SECOND === 0) return this.time(cell + 1, 'datetime');
    return undefined;
  }

  /**
   * A list of at most `maxItems` items. If there are more, the last item says how many are left out.
   *
   * @param total the length of the full list, if `items` is only its start
   */
  shortList(items: readonly string[], maxItems = MAX_LISTED_VALUES, total = items.length): string {
    if (total <= maxItems) return items.join(', ');

    const listedCount = maxItems - 1;
    const more = text('more', { count: this.number(total - listedCount) });
    return `${items.slice(0, listedCount).join(', ')}, ${more}`;
  }

  /** What a clause keeps, without the name of its variable. */
  clause({ values, range, where }: Clause, column: LabelledColumn): string {
    if (where !== undefined) return where.trim() || text('all');
    if (!values) return range ? this.range(range, column) : text('all');
    if (!values.length) return text('none');

    const firstValues = values.slice(0, MAX_LISTED_VALUES).map((value) => this.value(value, column));
    return this.shortList(firstValues, MAX_LISTED_VALUES, values.length);
  }

  /** A selection in words, with or without the names of its variables. */
  selection(
    conditions: readonly Condition[],
    findColumn: (clause: Clause) => ColumnInfo | undefined,
    withNames = true,
  ): string {
    const formatClause = (clause: Clause) => {
      const column = findColumn(clause);
      const prefix = column && withNames ? `${column.label || column.name}: ` : '';
      return prefix + this.clause(clause, column ?? { type: 'text' });
    };

    const formatAlternatives = (alternatives: readonly (readonly Clause[])[]) => {
      const listed = alternatives.slice(0, this.maxAlternatives);
      const parts = listed.map((clauses) => clauses.map(formatClause).join(', '));
      if (alternatives.length > listed.length) parts.push(text('more', { count: alternatives.length - listed.length }));
      return parts.join(` ${text('or')} `);
    };

    return conditions
      .map((condition) => ('anyOf' in condition ? formatAlternatives(condition.anyOf) : formatClause(condition)))
      .join('; ');
  }
}
