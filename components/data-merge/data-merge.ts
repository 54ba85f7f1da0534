import { define } from '../shared/define.ts';
import { DataMerge } from './data-merge.component.ts';

define('data-merge', DataMerge);

export { DataMerge };

declare global {
  interface HTMLElementTagNameMap {
    'data-merge': DataMerge;
  }
}
