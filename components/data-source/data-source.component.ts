import { html, nothing } from 'lit';
import { property } from 'lit/decorators.js';
import type { Graph } from '../../src/board/graph.ts';
import type { Loader, Source, SourceSpec } from '../../src/board/sources/source.ts';
import type { Connection } from '../../src/engines/sql/connection.ts';
import { text } from '../../src/i18n/text.ts';
import { parseJson, type Json, type List } from '../../src/util/attributes.ts';
import { dedented } from '../internal/base/dedent.ts';
import { tool } from '../internal/base/icons.ts';
import { SourceElement } from '../internal/base/source-element.ts';
import { styles } from './data-source.styles.ts';
import type { Input } from './inputs.ts';
import { renderForm } from './inputs.ts';

/** What is needed of a TinyBase store. */
interface LiveStore {
  getTable(id: string): Record<string, object>;
  addTableListener(id: string, listener: () => void): string;
  delListener(id: string): unknown;
}

/**
 * Gives the board a table: from the first that it has of `connection`, `database`, `data`, `store`, `loader`, `src`, and a child
 * `<script type="text/csv">` or `<script type="application/json">`.
 *
 * @tag data-source
 * @csspart progress - Shows while the table loads.
 * @csspart form - Asks for a loader's inputs.
 * @csspart problem - A mistake, or a warning about the file.
 */
export class DataSource extends SourceElement {
  static override styles = styles;
  /** @internal */
  static readonly arranged = 'quiet';

  /** The address of a file. */
  @property() src?: string;
  /** Headers for the request of `src`, as JSON. */
  @property() headers?: Json<Record<string, string>>;
  /** A function that fetches the data. It is given `signal` and `inputs`, and gives what `data` takes, or a `Response`. */
  @property({ attribute: false }) loader?: Loader;
  /** What the viewer is asked before the loader runs: names, or as JSON each with `name`, `label` and `type`. */
  @property() inputs?: List<string | Input>;
  /** A TinyBase store, one of whose tables is the data, and is followed. */
  @property({ attribute: false }) store?: LiveStore;
  /** A database that holds the rows, and answers for them: `{ dialect, query }`. Sources that share it are joined there. */
  @property({ attribute: false }) connection?: Connection;

  /** In place of `connection`: a connector that loads on use. */
  @property() database?: 'clickhouse' | 'duckdb';

  /** The address of ClickHouse, or the folder with the files of DuckDB-WASM. */
  @property({ attribute: 'database-url' }) databaseUrl?: string;

  /** The table in the database or in the store. The default is the dataset's name. */
  @property() table?: string;
  /** Changes with the inline data, and with the store's, so that it is declared again. */
  @property({ attribute: false }) private edition = 0;

  #stored?: object[];

  /** Loads the table again. If that fails, the one before stays. */
  reload(): void {
    this.source?.reload();
  }

  /** Gives up the load that is under way. */
  cancel(): void {
    this.source?.cancel();
  }

  protected override enter(graph: Graph): void {
    const changed = () => {
      this.#stored = undefined;
      this.edition++;
    };
    let following: [store?: LiveStore, table?: string, listener?: string] = [];
    const follow = (store?: LiveStore, table = '') => {
      if (store === following[0] && (!store || table === following[1])) return;
      following[0]?.delListener(following[2] as string);
      following = [store, table, store?.addTableListener(table, changed)];
      changed();
    };
    super.enter(graph);
    this.effect(graph, () => (this.track(), follow(this.store ?? undefined, this.table ?? this.name)));
    const observer = new MutationObserver(changed);
    observer.observe(this, { childList: true, subtree: true, characterData: true });
    document.addEventListener('readystatechange', changed);
    this.onLeave(() => {
      follow();
      observer.disconnect();
      document.removeEventListener('readystatechange', changed);
    });
  }

  protected origin(): Partial<SourceSpec> {
    const { data, store, loader, src, connection, database, databaseUrl, table } = this;
    if (connection || database) {
      return { connection, database, databaseUrl, table, src, headers: parseJson(this.headers, 'headers') };
    }
    if (data != null) return { data };
    // A row's id is its column `id`, unless it has a cell of that name.
    if (store) {
      return {
        data: (this.#stored ??= Object.entries(store.getTable(this.table ?? this.name ?? '')).map(([id, row]) => ({
          id,
          ...row,
        }))),
      };
    }
    if (loader || src) {
      return { loader, src, headers: parseJson(this.headers, 'headers'), waits: !!loader && !!this.inputs?.length };
    }
    // While the page is being parsed, a script may be only half there.
    const script =
      document.readyState === 'loading' ? null : this.querySelector<HTMLScriptElement>(':scope > script[type]');
    return { data: script ? dedented(script.text) : undefined };
  }

  #progress(source: Source, title: string) {
    const place =
      this.graph?.catalog
        .active()
        .filter((each) => each.isLoading)
        .indexOf(source) ?? -1;
    const words = text('loadingSource', { name: title });
    return place < 0 || this.store
      ? nothing
      : html`<div class="loading" part="progress" .style=${`--_place: ${place}`}>
          <span class="clip">${words}</span>${tool('close', text('cancel'), () => this.cancel())}<progress
            aria-label=${words}
            value=${source.progress.get() ?? nothing}
          ></progress>
        </div>`;
  }

  protected override render() {
    const { source } = this;
    const title = this.label || this.name || '';
    if (!source) return super.render();
    if (source.isWaiting) {
      return [super.render(), renderForm(this.renderRoot, title, this.inputs, (answers) => source.reload(answers))];
    }
    const retry = html`<button class="link retry" type="button" @click=${this.reload}>
      ${text('retry', { name: title })}
    </button>`;
    return [
      super.render(),
      source.failure.get() && (this.src || this.loader) ? retry : nothing,
      this.#progress(source, title),
    ];
  }
}
