import type { Clause, Condition } from '../plan/conditions.ts';
import { DAY, isDay, parseTime, toWallTime } from '../table/time.ts';
import type { ColumnInfo, ColumnType, Value } from '../table/types.ts';
import { justBelow, tryCell } from '../table/values.ts';
import { memoize } from '../util/memoize.ts';
import { formatBy } from './specifier.ts';
import { text } from './text.ts';

const made = new Map<string, unknown>();

/** Intl's formatters are slow to make. */
function once<T>(id: string, make: () => T): T {
  if (!made.has(id)) made.set(id, make());
  return made.get(id) as T;
}

const UNITS: [number, string][] = [
  [1e12, 'T'],
  [1e9, 'B'],
  [1e6, 'M'],
  [1e3, 'k'],
];
const minus = (written: string) =>
  written[0] !== '-' ? written : written.replace(/^-(?=.*[1-9∞])/, '−').replace(/^-/, '');

/** Writes numbers, times and values for one locale and time zone. */
export class Formats {
  #usual?: Intl.NumberFormat[];
  #exact?: (x: number) => string;

  constructor(
    readonly locale: string | undefined,
    readonly zone = 'UTC',
  ) {
    try {
      this.#numbers({});
    } catch (cause) {
      throw new Error(`"${locale}" is no locale. Use a tag such as en-GB or de.`, { cause });
    }
  }

