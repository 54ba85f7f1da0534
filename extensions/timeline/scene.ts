import type { Writing } from '../../components/extend.ts';
import type { Layout } from './layout.ts';
import type { Subject } from './model.ts';
import type { TimelineResult } from './query.ts';
import { eventsWithin, type PlacedEvent, type Span } from './spans.ts';

/** What one render of a timeline shows. Event handlers keep the scene that they were rendered with. */
export interface Scene {
  result: TimelineResult;
  layout: Layout;
  /** The part of the axis that is in view. It is `layout.initialSpan` itself until the viewer zooms. */
  span: Span;
  write: Writing;
}

/** The events of a subject that are in view, in the order of their starts. */
export function visibleEvents(subject: Subject, { layout, span }: Scene): PlacedEvent[] {
  return eventsWithin(subject, layout.axis, span);
}
