import { define } from '../internal/base/define.ts';
import { TabPanel } from './tab-panel.component.ts';

define('tab-panel', TabPanel);

export { TabPanel };

declare global {
  interface HTMLElementTagNameMap {
    'tab-panel': TabPanel;
  }
}
