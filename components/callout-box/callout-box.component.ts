import { html } from 'lit';
import { property } from 'lit/decorators.js';
import { attempt, problemsOf, type Problem } from '../../src/reactive/outcome.ts';
import { oneOf } from '../../src/util/suggest.ts';
import { BoardElement } from '../internal/base/board-element.ts';
import { renderProblems } from '../internal/base/problems.ts';
import { CALLOUT_KINDS, renderCallout } from '../internal/markdown/callout.ts';
import { styles } from './callout-box.styles.ts';

/**
 * A coloured box that sets a note, a tip or a warning apart from the text around it.
 *
 * @tag callout-box
 * @slot - The content.
 * @csspart callout - The box.
 * @csspart heading - The title.
 * @csspart problem - An error message.
 */
export class CalloutBox extends BoardElement {
  static override styles = styles;

  /** Sets the colour, the icon and the default title. The default is `note`. */
  @property() kind?: 'note' | 'tip' | 'warning' | 'caution' | 'important';

  /** The title. The default is the name of its kind. */
  @property() heading?: string;

  get #checkedKind() {
    this.trackProperties();
    return attempt(() => oneOf('kind', this.kind ?? 'note', CALLOUT_KINDS));
  }

  protected enter(): void {}

  protected problems(): Problem[] {
    return problemsOf(this.#checkedKind);
  }

  protected override render() {
    const kind = this.#checkedKind.value ?? 'note';
    return renderCallout(kind, this.heading, html`${renderProblems(this.problems())}<slot></slot>`);
  }
}
