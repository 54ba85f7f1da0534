import { html, nothing, type PropertyValues } from 'lit';
import { property, state } from 'lit/decorators.js';
import type { Graph } from '../../../src/board/graph.ts';
import {
  exportBoard,
  exportView,
  zipBundle,
  type Export,
  type Exportable,
  type Language,
} from '../../../src/export/export.ts';
import { text, type TextKey } from '../../../src/i18n/text.ts';
import { attempt, error, Idle } from '../../../src/reactive/outcome.ts';
import { untrack } from '../../../src/reactive/signals.ts';
import { toBoardState } from '../../../src/state/document.ts';
import { icon } from '../base/icons.ts';
import { PartElement } from '../base/part-element.ts';
import { renderProblems } from '../base/problems.ts';
import { styles } from './code-panel.styles.ts';
import { downloadFile } from './download.ts';
import { preferredLanguage, renderLanguageChoice } from './language-choice.ts';
import { renderHighlightedCode } from './syntax-highlight.ts';

type Script = Export & { language: Language };

/** The properties whose change calls for a new script. */
const SCRIPT_INPUTS = ['graph', 'view', 'from', 'language'];

/** Returns whether it worked. The clipboard can be missing, or can refuse. */
async function writeToClipboard(content: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(content);
    return true;
  } catch {
    return false;
  }
}

/**
 * Shows the script of a view, of some datasets or of a whole board, with buttons to copy and download it. The script is
 * generated again whenever the board's state changes, and the old one stays until the new one is ready.
 */
export class CodePanel extends PartElement {
  static override kind = 'crossdeck-code';
  static override sheet = styles;

  @property({ attribute: false }) graph!: Graph;
  /** The view to export. Without `view` or `from`, the whole board is exported. */
  @property({ attribute: false }) view?: Exportable;
  /** The datasets whose filtered rows are exported. */
  @property({ attribute: false }) from?: string | readonly string[];
  /** The scopes whose filters apply to those datasets. */
  @property({ attribute: false }) scope?: readonly string[];
  @property({ attribute: false }) language?: Language;
  /** Downloads are named after it. */
  @property() heading = '';

  @state() private script?: Script | Error;
  @state() private statusMessage = '';

  #stopWatching?: () => void;
  /** Counts the exports that were started, so that a slow one cannot overwrite a later one. */
  #exportCount = 0;

  get #language(): Language {
    return this.language ?? preferredLanguage();
  }

  get #fileName(): string {
    return this.heading || 'script';
  }

  override connectedCallback(): void {
    super.connectedCallback();
    // After a reconnection no property has changed, but the watching must start again.
    this.requestUpdate('graph');
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#stopWatching?.();
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (this.isConnected && SCRIPT_INPUTS.some((name) => changed.has(name))) this.#watchBoard();
  }

  #watchBoard(): void {
    const { graph, view } = this;
    const language = this.#language;
    this.#stopWatching?.();
    this.#stopWatching = graph.activity.effect(() => {
      // This is read only to subscribe to all of the board's state.
      toBoardState(graph.state);

      // An export that waited for a source with no data would keep the board from ever settling.
      const isPending = this.#buildQueries(graph, view).some(({ status }) => status === 'pending');
      if (isPending || graph.catalog.isLoading || graph.state.history.isHeld) return;

      this.#generateScript(graph, language);
    });
  }

  /** Builds the queries that the script will cover, without running them. That subscribes to what they depend on. */
  #buildQueries(graph: Graph, view: Exportable | undefined) {
    const buildViewQuery = (element: Partial<Exportable>) => attempt(() => element.subject?.(graph));
    if (view) return [buildViewQuery(view)];

    const elements = this.from ? [] : graph.reporters.entries().map(([element]) => element);
    const datasets = typeof this.from === 'string' ? [this.from] : (this.from ?? graph.catalog.names());
    return [
      ...elements.map(buildViewQuery),
      ...datasets.map((name) => attempt(() => graph.keptRows(name, { scopes: this.scope ?? [] }))),
    ];
  }

  #generateScript(graph: Graph, language: Language): void {
    this.#exportCount++;
    const exportNumber = this.#exportCount;
    const result = untrack(() => this.#export()).then(
      (script) => ({ ...script, language }),
      (cause: Error) => cause,
    );
    const showIfLatest = (script: Script | Error) => {
      if (exportNumber === this.#exportCount) this.script = script;
    };
    graph.activity.track(result.then(showIfLatest));
  }

  /** A script that is saved away from the page needs `absoluteUrls`, because relative paths would break there. */
  #export(absoluteUrls = false): Promise<Export> {
    const { graph, view, from, scope } = this;
    if (view) return exportView(graph, view, this.#language, absoluteUrls);
    return exportBoard(graph, this.#language, { from, scope }, absoluteUrls);
  }

  #chooseLanguage(language: Language): void {
    this.language = language;
    this.statusMessage = '';
  }

  async #copy({ code }: Export): Promise<void> {
    const isCopied = await writeToClipboard(code);
    // Once the code is selected, the viewer can copy it by hand.
    if (!isCopied) getSelection()?.selectAllChildren(this.querySelector('code') as Node);
    this.statusMessage = text(isCopied ? 'copied' : 'notCopied');
  }

  #downloadScript({ code, extension }: Export): void {
    downloadFile(new Blob([code], { type: 'text/plain' }), this.#fileName, extension);
  }

  async #downloadBundle(): Promise<void> {
    const fileName = this.#fileName;
    const script = await this.#export(true);
    downloadFile(await zipBundle(script), fileName, 'zip');
  }

  /** The button is disabled until there is a script. If its action rejects, the error replaces the script. */
  #renderAction(label: TextKey, action: (script: Export) => unknown) {
    const script = this.script instanceof Error ? undefined : this.script;
    const onClick = () => Promise.resolve(action(script as Export)).catch((cause: Error) => (this.script = cause));
    return html`<button class="link" type="button" ?disabled=${!script} @click=${onClick}>
      ${label === 'copy' ? nothing : icon('download')}${text(label)}
    </button>`;
  }

  #renderScript() {
    const { script } = this;
    if (script instanceof Idle) return html`<p class="muted" role="status">${script.message}</p>`;
    if (script instanceof Error) return renderProblems([error(script.message)]);
    if (!script) {
      return html`<div class="skeleton" part="loading" role="status">
        <span class="unseen">${text('loading')}</span>
      </div>`;
    }

    const code = renderHighlightedCode(script.code, script.language);
    return html`<pre part="code" tabindex="0" role="group" aria-label=${text('code')}><code>${code}</code></pre>`;
  }

  protected override render() {
    return html`<div class="code-tools">
        ${renderLanguageChoice(this.#language, (language) => this.#chooseLanguage(language))}
        <span class="muted" role="status">${this.statusMessage}</span>
        ${this.#renderAction('copy', (script) => this.#copy(script))}
        ${this.#renderAction('downloadScript', (script) => this.#downloadScript(script))}
        ${this.#renderAction('downloadBundle', () => this.#downloadBundle())}
      </div>
      ${this.#renderScript()}`;
  }
}
