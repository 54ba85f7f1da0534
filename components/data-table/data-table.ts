import { define } from '../shared/define.ts';
import { OptionList } from '../shared/option-list.ts';
import { DataTable } from './data-table.component.ts';

define('crossdeck-option-list', OptionList);
define('data-table', DataTable);

export { DataTable };

declare global {
  interface HTMLElementTagNameMap {
    'data-table': DataTable;
  }
}
