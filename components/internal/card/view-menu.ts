import { html } from 'lit';
import { property, state } from 'lit/decorators.js';
import type { Graph } from '../../../src/board/graph.ts';
import type { Formats } from '../../../src/i18n/format.ts';
import { text } from '../../../src/i18n/text.ts';
import { lazy, whenLoaded } from '../../../src/reactive/lazy.ts';
import { error, type Problem } from '../../../src/reactive/outcome.ts';
import { ICONS, renderIconPath } from '../base/icons.ts';
import { part, PartElement } from '../base/part-element.ts';
import { renderProblems } from '../base/problems.ts';
import { openDialog } from '../controls/dialog.ts';
import type { Reportable } from '../export/report-panel.ts';
import { menuStyles } from './view-menu.styles.ts';

const codePanel = lazy(() => import('../export/code-panel.ts'));
const reportPanel = lazy(() => import('../export/report-panel.ts'));

const CODE_ICON = 'm8 7-5 5 5 5M16 7l5 5-5 5';
const CODE_DIALOG_WIDTH = 860;
const REPORT_DIALOG_WIDTH = 520;

/**
 * Renders a menu item. The menu closes when `action` has finished. If `action` fails, the menu stays open and shows the
 * error. If it returns a function, that is called after the menu has closed.
 */
export type MenuItemRenderer = (iconPath: string, label: string, action: () => unknown) => unknown;

/** A view's menu: the items for its kind of view, and then those that show its code and add it to the report. */
export class ViewMenu extends PartElement {
  static override kind = 'crossdeck-menu';
  static override sheet = menuStyles;

  @property({ attribute: false }) view!: Reportable;
  @property({ attribute: false }) heading = '';
  @property({ attribute: false }) graph?: Graph;
  @property({ attribute: false }) scopes!: string[];
  @property({ attribute: false }) formats!: Formats;
  @property({ attribute: false }) extraItems?: (renderItem: MenuItemRenderer) => unknown;
  @property({ attribute: false }) close!: () => void;
  @state() private problems: Problem[] = [];

  readonly #renderItem: MenuItemRenderer = (iconPath, label, action) =>
    html`<button type="button" @click=${() => this.#run(action)}>${renderIconPath(iconPath)}${label}</button>`;

  async #run(action: () => unknown): Promise<void> {
    try {
      const afterClose = await action();
      this.close();
      if (typeof afterClose === 'function') afterClose();
    } catch (cause) {
      this.problems = [error((cause as Error).message)];
    }
  }

  /** Loads a dialog's content, and returns the function that opens the dialog. */
  async #prepareDialog(title: string, width: number, renderContent: () => unknown): Promise<() => void> {
    const { view, heading } = this;
    const content = await whenLoaded(renderContent);
    return () => openDialog(view.shadowRoot as ShadowRoot, `${title}: ${heading}`, content, width);
  }

  protected override render() {
    const { view, heading, graph, scopes, formats } = this;
    const renderCode = () => part(codePanel().CodePanel, { graph, view, heading });
    const renderReport = () => part(reportPanel().ReportPanel, { graph, formats, adding: { view, scopes } });
    const showCode = () => this.#prepareDialog(text('code'), CODE_DIALOG_WIDTH, renderCode);
    const addToReport = () => this.#prepareDialog(text('report'), REPORT_DIALOG_WIDTH, renderReport);
    return [
      this.extraItems?.(this.#renderItem),
      this.#renderItem(CODE_ICON, text('showCode'), showCode),
      this.#renderItem(ICONS.plus, text('addToReport'), addToReport),
      renderProblems(this.problems),
    ];
  }
}
