import { html, nothing } from 'lit';
import { property, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import type { Graph } from '../../../src/board/graph.ts';
import { renderReportPage, type ReportEntry } from '../../../src/export/report.ts';
import type { Formats } from '../../../src/i18n/format.ts';
import { text } from '../../../src/i18n/text.ts';
import { error, type Problem } from '../../../src/reactive/outcome.ts';
import { boardElementsByGraph } from '../base/context.ts';
import { tagPrefix } from '../base/define.ts';
import { icon, iconButton } from '../base/icons.ts';
import { PartElement } from '../base/part-element.ts';
import { renderProblems } from '../base/problems.ts';
import { downloadFile } from './download.ts';
import { preferredLanguage, renderLanguageChoice } from './language-choice.ts';
import { captureView, reportOf, type ScopedView } from './report-entries.ts';
import type { StoredEntry } from './report-format.ts';
import { styles } from './report-panel.styles.ts';

// This module is the entry through which menus load the report on demand.
export { reportOf, type Reportable } from './report-entries.ts';

/** The heading of the board's report menu, or else the title of its dashboard or document, whichever page is open. */
function defaultTitle(graph: Graph): string | undefined {
  const board = boardElementsByGraph.get(graph);
  const shellTag = `${tagPrefix.start}app-shell`;
  const menu = board?.querySelector<Element & { heading?: string }>(`${tagPrefix.start}report-menu`);
  const shell: (Element & { dashboardTitle?: string }) | null | undefined =
    board?.querySelector(shellTag) ?? board?.closest(shellTag);
  return menu?.heading || (shell ? shell.dashboardTitle : document.title);
}

/** Lists the entries of a board's report. When it is opened from a view's menu, it also has a form to add that view. */
export class ReportPanel extends PartElement {
  static override kind = 'crossdeck-report';
  static override sheet = styles;

  @property({ attribute: false }) graph!: Graph;
  @property({ attribute: false }) formats!: Formats;
  /** The view that the form adds. Without it, there is no form. */
  @property({ attribute: false }) adding?: ScopedView;
  /** The title of the downloaded report. */
  @property() heading?: string;

  @state() private problems: Problem[] = [];
  @state() private statusMessage = '';

  override connectedCallback(): void {
    super.connectedCallback();
    reportOf(this.graph).refresh();
  }

  async #add(view: ScopedView): Promise<void> {
    const noteField = this.querySelector('textarea') as HTMLTextAreaElement;
    try {
      const captured = await captureView(this.graph, view, this.formats);
      reportOf(this.graph).add({ ...captured, note: noteField.value, time: Date.now() });
      noteField.value = '';
      this.problems = [];
      this.statusMessage = text('added');
    } catch (cause) {
      this.problems = [error((cause as Error).message)];
    }
  }

  #download(entries: readonly ReportEntry[]): void {
    const heading = this.heading || defaultTitle(this.graph) || text('report');
    const page = renderReportPage(heading, document.documentElement.lang, entries, this.formats);
    downloadFile(new Blob([page], { type: 'text/html' }), heading, 'html');
  }

  #renderForm(view: ScopedView) {
    const add = () => void this.#add(view);
    return html`<textarea
        class="field"
        rows="3"
        autofocus
        aria-label=${text('note')}
        placeholder=${text('note')}
      ></textarea>
      <div class="report-row">
        ${renderLanguageChoice(preferredLanguage(), () => this.requestUpdate())}
        <span
          ><span class="muted" role="status">${this.statusMessage}</span
          ><button class="link" type="button" @click=${add}>${icon('plus')}${text('addToReport')}</button></span
        >
      </div>`;
  }

  /** The buttons that move and remove one entry. */
  #renderEntryButtons({ id, heading: name }: StoredEntry) {
    const report = reportOf(this.graph);
    return [
      iconButton('up', text('moveUp', { name }), () => report.move(id, -1)),
      iconButton('down', text('moveDown', { name }), () => report.move(id, 1)),
      iconButton('close', text('remove', { name }), () => report.remove(id)),
    ];
  }

  #renderEntry(entry: StoredEntry, index: number) {
    const onInput = ({ target }: Event) =>
      reportOf(this.graph).setNote(entry.id, (target as HTMLTextAreaElement).value);
    return html`<li>
      <span class="clip">${index + 1}. ${entry.heading}</span>${this.#renderEntryButtons(entry)}
      <textarea
        class="field"
        rows="1"
        aria-label=${text('noteOn', { name: entry.heading })}
        placeholder=${text('note')}
        .value=${live(entry.note)}
        @input=${onInput}
      ></textarea>
    </li>`;
  }

  #renderEntries() {
    const { entries, problem, isLasting } = reportOf(this.graph);
    if (!entries.length) {
      return this.adding ? nothing : html`<div class="muted" part="empty">${text('reportEmpty')}</div>`;
    }

    const storedHint = isLasting ? 'reportInBrowser' : 'reportInTab';
    return html`<ol>
        ${entries.map((entry, index) => this.#renderEntry(entry, index))}
      </ol>
      <div class="report-row">
        <span class="muted hint">${text(problem ? 'reportLasts' : storedHint)}</span
        ><button class="link" type="button" @click=${() => this.#download(entries)}>
          ${icon('download')}${text('downloadReport')}
        </button>
      </div>`;
  }

  protected override render() {
    const form = this.adding ? this.#renderForm(this.adding) : nothing;
    const { problem } = reportOf(this.graph);
    const problems = problem ? [...this.problems, problem] : this.problems;
    return html`${form}${renderProblems(problems)} ${this.#renderEntries()}`;
  }
}
