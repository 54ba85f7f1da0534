import { define } from '../shared/define.ts';
import { Plot } from './plot.ts';
import { VizCard } from './viz-card.component.ts';

define('crossdeck-plot', Plot);
define('viz-card', VizCard);

export { VizCard };

declare global {
  interface HTMLElementTagNameMap {
    'viz-card': VizCard;
  }
}
