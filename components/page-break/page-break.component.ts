import { css } from 'lit';
import { checkAttributes } from '../internal/base/attribute-check.ts';
import { updateParent } from '../internal/base/children.ts';
import { PortableElement } from '../internal/base/signal-element.ts';

/**
 * Starts a new sheet of paper in print. As a child of an `<app-page>`, it also splits that page into sections, which
 * are shown one at a time.
 *
 * @tag page-break
 */
export class PageBreak extends PortableElement {
  static override styles = css`
    :host {
      display: block;
      break-after: page;
    }
  `;
  /** @internal */
  static readonly kind = 'break';

  constructor() {
    super();
    checkAttributes(this);
  }

  protected override updated(): void {
    updateParent(this);
  }
}