  #numbers(options: Intl.NumberFormatOptions): Intl.NumberFormat {
    return once(`number ${this.locale} ${JSON.stringify(options)}`, () => new Intl.NumberFormat(this.locale, options));
  }

  /** For reading a figure: whole numbers in full, and others to two decimals or three digits. */
  number(x: number): string {
    const size = Math.abs(x);
    if (size !== 0 && size !== Infinity && (size < 1e-5 || size >= 1e18)) {
      return minus(this.#numbers({ notation: 'scientific', maximumSignificantDigits: 3 }).format(x));
    }
    this.#usual ??= [{ maximumSignificantDigits: 3 }, { maximumFractionDigits: 2 }, { maximumFractionDigits: 1 }].map(
      (each) => this.#numbers(each),
    );
    return minus(this.#usual[size < 1 ? 0 : size < 1000 ? 1 : 2].format(x));
  }

  fixed(x: number, digits: number): string {
    return minus(this.#numbers({ minimumFractionDigits: digits, maximumFractionDigits: digits }).format(x));
  }

  /** `share` runs from 0 to 100. A share that is nearly none, or nearly all, does not read as none or all. */
  percent(share: number, digits = 1, padded = false): string {
    const unit = 10 ** -digits;
    const write = (x: number) =>
      this.#numbers({
        style: 'percent',
        minimumFractionDigits: padded ? digits : 0,
        maximumFractionDigits: digits,
      }).format(x / 100);
    return share > 0 && share < unit / 2
      ? `<${write(unit)}`
      : share < 100 && share >= 100 - unit / 2
        ? `>${write(100 - unit)}`
        : minus(write(share));
  }

  /** With all its digits. Four-digit numbers are often years, so they are not grouped. */
  exact(x: number): string {
    const write = (each: number) =>
      minus(this.#numbers({ maximumSignificantDigits: 15, useGrouping: Math.abs(each) >= 1e4 }).format(each));
    return (this.#exact ??= once(`exact ${this.locale}`, () => memoize(write)))(x);
  }

  grouped(x: number): string {
    return minus(this.#numbers({ maximumSignificantDigits: 15 }).format(x));
  }

  /** For an axis that reaches `reach`: 20k. */
  tick(x: number, reach = Math.abs(x)): string {
    if (x !== 0 && (Math.abs(x) < 1e-5 || reach >= 1e15)) return this.number(x);
    const [unit, letter] = (reach >= 1e4 && UNITS.find(([each]) => Math.abs(x) >= each)) || [1, ''];
    return this.exact(Number((x / unit).toPrecision(12))) + letter;
  }

  /** A d3-format specifier, with this locale's separators. A currency sign at its start or end is kept as written. */
  specified(specifier: string): (x: number) => string {
    return formatBy(specifier, this.#numbers({}));
  }

  /** A wall time, which is written as if it were UTC. */
  wall(time: number, options: Intl.DateTimeFormatOptions): string {
    const make = () => new Intl.DateTimeFormat(this.locale, { ...options, timeZone: 'UTC' });
    return once(`time ${this.locale} ${JSON.stringify(options)}`, () => memoize(make().format))(time);
  }

  time(time: number, type: ColumnType): string {
    if (type === 'date') return this.wall(time, { dateStyle: 'medium' });
    const wall = toWallTime(time, this.zone);
    return this.wall(wall, { dateStyle: 'medium', timeStyle: wall % 60_000 ? 'medium' : 'short' });
  }

  /** A tick of a time axis names only what changes at it. The first also names the year, or the day. */
  timeTick(wall: number, first = false): string {
    const date = new Date(wall);
    if (first && wall % DAY) {
      return this.wall(wall, { month: 'short', day: 'numeric', hour: '2-digit', minute: '2-digit', hourCycle: 'h23' });
    }
    if (first && (date.getUTCMonth() || date.getUTCDate() > 1)) {
      return this.wall(wall, { year: 'numeric', month: 'short', ...(date.getUTCDate() > 1 && { day: 'numeric' }) });
    }
    if (wall % DAY) return this.wall(wall, { timeStyle: wall % 60_000 ? 'medium' : 'short', hourCycle: 'h23' });
    if (date.getUTCDate() > 1) return this.wall(wall, { month: 'short', day: 'numeric' });
    return this.wall(wall, date.getUTCMonth() ? { month: 'short' } : { year: 'numeric' });
  }

  /** What the screen shows for a value of a column. */
  value(value: Value, { type, valueLabels }: Pick<ColumnInfo, 'type' | 'valueLabels'>): string {
    if (value === null) return text('missing');
    if (valueLabels && Object.hasOwn(valueLabels, String(value))) return String(valueLabels[String(value)]);
    const cell = tryCell(value, type);
    if (typeof cell !== 'number') return String(value).trim() ? String(value) : text('blank');
    if (type === 'boolean') return text(cell ? 'yes' : 'no');
    if (type === 'number') {
      return Math.abs(cell) >= 1e4 && Number.isInteger(cell) && Math.abs(cell) < 1e21
        ? minus(String(cell))
        : this.exact(cell);
    }
    return isDay(value) ? this.time(parseTime(value), 'date') : this.time(cell, type);
  }

  /** A range in words. An upper end just short of a round number reads as "less than" it. */
  range([min, max]: readonly [Value, Value], info: Pick<ColumnInfo, 'type'>): string {
    const write = (end: Value) => (typeof end === 'number' ? this.exact(end) : this.value(end, { type: info.type }));
    const cell = max === null ? NaN : Number(tryCell(max, info.type));
    const round = Number(cell.toPrecision(14));
    let below: string | undefined;
    if (info.type === 'number' && round !== cell && justBelow(round) === cell) below = this.exact(round);
    if (cell === -Number.MIN_VALUE) below = this.exact(0);
    if (info.type === 'datetime' && !isDay(max) && (cell + 1) % 1000 === 0) below = this.time(cell + 1, 'datetime');
    if (min === null) return max === null ? text('all') : below ? `< ${below}` : `≤ ${write(max)}`;
    if (max === null) return `≥ ${write(min)}`;
    return min === max ? write(min) : text(below ? 'spanBelow' : 'span', { min: write(min), max: below ?? write(max) });
  }

  /** A few of some texts, and how many more there are. */
  some(texts: readonly string[], most = 3, count = texts.length): string {
    return count <= most
      ? texts.join(', ')
      : `${texts.slice(0, most - 1).join(', ')}, ${text('more', { count: this.number(count - most + 1) })}`;
  }

  /** What a clause keeps, without the name of its variable. */
  kept({ values, range, where }: Clause, info: Pick<ColumnInfo, 'type' | 'valueLabels'>): string {
    if (where !== undefined) return where.trim() || text('all');
    if (!values) return range ? this.range(range, info) : text('all');
    return values.length
      ? this.some(
          values.slice(0, 3).map((value) => this.value(value, info)),
          3,
          values.length,
        )
      : text('none');
  }

  /** A selection in words, with or without the names of its variables. */
  selection(
    conditions: readonly Condition[],
    infoOf: (clause: Clause) => ColumnInfo | undefined,
    named = true,
  ): string {
    const write = (clause: Clause) => {
      const info = infoOf(clause);
      return (info && named ? `${info.label || info.name}: ` : '') + this.kept(clause, info ?? { type: 'text' });
    };
    const either = (lists: readonly (readonly Clause[])[]) => {
      const first = lists.slice(0, 2).map((clauses) => clauses.map(write).join(', '));
      return [...first, ...(lists.length > 2 ? [text('more', { count: lists.length - 2 })] : [])].join(
        ` ${text('or')} `,
      );
    };
    return conditions.map((each) => ('anyOf' in each ? either(each.anyOf) : write(each))).join('; ');
  }
}
