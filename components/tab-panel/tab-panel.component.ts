import type { PropertyValues } from 'lit';
import { LitElement } from 'lit';
import { property } from 'lit/decorators.js';
import { Arrangement, containerStyles } from '../internal/base/arrangement.ts';
import { tellParent } from '../internal/base/children.ts';

/**
 * One tab of a `<tab-group>`. Its views ask and draw nothing until it is first opened.
 *
 * @tag tab-panel
 * @slot - The content, laid out as a board's is.
 */
export class TabPanel extends LitElement {
  static override styles = containerStyles;
  static override shadowRootOptions: ShadowRootInit = { mode: 'open', slotAssignment: 'manual' };
  /** @internal */
  static readonly kind = 'tab';

  /** Its place among the tabs. `demographics/age` is the tab `age` under the tab `demographics`. The default is its label. */
  @property() path?: string;

  /** What its tab says. The default is the end of its path. */
  @property() label?: string;

  /** An Iconify name. */
  @property() icon?: string;

  readonly #arrangement = new Arrangement(this);

  /** Its group updates it when it is opened. */
  protected override shouldUpdate(changed: PropertyValues): boolean {
    if (changed.size || !this.assignedSlot) tellParent(this);
    return this.hasUpdated || !!this.assignedSlot || !this.parentElement?.shadowRoot;
  }

  protected override render() {
    return this.#arrangement.render([]);
  }
}
