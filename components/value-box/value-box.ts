import { define } from '../internal/base/define.ts';
import { ValueBox } from './value-box.component.ts';

define('value-box', ValueBox);

export { ValueBox };

declare global {
  interface HTMLElementTagNameMap {
    'value-box': ValueBox;
  }
}
