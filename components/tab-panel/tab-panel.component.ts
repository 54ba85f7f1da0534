import type { PropertyValues } from 'lit';
import { property } from 'lit/decorators.js';
import { Arrangement, containerStyles } from '../internal/base/arrangement.ts';
import { checkAttributes } from '../internal/base/attribute-check.ts';
import { updateParent } from '../internal/base/children.ts';
import { SignalElement } from '../internal/base/signal-element.ts';

/**
 * One tab of a `<tab-group>`. Its views run no queries and render nothing until the tab is first opened.
 *
 * @tag tab-panel
 * @slot - The content, which is laid out like that of a board.
 */
export class TabPanel extends SignalElement {
  static override styles = containerStyles;
  static override shadowRootOptions: ShadowRootInit = { mode: 'open', slotAssignment: 'manual' };
  /** @internal */
  static readonly kind = 'tab';

  /** Its place among the tabs: `demographics/age` is the tab `age` under the tab `demographics`. The default is its label. */
  @property() path?: string;

  /** The label of its tab. The default is the last segment of its path. */
  @property() label?: string;

  /** The Iconify name of its tab's icon. */
  @property() icon?: string;

  readonly #arrangement = new Arrangement(this);

  constructor() {
    super();
    checkAttributes(this);
  }

  /** Puts off the first render until the group opens this panel. The group then assigns it a slot and updates it. */
  protected override shouldUpdate(changed: PropertyValues): boolean {
    const isOpen = Boolean(this.assignedSlot);
    if (changed.size || !isOpen) updateParent(this);

    const isInGroup = Boolean(this.parentElement?.shadowRoot);
    return this.hasUpdated || isOpen || !isInGroup;
  }

  protected override render() {
    const group: (Element & { renderPrintedPreface?(panel: Element): unknown }) | null = this.parentElement;
    return this.#arrangement.render(group?.renderPrintedPreface?.(this));
  }
}
