import type { Formats } from '../i18n/format.ts';
import { evenEdges, roundEdges } from '../plan/bins.ts';
import type { Clause } from '../plan/conditions.ts';
import type { Field } from '../plan/frame.ts';
import { profileColumn } from '../plan/profile.ts';
import { DAY, fromWallTime, isDay, offsetIfRepeated, parseTime, toWallTime } from '../table/time.ts';
import { isContinuous, type Value } from '../table/types.ts';
import { justBelow, toCell, toJsonValue, toValue } from '../table/values.ts';
import { axisField } from './axis-rows.ts';
import { freeBrush, selectedSpan } from './brush.ts';
import type { ChartContext } from './context.ts';
import type { BrushAxis } from './model.ts';

export const MAX_BINS = 2000;
const MIN_AUTOMATIC_BINS = 6;
const MAX_AUTOMATIC_BINS = 36;

/**
 * The bins of one column. Each holds its lower edge but not its upper one, except that the last holds both.
 *
 * A range clause includes both of its ends, so the clause of a bin ends at the last value before the upper edge. For
 * whole numbers, the bin from 60 to 70 is selected by `[60, 69]`.
 */
export class Bins {
  constructor(
    readonly field: Field,
    /** Ascending positions on the axis. Times are in milliseconds. */
    readonly edges: readonly number[],
    /** Whether the column holds only whole numbers, or dates. */
    readonly whole: boolean,
    readonly formats: Formats,
    /** Whether no value lies on the last edge, so that the last bin can be written like the others. */
    readonly endsOpen: boolean,
  ) {}

  get count(): number {
    return this.edges.length - 1;
  }

  /** The edges as values of the column, for a plan. */
  get edgeValues(): Value[] {
    return this.edges.map((edge) => this.#valueAt(edge));
  }

  #valueAt(position: number): Value {
    return toJsonValue(toValue(position, this.field.type));
  }

  /** The greatest value of the bin that ends at an edge. */
  #lastBefore(edge: number): number {
    const { type } = this.field;
    if (edge === this.edges.at(-1) && !this.endsOpen) return edge;
    if (type !== 'number') return edge - (type === 'date' ? DAY : 1);
    return this.whole ? Math.ceil(edge) - 1 : justBelow(edge);
  }

  #range(from: number, to: number): [Value, Value] {
    const end = (position: number) => (Number.isFinite(position) ? this.#valueAt(position) : null);
    return [end(from), end(this.#lastBefore(to))];
  }

  /** The clause that selects the bins from one edge to another. */
  clause(from: number, to: number): Clause {
    return { ...this.field.subject, range: this.#range(from, to) };
  }

  label(index: number): string {
    const { formats, field } = this;
    const [from, to] = this.edges.slice(index, index + 2);

    // Times that run from midnight to midnight read better as days.
    if (field.type === 'datetime') {
      const start = toWallTime(from, formats.zone);
      const end = toWallTime(to, formats.zone);
      const isWholeDays = !(start % DAY) && !(end % DAY);
      if (isWholeDays) return formats.range([toValue(start, 'date'), toValue(end - DAY, 'date')], { type: 'date' });
      return withOffset(formats.range(this.#range(from, to), field), from, formats.zone);
    }
    return formats.range(this.#range(from, to), field);
  }

  /** A brush that snaps to the edges. */
  brush(): BrushAxis {
    const { edges, field, formats } = this;
    const domain = [edges[0], edges[this.count]] as const;
    return {
      ...freeBrush(field, domain, formats),
      stops: edges,
      clause: (from, to) => this.clause(from, to),
      span: (clauses) => {
        const span = selectedSpan(field, clauses, domain, formats.zone);
        if (!span) return undefined;
        const [from, to] = span;
        // A brush can be left from other bins, and lie wholly outside these.
        if (to < domain[0] || from > domain[1]) return undefined;
        return [from, edges.find((edge) => this.#lastBefore(edge) === to) ?? to];
      },
    };
  }
}

/** Adds the zone's offset to the label of a time that the clocks show twice. */
export function withOffset(label: string, time: number, zone: string): string {
  const offset = offsetIfRepeated(time, zone);
  return offset ? `${label} (${offset})` : label;
}

/**
 * Bins between the edges that a card lists.
 * @param option the attribute that lists them, for error messages
 */
export function binsFromBreaks(context: ChartContext, field: Field, breaks: readonly Value[], option: string): Bins {
  const { frame, formats } = context;
  if (!isContinuous(field.type)) {
    throw new Error(`${option} needs numbers or dates, and ${field.variable} holds ${field.type}.`);
  }
  const edges = breaks.map((edge) =>
    field.type === 'datetime' && isDay(edge)
      ? fromWallTime(parseTime(edge), frame.zone)
      : (toCell(edge, field.type, option) as number),
  );

  const isOutOfOrder = edges.some((edge, index) => edge === null || (index > 0 && edge <= edges[index - 1]));
  if (edges.length < 2 || isOutOfOrder) {
    throw new Error(`${option} needs at least two values, each greater than the one before.`);
  }
  if (edges.length > MAX_BINS + 1) throw new Error(`${option} makes more than 2,000 bins.`);

  const { extent } = profileColumn(frame.lookUp, field.unfiltered, field);
  return new Bins(field, edges, !!extent?.integers, formats, false);
}

/** Bins over the axis of a column: exactly `count` of them, or else a suitable number with round edges. */
export function automaticBins(context: ChartContext, field: Field, count: number | undefined): Bins {
  const { frame, formats } = context;
  const {
    rows,
    missing,
    extent = { min: 0, max: 0, integers: false },
  } = profileColumn(frame.lookUp, axisField(context, field).unfiltered, field);

  function suitableEdges(): number[] {
    // This is the Rice rule.
    const ideal = Math.round(2 * Math.cbrt(rows - missing));
    const target = Math.min(MAX_AUTOMATIC_BINS, Math.max(MIN_AUTOMATIC_BINS, ideal));
    // A round time is round on the clock of the board's zone.
    return roundEdges(extent, target, field.type, field.type === 'datetime' ? frame.zone : 'UTC');
  }

  const candidates = count ? evenEdges(extent, count, field.type) : suitableEdges();
  const edges = [...new Set(candidates)].sort((a, b) => a - b);
  return new Bins(field, edges, extent.integers, formats, edges[edges.length - 1] > extent.max);
}
