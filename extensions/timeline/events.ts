// Turns the results of a timeline's queries into subjects with their events, and those into the rows of `data`.
import { toWallTime, type Row, type Table, type Value } from '../../components/extend.ts';
import { DAY, isoDate, timePoint, toStudyDay } from './days.ts';
import { DoseChanges } from './doses.ts';
import type { EventRecord, Subject, TimelineEvent, Timelines } from './model.ts';
import type { SeriesResult, TimelineResult } from './query.ts';

/** The fields of the rows that `eventRows` returns. */
export const EVENT_FIELDS = [
  'subject',
  'series',
  'detail',
  'start',
  'end',
  'startDay',
  'endDay',
  'dose',
  'unit',
  'change',
];

/** A column's values, or none if the table has no such column. */
function optionalColumn(table: Table, name: string): Value[] {
  return table.columns.some((column) => column.name === name) ? table.values(name) : [];
}

/** A column of dates or times as days since 1970. A time belongs to the day that it falls on in the board's zone. */
function dateColumn(table: Table, name: string, zone: string): (number | null)[] {
  // Converting to a time zone is slow, and dates repeat often.
  const cache = new Map<Value, number>();
  return optionalColumn(table, name).map((value) => {
    if (value === null) return null;
    let date = cache.get(value);
    if (date === undefined) {
      const iso = String(value);
      const wallTime = iso.includes('T') ? toWallTime(Date.parse(iso), zone) : Date.parse(iso);
      date = Math.floor(wallTime / DAY);
      cache.set(value, date);
    }
    return date;
  });
}

function readSubjects(table: Table, zone: string): Subject[] {
  const starts = dateColumn(table, 'start', zone);
  const ends = dateColumn(table, 'end', zone);
  const highlighted = table.values('highlighted');
  return table.values('subject').map((id, row) => ({
    id,
    start: timePoint(starts[row], undefined, starts[row]),
    end: ends.length ? timePoint(ends[row], undefined, starts[row]) : undefined,
    events: [],
    isHighlighted: highlighted[row] !== false,
  }));
}

/** Throws if an id is missing or repeated. */
function indexById(subjects: Subject[], field: TimelineResult['subjectField']): Map<Value, Subject> {
  const byId = new Map(subjects.map((subject) => [subject.id, subject]));
  if (byId.has(null)) throw new Error(`A subject has no ${field?.variable}.`);
  if (byId.size === subjects.length) return byId;

  const repeated = subjects.find((subject) => byId.get(subject.id) !== subject);
  throw new Error(
    `Several rows of ${field?.from} have the ${field?.variable} ${repeated?.id}. A timeline needs one for each subject.`,
  );
}

interface SeriesContext {
  seriesIndex: number;
  isInterval: boolean;
  zone: string;
  subjectsById: Map<Value, Subject>;
}

function readEvents(table: Table, { seriesIndex, isInterval, zone, subjectsById }: SeriesContext): EventRecord[] {
  const starts = dateColumn(table, 'start', zone);
  const ends = dateColumn(table, 'end', zone);
  const startDays = optionalColumn(table, 'startDay');
  const endDays = optionalColumn(table, 'endDay');
  const details = optionalColumn(table, 'detail');
  const doses = optionalColumn(table, 'dose');
  const units = optionalColumn(table, 'unit');
  const highlighted = optionalColumn(table, 'highlighted');
  // The time of day is needed only to put doses in order.
  const startTimes = doses.length ? optionalColumn(table, 'start') : [];
  const endTimes = doses.length ? optionalColumn(table, 'end') : [];

  return optionalColumn(table, 'subject').map((subjectId, row) => {
    const subject = subjectsById.get(subjectId);
    const treatmentStart = subject?.start.dates ?? null;
    const event: TimelineEvent = {
      series: seriesIndex,
      start: timePoint(starts[row], startDays[row], treatmentStart),
      end: isInterval ? timePoint(ends[row], endDays[row], treatmentStart) : undefined,
      detail: details[row] ?? null,
      dose: (doses[row] ?? null) as number | null,
      unit: units[row] ?? null,
      isHighlighted: highlighted[row] !== false,
    };
    return { subjectId, subject, event, recordedTimes: [startTimes[row], endTimes[row], startDays[row], endDays[row]] };
  });
}

export function buildTimelines(result: TimelineResult): Timelines {
  const { zone } = result;
  const subjects = readSubjects(result.subjects, zone);
  const subjectsById = indexById(subjects, result.subjectField);
  let orphanCount = 0;
  let dayZeroCount = 0;

  for (const [seriesIndex, { events, allDoses, isInterval }] of result.series.entries()) {
    if (!events) continue;
    const context = { seriesIndex, isInterval, zone, subjectsById };
    const doseChanges = allDoses && new DoseChanges(readEvents(allDoses, context));

    for (const record of readEvents(events, context)) {
      if (doseChanges) record.event.change = doseChanges.take(record);
      if (record.subject) record.subject.events.push(record.event);
      else orphanCount++;

      const [, , startDay, endDay] = record.recordedTimes;
      if (startDay === 0) dayZeroCount++;
      if (endDay === 0) dayZeroCount++;
    }
  }
  return { subjects, orphanCount, dayZeroCount };
}

function eventRow(subject: Subject, event: TimelineEvent, series: SeriesResult): Row {
  const row = {
    subject: subject.id,
    series: series.label,
    detail: event.detail,
    start: isoDate(event.start.dates),
    end: isoDate(event.end?.dates ?? null),
    startDay: toStudyDay(event.start.days),
    endDay: toStudyDay(event.end?.days ?? null),
  };
  return series.isDosing ? { ...row, dose: event.dose, unit: event.unit, change: event.change ?? null } : row;
}

/** A plain row for each event. */
export function eventRows({ subjects }: Timelines, series: SeriesResult[]): Row[] {
  return subjects.flatMap((subject) => subject.events.map((event) => eventRow(subject, event, series[event.series])));
}
