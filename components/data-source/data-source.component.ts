import { html, nothing } from 'lit';
import { property } from 'lit/decorators.js';
import type { Graph } from '../../src/board/graph.ts';
import { sourceProblems } from '../../src/board/key-checks.ts';
import type { Problem } from '../../src/board/outcome.ts';
import { jsonOf, namesOf, type Json, type List } from '../../src/charts/options.ts';
import type { TableInput } from '../../src/read/read-table.ts';
import type { Value } from '../../src/table/types.ts';
import { text } from '../../src/text/text.ts';
import { DeclaringElement } from '../shared/declaration.ts';
import { styles } from './data-source.styles.ts';

/** Takes away the blank lines around inline data, and the indentation that all its lines share. */
function dedented(written: string): string {
  const lines = written.replace(/^\s*\n|\n\s*$/g, '').split('\n');
  const [indent] = /^[ \t]*/.exec(lines[0]) as string[];
  return indent
    ? lines.map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line)).join('\n')
    : lines.join('\n');
}

/**
 * Gives the board a table: from the property `data`, else from `src`, else from a child
 * `<script type="text/csv">` or `<script type="application/json">`.
 *
 * @tag data-source
 * @csspart progress - Shows while the table loads.
 * @csspart problem - A mistake.
 */
export class DataSource extends DeclaringElement {
  static override styles = styles;
  /** @internal */
  static readonly arranged = 'quiet';

  /** The name of the dataset. */
  @property() name?: string;
  /** The address of a CSV or JSON file. */
  @property() src?: string;
  /** Rows, columns, a `File`, text, or a table from `readTable`. */
  @property({ attribute: false }) data?: TableInput;
  /** What the screen calls the dataset. */
  @property() label?: string;
  /** The columns that tell its rows apart. */
  @property({ attribute: 'primary-key' }) primaryKey?: List;
  /** The set of datasets that it belongs to, such as one study. Without one, it belongs to all. */
  @property() set?: string;
  /** A label for each column, as JSON: `{"AGE": "Age in years"}`. */
  @property() labels?: Json<Record<string, string>>;
  /** The order of a column's values, as JSON: `{"SEVERITY": ["mild", "severe"]}`. */
  @property() levels?: Json<Record<string, Value[]>>;
  /** What the screen shows for a column's values, as JSON: `{"SEX": {"F": "Female"}}`. */
  @property({ attribute: 'value-labels' }) valueLabels?: Json<Record<string, Record<string, string>>>;
  /** Changes with the inline data, so that it is declared again. */
  @property({ attribute: false }) private inline = 0;

  protected override enter(graph: Graph): void {
    super.enter(graph);
    const changed = () => this.inline++;
    const observer = new MutationObserver(changed);
    observer.observe(this, { childList: true, subtree: true, characterData: true });
    document.addEventListener('readystatechange', changed);
    this.onLeave(() => {
      observer.disconnect();
      document.removeEventListener('readystatechange', changed);
    });
  }

  protected declare(graph: Graph): void {
    // While the page is being parsed, a script may be only half there.
    const script =
      this.data != null || this.src || document.readyState === 'loading'
        ? null
        : this.querySelector<HTMLScriptElement>(':scope > script[type]');
    graph.catalog.setSource(this, {
      name: this.name ?? '',
      src: this.src ?? undefined,
      data: this.data ?? (script ? dedented(script.text) : undefined),
      format: script ? (/json/i.test(script.type) ? 'json' : 'csv') : undefined,
      label: this.label ?? undefined,
      set: this.set ?? undefined,
      primaryKey: namesOf(this.primaryKey, 'primaryKey'),
      labels: jsonOf(this.labels, 'labels'),
      levels: jsonOf(this.levels, 'levels'),
      valueLabels: jsonOf(this.valueLabels, 'valueLabels'),
    });
  }

  protected withdraw(graph: Graph): void {
    graph.catalog.withdraw(this);
  }

  protected findings(graph: Graph): Problem[] {
    return sourceProblems(graph.ask, () => graph.catalog.declaredBy(this));
  }

  protected override render() {
    const source = this.graph?.catalog.sources.get(this);
    const place = source
      ? (this.graph?.catalog
          .active()
          .filter((each) => each.isLoading)
          .indexOf(source) ?? -1)
      : -1;
    const words = text('loadingSource', { name: this.label || this.name || '' });
    const progress = html`<div class="loading" part="progress" .style=${`--_place: ${place}`}>
      <span class="clip">${words}</span
      ><progress aria-label=${words} value=${source?.progress.get() ?? nothing}></progress>
    </div>`;
    return html`${super.render()}${place < 0 ? nothing : progress}`;
  }
}
