import { define } from '../internal/base/define.ts';
import { TabGroup } from './tab-group.component.ts';

define('tab-group', TabGroup);

export { TabGroup };

declare global {
  interface HTMLElementTagNameMap {
    'tab-group': TabGroup;
  }
}
