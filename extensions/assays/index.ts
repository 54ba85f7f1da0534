// The entry `crossdeck/assays`: the dataset kind `matrix`, the chart type `bubbles`, and `<feature-picker>`.
import { defineElement } from '../../components/extend.ts';
import { FeaturePicker } from './feature-picker.component.ts';
import './bubbles.ts';
import './matrix.ts';

defineElement('feature-picker', FeaturePicker);

export { FeaturePicker };

declare global {
  interface HTMLElementTagNameMap {
    'feature-picker': FeaturePicker;
  }
}
