import { css, html } from 'lit';
import { property, state } from 'lit/decorators.js';
import type { Graph } from '../../../src/board/graph.ts';
import type { Formats } from '../../../src/i18n/format.ts';
import { text } from '../../../src/i18n/text.ts';
import { lazy, whenLoaded } from '../../../src/reactive/lazy.ts';
import { error, type Problem } from '../../../src/reactive/outcome.ts';
import { drawIcon, ICONS } from '../base/icons.ts';
import { part, PartElement } from '../base/part-element.ts';
import { renderProblems } from '../base/problems.ts';
import { openDialog } from '../controls/dialog.ts';
import type { Reportable } from '../export/report-panel.ts';

const code = lazy(() => import('../export/code-panel.ts'));
const report = lazy(() => import('../export/report-panel.ts'));

export type Item = (strokes: string, label: string, act: () => unknown) => unknown;

/** A view's menu: its own items, its code, and the report. */
export class ViewMenu extends PartElement {
  static override kind = 'crossdeck-menu';
  static override sheet = css`
    .popup:has(> .crossdeck-menu) {
      width: 232px;
    }
    .crossdeck-menu {
      display: grid;
    }
    .crossdeck-menu button {
      gap: 8px;
      min-height: 28px;
    }
    .dimensions {
      display: flex;
      align-items: center;
      gap: 6px;
      padding: 4px 6px;
    }
  `;

  @property({ attribute: false }) view!: Reportable;
  @property({ attribute: false }) heading = '';
  @property({ attribute: false }) place!: [Graph | undefined, string[], Formats];
  @property({ attribute: false }) own?: (item: Item) => unknown;
  @property({ attribute: false }) close!: () => void;
  @state() private problems: Problem[] = [];

  /** The menu stays open where an action fails, and says why. What an action gives is done once the menu has closed. */
  readonly #item: Item = (strokes, label, act) => {
    const run = async () => {
      try {
        const then = await act();
        this.close();
        if (typeof then === 'function') then();
      } catch (cause) {
        this.problems = [error((cause as Error).message)];
      }
    };
    return html`<button type="button" @click=${run}>${drawIcon(strokes)}${label}</button>`;
  };

  protected override render() {
    const {
      view,
      heading,
      place: [graph, scopes, formats],
    } = this;
    const dialog = (title: string, width: number, content: () => unknown) => async () => {
      const shown = await whenLoaded(content);
      return () => openDialog(view.shadowRoot as ShadowRoot, `${title}: ${heading}`, shown, width);
    };
    return [
      this.own?.(this.#item),
      this.#item(
        'm8 7-5 5 5 5M16 7l5 5-5 5',
        text('showCode'),
        dialog(text('code'), 860, () => part(code().CodePanel, { graph, view, heading })),
      ),
      this.#item(
        ICONS.plus,
        text('addToReport'),
        dialog(text('report'), 520, () => part(report().ReportPanel, { graph, formats, adding: { view, scopes } })),
      ),
      renderProblems(this.problems),
    ];
  }
}
