import { define } from '../internal/base/define.ts';
import { DataTransform } from './data-transform.component.ts';

define('data-transform', DataTransform);

export { DataTransform };

declare global {
  interface HTMLElementTagNameMap {
    'data-transform': DataTransform;
  }
}
