import { define } from '../internal/base/define.ts';
import { SnapshotMenu } from './snapshot-menu.component.ts';

define('snapshot-menu', SnapshotMenu);

export { SnapshotMenu };

declare global {
  interface HTMLElementTagNameMap {
    'snapshot-menu': SnapshotMenu;
  }
}
