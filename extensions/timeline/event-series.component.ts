import { LitElement, nothing } from 'lit';
import { property } from 'lit/decorators.js';

/**
 * One kind of event in an `<event-timeline>`: points, or intervals if it has `end` or `end-day`.
 *
 * @tag event-series
 */
export class EventSeries extends LitElement {
  /** The name of the series. The default is the title of their dataset. */
  @property() label?: string;
  /** The dataset of the events, which must be linked to that of the subjects. The default is the subjects' dataset. */
  @property() from?: string;
  /** The column of start dates. */
  @property() start?: string;
  /** The column of end dates. */
  @property() end?: string;
  /** A column of study days for the starts. It takes precedence over the days calculated from `start`. */
  @property({ attribute: 'start-day' }) startDay?: string;
  /** A column of study days for the ends. It takes precedence over the days calculated from `end`. */
  @property({ attribute: 'end-day' }) endDay?: string;
  /** The column that says what each event is. For doses, the drug. */
  @property() detail?: string;
  /** A column of doses. Each is compared with the previous dose with the same subject, `detail` and `unit`. */
  @property() dose?: string;
  /** The column of dose units. */
  @property() unit?: string;
  /** Columns that the viewer can filter this series by, in this timeline only. Each narrows the choices of the next. */
  @property() filters?: string | readonly string[];
  /** A condition that filters this series only. */
  @property() where?: string;

  protected override render() {
    return nothing;
  }

  protected override updated(): void {
    // The timeline reads this element's properties when it builds its queries.
    const timeline = this.parentElement as Partial<LitElement> | null;
    timeline?.requestUpdate?.();
  }
}
