import type { Answer } from './ask.ts';
import { inSight, spanOf, spansOf, type Axis, type Span } from './axis.ts';
import type { Subject, Timelines } from './events.ts';
import { isReversed, levelsOf } from './levels.ts';
import { t } from './texts.ts';

const PADDING = 5;

/** All that follows from the events, the axis and the order, whatever the zoom. */
export function layoutOf(
  { subjects, orphans, dayZeros }: Timelines,
  { series }: Answer,
  axis: Axis,
  sort: string | undefined,
) {
  // Doses that overlap must each stay readable.
  const levelsFor = (at: number) =>
    subjects.reduce((most, subject) => {
      const own = inSight(subject, { axis, span: [-Infinity, Infinity] }).filter(
        ({ event }) => event.series === at && event.end,
      );
      return levelsOf(own).reduce((deepest, { level }) => Math.max(deepest, level + 1), most);
    }, 1);
  let top = PADDING;
  const lanes = series.map(({ events, isInterval, isDosing }, at) => {
    const height = !events ? 0 : isDosing ? 2 + 15 * levelsFor(at) : isInterval ? 15 : 11;
    return { top: (top += height) - height, height };
  });
  const spans = subjects.flatMap(({ events }) => events.map((event) => spanOf(event, axis)));
  const earliest = ({ events }: Subject) =>
    events.reduce(
      (least, event) => Math.min(least, spanOf(event, axis)?.find(Number.isFinite) ?? Infinity),
      Number.MAX_VALUE,
    );
  return {
    lanes,
    longestId: subjects.reduce((most, { id }) => Math.max(most, String(id).length), 8),
    rowHeight: Math.max(26, top + PADDING),
    rows:
      sort === 'earliest'
        ? subjects
            .map((subject) => ({ subject, first: earliest(subject) }))
            .sort((a, b) => a.first - b.first)
            .map(({ subject }) => subject)
        : subjects,
    ...spansOf(subjects, axis),
    spans,
    counts: {
      timelineSubjects: subjects.length,
      timelineEvents: spans.length,
      timelineNoStart: subjects.filter(({ start }) => start.dates === null).length,
      timelineUnplaced: spans.filter((span) => !span).length,
      timelineOrphans: orphans,
      timelineReversed: subjects.reduce(
        (sum, subject) => sum + [subject, ...subject.events].filter(isReversed).length,
        0,
      ),
      timelineDayZero: dayZeros,
    },
  };
}

export type Layout = ReturnType<typeof layoutOf>;

/** Counts all that is not on show, so that nothing is left out in silence. */
export function noteOf({ counts, spans }: Layout, [from, to]: Span, number: (count: number) => string): string {
  const outside = spans.reduce((sum, span) => sum + +(!!span && (span[1] <= from || span[0] >= to)), 0);
  return Object.entries({ ...counts, timelineOutside: outside })
    .flatMap(([key, count], at) => (count || at < 2 ? t(key as keyof typeof counts, { count: number(count) }) : []))
    .join(' · ');
}
