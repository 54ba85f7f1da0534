import { define } from '../internal/base/define.ts';
import { DataScript } from './data-script.component.ts';

define('data-script', DataScript);

export { DataScript };

declare global {
  interface HTMLElementTagNameMap {
    'data-script': DataScript;
  }
}
