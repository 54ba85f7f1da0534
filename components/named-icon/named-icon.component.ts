import { html, nothing } from 'lit';
import { property } from 'lit/decorators.js';
import { checkAttributes } from '../internal/base/attribute-check.ts';
import { SignalElement } from '../internal/base/signal-element.ts';
import { renderNamedIcon } from '../internal/controls/icon-sets.ts';

/**
 * An icon in the colour and size of the text around it. It comes from a set that was registered with
 * `configure({ icons })`, or that a build embedded in the page. It never makes a network request.
 *
 * @tag named-icon
 * @csspart icon - The icon. For an unknown name, it is an empty frame with a tooltip that explains the problem.
 */
export class NamedIcon extends SignalElement {
  /** Its Iconify name, such as `ph:users`. */
  @property() name?: string;

  /** Its accessible name. Set it when no text beside the icon says what it means. */
  @property() label?: string;

  constructor() {
    super();
    checkAttributes(this);
  }

  protected override render() {
    const role = this.label ? 'img' : nothing;
    return html`<span role=${role} aria-label=${this.label || nothing}>${renderNamedIcon(this.name)}</span>`;
  }
}
