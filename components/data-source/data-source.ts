import { define } from '../internal/base/define.ts';
import { DataSource } from './data-source.component.ts';

define('data-source', DataSource);

export { DataSource };

declare global {
  interface HTMLElementTagNameMap {
    'data-source': DataSource;
  }
}
