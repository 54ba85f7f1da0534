import { html, nothing } from 'lit';
import { property } from 'lit/decorators.js';
import type { Graph } from '../../src/board/graph.ts';
import type { Exportable } from '../../src/export/export.ts';
import { text } from '../../src/i18n/text.ts';
import { ifLoaded, lazy } from '../../src/reactive/lazy.ts';
import { attempt, problemsOf, type Problem } from '../../src/reactive/outcome.ts';
import { oneOf, suggest } from '../../src/util/suggest.ts';
import { BoardElement } from '../internal/base/board-element.ts';
import { part } from '../internal/base/part-element.ts';
import { renderProblems } from '../internal/base/problems.ts';
import { styles } from './code-view.styles.ts';

const codePanelModule = lazy(() => import('../internal/export/code-panel.ts'));

function findView(graph: Graph, id: string): Exportable {
  const elements = graph.reporters.entries().map(([element]) => element);
  const views = elements.filter((element): element is Exportable => 'subject' in element);
  const view = views.find((candidate) => candidate.id === id);
  if (view) return view;

  const knownIds = views.map((candidate) => candidate.id).filter(Boolean);
  throw new Error(`There is no view with the id "${id}". ${suggest(id, knownIds)}`);
}

/**
 * Shows a script in R, SQL or JavaScript that reproduces the numbers of a view, a dataset or the whole board. The script
 * follows the filters, and can be copied or downloaded.
 *
 * @tag code-view
 * @csspart card - The box.
 * @csspart heading - The title.
 * @csspart code - The script.
 * @csspart loading - The placeholder that is shown while the script is generated.
 * @csspart problem - An error message.
 */
export class CodeView extends BoardElement {
  static override styles = styles;

  /** The id of a view. Without `view` or `from`, the script covers every view on the board. */
  @property() view?: string;

  /** The name of a dataset. The script returns its filtered rows. */
  @property() from?: string;

  /** The language that is shown at first: `r`, `sql` or `js`. */
  @property() language?: 'r' | 'sql' | 'js';

  /** The title. */
  @property() heading?: string;

  #lastPassedLanguage?: string;

  /** Checks the attributes, and returns the view that they name, if any. */
  #resolveView(graph: Graph): Exportable | undefined {
    this.trackProperties();
    if (this.language) oneOf('language', this.language, ['r', 'sql', 'js']);
    if (this.view) return findView(graph, this.view);

    // This throws if there is no such dataset.
    if (this.from) graph.catalog.get(this.from);
    return undefined;
  }

  /** The panel gets the language only when the attribute has changed, so that the viewer's choice lasts until then. */
  #takeLanguageChange(): { language?: CodeView['language'] } {
    const { language } = this;
    if (language === this.#lastPassedLanguage) return {};
    this.#lastPassedLanguage = language;
    return { language };
  }

  protected enter(): void {}

  protected problems(graph: Graph): Problem[] {
    return problemsOf(attempt(() => this.#resolveView(graph)));
  }

  #renderBody(heading: string) {
    const { graph, problemsToRender: shownProblems, from } = this;
    const CodePanel = ifLoaded(codePanelModule)?.CodePanel;
    if (shownProblems.some(({ level }) => level === 'error')) return renderProblems(shownProblems);
    if (!CodePanel) return nothing;

    const languageChange = this.#takeLanguageChange();
    if (!graph) return nothing;

    const covered = from ? [from] : graph.catalog.names();
    const hasBlank = !this.view && covered.some((name) => attempt(() => graph.catalog.get(name).isBlank).value);
    if (hasBlank) return html`<p class="muted" role="status">${text('noRows')}</p>`;

    const view = attempt(() => this.#resolveView(graph)).value;
    return [renderProblems(shownProblems), part(CodePanel, { graph, view, from, heading, ...languageChange })];
  }

  protected override render() {
    const heading = this.heading ?? text('code');
    return html`<div class="surface" part="card" role="group" aria-labelledby="heading">
      <div class="heading" id="heading" part="heading">${heading}</div>
      ${this.#renderBody(heading)}
    </div>`;
  }
}
