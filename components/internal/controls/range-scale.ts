import { tickStep } from 'd3-array';
import type { Extent } from '../../../src/plan/bins.ts';
import { DAY, fromWallTime, isDay, isoDay, parseTime, toWallTime } from '../../../src/table/time.ts';
import type { ColumnType, Value } from '../../../src/table/types.ts';
import { toValue, tryCell } from '../../../src/table/values.ts';
import { readTyped, writeTyped } from './typed-number.ts';

export type Side = 0 | 1;

/** Turns the ends of a range into places on a slider and texts in a field, and back. */
export class RangeScale {
  readonly step: number;
  /** Whether a datetime is cut by days, and not by minutes. */
  readonly #byDay: boolean;

  constructor(
    readonly type: ColumnType,
    readonly extent: Extent,
    readonly zone: string,
    readonly locale?: string,
  ) {
    const span = extent.max - extent.min;
    this.#byDay = type === 'date' || (type === 'datetime' && span > 30 * DAY);
    const fine = span ? tickStep(0, span, 150) : 1;
    const steps = [1000, 60_000, 600_000, 3_600_000];
    this.step = this.#byDay
      ? DAY
      : type === 'datetime'
        ? (steps.findLast((step) => step <= fine) ?? 1)
        : Math.max(fine, extent.whole ? 1 : 0);
  }

  edge(side: Side): number {
    return side ? this.extent.max : this.extent.min;
  }

  /** Where an end lies. An open one lies at the edge. */
  positionOf(end: Value, side: Side): number {
    if (this.type === 'datetime' && isDay(end)) return fromWallTime(parseTime(end) + side * DAY, this.zone) - side;
    return (tryCell(end, this.type) as number | null | undefined) ?? this.edge(side);
  }

  /** The round end near a place. At the edge it is open, so no rounding can drop the outermost row. */
  endAt(position: number, side: Side): Value {
    const { min, max } = this.extent;
    if (side ? position >= max : position <= min) return null;
    const held = Math.min(max, Math.max(min, position));
    if (this.#byDay) return isoDay(this.type === 'date' ? Math.round(held / DAY) * DAY : toWallTime(held, this.zone));
    const round = Number((Math.round(held / this.step) * this.step).toPrecision(15));
    return (side ? round >= max : round <= min) ? null : toValue(Math.min(max, Math.max(min, round)), this.type);
  }

  /** The end that is some steps from another. */
  moved(end: Value, side: Side, steps: number): Value {
    // From the middle of a day, a step reaches the next one however long this one is.
    const position = this.positionOf(end, side);
    const from =
      this.#byDay && this.type === 'datetime'
        ? fromWallTime(Math.floor(toWallTime(position, this.zone) / DAY) * DAY + DAY / 2, this.zone)
        : position;
    return this.endAt(from + steps * this.step, side);
  }

  /** The kind of field in which some ends are typed. */
  inputType(ends: readonly Value[]): 'text' | 'date' | 'datetime-local' {
    if (this.type === 'number') return 'text';
    return this.type === 'date' || (this.#byDay && ends.every((end) => end === null || isDay(end)))
      ? 'date'
      : 'datetime-local';
  }

  textOf(position: number, input: ReturnType<RangeScale['inputType']>): string {
    if (input === 'text') return writeTyped(position, this.locale);
    const wall = this.type === 'date' ? position : toWallTime(position, this.zone);
    return input === 'date' ? isoDay(wall) : new Date(wall).toISOString().slice(0, wall % 60_000 ? 19 : 16);
  }

  /** The end that a typed text stands for: `null` for none, and `undefined` where it cannot be read. */
  read(typed: string): Value | undefined {
    const written = typed.trim();
    if (!written) return null;
    if (this.type !== 'number') {
      return isDay(written)
        ? written
        : Number.isNaN(parseTime(written))
          ? undefined
          : toValue(fromWallTime(parseTime(written), this.zone), 'datetime');
    }
    const number = readTyped(written, this.locale);
    return Number.isFinite(number) ? number : undefined;
  }
}
