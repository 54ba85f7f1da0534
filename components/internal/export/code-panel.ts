import { css, html, nothing, type PropertyValues } from 'lit';
import { property, state } from 'lit/decorators.js';
import type { Graph } from '../../../src/board/graph.ts';
import {
  bundleOf,
  exportOfBoard,
  exportOfView,
  type Export,
  type Exportable,
  type Language,
} from '../../../src/export/export.ts';
import { text } from '../../../src/i18n/text.ts';
import { attempt, error } from '../../../src/reactive/outcome.ts';
import { untrack } from '../../../src/reactive/signals.ts';
import { documentOf } from '../../../src/state/document.ts';
import { icon } from '../base/icons.ts';
import { PartElement } from '../base/part-element.ts';
import { renderProblems } from '../base/problems.ts';
import { choiceStyles, renderChoice } from '../controls/choice.ts';
import { save } from './download.ts';
import { highlighted, highlightStyles } from './syntax-highlight.ts';

export const LANGUAGES = { r: 'R', sql: 'SQL', js: 'JavaScript' };

/** The language that the viewer last chose, anywhere on the page. */
export const preferred: { language: Language } = { language: 'r' };

/** The script of a view, of a dataset or of a whole board, kept current, with ways to take it along. */
export class CodePanel extends PartElement {
  static override kind = 'crossdeck-code';
  static override sheet = css`
    ${highlightStyles} ${choiceStyles}
    .crossdeck-code {
      display: flex;
      flex: 1 1 auto;
      flex-direction: column;
      gap: 8px;
      min-height: 0;
    }
    .code-tools {
      display: flex;
      flex-wrap: wrap;
      align-items: center;
      gap: 4px 2px;
    }
    .code-tools .choice {
      margin-inline-end: auto;
    }
    .crossdeck-code :is(pre, .skeleton) {
      flex: 1 1 var(--_code, 560px);
      min-height: 80px;
    }
  `;

  @property({ attribute: false }) graph!: Graph;
  @property({ attribute: false }) view?: Exportable;
  @property({ attribute: false }) from?: string | readonly string[];
  @property({ attribute: false }) scope?: readonly string[];
  @property({ attribute: false }) language?: Language;
  @property() heading = '';
  @state() private shown?: (Export & { language: Language }) | Error;
  @state() private said = '';

  #stop?: () => void;
  #latest?: object;

  #export(isApart = false): Promise<Export> {
    const { graph, view, from, language = preferred.language } = this;
    return view
      ? exportOfView(graph, view, language, isApart)
      : exportOfBoard(graph, language, { from, scope: this.scope }, isApart);
  }

  #follow(): void {
    const { graph, view, language = preferred.language } = this;
    this.#stop?.();
    this.#stop = graph.activity.effect(() => {
      documentOf(graph.state);
      const owners = view ? [view] : this.from ? [] : graph.reporters.entries().map(([each]) => each);
      const names = view ? [] : [this.from ?? graph.catalog.names()].flat();
      const asked = [
        ...owners.map((owner) => attempt(() => (owner as Partial<Exportable>).subject?.(graph))),
        ...names.map((name) => attempt(() => graph.keptRows(name, { scopes: this.scope ?? [] }))),
      ];
      // An export that waited for a source with no data would keep the board from ever settling.
      if (asked.some(({ status }) => status === 'pending') || graph.catalog.isLoading || graph.state.history.isHeld) {
        return;
      }
      const mine = (this.#latest = {});
      const made = untrack(() => this.#export()).then(
        (found) => ({ ...found, language }),
        (cause: Error) => cause,
      );
      graph.activity.track(made.then((shown) => mine === this.#latest && (this.shown = shown)));
    });
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate('graph');
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#stop?.();
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (this.isConnected && ['graph', 'view', 'from', 'language'].some((name) => changed.has(name))) this.#follow();
  }

  async #copy(code: string): Promise<void> {
    const isCopied = await navigator.clipboard?.writeText(code).then(
      () => true,
      () => false,
    );
    if (!isCopied) getSelection()?.selectAllChildren(this.querySelector('code') as Node);
    this.said = text(isCopied ? 'copied' : 'notCopied');
  }

  protected override render() {
    const { shown, language = preferred.language } = this;
    const ready = shown instanceof Error ? undefined : shown;
    const name = this.heading || 'script';
    const action = (label: Parameters<typeof text>[0], act: (found: Export) => unknown) =>
      html`<button
        class="link"
        type="button"
        ?disabled=${!ready}
        @click=${() => Promise.resolve(act(ready as Export)).catch((cause: Error) => (this.shown = cause))}
      >
        ${label === 'copy' ? nothing : icon('download')}${text(label)}
      </button>`;
    const choose = (chosen: Language) => Object.assign(this, { language: (preferred.language = chosen), said: '' });
    return html`<div class="code-tools">
        ${renderChoice(text('codeLanguage'), LANGUAGES, language, choose)}
        <span class="muted" role="status">${this.said}</span>
        ${action('copy', ({ code }) => this.#copy(code))}
        ${action('downloadScript', ({ code, extension }) => save(new Blob([code], { type: 'text/plain' }), name, extension))}
        ${action('downloadBundle', async () => save(await bundleOf(await this.#export(true)), name, 'zip'))}
      </div>
      ${
        shown instanceof Error
          ? renderProblems([error(shown.message)])
          : ready
            ? html`<pre
                part="code"
                tabindex="0"
                role="group"
                aria-label=${text('code')}
              ><code>${highlighted(ready.code, ready.language)}</code></pre>`
            : html`<div class="skeleton" part="loading" role="status">
                <span class="unseen">${text('loading')}</span>
              </div>`
      }`;
  }
}
