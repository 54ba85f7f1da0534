import { css, html } from 'lit';
import { property } from 'lit/decorators.js';
import { attempt, problemsOf, type Problem } from '../../src/reactive/outcome.ts';
import { oneOf } from '../../src/util/suggest.ts';
import { BoardElement } from '../internal/base/board-element.ts';
import { renderProblems } from '../internal/base/problems.ts';
import { CALLOUTS, calloutStyles, renderCallout } from '../internal/markdown/callout.ts';
import { controls, theme } from '../internal/styles/theme.ts';

/**
 * Sets a remark apart.
 *
 * @tag callout-box
 * @slot - The remark.
 * @csspart callout - The box.
 * @csspart heading - Its title.
 * @csspart problem - A mistake.
 */
export class CalloutBox extends BoardElement {
  static override styles = [
    theme,
    controls,
    calloutStyles,
    css`
      :host {
        display: block;
        font-size: calc(var(--cd-font-size, 13px) * 1.12);
        line-height: 1.55;
      }
      ::slotted(p) {
        margin-block: 0 !important;
      }
    `,
  ];

  /** The default is `note`. */
  @property() kind?: 'note' | 'tip' | 'warning' | 'caution' | 'important';

  /** Its title. By default, its kind. */
  @property() heading?: string;

  get #kind() {
    this.track();
    return attempt(() => oneOf('kind', this.kind ?? 'note', Object.keys(CALLOUTS) as 'note'[]));
  }

  protected enter(): void {}

  protected problems(): Problem[] {
    return problemsOf(this.#kind);
  }

  protected override render() {
    return renderCallout(
      this.#kind.value ?? 'note',
      this.heading,
      html`${renderProblems(this.problems())}<slot></slot>`,
    );
  }
}
