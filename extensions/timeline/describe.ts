// Events and treatments in words, for tooltips and screen readers.
import { categoryColor, type Writing } from '../../components/extend.ts';
import { formatStudyDay, isKnown, isoDate, isReversed, toStudyDay, type TimePoint } from './days.ts';
import type { Subject, TimelineEvent } from './model.ts';
import type { Scene } from './scene.ts';
import { text } from './texts.ts';

interface Description {
  label: string;
  lines: [name: string, value: string][];
  color: string;
}

const CHANGE_TEXTS = { increase: 'timelineIncrease', decrease: 'timelineDecrease' } as const;

export function formatDose({ dose, unit }: TimelineEvent, write: Writing): string {
  return dose === null ? '' : `${write.value(dose, { type: 'number' })} ${unit ?? ''}`.trim();
}

/** The date and the study day, as far as they are known. An open end is said to be open, and never given a date. */
function formatTimePoint(point: TimePoint, write: Writing): string {
  if (!isKnown(point)) return text('timelineOpen');
  const parts: string[] = [];
  if (point.dates !== null) parts.push(write.value(isoDate(point.dates), { type: 'date' }));
  if (point.days !== null) parts.push(text('timelineDay', { day: formatStudyDay(toStudyDay(point.days)) }));
  return parts.join(', ');
}

function eventLabel(event: TimelineEvent, { result, write }: Scene): string {
  const series = result.series[event.series];
  const detailColumn = series.events?.columns.find(({ name }) => name === 'detail');
  if (!detailColumn || event.detail === null) return series.label;
  return `${series.label}: ${write.value(event.detail, detailColumn)}`;
}

/** Describes an event of a subject or, without an event, the subject's treatment. */
export function describe(subject: Subject, event: TimelineEvent | undefined, scene: Scene): Description {
  const { write } = scene;
  const period = event ?? subject;

  const lines: Description['lines'] = [
    [text('timelineSubject'), String(subject.id)],
    [text(period.end ? 'timelineStart' : 'timelineDates'), formatTimePoint(period.start, write)],
  ];
  if (period.end) lines.push([text('timelineEnd'), formatTimePoint(period.end, write)]);
  if (isReversed(period)) lines.push(['⚠', text('timelineBackwards')]);
  if (!event) return { label: text('timelineTreatment'), lines, color: 'var(--kit-unselected)' };

  if (event.dose !== null) {
    lines.push([text(event.change ? CHANGE_TEXTS[event.change] : 'timelineDose'), formatDose(event, write)]);
  }
  return { label: eventLabel(event, scene), lines, color: categoryColor(event.series) };
}

/** The same description as one text, for a screen reader. */
export function announcement(subject: Subject, event: TimelineEvent, scene: Scene): string {
  const { label, lines } = describe(subject, event, scene);
  return [label, ...lines.map((line) => line.join(' '))].join('. ');
}
