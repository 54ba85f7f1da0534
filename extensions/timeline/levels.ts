import type { Span } from './axis.ts';
import type { Event, Subject } from './events.ts';

const MOST_LEVELS = 4;

/**
 * Puts intervals that overlap on levels of their lane. They must come in the order of their starts. A dose that starts
 * on the day on which the last one ends follows it on its level. `group.ends` has an entry for each level in use.
 */
export function levelsOf(placed: { event: Event; span: Span }[]) {
  const groups: { ends: number[] }[] = [];
  return placed.map(({ event, span: [start, end] }) => {
    let group = groups[event.series];
    if (!group || group.ends.every((last) => last <= start)) group = groups[event.series] = { ends: [] };
    const { ends } = group;
    const free = ends.findIndex((last) => last <= start);
    const level = free >= 0 ? free : ends.length < MOST_LEVELS ? ends.length : ends.indexOf(Math.min(...ends));
    ends[level] = Math.max(event.dose !== null && end - start > 1 ? end - 1 : end, ends[level] ?? -Infinity);
    return { level, group };
  });
}

/** Whether it ends before it starts, which is a mistake in the data. */
export const isReversed = ({ start, end }: Pick<Subject, 'start' | 'end'>) =>
  (['dates', 'days'] as const).some((axis) => (start[axis] ?? -Infinity) > (end?.[axis] ?? Infinity));
