import { define } from '../internal/base/define.ts';
import { VizCard } from './viz-card.component.ts';

define('viz-card', VizCard);

export { VizCard };

declare global {
  interface HTMLElementTagNameMap {
    'viz-card': VizCard;
  }
}
