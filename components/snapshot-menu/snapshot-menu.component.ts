import type { Problem } from '../../src/reactive/outcome.ts';
import { BoardElement } from '../internal/base/board-element.ts';
import { boardElementsByGraph } from '../internal/base/context.ts';
import { part } from '../internal/base/part-element.ts';
import { renderProblems } from '../internal/base/problems.ts';
import { SnapshotBar } from './snapshot-bar.ts';
import { styles } from './snapshot-menu.styles.ts';

/**
 * Buttons for undo and redo, and a menu in which the viewer saves the board's state under a name, restores it, shares
 * it as a link, and downloads or uploads it. Snapshots are kept in the browser's storage.
 *
 * @tag snapshot-menu
 * @csspart card - The box around the buttons.
 * @csspart popup - The menu.
 * @csspart problem - An error message.
 */
export class SnapshotMenu extends BoardElement {
  static override styles = styles;
  /** @internal */
  static readonly arranged = 'controls';

  /** There is nothing to start: it acts on the board only when clicked, and shows its errors in its menu. */
  protected enter(): void {}

  protected problems(): Problem[] {
    return [];
  }

  protected override render() {
    const host = this.graph && boardElementsByGraph.get(this.graph);
    return host ? part(SnapshotBar, { host }) : renderProblems(this.problemsToRender);
  }
}
