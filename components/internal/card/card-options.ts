import { property } from 'lit/decorators.js';
import type { CardOptions } from '../../../src/charts/options.ts';
import type { List } from '../../../src/util/attributes.ts';
import { ViewElement } from '../base/view-element.ts';

/** The options that charts and tables share. */
export abstract class CardOptionsElement<Options extends CardOptions = CardOptions> extends ViewElement<Options> {
  /** The title. Without one, the card says what it shows. */
  @property() heading?: string;
  /** A line under the heading, or a JSON array of lines. */
  @property() subtitle?: List;
  /** A line at the foot, or a JSON array of lines. */
  @property() footer?: List;
  /** What its selection does to the other views. The default is `filter`. */
  @property() link?: 'filter' | 'highlight' | 'none';
  /** Gives missing values a last category of their own. */
  @property({ type: Boolean, attribute: 'include-missing' }) includeMissing?: boolean;
  /** What that category is called. */
  @property({ attribute: 'missing-label' }) missingLabel?: string;
}
