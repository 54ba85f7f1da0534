import { html, nothing } from 'lit';
import { property } from 'lit/decorators.js';
import { SignalElement } from '../internal/base/board-element.ts';
import { iconNamed } from '../internal/controls/icon-sets.ts';

/**
 * An icon in the colour and size of the text around it, from a set that `configure({ icons })` has registered or that a
 * build has put into the page. It never makes a request.
 *
 * @tag named-icon
 * @csspart icon - The icon or, for an unknown name, an empty frame whose title says why.
 */
export class NamedIcon extends SignalElement {
  /** Its Iconify name, such as `ph:users`. */
  @property() name?: string;

  /** What it means, where no text beside it says so. */
  @property() label?: string;

  protected override render() {
    return html`<span role=${this.label ? 'img' : nothing} aria-label=${this.label || nothing}
      >${iconNamed(this.name)}</span
    >`;
  }
}
