import { define } from '../internal/base/define.ts';
import { BlockWorkspace } from './block-workspace.component.ts';

define('block-workspace', BlockWorkspace);

export { BlockWorkspace };

declare global {
  interface HTMLElementTagNameMap {
    'block-workspace': BlockWorkspace;
  }
}
