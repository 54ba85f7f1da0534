import { define } from '../shared/define.ts';
import { CheckList } from '../shared/check-list.ts';
import { OptionList } from '../shared/option-list.ts';
import { RangeSlider } from '../shared/range-slider.ts';
import { ExpressionEditor } from './expression-editor.ts';
import { FilterCard } from './filter-card.ts';
import { FilterPanel } from './filter-panel.component.ts';

define('crossdeck-check-list', CheckList);
define('crossdeck-option-list', OptionList);
define('crossdeck-range', RangeSlider);
define('crossdeck-expression', ExpressionEditor);
define('crossdeck-filter-card', FilterCard);
define('filter-panel', FilterPanel);

export { FilterPanel };

declare global {
  interface HTMLElementTagNameMap {
    'filter-panel': FilterPanel;
  }
}
