import { define } from '../internal/base/define.ts';
import { CodeView } from './code-view.component.ts';

define('code-view', CodeView);

export { CodeView };

declare global {
  interface HTMLElementTagNameMap {
    'code-view': CodeView;
  }
}
