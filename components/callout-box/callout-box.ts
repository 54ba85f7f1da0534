import { define } from '../internal/base/define.ts';
import { CalloutBox } from './callout-box.component.ts';

define('callout-box', CalloutBox);

export { CalloutBox };

declare global {
  interface HTMLElementTagNameMap {
    'callout-box': CalloutBox;
  }
}
