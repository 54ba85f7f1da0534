import { LitElement, nothing } from 'lit';
import { property } from 'lit/decorators.js';

/**
 * One kind of event in an `<event-timeline>`: points or, with `end` or `end-day`, intervals.
 *
 * @tag event-series
 */
export class EventSeries extends LitElement {
  /** What the events are called. The default is the title of their dataset. */
  @property() label?: string;
  /** The dataset, which is linked to that of the subjects. The default is that one itself. */
  @property() from?: string;
  /** The column of dates on which they start. */
  @property() start?: string;
  /** The column of dates on which they end. */
  @property() end?: string;
  /** A column of study days, which holds over those worked out from `start`. */
  @property({ attribute: 'start-day' }) startDay?: string;
  /** The same for `end`. */
  @property({ attribute: 'end-day' }) endDay?: string;
  /** The column that says what each event is. For doses, the drug. */
  @property() detail?: string;
  /** A column of doses. Each is compared with the one before it, of the same subject, `detail` and `unit`. */
  @property() dose?: string;
  /** The column of the doses' units. */
  @property() unit?: string;
  /** Columns by which the viewer filters these events, in this timeline alone. Each offers what those before it leave. */
  @property() filters?: string | readonly string[];
  /** A condition for this series alone. */
  @property() where?: string;

  protected override render() {
    return nothing;
  }

  protected override updated(): void {
    (this.parentElement as Partial<LitElement> | null)?.requestUpdate?.();
  }
}
