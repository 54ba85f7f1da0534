import { define } from '../internal/base/define.ts';
import { DataTable } from './data-table.component.ts';

define('data-table', DataTable);

export { DataTable };

declare global {
  interface HTMLElementTagNameMap {
    'data-table': DataTable;
  }
}
