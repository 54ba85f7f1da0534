import type { Value } from '../../components/extend.ts';
import type { Period } from './days.ts';

export type DoseChange = 'increase' | 'decrease';

export interface TimelineEvent extends Period {
  /** The index of its `<event-series>`. */
  series: number;
  detail: Value;
  dose: number | null;
  unit: Value;
  change?: DoseChange;
  isHighlighted: boolean;
}

/** One row of a timeline. Its period is the treatment. */
export interface Subject extends Period {
  id: Value;
  events: TimelineEvent[];
  isHighlighted: boolean;
}

export interface Timelines {
  subjects: Subject[];
  /** The number of events whose subject is not among `subjects`. */
  orphanCount: number;
  /** The number of study days that were recorded as 0, which does not exist. */
  dayZeroCount: number;
}

/** An event with those values of its row that are needed only while the timelines are being built. */
export interface EventRecord {
  subjectId: Value;
  /** Not set for an event of an unknown subject. */
  subject: Subject | undefined;
  event: TimelineEvent;
  /** The start and the end with their time of day, and the study days, as recorded. Only doses have the first two. */
  recordedTimes: [start: Value, end: Value, startDay: Value, endDay: Value];
}
