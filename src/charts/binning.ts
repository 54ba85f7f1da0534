import { evenEdges, roundEdges } from '../plan/bins.ts';
import type { Clause } from '../plan/conditions.ts';
import type { Field, Frame } from '../plan/frame.ts';
import { profileOf } from '../plan/profile.ts';
import { DAY, fromWallTime, isDay, parseTime, toWallTime } from '../table/time.ts';
import { isContinuous, type Value } from '../table/types.ts';
import { justBelow, portable, toCell, toValue, tryCell } from '../table/values.ts';
import { text } from '../text/text.ts';
import type { Formats } from './format.ts';
import type { BrushAxis } from './model.ts';
import { isAbout } from './selection.ts';

const MAX_BINS = 2000;

/** Bins of one column, each `[a, b)` and the last closed at both ends. */
export class Bins {
  /** @param whole whether the column holds only whole numbers, or dates */
  constructor(
    readonly field: Field,
    readonly edges: readonly number[],
    readonly whole: boolean,
    readonly formats: Formats,
    /** Whether no value lies on the last edge, so that the last bin can be written like the others. */
    readonly endsOpen: boolean,
  ) {}

  get count(): number {
    return this.edges.length - 1;
  }

  valueOf(position: number): Value {
    return portable(toValue(position, this.field.type));
  }

  get values(): Value[] {
    return this.edges.map((edge) => this.valueOf(edge));
  }

