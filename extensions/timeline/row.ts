import { categoryColor, html, nothing, type Writing } from '../../components/extend.ts';
import type { Answer } from './ask.ts';
import { spanOf, type Axis, type Span } from './axis.ts';
import { isKnown, isoDate, studyDay, type Event, type Moment, type Subject } from './events.ts';
import type { Layout } from './layout.ts';
import { t } from './texts.ts';

export interface Scene {
  answer: Answer;
  layout: Layout;
  axis: Axis;
  span: Span;
  write: Writing;
  /** Shows an event's tooltip at an element, or with no event that of the treatment. */
  point(subject: Subject, event: Event | undefined, at: PointerEvent): void;
}

const doseOf = ({ dose, unit }: Event, write: Writing) =>
  dose === null ? '' : `${write.value(dose, { type: 'number' })} ${unit ?? ''}`.trim();

/** What an event is, in words. An open end is said to be open, and given no date. */
export function tipOf(subject: Subject, event: Event | undefined, { answer, write }: Pick<Scene, 'answer' | 'write'>) {
  const when = (moment: Moment) => {
    const date = moment.dates === null ? [] : write.value(isoDate(moment.dates), { type: 'date' });
    const day = moment.days === null ? [] : t('timelineDay', { day: String(studyDay(moment.days)).replace('-', '−') });
    return isKnown(moment) ? [date, day].flat().join(', ') : t('timelineOpen');
  };
  const { start, end } = event ?? subject;
  const series = event && answer.series[event.series];
  const info = series?.events?.columns.find(({ name }) => name === 'detail');
  const lines: [string, string][] = [
    [t('timelineSubject'), String(subject.id)],
    [t(end ? 'timelineStart' : 'timelineDates'), when(start)],
  ];
  if (end) lines.push([t('timelineEnd'), when(end)]);
  if (event && event.dose !== null)
    lines.push([
      t(event.change === 'increase' ? 'timelineIncrease' : event.change ? 'timelineDecrease' : 'timelineDose'),
      doseOf(event, write),
    ]);
  const label = !series
    ? t('timelineTreatment')
    : info && event.detail !== null
      ? `${series.label}: ${write.value(event.detail, info)}`
      : series.label;
  return { label, lines, color: event ? categoryColor(event.series) : 'var(--kit-unselected)' };
}

/** The events of a subject that are in sight, in the order of time. */
export function inSight({ events }: Subject, { axis, span: [from, to] }: Pick<Scene, 'axis' | 'span'>) {
  return events
    .flatMap((event) => {
      const span = spanOf(event, axis);
      return span && span[1] > from && span[0] < to ? { event, span } : [];
    })
    .sort((a, b) => (a.span[0] === b.span[0] ? 0 : a.span[0] - b.span[0]));
}

/** Intervals that overlap share the height of their lane, up to four of them. */
function levelsOf(shown: ReturnType<typeof inSight>) {
  const groups: { ends: number[] }[] = [];
  return shown.map(({ event, span }) => {
    let group = groups[event.series];
    if (!group || group.ends.every((end) => end <= span[0])) group = groups[event.series] = { ends: [] };
    const free = group.ends.findIndex((end) => end <= span[0]);
    const level =
      free >= 0 ? free : group.ends.length < 4 ? group.ends.length : group.ends.indexOf(Math.min(...group.ends));
    group.ends[level] = Math.max(span[1], group.ends[level] ?? -Infinity);
    return { level, group };
  });
}

/** @param active the place, among the events in sight, of the one that the keyboard is on */
export function renderTrack(subject: Subject, scene: Scene, active?: number): unknown {
  const {
    layout,
    axis,
    span: [from, to],
    write,
  } = scene;
  const share = (at: number) => (100 * (Math.min(to, Math.max(from, at)) - from)) / (to - from);
  const across = ([start, end]: Span) => `left: ${share(start)}%; width: ${share(end) - share(start)}%;`;
  const open = ([start, end]: Span) =>
    `${start === -Infinity ? 'open-start' : ''} ${end === Infinity ? 'open-end' : ''}`;
  const shown = inSight(subject, scene);
  const levels = levelsOf(shown);
  const mark = ({ event, span }: (typeof shown)[0], at: number) => {
    const [{ top, height }, { level, group }] = [layout.lanes[event.series], levels[at]];
    const each = (height - 2) / group.ends.length;
    const isRoomy = each > 12;
    const thickness = event.dose === null ? Math.min(7, each - 0.6) : each - 0.6;
    const place = event.end
      ? `${across(span)} top: ${top + 1 + level * each + (each - thickness) / 2}px; height: ${thickness}px;`
      : `left: ${share(span[0] + 0.5)}%; top: ${top + height / 2}px;`;
    const kind = `${event.end ? 'interval' : 'point'} ${event.end && event.dose !== null ? 'dose' : ''} ${event.isLit ? '' : 'dim'}`;
    return html`<span
      class="mark ${kind} ${open(span)} ${at === active ? 'active' : ''}"
      part="mark"
      .style=${`${place} --color: ${categoryColor(event.series)}`}
      @pointermove=${(where: PointerEvent) => scene.point(subject, event, where)}
      >${event.change ? html`<i class=${event.change}></i>` : nothing}${event.end && isRoomy && event.dose !== null ? html`<b><span></span><span>${doseOf(event, write)}</span></b>` : nothing}</span
    >`;
  };
  const treated = subject.start.dates === null ? undefined : spanOf({ start: subject.start, end: subject.end }, axis);
  return html`${
    treated && treated[1] > from && treated[0] < to
      ? html`<span
          class="treatment ${open(treated)}"
          part="treatment"
          .style=${across(treated)}
          @pointermove=${(where: PointerEvent) => scene.point(subject, undefined, where)}
        ></span>`
      : nothing
  }${subject.start.dates === null && !shown.length ? html`<span class="untreated muted hint">${t('timelineUntreated')}</span>` : nothing}${shown.map(mark)}`;
}
