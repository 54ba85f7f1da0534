// The queries of a timeline: one for the subjects, and up to three for each series.
import type { Answered, BoardReader, Value, View } from '../../components/extend.ts';
import type { Axis } from './days.ts';
import type { EventSeries } from './event-series.component.ts';

export type SortOrder = 'subject' | 'earliest';

/** The viewer's changes to a timeline, as the board's saved state stores them. A series is identified by its label. */
export interface TimelineState {
  axis?: Axis;
  sort?: SortOrder;
  /** The series that are switched off. */
  off?: string[];
  /** For each series, the chosen values of each of its filter columns. */
  filters?: Record<string, Record<string, Value[]>>;
  zoom?: Partial<Record<Axis, [number, number]>>;
}

/** The properties of `<event-timeline>` that the queries use or check. */
interface TimelineOptions {
  from?: string;
  subject?: string;
  start?: string;
  end?: string;
  axis?: Axis;
  sort?: SortOrder;
}

export type TimelineResult = Answered<ReturnType<typeof timelineQuery>>;
export type SeriesResult = TimelineResult['series'][number];

const REQUIRED_TYPES = { start: 'dates', end: 'dates', startDay: 'numbers', endDay: 'numbers', dose: 'numbers' };

function checkTypes(view: View): void {
  for (const [name, required] of Object.entries(REQUIRED_TYPES)) {
    const field = view.field(name);
    if (!field) continue;
    const hasRequiredType = required === 'dates' ? field.type.startsWith('date') : field.type === 'number';
    if (hasRequiredType) continue;

    // The type of a column without any value says nothing, so such a column is accepted.
    const hasValues = view.valuesOf(name, 1).some((value) => value !== null);
    if (hasValues) throw new Error(`${field.variable} holds ${field.type}, and a timeline needs ${required} there.`);
  }
}

function checkOption(name: string, value: string | undefined, allowed: string[]): void {
  if (value && !allowed.includes(value)) throw new Error(`${name} must be ${allowed.join(' or ')}, not "${value}".`);
}

function checkLabels(labels: string[]): void {
  const repeated = labels.find((label, index) => labels.indexOf(label) < index);
  if (repeated !== undefined) throw new Error(`Two series are called "${repeated}". Give each a label.`);
}

function filterColumns({ filters }: EventSeries): string[] {
  const names = typeof filters === 'string' ? filters.split(',') : (filters ?? []);
  return names.map((name) => name.trim()).filter(Boolean);
}

/** Saved state can come from a URL, and may have a single value in place of a list. */
function chosenValues(state: TimelineState, label: string, variable: string): Value[] {
  const chosen = state.filters?.[label]?.[variable] ?? [];
  return Array.isArray(chosen) ? chosen : [chosen];
}

function seriesQuery(board: BoardReader, series: EventSeries, subjects: View, state: TimelineState) {
  const { start, end, startDay, endDay, detail, dose, unit, where } = series;
  const from = series.from || subjects.origin;
  const label = series.label || board.describe(from).title;
  if (!start && !startDay) throw new Error(`The series "${label}" needs start: a column of dates.`);

  // Naming the subjects' id column makes the board join each event to its subject.
  const subject = `${subjects.origin}.${subjects.field('subject')?.variable}`;
  const columns = { subject, start, end, startDay, endDay, detail, dose, unit, filter: filterColumns(series) };
  const view = board.view({ from, where, columns });
  checkTypes(view);

  // The series' own filters apply to this query only, and not to the board.
  const filterFields = view
    .fields('filter')
    .map((field) => ({ ...field, chosen: chosenValues(state, label, field.variable) }));
  const conditions = filterFields
    .filter(({ chosen }) => chosen.length)
    .map(({ name, chosen }) => ({ variable: name, values: chosen }));
  const filtered = () => (conditions.length ? view.where({ allOf: conditions }) : view);

  const eventColumns = view.columns.map(({ name }) => name).filter((name) => !name.startsWith('filter'));
  const isOn = !(Array.isArray(state.off) && state.off.includes(label));
  return {
    label,
    filterFields,
    isInterval: !!(end || endDay),
    isDosing: !!dose,
    /** Not set while the series is switched off. */
    events: isOn ? filtered().select(eventColumns).highlighted() : undefined,
    /** A dose is compared with the previous one even if a filter hides that, so this has every dose. */
    allDoses: isOn && dose ? view.unfiltered().select(eventColumns) : undefined,
    /** The combinations of values that occur in the filter columns. */
    filterValues: isOn && filterFields.length ? view.distinct(filterFields.map(({ name }) => name)) : undefined,
  };
}

export function timelineQuery(
  board: BoardReader,
  options: TimelineOptions,
  seriesElements: EventSeries[],
  state: TimelineState,
) {
  const { from, subject, start, end } = options;
  checkOption('axis', options.axis, ['days', 'dates']);
  checkOption('sort', options.sort, ['subject', 'earliest']);
  if (!from || !subject || !start) {
    throw new Error('A timeline needs from, subject and start: the subjects, their ids and their treatment start.');
  }

  const view = board.view({ from, columns: { subject, start, end } });
  const subjectField = view.field('subject');
  if (subjectField?.from !== view.origin) throw new Error(`subject must be a column of ${view.origin}.`);
  checkTypes(view);

  const series = seriesElements.map((element) => seriesQuery(board, element, view, state));
  checkLabels(series.map(({ label }) => label));
  return { zone: board.timeZone, subjectField, subjects: view.highlighted().sort(['subject']), series };
}
