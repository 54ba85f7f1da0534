import { css } from 'lit';
import type { Problem } from '../../src/reactive/outcome.ts';
import { BoardElement } from '../internal/base/board-element.ts';
import { hosts } from '../internal/base/context.ts';
import { part } from '../internal/base/part-element.ts';
import { renderProblems } from '../internal/base/problems.ts';
import { controls, theme } from '../internal/styles/theme.ts';
import { Bar } from './bar.ts';

/**
 * Buttons for undo and redo, and a menu in which the viewer saves the board's state under a name, restores it, shares
 * it as a link, and downloads or uploads it. Snapshots are kept in the browser's storage.
 *
 * @tag snapshot-menu
 * @csspart card - The buttons' box.
 * @csspart popup - The menu.
 * @csspart problem - A mistake.
 */
export class SnapshotMenu extends BoardElement {
  static override styles = [
    theme,
    controls,
    css`
      :host {
        display: inline-flex;
        vertical-align: middle;
      }
    `,
  ];
  /** @internal */
  static readonly arranged = 'controls';

  /** It only acts on the board when it is used, and says in its menu what went wrong. */
  protected enter(): void {}

  protected problems(): Problem[] {
    return [];
  }

  protected override render() {
    const host = this.graph && hosts.get(this.graph);
    return host ? part(Bar, { host }) : renderProblems(this.shownProblems);
  }
}
