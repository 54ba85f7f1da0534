import { css, html, nothing } from 'lit';
import { property } from 'lit/decorators.js';
import { text } from '../../src/i18n/text.ts';
import { ifLoaded, lazy } from '../../src/reactive/lazy.ts';
import type { Problem } from '../../src/reactive/outcome.ts';
import { BoardElement } from '../internal/base/board-element.ts';
import { part } from '../internal/base/part-element.ts';
import { renderProblems } from '../internal/base/problems.ts';
import { openDialog } from '../internal/controls/dialog.ts';
import { controls, theme } from '../internal/styles/theme.ts';

const panel = lazy(() => import('../internal/export/report-panel.ts'));

/**
 * A button that opens the report: what the viewer has added from the menus of views, to order, annotate and download.
 *
 * @tag report-menu
 * @csspart card - The button.
 * @csspart dialog - The report.
 * @csspart empty - Stands in while the report has no entry.
 * @csspart problem - A mistake.
 */
export class ReportMenu extends BoardElement {
  static override styles = [
    theme,
    controls,
    css`
      :host {
        display: inline-flex;
        vertical-align: middle;
      }
      button[part='card'] {
        min-height: 34px;
        padding-inline: 11px;
        border: 1px solid var(--_border);
        border-radius: var(--_radius);
        background: var(--_surface);
      }
      .count {
        min-width: 18px;
        border-radius: 9px;
        background: var(--_tint);
        text-align: center;
      }
    `,
  ];
  /** @internal */
  static readonly arranged = 'controls';

  /** The title of the report. The default is the page's. */
  @property() heading?: string;

  protected enter(): void {}

  protected problems(): Problem[] {
    return [];
  }

  protected override render() {
    const { graph, heading } = this;
    const code = ifLoaded(panel);
    if (!graph || !code) return renderProblems(this.shownProblems);
    const { length } = code.reportOf(graph).get();
    const open = () =>
      openDialog(
        this.renderRoot,
        heading ?? text('report'),
        part(code.ReportPanel, { graph, heading, formats: this.formatsFor() }),
        520,
      );
    return html`<button class="link" part="card" type="button" aria-haspopup="dialog" @click=${open}>
      ${text('report')} ${length ? html`<span class="count">${length}</span>` : nothing}
    </button>`;
  }
}
