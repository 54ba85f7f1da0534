import { tickStep } from 'd3-array';
import { isFalselyRound } from '../../../src/i18n/rounding.ts';
import type { Extent } from '../../../src/plan/bins.ts';
import { DAY, fromWallTime, isDay, isoDay, parseTime, toWallTime } from '../../../src/table/time.ts';
import type { ColumnType, Value } from '../../../src/table/types.ts';
import { toValue, tryCell } from '../../../src/table/values.ts';
import { clamp } from '../../../src/util/clamp.ts';
import { formatTypedNumber, parseTypedNumber } from './typed-number.ts';

/** The bounds of a range, as their indexes in it. */
export const LOWER = 0;
export const UPPER = 1;
export type Side = typeof LOWER | typeof UPPER;

export type InputType = 'text' | 'date' | 'datetime-local';

const SECOND = 1000;
const MINUTE = 60 * SECOND;
const TIME_STEPS = [SECOND, MINUTE, 10 * MINUTE, 60 * MINUTE];
/** About how many steps a slider has. */
const STEP_COUNT = 150;
/** Datetimes that span more than this are cut by whole days. */
const MAX_SPAN_FOR_TIMES = 30 * DAY;
/** The most that `toFixed` is sure to accept. */
const MAX_DECIMALS = 20;

/**
 * Converts between the three forms of a slider's bound:
 * - the *bound* that a filter stores: a number, an ISO day or time, or `null` if it is open;
 * - its *position* on the slider: a number, which for dates and times is milliseconds since 1970;
 * - the *text* in its field, in the viewer's locale and the board's time zone.
 */
export class RangeScale {
  /** The distance between the positions that a handle snaps to. */
  readonly #step: number;
  readonly #stepsByDay: boolean;

  constructor(
    readonly type: ColumnType,
    readonly extent: Extent,
    readonly zone: string,
    readonly locale?: string,
  ) {
    const span = extent.max - extent.min;
    const roundStep = span ? tickStep(0, span, STEP_COUNT) : 1;
    this.#stepsByDay = type === 'date' || (type === 'datetime' && span > MAX_SPAN_FOR_TIMES);

    if (this.#stepsByDay) this.#step = DAY;
    else if (type === 'datetime') this.#step = TIME_STEPS.findLast((step) => step <= roundStep) ?? 1;
    else this.#step = Math.max(roundStep, extent.integers ? 1 : 0);
  }

  /** The least or greatest value, with one decimal more than a step has, or as many as keep it from looking round. */
  roundedEdge(side: Side): number {
    const edge = this.#edge(side);
    const usualDecimals = Math.max(0, 1 - Math.floor(Math.log10(this.#step)));
    for (let decimals = usualDecimals; decimals <= MAX_DECIMALS; decimals++) {
      const rounded = Number(edge.toFixed(decimals));
      if (!isFalselyRound(edge, rounded)) return rounded;
    }
    return edge;
  }

  /** An open bound lies at the edge. On a datetime column, a day stands for its first or its last millisecond. */
  position(bound: Value, side: Side): number {
    if (this.type === 'datetime' && isDay(bound)) {
      const midnight = parseTime(bound);
      return side === LOWER ? fromWallTime(midnight, this.zone) : fromWallTime(midnight + DAY, this.zone) - 1;
    }
    return (tryCell(bound, this.type) as number | null | undefined) ?? this.#edge(side);
  }

  /** The round bound nearest to a position. At the edge it is open, so that rounding never drops the outermost row. */
  boundAt(position: number, side: Side): Value {
    if (this.#reachesEdge(position, side)) return null;
    const { min, max } = this.extent;
    const inside = clamp(position, min, max);
    if (this.type === 'date') return isoDay(Math.round(inside / DAY) * DAY);
    if (this.#stepsByDay) return isoDay(toWallTime(inside, this.zone));

    // Fifteen digits drop the floating-point error, as in 0.30000000000000004. A whole number can need 16.
    const snapped = Math.round(inside / this.#step) * this.#step;
    const rounded = Number.isSafeInteger(snapped) ? snapped : Number(snapped.toPrecision(15));
    return this.#reachesEdge(rounded, side) ? null : toValue(clamp(rounded, min, max), this.type);
  }

  /** The bound that is a number of steps from another. */
  stepFrom(bound: Value, side: Side, steps: number): Value {
    let position = this.position(bound, side);
    if (this.#stepsByDay && this.type === 'datetime') {
      // Start from noon, so that a step of 24 hours reaches the next day even when the clocks change.
      const midnight = Math.floor(toWallTime(position, this.zone) / DAY) * DAY;
      position = fromWallTime(midnight + DAY / 2, this.zone);
    }
    return this.boundAt(position + steps * this.#step, side);
  }

  /** The type of `<input>` that can show these bounds in full. */
  inputType(bounds: readonly Value[]): InputType {
    if (this.type === 'number') return 'text';
    if (this.type === 'date') return 'date';
    const areDays = this.#stepsByDay && bounds.every((bound) => bound === null || isDay(bound));
    return areDays ? 'date' : 'datetime-local';
  }

  /** The text of a field. A time has seconds only if they are not zero. */
  format(position: number, inputType: InputType): string {
    if (inputType === 'text') return formatTypedNumber(position, this.locale);
    const wallTime = this.type === 'date' ? position : toWallTime(position, this.zone);
    if (inputType === 'date') return isoDay(wallTime);
    const pattern = wallTime % MINUTE ? 'YYYY-MM-DDThh:mm:ss' : 'YYYY-MM-DDThh:mm';
    return new Date(wallTime).toISOString().slice(0, pattern.length);
  }

  /** The bound that a field's text stands for: `null` if it is empty, and `undefined` if it is invalid. */
  parse(fieldText: string): Value | undefined {
    const trimmed = fieldText.trim();
    if (!trimmed) return null;
    if (this.type === 'number') {
      const number = parseTypedNumber(trimmed, this.locale);
      return Number.isFinite(number) ? number : undefined;
    }
    if (isDay(trimmed)) return trimmed;
    const wallTime = parseTime(trimmed);
    return Number.isNaN(wallTime) ? undefined : toValue(fromWallTime(wallTime, this.zone), 'datetime');
  }

  #edge(side: Side): number {
    return side === UPPER ? this.extent.max : this.extent.min;
  }

  #reachesEdge(position: number, side: Side): boolean {
    return side === UPPER ? position >= this.extent.max : position <= this.extent.min;
  }
}
