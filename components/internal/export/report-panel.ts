import { css, html, nothing } from 'lit';
import { property, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { Signal } from 'signal-polyfill';
import type { Graph } from '../../../src/board/graph.ts';
import { exported, type Exportable, type Language } from '../../../src/export/export.ts';
import { conditionsBehind, reportPage, type Entry } from '../../../src/export/report.ts';
import type { Formats } from '../../../src/i18n/format.ts';
import { text } from '../../../src/i18n/text.ts';
import { error, type Problem } from '../../../src/reactive/outcome.ts';
import type { Row } from '../../../src/table/types.ts';
import { icon, tool } from '../base/icons.ts';
import { PartElement } from '../base/part-element.ts';
import { renderProblems } from '../base/problems.ts';
import { choiceStyles, renderChoice } from '../controls/choice.ts';
import { LANGUAGES, preferred } from './code-panel.ts';
import { save } from './download.ts';

export type Reportable = HTMLElement &
  Exportable & { data: readonly object[]; where?: string; toBlob?(format: 'svg'): Promise<Blob> };

const MOST_ROWS = 50;
const reports = new WeakMap<Graph, Signal.State<Entry[]>>();

export function reportOf(graph: Graph): Signal.State<Entry[]> {
  return reports.get(graph) ?? (reports.set(graph, new Signal.State<Entry[]>([])).get(graph) as Signal.State<Entry[]>);
}

/** A view that is no chart, as the cells of a table. */
function cellsOf({ shadowRoot, data }: Reportable, formats: Formats): string[][] {
  const wordsOf = (element: Element) => (element as HTMLElement).innerText.replace(/\s+/g, ' ').trim();
  const [figure, table] = ['[part=value]', 'table'].map((selector) => shadowRoot?.querySelector(selector));
  if (figure) return [[wordsOf(figure)]];
  if (table) return [...table.querySelectorAll('tr')].map(({ cells }) => [...cells].map(wordsOf));
  const rows = (data as Row[]).slice(0, MOST_ROWS).map((row) => Object.values(row).map((value) => String(value ?? '')));
  return [
    Object.keys(data[0] ?? {}),
    ...rows,
    ...(data.length > MOST_ROWS ? [[text('topOf', { count: formats.number(MOST_ROWS), total: '…' })]] : []),
  ];
}

/** The entries of a board's report and, where it is opened from a view, a form to add that view. */
export class ReportPanel extends PartElement {
  static override kind = 'crossdeck-report';
  static override sheet = css`
    ${choiceStyles}
    .crossdeck-report {
      display: grid;
      grid-template-columns: minmax(0, 1fr);
      gap: 10px;
      padding: 3px;
      margin: -3px;
      overflow-y: auto;
    }
    .crossdeck-report ol {
      display: grid;
      grid-template-columns: minmax(0, 1fr);
      gap: 8px;
      margin: 0;
      padding: 10px 0 0;
      border-top: 1px solid var(--_border);
    }
    .crossdeck-report li {
      display: grid;
      grid-template-columns: minmax(0, 1fr) auto auto auto;
      align-items: center;
      gap: 3px 0;
      font-weight: 500;
    }
    .crossdeck-report textarea {
      grid-column: 1 / -1;
      font-weight: 400;
      resize: vertical;
    }
    .report-row {
      display: flex;
      flex-wrap: wrap;
      justify-content: space-between;
      align-items: center;
      gap: 6px;
    }
  `;

  @property({ attribute: false }) graph!: Graph;
  @property({ attribute: false }) formats!: Formats;
  @property({ attribute: false }) adding?: { view: Reportable; scopes: string[] };
  /** The title of the file. */
  @property() heading?: string;
  @state() private problems: Problem[] = [];
  @state() private said = '';

  async #add({ view, scopes }: { view: Reportable; scopes: string[] }): Promise<void> {
    const { graph, formats } = this;
    const field = this.querySelector('textarea') as HTMLTextAreaElement;
    const subject = await graph.runOnce(() => view.subject(graph));
    const { code } = await exported(graph, [subject], preferred.language, undefined, true);
    const picture = subject.chart && view.toBlob ? await (await view.toBlob('svg')).text() : cellsOf(view, formats);
    const conditions = [
      ...conditionsBehind(graph, subject.plan, scopes, view, formats),
      ...(view.where ? [view.where] : []),
    ];
    reportOf(graph).set([
      ...reportOf(graph).get(),
      { heading: subject.heading, picture, conditions, code, note: field.value, time: Date.now() },
    ]);
    field.value = '';
    Object.assign(this, { problems: [], said: text('added') });
  }

  #form(adding: { view: Reportable; scopes: string[] }) {
    const choose = (language: Language) => ((preferred.language = language), this.requestUpdate());
    const add = () => void this.#add(adding).catch((cause: Error) => (this.problems = [error(cause.message)]));
    return html`<textarea
        class="field"
        rows="3"
        autofocus
        aria-label=${text('note')}
        placeholder=${text('note')}
      ></textarea>
      <div class="report-row">
        ${renderChoice(text('codeLanguage'), LANGUAGES, preferred.language, choose)}
        <span
          ><span class="muted" role="status">${this.said}</span
          ><button class="link" type="button" @click=${add}>${icon('plus')}${text('addToReport')}</button></span
        >
      </div>`;
  }

  protected override render() {
    const report = reportOf(this.graph);
    const entries = report.get();
    const heading = this.heading || document.title || text('report');
    const moved = (from: number, to: number) => () =>
      entries[to] && report.set(entries.with(from, entries[to]).with(to, entries[from]));
    const line = (entry: Entry, index: number) => {
      const name = entry.heading;
      return html`<li>
        <span class="clip">${index + 1}. ${name}</span
        >${tool('up', text('moveUp', { name }), moved(index, index - 1))}${tool('down', text('moveDown', { name }), moved(index, index + 1))}${tool('close', text('remove', { name }), () => report.set(entries.toSpliced(index, 1)))}
        <textarea
          class="field"
          rows="1"
          aria-label=${text('noteOn', { name })}
          placeholder=${text('note')}
          .value=${live(entry.note)}
          @input=${({ target }: Event) => (entry.note = (target as HTMLTextAreaElement).value)}
        ></textarea>
      </li>`;
    };
    const download = () =>
      save(
        new Blob([reportPage(heading, document.documentElement.lang, entries, this.formats)], { type: 'text/html' }),
        heading,
        'html',
      );
    return html`${this.adding ? this.#form(this.adding) : nothing}${renderProblems(this.problems)}
    ${
      entries.length
        ? html`<ol>
              ${entries.map(line)}
            </ol>
            <div class="report-row">
              <span class="muted hint">${text('reportLasts')}</span
              ><button class="link" type="button" @click=${download}>
                ${icon('download')}${text('downloadReport')}
              </button>
            </div>`
        : this.adding
          ? nothing
          : html`<div class="muted" part="empty">${text('reportEmpty')}</div>`
    }`;
  }
}
