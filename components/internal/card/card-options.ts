import { property } from 'lit/decorators.js';
import type { CardOptions } from '../../../src/charts/options.ts';
import type { List } from '../../../src/util/attributes.ts';
import { ViewElement } from '../base/view-element.ts';

/** The options that charts and tables share. */
export abstract class CardOptionsElement<Options extends CardOptions = CardOptions> extends ViewElement<Options> {
  /** The title. By default, it describes what the card shows. */
  @property() heading?: string;
  /** A line under the heading, or a JSON array of lines. */
  @property() subtitle?: List;
  /** A line at the bottom of the card, or a JSON array of lines. */
  @property() footer?: List;
  /** How this view's selection affects the other views. The default is `filter`. */
  @property() link?: 'filter' | 'highlight' | 'none';
  /** An ancestor dataset. The selection keeps its rows that have a selected row, and everything under them. */
  @property() selects?: string;
  /** With `false`, the selection only travels down the links, and leaves the parent datasets as they are. */
  @property({ type: Boolean }) lift?: boolean;
  /** Shows missing values as a separate, last category. */
  @property({ type: Boolean, attribute: 'include-missing' }) includeMissing?: boolean;
  /** The label for missing values. */
  @property({ attribute: 'missing-label' }) missingLabel?: string;
}
