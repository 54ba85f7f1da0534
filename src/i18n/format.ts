import type { Clause, Condition } from '../plan/conditions.ts';
import { DAY, isDay, parseTime, toWallTime } from '../table/time.ts';
import type { ColumnInfo, ColumnType, Value } from '../table/types.ts';
import { justBelow, tryCell } from '../table/values.ts';
import { memoize } from '../util/memoize.ts';
import { specifierFormatter } from './specifier.ts';
import { text } from './text.ts';

type LabelledColumn = Pick<ColumnInfo, 'type' | 'valueLabels'>;

const SECOND = 1000;
const MINUTE = 60 * SECOND;

/** Magnitudes outside this range are written in scientific notation. */
const MIN_PLAIN_MAGNITUDE = 1e-5;
const MAX_PLAIN_MAGNITUDE = 1e18;
/** Four-digit numbers are often years, so exact numbers and ticks are grouped or abbreviated only from here on. */
const MIN_FIVE_DIGITS = 1e4;
/** `String` writes an exponent from here on. */
const MIN_WITH_EXPONENT = 1e21;
/** The number of decimal digits that a double always holds. */
const EXACT_DIGITS = 15;

const TICK_UNITS = [
  { size: 1e12, suffix: 'T' },
  { size: 1e9, suffix: 'B' },
  { size: 1e6, suffix: 'M' },
  { size: 1e3, suffix: 'k' },
];
const NO_TICK_UNIT = { size: 1, suffix: '' };
/** A thousand of the largest unit. An axis that reaches this has no abbreviated ticks. */
const MAX_ABBREVIATED_TICK = 1e15;
/** Rounding a tick to this many digits removes the noise of floating-point division. */
const TICK_DIGITS = 12;

const MAX_LISTED_VALUES = 3;
const MAX_LISTED_ALTERNATIVES = 2;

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
  if (wallTime % DAY) return { month: 'short', day: 'numeric', hour: '2-digit', minute: '2-digit', hourCycle: 'h23' };

  const date = new Date(wallTime);
  if (date.getUTCDate() > 1) return { year: 'numeric', month: 'short', day: 'numeric' };
  return date.getUTCMonth() ? { year: 'numeric', month: 'short' } : { year: 'numeric' };
}

/** Formats numbers, times, values and conditions for one locale and time zone. The examples are in English. */
export class Formats {
  // `number` and `exact` are called very often, so they keep their formatters at hand and build no cache key.
  #rounding?: Record<'belowOne' | 'belowThousand' | 'large', Intl.NumberFormat>;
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

  #roundingFormat(magnitude: number): Intl.NumberFormat {
    this.#rounding ??= {
      belowOne: this.#numberFormat({ maximumSignificantDigits: 3 }),
      belowThousand: this.#numberFormat({ maximumFractionDigits: 2 }),
      large: this.#numberFormat({ maximumFractionDigits: 1 }),
    };
    if (magnitude < 1) return this.#rounding.belowOne;
    return magnitude < 1000 ? this.#rounding.belowThousand : this.#rounding.large;
  }

  /** A number that is rounded for reading: `0.0123`, `12.35`, `20,314.5`. Whole numbers keep all their digits. */
  number(value: number): string {
    const magnitude = Math.abs(value);
    const isTiny = magnitude > 0 && magnitude < MIN_PLAIN_MAGNITUDE;
    const isHuge = magnitude >= MAX_PLAIN_MAGNITUDE && magnitude < Infinity;
    if (isTiny || isHuge) return this.#formatNumber(value, { notation: 'scientific', maximumSignificantDigits: 3 });

    return withMinusSign(this.#roundingFormat(magnitude).format(value));
  }

  /** A number with exactly this many decimals. */
  fixed(value: number, decimals: number): string {
    return this.#formatNumber(value, { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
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
    if (percentage > 0 && percentage < step / 2) return `<${format(step)}`;
    if (percentage < 100 && percentage >= 100 - step / 2) return `>${format(100 - step)}`;
    return withMinusSign(format(percentage));
  }

  /** A number with all its digits, which are grouped only if there are five or more: `2024`, `20,314.125`. */
  exact(value: number): string {
    this.#formatExact ??= cachedFormatter(`exact ${this.locale}`, () =>
      memoize((number: number) => {
        const useGrouping = Math.abs(number) >= MIN_FIVE_DIGITS;
        return this.#formatNumber(number, { maximumSignificantDigits: EXACT_DIGITS, useGrouping });
      }),
    );
    return this.#formatExact(value);
  }

  /** A number with all its digits, grouped as is usual in the locale: `2,024`. */
  grouped(value: number): string {
    return this.#formatNumber(value, { maximumSignificantDigits: EXACT_DIGITS });
  }

  /**
   * The label of a tick, abbreviated if the axis has large numbers: `20k`.
   *
   * @param axisMagnitude the largest absolute value on the axis
   */
  tick(value: number, axisMagnitude = Math.abs(value)): string {
    const magnitude = Math.abs(value);
    const isExtreme = magnitude < MIN_PLAIN_MAGNITUDE || axisMagnitude >= MAX_ABBREVIATED_TICK;
    if (value !== 0 && isExtreme) return this.number(value);

    const unit = axisMagnitude >= MIN_FIVE_DIGITS ? TICK_UNITS.find(({ size }) => magnitude >= size) : undefined;
    const { size, suffix } = unit ?? NO_TICK_UNIT;
    return this.exact(Number((value / size).toPrecision(TICK_DIGITS))) + suffix;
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
  range([min, max]: readonly [Value, Value], { type }: Pick<ColumnInfo, 'type'>): string {
    const formatEnd = (end: Value) => (typeof end === 'number' ? this.exact(end) : this.value(end, { type }));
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
      const listed = alternatives.slice(0, MAX_LISTED_ALTERNATIVES);
      const parts = listed.map((clauses) => clauses.map(formatClause).join(', '));
      if (alternatives.length > listed.length) parts.push(text('more', { count: alternatives.length - listed.length }));
      return parts.join(` ${text('or')} `);
    };

    return conditions
      .map((condition) => ('anyOf' in condition ? formatAlternatives(condition.anyOf) : formatClause(condition)))
      .join('; ');
  }
}
