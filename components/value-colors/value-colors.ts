import { define } from '../internal/base/define.ts';
import { ValueColors } from './value-colors.component.ts';

define('value-colors', ValueColors);

export { ValueColors };

declare global {
  interface HTMLElementTagNameMap {
    'value-colors': ValueColors;
  }
}
