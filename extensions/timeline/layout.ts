// Everything that follows from the data, the axis and the order. Zooming and scrolling do not change it.
import { isReversed, type Axis } from './days.ts';
import { stackEvents } from './levels.ts';
import type { Subject, Timelines } from './model.ts';
import type { SeriesResult, SortOrder } from './query.ts';
import { axisSpans, eventsWithin, overlaps, periodSpan, type Span } from './spans.ts';
import { text } from './texts.ts';

// Sizes in pixels.
export const MIN_ROW_HEIGHT = 26;
export const LEVEL_HEIGHT = 15;
/** Above and below the levels of a lane. */
export const LANE_PADDING = 1;
const ROW_PADDING = 5;
const POINT_LANE_HEIGHT = 11;

/** The column of names has room for at least this many characters. */
const MIN_ID_LENGTH = 8;
const ALL_TIME: Span = [-Infinity, Infinity];

/** The strip that a series has in every row. */
export interface Lane {
  top: number;
  height: number;
}

export interface Layout {
  axis: Axis;
  sort: SortOrder;
  /** The subjects, from top to bottom. */
  rows: Subject[];
  rowHeight: number;
  /** One for each series. */
  lanes: Lane[];
  /** The length of the longest subject id, in characters. */
  longestId: number;
  fullSpan: Span;
  initialSpan: Span;
  /** The span of every event, or `undefined` for one that cannot be placed on this axis. */
  eventSpans: (Span | undefined)[];
  counts: ReturnType<typeof footerCounts>;
}

/** The most levels that any subject needs for a series. */
function levelCount(subjects: Subject[], seriesIndex: number, axis: Axis): number {
  let count = 1;
  for (const subject of subjects) {
    const events = eventsWithin(subject, axis, ALL_TIME);
    const intervals = events.filter(({ event }) => event.series === seriesIndex && event.end);
    for (const { level } of stackEvents(intervals)) count = Math.max(count, level + 1);
  }
  return count;
}

function laneHeight(subjects: Subject[], series: SeriesResult, seriesIndex: number, axis: Axis): number {
  if (!series.events) return 0;
  // Each dose has a label that must stay readable, so this lane grows. Other intervals get thinner when they overlap.
  if (series.isDosing) return 2 * LANE_PADDING + LEVEL_HEIGHT * levelCount(subjects, seriesIndex, axis);
  return series.isInterval ? LEVEL_HEIGHT : POINT_LANE_HEIGHT;
}

/** Subjects without events come last. They get a finite number, as subtracting infinities would give NaN. */
function earliestPosition({ events }: Subject, axis: Axis): number {
  let earliest = Number.MAX_VALUE;
  for (const event of events) {
    earliest = Math.min(earliest, periodSpan(event, axis)?.find(Number.isFinite) ?? Infinity);
  }
  return earliest;
}

function sortByEarliestEvent(subjects: Subject[], axis: Axis): Subject[] {
  const keyed = subjects.map((subject) => ({ subject, earliest: earliestPosition(subject, axis) }));
  keyed.sort((a, b) => a.earliest - b.earliest);
  return keyed.map(({ subject }) => subject);
}

/** The counts for the footer, each under the key of its text. */
function footerCounts({ subjects, orphanCount, dayZeroCount }: Timelines, eventSpans: (Span | undefined)[]) {
  let reversedCount = 0;
  for (const subject of subjects) reversedCount += [subject, ...subject.events].filter(isReversed).length;

  return {
    timelineSubjects: subjects.length,
    timelineEvents: eventSpans.length,
    timelineNoStart: subjects.filter(({ start }) => start.dates === null).length,
    timelineUnplaced: eventSpans.filter((span) => !span).length,
    timelineOrphans: orphanCount,
    timelineReversed: reversedCount,
    timelineDayZero: dayZeroCount,
  };
}

export function buildLayout(timelines: Timelines, allSeries: SeriesResult[], axis: Axis, sort: SortOrder): Layout {
  const { subjects } = timelines;

  const lanes: Lane[] = [];
  let top = ROW_PADDING;
  for (const [index, series] of allSeries.entries()) {
    const height = laneHeight(subjects, series, index, axis);
    lanes.push({ top, height });
    top += height;
  }

  const eventSpans = subjects.flatMap(({ events }) => events.map((event) => periodSpan(event, axis)));
  return {
    axis,
    sort,
    // The query has already sorted the subjects by id.
    rows: sort === 'earliest' ? sortByEarliestEvent(subjects, axis) : subjects,
    rowHeight: Math.max(MIN_ROW_HEIGHT, top + ROW_PADDING),
    lanes,
    longestId: subjects.reduce((longest, { id }) => Math.max(longest, String(id).length), MIN_ID_LENGTH),
    ...axisSpans(subjects, eventSpans, axis),
    eventSpans,
    counts: footerCounts(timelines, eventSpans),
  };
}

/** The numbers of subjects and events, and then of everything that is not shown, so that nothing is left out silently. */
export function footerNote(layout: Layout, visibleSpan: Span, formatNumber: (count: number) => string): string {
  let outsideCount = 0;
  for (const span of layout.eventSpans) {
    if (span && !overlaps(span, visibleSpan)) outsideCount++;
  }

  const counts = { ...layout.counts, timelineOutside: outsideCount };
  const keys = Object.keys(counts) as (keyof typeof counts)[];
  return keys
    .filter((key) => counts[key] > 0 || key === 'timelineSubjects' || key === 'timelineEvents')
    .map((key) => text(key, { count: formatNumber(counts[key]) }))
    .join(' · ');
}
