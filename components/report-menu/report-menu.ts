import { define } from '../internal/base/define.ts';
import { ReportMenu } from './report-menu.component.ts';

define('report-menu', ReportMenu);

export { ReportMenu };

declare global {
  interface HTMLElementTagNameMap {
    'report-menu': ReportMenu;
  }
}