  /** The greatest value of the bin that ends at an edge. */
  #before(edge: number): number {
    const { type } = this.field;
    if (edge === this.edges.at(-1) && !this.endsOpen) return edge;
    if (type !== 'number') return edge - (type === 'date' ? DAY : 1);
    return this.whole ? Math.ceil(edge) - 1 : justBelow(edge);
  }

  /** What selects the bins from one edge to another. */
  clause(from: number, to: number): Clause {
    const end = (position: number) => (Number.isFinite(position) ? this.valueOf(position) : null);
    return { ...this.field.subject, range: [end(from), end(this.#before(to))] };
  }

  label(index: number): string {
    const [min, max] = this.clause(this.edges[index], this.edges[index + 1]).range as [Value, Value];
    const { formats, field } = this;
    if (field.type !== 'datetime') return formats.range([min, max], field);
    const walls = [index, index + 1].map((at) => toWallTime(this.edges[at], formats.zone));
    if (walls.some((wall) => wall % DAY)) return formats.range([min, max], field);
    return formats.range([toValue(walls[0], 'date'), toValue(walls[1] - DAY, 'date')], { type: 'date' });
  }

  brush(): BrushAxis {
    const { edges, field } = this;
    return {
      ...freeBrush(field, [edges[0], edges[this.count]], this.formats),
      stops: edges,
      clause: (from, to) => this.clause(from, to),
      span: (clauses) => {
        const span = spanOf(field, clauses, [edges[0], edges[this.count]], this.formats.zone);
        return span && [span[0], edges.find((edge) => this.#before(edge) === span[1]) ?? span[1]];
      },
    };
  }
}

function spanOf(
  field: Field,
  clauses: readonly Clause[],
  domain: readonly [number, number],
  zone: string,
): [number, number] | undefined {
  const range = clauses.find((clause) => clause.range && isAbout(clause, field.subject))?.range;
  const position = (end: Value, upper: number) =>
    field.type === 'datetime' && isDay(end)
      ? fromWallTime(parseTime(end) + upper * DAY, zone) - upper
      : ((tryCell(end, field.type) as number | null) ?? domain[upper]);
  return range && [position(range[0], 0), position(range[1], 1)];
}

/** A brush whose ends lie anywhere, rounded to about a thousandth of the axis. */
export function freeBrush(field: Field, domain: readonly [number, number], formats: Formats): BrushAxis {
  const { type, title } = field;
  const step = 10 ** Math.floor(Math.log10((domain[1] - domain[0]) / 300));
  const unit = type === 'date' ? DAY : type === 'datetime' ? (step > 6e4 ? 6e4 : step > 1e3 ? 1e3 : 1) : step;
  // An end at the edge of the axis is rounded outwards, so that it never drops the outermost row.
  const round = (position: number, inwards: (x: number) => number) => {
    const how =
      position <= domain[0] ? Math.floor : position >= domain[1] ? Math.ceil : type === 'date' ? inwards : Math.round;
    return toValue(Number((how(position / unit) * unit).toPrecision(15)), type);
  };
  return {
    title,
    domain,
    clause: (from, to) => ({ ...field.subject, range: [round(from, Math.ceil), round(to, Math.floor)] }),
    span: (clauses) => spanOf(field, clauses, domain, formats.zone),
    write: (position) => formats.value(round(position, Math.round), { type }),
  };
}

export function givenBins(
  frame: Frame,
  field: Field,
  breaks: readonly Value[],
  option: string,
  formats: Formats,
): Bins {
  if (!isContinuous(field.type))
    throw new Error(`${option} needs numbers or dates, and ${field.variable} holds ${field.type}.`);
  const edges = breaks.map((edge) =>
    field.type === 'datetime' && isDay(edge)
      ? fromWallTime(parseTime(edge), frame.zone)
      : (toCell(edge, field.type, option) as number),
  );
  if (edges.length < 2 || edges.some((edge, index) => edge === null || (index > 0 && edge <= edges[index - 1]))) {
    throw new Error(`${option} needs at least two values, each greater than the one before.`);
  }
  if (edges.length > MAX_BINS + 1) throw new Error(`${option} makes more than 2,000 bins.`);
  return new Bins(field, edges, !!profileOf(frame.ask, field.unfiltered, field).extent?.whole, formats, false);
}

/** Bins over the whole unfiltered column: exactly `count` of them, or else a fitting number with round edges. */
export function automaticBins(frame: Frame, field: Field, count: number | undefined, formats: Formats): Bins {
  const { rows, missing, extent = { min: 0, max: 0, whole: false } } = profileOf(frame.ask, field.unfiltered, field);
  const zone = field.type === 'datetime' ? frame.zone : 'UTC';
  const about = Math.min(36, Math.max(6, Math.round(2 * Math.cbrt(rows - missing))));
  const walls = { ...extent, min: toWallTime(extent.min, zone), max: toWallTime(extent.max, zone) };
  const round = () =>
    roundEdges(walls, about, field.type).map((wall) => (zone === 'UTC' ? wall : fromWallTime(wall, zone)));
  const edges = [...new Set(count ? evenEdges(extent, count, field.type) : round())].sort((a, b) => a - b);
  return new Bins(field, edges, extent.whole, formats, (edges.at(-1) as number) > extent.max);
}

export const PERIODS = ['hour', 'day', 'week', 'month', 'quarter', 'year'] as const;
export type Period = (typeof PERIODS)[number];

const MONTHS: Partial<Record<Period, number>> = { month: 1, quarter: 3, year: 12 };
const LENGTHS: Record<Period, number> = {
  hour: DAY / 24,
  day: DAY,
  week: 7 * DAY,
  month: 30 * DAY,
  quarter: 91 * DAY,
  year: 365 * DAY,
};

/** The start of the period that holds a wall time, or of a later one. Weeks start on Monday. */
function periodStart(wall: number, period: Period, later: number): number {
  const months = MONTHS[period];
  const date = new Date(Math.floor(wall / DAY) * DAY);
  if (months) return date.setUTCMonth((Math.floor(date.getUTCMonth() / months) + later) * months, 1);
  const shift = period === 'week' ? 3 * DAY : 0;
  return (Math.floor((wall + shift) / LENGTHS[period]) + later) * LENGTHS[period] - shift;
}

/** Calendar periods over the whole unfiltered column. Without `given`, the shortest of which there are not too many. */
export function periodBins(
  frame: Frame,
  field: Field,
  given: Period | undefined,
  formats: Formats,
): { bins: Bins; label(start: number): string } {
  const { extent = { min: 0, max: 0 } } = profileOf(frame.ask, field.unfiltered, field);
  const zone = field.type === 'datetime' ? frame.zone : 'UTC';
  const [min, max] = [extent.min, extent.max].map((time) => toWallTime(time, zone));
  const usable = PERIODS.filter((each) => each !== 'hour' || field.type === 'datetime');
  const period = given ?? usable.find((each) => each !== 'quarter' && (max - min) / LENGTHS[each] <= 100) ?? 'year';
  if (!usable.includes(period))
    throw new Error(`${field.variable} holds dates, which have no hours. Use period="day".`);
  if ((max - min) / LENGTHS[period] > MAX_BINS)
    throw new Error(`${field.variable} spans more than 2,000 ${period}s. Use a longer period.`);
  const walls = [periodStart(min, period, 0)];
  while ((walls.at(-1) as number) <= max) walls.push(periodStart(min, period, walls.length));
  const label = (start: number) => {
    const wall = toWallTime(start, zone);
    if (period === 'quarter')
      return text('quarterOf', {
        quarter: new Date(wall).getUTCMonth() / 3 + 1,
        year: new Date(wall).getUTCFullYear(),
      });
    if (MONTHS[period]) return formats.wall(wall, { year: 'numeric', ...(period === 'month' && { month: 'short' }) });
    return period === 'week'
      ? text('weekOf', { day: formats.time(wall, 'date') })
      : period === 'day'
        ? formats.time(wall, 'date')
        : formats.time(start, 'datetime');
  };
  return {
    bins: new Bins(
      field,
      [...new Set(walls.map((wall) => fromWallTime(wall, zone)))],
      field.type === 'date',
      formats,
      true,
    ),
    label,
  };
}
