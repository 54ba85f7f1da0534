import type { Formats } from '../i18n/format.ts';
import { evenEdges, roundEdges } from '../plan/bins.ts';
import type { Clause } from '../plan/conditions.ts';
import type { Field, Frame } from '../plan/frame.ts';
import { profileOf } from '../plan/profile.ts';
import { DAY, fromWallTime, isDay, parseTime, toWallTime } from '../table/time.ts';
import { isContinuous, type Value } from '../table/types.ts';
import { justBelow, portable, toCell, toValue, tryCell } from '../table/values.ts';
import type { BrushAxis } from './model.ts';
import { isAbout } from './selection.ts';

export const MAX_BINS = 2000;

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
  if (!isContinuous(field.type)) {
    throw new Error(`${option} needs numbers or dates, and ${field.variable} holds ${field.type}.`);
  }
  const edges = breaks.map((edge) =>
    field.type === 'datetime' && isDay(edge)
      ? fromWallTime(parseTime(edge), frame.zone)
      : (toCell(edge, field.type, option) as number),
  );
  if (edges.length < 2 || edges.some((edge, index) => edge === null || (index > 0 && edge <= edges[index - 1]))) {
    throw new Error(`${option} needs at least two values, each greater than the one before.`);
  }
  if (edges.length > MAX_BINS + 1) throw new Error(`${option} makes more than 2,000 bins.`);
  return new Bins(field, edges, !!profileOf(frame.lookUp, field.unfiltered, field).extent?.whole, formats, false);
}

/** Bins over the whole unfiltered column: exactly `count` of them, or else a fitting number with round edges. */
export function automaticBins(frame: Frame, field: Field, count: number | undefined, formats: Formats): Bins {
  const { rows, missing, extent = { min: 0, max: 0, whole: false } } = profileOf(frame.lookUp, field.unfiltered, field);
  const zone = field.type === 'datetime' ? frame.zone : 'UTC';
  const about = Math.min(36, Math.max(6, Math.round(2 * Math.cbrt(rows - missing))));
  const walls = { ...extent, min: toWallTime(extent.min, zone), max: toWallTime(extent.max, zone) };
  const round = () =>
    roundEdges(walls, about, field.type).map((wall) => (zone === 'UTC' ? wall : fromWallTime(wall, zone)));
  const edges = [...new Set(count ? evenEdges(extent, count, field.type) : round())].sort((a, b) => a - b);
  return new Bins(field, edges, extent.whole, formats, (edges.at(-1) as number) > extent.max);
}
