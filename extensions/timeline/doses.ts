import { isKnown } from './days.ts';
import type { DoseChange, EventRecord } from './model.ts';

/** Rows have no id, so the same row in two query results is recognised by its values. */
function recordKey({ subjectId, event, recordedTimes }: EventRecord): string {
  return JSON.stringify([subjectId, event.detail, event.unit, event.dose, recordedTimes]);
}

const startDay = ({ event }: EventRecord) => (event.start.dates ?? event.start.days) as number;

/** Orders by day and, within a day, by the recorded ISO time. */
function compareStarts(a: EventRecord, b: EventRecord): number {
  const daysApart = startDay(a) - startDay(b);
  if (daysApart) return daysApart;

  const timeA = String(a.recordedTimes[0]);
  const timeB = String(b.recordedTimes[0]);
  if (timeA === timeB) return 0;
  return timeA < timeB ? -1 : 1;
}

function changeBetween(previous: number, dose: number): DoseChange | undefined {
  if (dose > previous) return 'increase';
  return dose < previous ? 'decrease' : undefined;
}

/** How each dose differs from the previous known dose of the same subject, drug and unit. */
export class DoseChanges {
  /** Identical records share a key, so each key has a queue of changes, in the order of time. */
  readonly #byRecord = new Map<string, (DoseChange | undefined)[]>();

  /** @param allDoses the records of a series, without any filter */
  constructor(allDoses: EventRecord[]) {
    const usable = allDoses.filter(({ subject, event }) => subject && event.dose !== null && isKnown(event.start));
    const lastDoses = new Map<string, number>();

    for (const record of usable.sort(compareStarts)) {
      const dose = record.event.dose as number;
      const course = JSON.stringify([record.subjectId, record.event.detail, record.event.unit]);
      const change = changeBetween(lastDoses.get(course) ?? dose, dose);
      lastDoses.set(course, dose);

      const key = recordKey(record);
      const queue = this.#byRecord.get(key) ?? [];
      queue.push(change);
      this.#byRecord.set(key, queue);
    }
  }

  /** Returns a record's change and removes it, so that of several identical records only the first shows it. */
  take(record: EventRecord): DoseChange | undefined {
    return this.#byRecord.get(recordKey(record))?.shift();
  }
}
