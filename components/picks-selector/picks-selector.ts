import { define } from '../internal/base/define.ts';
import { PicksSelector } from './picks-selector.component.ts';

define('picks-selector', PicksSelector);

export { PicksSelector };

declare global {
  interface HTMLElementTagNameMap {
    'picks-selector': PicksSelector;
  }
}
