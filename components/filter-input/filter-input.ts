import { define } from '../internal/base/define.ts';
import { FilterInput } from './filter-input.component.ts';

define('filter-input', FilterInput);

export { FilterInput };

declare global {
  interface HTMLElementTagNameMap {
    'filter-input': FilterInput;
  }
}
