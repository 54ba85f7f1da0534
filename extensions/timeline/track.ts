import { categoryColor, html, nothing, type Writing } from '../../components/extend.ts';
import type { Answer } from './ask.ts';
import { inSight, spanOf, type Axis, type Span } from './axis.ts';
import { isKnown, isoDate, studyDay, type Event, type Moment, type Subject } from './events.ts';
import type { Layout } from './layout.ts';
import { isReversed, levelsOf } from './levels.ts';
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
  if (isReversed(event ?? subject)) lines.push(['⚠', t('timelineBackwards')]);
  if (event && event.dose !== null) {
    lines.push([
      t(event.change === 'increase' ? 'timelineIncrease' : event.change ? 'timelineDecrease' : 'timelineDose'),
      doseOf(event, write),
    ]);
  }
  const label = !series
    ? t('timelineTreatment')
    : info && event.detail !== null
      ? `${series.label}: ${write.value(event.detail, info)}`
      : series.label;
  return { label, lines, color: event ? categoryColor(event.series) : 'var(--kit-unselected)' };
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
  const drugs = new Set(subject.events.flatMap(({ dose, detail }) => (dose === null ? [] : detail)));
  const mark = ({ event, span }: (typeof shown)[0], at: number) => {
    const { top, height } = layout.lanes[event.series];
    const { level, group } = levels[at];
    const each = Math.min(15, (height - 2) / group.ends.length);
    // What happened at a start that is out of sight did not happen at the edge.
    const isCut = span[0] < from && span[0] > -Infinity;
    const isRoomy = each > 12;
    const thickness = event.dose === null ? Math.min(7, each - 0.6) : each - 0.6;
    const place = event.end
      ? `${across(span)} top: ${top + 1 + level * each + (each - thickness) / 2}px; height: ${thickness}px;`
      : `left: ${share(span[0] + 0.5)}%; top: ${top + height / 2}px;`;
    const kind = `${event.end ? 'interval' : 'point'} ${event.end && event.dose !== null ? 'dose' : ''} ${event.isHighlighted ? '' : 'dim'} ${isCut ? 'cut' : ''} ${isReversed(event) ? 'reversed' : ''}`;
    return html`<span
      class="mark ${kind} ${open(span)} ${at === active ? 'active' : ''}"
      part="mark"
      .style=${`${place} --color: ${categoryColor(event.series)}`}
      @pointermove=${(where: PointerEvent) => scene.point(subject, event, where)}
      >${event.change && !isCut ? html`<i class=${event.change}></i>` : nothing}${event.end && isRoomy && event.dose !== null ? html`<b><span></span><span>${doseOf(event, write)}</span>${drugs.size > 1 ? html`<span class="muted">&nbsp;${event.detail}</span>` : nothing}</b>` : nothing}</span
    >`;
  };
  const treated = subject.start.dates === null ? undefined : spanOf({ start: subject.start, end: subject.end }, axis);
  return html`${
    treated && treated[1] > from && treated[0] < to
      ? html`<span
          class="treatment ${open(treated)} ${isReversed(subject) ? 'reversed' : ''}"
          part="treatment"
          .style=${across(treated)}
          @pointermove=${(where: PointerEvent) => scene.point(subject, undefined, where)}
        ></span>`
      : nothing
  }${subject.start.dates === null && !shown.length ? html`<span class="untreated muted hint">${t('timelineUntreated')}</span>` : nothing}${shown.map(mark)}`;
}
