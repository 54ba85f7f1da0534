import { define } from '../internal/base/define.ts';
import { SummaryTable } from './summary-table.component.ts';

define('summary-table', SummaryTable);

export { SummaryTable };

declare global {
  interface HTMLElementTagNameMap {
    'summary-table': SummaryTable;
  }
}
