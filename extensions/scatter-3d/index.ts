// The entry `crossdeck/scatter-3d`.
import { defineElement } from '../../components/extend.ts';
import { Scatter3d } from './scatter-3d.component.ts';

defineElement('scatter-3d', Scatter3d);

export { Scatter3d };

declare global {
  interface HTMLElementTagNameMap {
    'scatter-3d': Scatter3d;
  }
}
