import { define } from '../internal/base/define.ts';
import { PageBreak } from './page-break.component.ts';

define('page-break', PageBreak);

export { PageBreak };

declare global {
  interface HTMLElementTagNameMap {
    'page-break': PageBreak;
  }
}
