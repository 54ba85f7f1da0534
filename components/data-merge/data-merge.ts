import { define } from '../internal/base/define.ts';
import { DataMerge } from './data-merge.component.ts';

define('data-merge', DataMerge);

export { DataMerge };

declare global {
  interface HTMLElementTagNameMap {
    'data-merge': DataMerge;
  }
}
