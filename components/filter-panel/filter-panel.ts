import { define } from '../internal/base/define.ts';
import { FilterPanel } from './filter-panel.component.ts';

define('filter-panel', FilterPanel);

export { FilterPanel };

declare global {
  interface HTMLElementTagNameMap {
    'filter-panel': FilterPanel;
  }
}
