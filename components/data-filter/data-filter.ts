import { define } from '../internal/base/define.ts';
import { DataFilter } from './data-filter.component.ts';

define('data-filter', DataFilter);

export { DataFilter };

declare global {
  interface HTMLElementTagNameMap {
    'data-filter': DataFilter;
  }
}
