import { html, nothing } from 'lit';
import { property } from 'lit/decorators.js';
import { text } from '../../src/i18n/text.ts';
import { ifLoaded, lazy } from '../../src/reactive/lazy.ts';
import type { Problem } from '../../src/reactive/outcome.ts';
import { BoardElement } from '../internal/base/board-element.ts';
import { part } from '../internal/base/part-element.ts';
import { renderProblems } from '../internal/base/problems.ts';
import { openDialog } from '../internal/controls/dialog.ts';
import { styles } from './report-menu.styles.ts';

const DIALOG_WIDTH = 520;

const reportPanelModule = lazy(() => import('../internal/export/report-panel.ts'));

/**
 * A button that opens the report. The viewer adds views to the report from their menus, and can reorder, annotate and
 * download them here.
 *
 * @tag report-menu
 * @csspart card - The button.
 * @csspart dialog - The dialog that shows the report.
 * @csspart empty - The message that is shown while the report has no entries.
 * @csspart problem - An error message.
 */
export class ReportMenu extends BoardElement {
  static override styles = styles;
  /** @internal */
  static readonly arranged = 'controls';

  /** The title of the report. The default is the heading of the `<app-shell>`, or else the document's title. */
  @property() heading?: string;

  protected enter(): void {}

  protected problems(): Problem[] {
    return [];
  }

  protected override render() {
    const { graph, heading } = this;
    const module = ifLoaded(reportPanelModule);
    if (!graph || !module) return renderProblems(this.problemsToRender);

    const entryCount = module.reportOf(graph).entries.length;
    const openReport = () => {
      const panel = part(module.ReportPanel, { graph, heading, formats: this.formatsFor() });
      openDialog(this.renderRoot, heading ?? text('report'), panel, DIALOG_WIDTH);
    };
    return html`<button class="link" part="card" type="button" aria-haspopup="dialog" @click=${openReport}>
      ${text('report')} ${entryCount ? html`<span class="count">${entryCount}</span>` : nothing}
    </button>`;
  }
}
