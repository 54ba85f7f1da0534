import { toWallTime, type Table, type Value } from '../../components/extend.ts';
import type { Answer } from './ask.ts';

export const DAY = 86_400_000;

/** A place in time: days since 1970, and days since treatment start. Either can be unknown. */
export interface Moment {
  dates: number | null;
  days: number | null;
}

export interface Event {
  series: number;
  start: Moment;
  /** A point has none. */
  end?: Moment;
  detail: Value;
  dose: number | null;
  unit: Value;
  change?: 'increase' | 'decrease';
  isHighlighted: boolean;
}

export interface Subject {
  id: Value;
  start: Moment;
  end?: Moment;
  events: Event[];
  isHighlighted: boolean;
}

export interface Timelines {
  subjects: Subject[];
  orphans: number;
  dayZeros: number;
}

/** Treatment starts on day 1, and the day before that is day -1. */
export const studyDay = (days: number | null) => (days === null ? null : days >= 0 ? days + 1 : days);
export const daysOf = (day: number) => (day > 0 ? day - 1 : day);
export const isoDate = (date: number | null) =>
  date === null ? null : new Date(date * DAY).toISOString().split('T')[0];
export const isKnown = ({ dates, days }: Moment) => dates !== null || days !== null;

function columnOf(table: Table, name: string): Value[] {
  return table.columns.some((info) => info.name === name) ? table.values(name) : [];
}

/** A time counts as the day that the board's clocks show at it. */
function datesOf(table: Table, name: string, zone: string): (number | null)[] {
  const known = new Map<Value, number | null>([[null, null]]);
  const read = (text: string) =>
    Math.floor((text.includes('T') ? toWallTime(Date.parse(text), zone) : Date.parse(text)) / DAY);
  return columnOf(table, name).map(
    (value) => known.get(value) ?? known.set(value, value === null ? null : read(String(value))).get(value) ?? null,
  );
}

/** A study day that is supplied holds. What is lacking is worked out, where the treatment start is known. */
function momentOf(date: number | null | undefined, day: Value | undefined, origin: number | null): Moment {
  const given = typeof day === 'number' && day !== 0 && Math.abs(day) < 1e6 ? daysOf(Math.floor(day)) : null;
  return {
    dates: date ?? (given === null || origin === null ? null : origin + given),
    days: given ?? (date == null || origin === null ? null : date - origin),
  };
}

function eventsOf(table: Table, series: number, isInterval: boolean, zone: string, byId: Map<Value, Subject>) {
  const [starts, ends] = ['start', 'end'].map((name) => datesOf(table, name, zone));
  const [ids, startDays, endDays, details, doses, units, highlight] = [
    'subject',
    'startDay',
    'endDay',
    'detail',
    'dose',
    'unit',
    'highlighted',
  ].map((name) => columnOf(table, name));
  const [startTimes, endTimes] = doses.length ? ['start', 'end'].map((name) => columnOf(table, name)) : [[], []];
  return ids.map((id, row) => {
    const subject = byId.get(id);
    const origin = subject?.start.dates ?? null;
    const event: Event = {
      series,
      start: momentOf(starts[row], startDays[row], origin),
      end: isInterval ? momentOf(ends[row], endDays[row], origin) : undefined,
      detail: details[row] ?? null,
      dose: (doses[row] ?? null) as number | null,
      unit: units[row] ?? null,
      isHighlighted: highlight[row] !== false,
    };
    const times = [startTimes[row], endTimes[row], startDays[row], endDays[row]];
    return { id, subject, event, times, zeros: +(startDays[row] === 0) + +(endDays[row] === 0) };
  });
}

type Found = ReturnType<typeof eventsOf>[0];
const keyOf = ({ id, event: { detail, unit, dose }, times }: Found) => JSON.stringify([id, detail, unit, dose, times]);

/** How each record's dose differs from the last known one of its subject, drug and unit. Equal records share a key. */
function changesIn(history: Found[]): Map<string, Event['change'][]> {
  const at = ({ event: { start } }: Found) => (start.dates ?? start.days) as number;
  const clock = ({ times }: Found) => String(times[0]);
  const ordered = history
    .filter((each) => each.subject && each.event.dose !== null && isKnown(each.event.start))
    .sort((a, b) => at(a) - at(b) || +(clock(a) > clock(b)) - +(clock(a) < clock(b)));
  const last = new Map<string, number>();
  const changes = new Map<string, Event['change'][]>();
  for (const each of ordered) {
    const { detail, unit, dose } = each.event as Event & { dose: number };
    const course = JSON.stringify([each.id, detail, unit]);
    const key = keyOf(each);
    const before = last.get(course) ?? dose;
    last.set(course, dose);
    changes.set(key, [
      ...(changes.get(key) ?? []),
      dose > before ? 'increase' : dose < before ? 'decrease' : undefined,
    ]);
  }
  return changes;
}

export function timelinesOf({ subjects: table, series, zone, field }: Answer): Timelines {
  const [starts, ends] = ['start', 'end'].map((name) => datesOf(table, name, zone));
  const highlight = table.values('highlighted');
  const subjects = table.values('subject').map((id, row): Subject => ({
    id,
    start: momentOf(starts[row], undefined, starts[row]),
    end: ends.length ? momentOf(ends[row], undefined, starts[row]) : undefined,
    events: [],
    isHighlighted: highlight[row] !== false,
  }));
  const byId = new Map(subjects.map((subject) => [subject.id, subject]));
  if (byId.has(null)) throw new Error(`A subject has no ${field?.variable}.`);
  const twice = byId.size < subjects.length && subjects.find((subject) => byId.get(subject.id) !== subject);
  if (twice) {
    throw new Error(
      `Several rows of ${field?.from} have the ${field?.variable} ${twice.id}. A timeline needs one for each subject.`,
    );
  }
  let orphans = 0;
  let dayZeros = 0;
  for (const [at, { events, history, isInterval }] of series.entries()) {
    const changes = history && changesIn(eventsOf(history, at, isInterval, zone, byId));
    for (const found of events ? eventsOf(events, at, isInterval, zone, byId) : []) {
      if (changes) found.event.change = changes.get(keyOf(found))?.shift();
      if (found.subject) found.subject.events.push(found.event);
      else orphans++;
      dayZeros += found.zeros;
    }
  }
  return { subjects, orphans, dayZeros };
}
