// Turns the rows of one panel of a timeline into paths and dots.
import type { Row } from '../../table/types.ts';
import { createStacker } from '../bars.ts';
import { splitBy } from '../groups.ts';
import type { Curve, Dot, Path } from '../model.ts';
import { HIGHLIGHTED_PART } from '../statistic-plan.ts';
import type { Timeline } from './plan.ts';

/** One step of one line, as positions. */
interface Point {
  /** Not set where a stacked area runs out to nothing, one step outside its span. */
  row?: Row;
  x: number;
  start: number;
  end: number;
  highlightedEnd: number | null;
}

/** In pixels. A value between two gaps has no line, so its dot must show even in a crowded chart. */
const LONE_DOT_RADIUS = 3;

export function drawLines(timeline: Timeline, rows: Row[]): { paths: Path[]; dots: Dot[] } {
  const segments = toSegments(timeline, rows);
  return {
    paths: segments.map((segment) => toPath(timeline, segment)),
    dots: segments.flatMap((segment) => toDots(timeline, segment)),
  };
}

/** The parts of each colour's line between its gaps. A colour whose values are all 0 has no rows, and gets no line. */
function toSegments({ steps, shape, groups, statistic }: Timeline, rows: Row[]): Point[][] {
  const stack = createStacker();
  function toPoint(x: number, row?: Row): Point {
    const value = row ? (statistic.position(row.value) as number) : 0;
    const start = shape === 'stacked' ? stack(x, value) : 0;
    const part = row ? statistic.position(row[HIGHLIGHTED_PART]) : 0;
    return { row, x, start, end: start + value, highlightedEnd: part === null ? null : start + part };
  }

  const hasPosition = ({ value }: Row) => Number.isFinite(statistic.position(value));
  const showsRows = (row: Row) => hasPosition(row) && (row.value !== 0 || !statistic.isAdditive);
  // The order of texts can depend on which of them the filters leave, and the axis has that of them all.
  const alongAxis = rows.toSorted((a, b) => steps.positionOf(a.x) - steps.positionOf(b.x));
  const lines = splitBy(alongAxis, 'color').filter((line) => line.some(showsRows));
  // The rows are in the order of x, so a line that starts late would otherwise come last, whatever its colour.
  const colors = groups.color ? groups.all(groups.color) : [];
  const ranks = new Map(colors.map((color, index) => [color, index]));
  lines.sort(([a], [b]) => (ranks.get(a.color) ?? 0) - (ranks.get(b.color) ?? 0));
  const allXs = shape === 'stacked' ? [...new Set(alongAxis.map((row) => steps.positionOf(row.x)))] : [];

  return lines.flatMap((line) => {
    const segments: Point[][] = [[]];
    for (const row of line) {
      if (hasPosition(row)) segments[segments.length - 1].push(toPoint(steps.positionOf(row.x), row));
      // An infinite value has no place on the axis, but it is not missing.
      else if (row.value === null) segments.push([]);
    }

    // The areas above slope down to where this one starts and ends, so it must fill the wedges under them.
    const opening = segments[0];
    const closing = segments[segments.length - 1];
    const before = opening.length ? allXs[allXs.indexOf(opening[0].x) - 1] : undefined;
    const after = closing.length ? allXs[allXs.indexOf(closing[closing.length - 1].x) + 1] : undefined;
    if (before !== undefined) opening.unshift(toPoint(before));
    if (after !== undefined) closing.push(toPoint(after));
    return segments.filter((segment) => segment.length);
  });
}

function toPath({ shape, groups, statistic }: Timeline, segment: Point[]): Path {
  function toCurve(points: Point[], endKey: 'end' | 'highlightedEnd'): Curve {
    const curve = { at: points.map(({ x }) => x), ends: points.map((point) => point[endKey] as number) };
    return shape === 'line' ? curve : { ...curve, starts: points.map(({ start }) => start) };
  }

  const mark = groups.mark(segment.find(({ row }) => row)?.row as Row);
  const path: Path = { ...mark, label: mark.label || statistic.title, tip: [], ...toCurve(segment, 'end') };
  if (groups.context.frame.highlight) {
    const points = segment.filter(({ highlightedEnd }) => highlightedEnd !== null);
    const hasHighlightedRows = points.some(({ row }) => row && (row[HIGHLIGHTED_PART] !== 0 || !statistic.isAdditive));
    path.highlight = hasHighlightedRows ? toCurve(points, 'highlightedEnd') : null;
  }
  return path;
}

function toDots({ steps, groups, statistic }: Timeline, segment: Point[]): Dot[] {
  return segment.flatMap(({ row, x, end, highlightedEnd }) => {
    if (!row) return [];
    const dot: Dot = {
      ...groups.mark(row, steps.describe(row.x)),
      tip: statistic.tip(row),
      x,
      y: end,
      unhighlighted: !!groups.context.frame.highlight && highlightedEnd !== end,
    };
    if (segment.length === 1) dot.radius = LONE_DOT_RADIUS;
    if (Number.isFinite(row.low) && Number.isFinite(row.high)) dot.error = [row.low as number, row.high as number];
    return [dot];
  });
}
