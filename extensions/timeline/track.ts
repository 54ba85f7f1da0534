// A track is the part of a row that lies along the axis: the treatment, and a mark for each event.
import { categoryColor, html, nothing } from '../../components/extend.ts';
import { isReversed } from './days.ts';
import { formatDose } from './describe.ts';
import { LANE_PADDING, LEVEL_HEIGHT, type Lane } from './layout.ts';
import { stackEvents, type Stacking } from './levels.ts';
import type { Subject, TimelineEvent } from './model.ts';
import { visibleEvents, type Scene } from './scene.ts';
import { overlaps, percentAlong, treatmentSpan, type PlacedEvent, type Span } from './spans.ts';
import { text } from './texts.ts';

// Sizes in pixels.
const MAX_BAR_THICKNESS = 7;
const LEVEL_GAP = 0.6;
/** A dose is labelled only on a level that is higher than this. */
const LABEL_HEIGHT = 12;

/** Called when the pointer moves over an event or, with no event, over the treatment. */
type HoverHandler = (event: TimelineEvent | undefined, pointer: PointerEvent) => void;

interface Mark extends PlacedEvent, Stacking {
  /** Whether the keyboard is on it. */
  isActive: boolean;
  /** Whether its label names the drug. */
  showsDrug: boolean;
}

/** The names whose conditions are true, as the value of a `class` attribute. */
function classes(conditions: Record<string, boolean>): string {
  return Object.keys(conditions)
    .filter((name) => conditions[name])
    .join(' ');
}

const openEnds = ([start, end]: Span) => ({ 'open-start': start === -Infinity, 'open-end': end === Infinity });

/** A position as a percentage of the track. One that is out of view is moved to the edge. */
function clampedPercent(position: number, visible: Span): number {
  return percentAlong(visible, Math.min(visible[1], Math.max(visible[0], position)));
}

function horizontalStyle([start, end]: Span, visible: Span): string {
  const left = clampedPercent(start, visible);
  return `left: ${left}%; width: ${clampedPercent(end, visible) - left}%;`;
}

/** The levels of a cluster divide the lane between them. */
function levelHeight({ cluster }: Mark, lane: Lane): number {
  return Math.min(LEVEL_HEIGHT, (lane.height - 2 * LANE_PADDING) / cluster.ends.length);
}

function positionStyle(mark: Mark, lane: Lane, visible: Span): string {
  const { event, span, level } = mark;
  if (!event.end) return `left: ${clampedPercent(span[0] + 0.5, visible)}%; top: ${lane.top + lane.height / 2}px;`;

  // A dose fills its level, to hold its label. Any other interval is a thin bar in the middle of its level.
  const height = levelHeight(mark, lane);
  const thickness = event.dose === null ? Math.min(MAX_BAR_THICKNESS, height - LEVEL_GAP) : height - LEVEL_GAP;
  const top = lane.top + LANE_PADDING + level * height + (height - thickness) / 2;
  return `${horizontalStyle(span, visible)} top: ${top}px; height: ${thickness}px;`;
}

/** The empty first span holds the first line, so that a dose that does not fit can wrap out of sight. */
function renderDoseLabel({ event, showsDrug }: Mark, scene: Scene) {
  const drug = showsDrug ? html`<span class="muted">&nbsp;${event.detail}</span>` : nothing;
  return html`<b><span></span><span>${formatDose(event, scene.write)}</span>${drug}</b>`;
}

function renderMark(mark: Mark, scene: Scene, onHover: HoverHandler) {
  const { event, span } = mark;
  const lane = scene.layout.lanes[event.series];
  const isDoseInterval = !!event.end && event.dose !== null;
  // If the start is out of view, the signs of a start are left out. They would suggest a change at the edge.
  const isCut = span[0] < scene.span[0] && span[0] > -Infinity;

  const changeArrow = event.change && !isCut ? html`<i class=${event.change}></i>` : nothing;
  const label = isDoseInterval && levelHeight(mark, lane) > LABEL_HEIGHT ? renderDoseLabel(mark, scene) : nothing;
  const className = classes({
    mark: true,
    interval: !!event.end,
    point: !event.end,
    dose: isDoseInterval,
    dim: !event.isHighlighted,
    cut: isCut,
    reversed: isReversed(event),
    ...openEnds(span),
    active: mark.isActive,
  });
  return html`<span
    class=${className}
    part="mark"
    .style=${`${positionStyle(mark, lane, scene.span)} --color: ${categoryColor(event.series)}`}
    @pointermove=${(pointer: PointerEvent) => onHover(event, pointer)}
    >${changeArrow}${label}</span
  >`;
}

function renderTreatment(subject: Subject, scene: Scene, onHover: HoverHandler) {
  const span = treatmentSpan(subject, scene.layout.axis);
  if (!span || !overlaps(span, scene.span)) return nothing;
  return html`<span
    class=${classes({ treatment: true, ...openEnds(span), reversed: isReversed(subject) })}
    part="treatment"
    .style=${horizontalStyle(span, scene.span)}
    @pointermove=${(pointer: PointerEvent) => onHover(undefined, pointer)}
  ></span>`;
}

/** @param activeIndex the index, among the visible events, of the one that the keyboard is on */
export function renderTrack(subject: Subject, scene: Scene, activeIndex: number | undefined, onHover: HoverHandler) {
  const events = visibleEvents(subject, scene);
  const stackings = stackEvents(events);
  const drugs = new Set(subject.events.filter(({ dose }) => dose !== null).map(({ detail }) => detail));
  const marks = events.map(({ event, span }, index) => {
    const { level, cluster } = stackings[index];
    const mark = { event, span, level, cluster, isActive: index === activeIndex, showsDrug: drugs.size > 1 };
    return renderMark(mark, scene, onHover);
  });

  const needsHint = subject.start.dates === null && !events.length;
  const hint = needsHint ? html`<span class="untreated muted hint">${text('timelineUntreated')}</span>` : nothing;
  return html`${renderTreatment(subject, scene, onHover)}${hint}${marks}`;
}
