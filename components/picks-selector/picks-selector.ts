import { define } from '../shared/define.ts';
import { CheckList } from '../shared/check-list.ts';
import { OptionList } from '../shared/option-list.ts';
import { RangeSlider } from '../shared/range-slider.ts';
import { PicksSelector } from './picks-selector.component.ts';

define('crossdeck-check-list', CheckList);
define('crossdeck-option-list', OptionList);
define('crossdeck-range', RangeSlider);
define('picks-selector', PicksSelector);

export { PicksSelector };

declare global {
  interface HTMLElementTagNameMap {
    'picks-selector': PicksSelector;
  }
}
