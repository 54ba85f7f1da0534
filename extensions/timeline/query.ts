import type { Answered, BoardReader, Value, View } from '../../components/extend.ts';
import type { EventSeries } from './event-series.component.ts';

/** What the viewer has done to a timeline. Series go by their labels. */
export interface Saved {
  axis?: 'days' | 'dates';
  sort?: 'subject' | 'earliest';
  off?: string[];
  filters?: Record<string, Record<string, Value[]>>;
  zoom?: Partial<Record<'days' | 'dates', [number, number]>>;
}

interface Subjects {
  from?: string;
  subject?: string;
  start?: string;
  end?: string;
}

const TYPES = { start: 'dates', end: 'dates', startDay: 'numbers', endDay: 'numbers', dose: 'numbers' };

/** A column with no value at all has no telling type, and is let through. */
function checkTypes(view: View): void {
  for (const [name, wanted] of Object.entries(TYPES)) {
    const field = view.field(name);
    const fits = !field || (wanted === 'dates' ? field.type.startsWith('date') : field.type === 'number');
    if (!fits && view.valuesOf(name, 1).some((value) => value !== null)) {
      throw new Error(`${field.variable} holds ${field.type}, and a timeline needs ${wanted} there.`);
    }
  }
}

function askSeries(board: BoardReader, series: EventSeries, subjects: View, saved: Saved) {
  const { start, end, startDay, endDay, detail, dose, unit, where, filters = [] } = series;
  const from = series.from || subjects.origin;
  const label = series.label || board.describe(from).title;
  if (!start && !startDay) throw new Error(`The series "${label}" needs start: a column of dates.`);
  const filter = (typeof filters === 'string' ? filters.split(',') : (filters ?? []))
    .map((name) => name.trim())
    .filter(Boolean);
  const subject = `${subjects.origin}.${subjects.field('subject')?.variable}`;
  const view = board.view({
    from,
    where,
    columns: { subject, start, end, startDay, endDay, detail, dose, unit, filter },
  });
  checkTypes(view);
  const fields = view
    .fields('filter')
    .map((field) => ({ ...field, chosen: [saved.filters?.[label]?.[field.variable] ?? []].flat() }));
  const tests = fields.flatMap(({ name, chosen }) => (chosen.length ? { variable: name, values: chosen } : []));
  const own = view.columns.map(({ name }) => name).filter((name) => !name.startsWith('filter'));
  const isOn = !(Array.isArray(saved.off) && saved.off.includes(label));
  return {
    label,
    fields,
    isInterval: !!(end || endDay),
    isDosing: !!dose,
    events: isOn ? (tests.length ? view.where({ allOf: tests }) : view).select(own).highlighted() : undefined,
    // A dose is held against the one before it, whether or not a filter shows that one.
    history: isOn && dose ? view.unfiltered().select(own) : undefined,
    offered: isOn && fields.length ? view.distinct(fields.map(({ name }) => name)) : undefined,
  };
}

export function askTimeline(
  board: BoardReader,
  { from, subject, start, end }: Subjects,
  all: EventSeries[],
  saved: Saved,
) {
  if (!from || !subject || !start) {
    throw new Error('A timeline needs from, subject and start: the subjects, their ids and their treatment start.');
  }
  const view = board.view({ from, columns: { subject, start, end } });
  if (view.field('subject')?.from !== view.origin) throw new Error(`subject must be a column of ${view.origin}.`);
  checkTypes(view);
  const series = all.map((each) => askSeries(board, each, view, saved));
  const twice = series.find(({ label }, at) => series.findIndex((other) => other.label === label) < at);
  if (twice) throw new Error(`Two series are called "${twice.label}". Give each a label.`);
  return { zone: board.timeZone, field: view.field('subject'), subjects: view.highlighted().sort(['subject']), series };
}

export type Answer = Answered<ReturnType<typeof askTimeline>>;
