import { define } from '../internal/base/define.ts';
import { DataScope } from './data-scope.component.ts';

define('data-scope', DataScope);

export { DataScope };

declare global {
  interface HTMLElementTagNameMap {
    'data-scope': DataScope;
  }
}
