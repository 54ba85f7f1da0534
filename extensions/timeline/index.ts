// The entry `crossdeck/timeline`.
import { defineElement } from '../../components/extend.ts';
import { EventSeries } from './event-series.component.ts';
import { EventTimeline } from './event-timeline.component.ts';

defineElement('event-series', EventSeries);
defineElement('event-timeline', EventTimeline);

export { EventSeries, EventTimeline };

declare global {
  interface HTMLElementTagNameMap {
    'event-series': EventSeries;
    'event-timeline': EventTimeline;
  }
}
