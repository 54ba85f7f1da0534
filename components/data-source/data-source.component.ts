import { html, nothing } from 'lit';
import { property } from 'lit/decorators.js';
import type { Graph } from '../../src/board/graph.ts';
import type { Loader, Source, SourceSpec } from '../../src/board/sources/source.ts';
import type { Connection } from '../../src/engines/sql/connection.ts';
import { text } from '../../src/i18n/text.ts';
import { parseJson, type Json, type List } from '../../src/util/attributes.ts';
import { dedent } from '../internal/base/dedent.ts';
import { iconButton } from '../internal/base/icons.ts';
import { SourceElement } from '../internal/base/source-element.ts';
import { styles } from './data-source.styles.ts';
import { renderLoaderForm, type Input } from './loader-form.ts';

/** The part of a TinyBase store that is used here. */
interface LiveStore {
  getTable(id: string): Record<string, object>;
  addTableListener(id: string, listener: () => void): string;
  delListener(id: string): unknown;
}

/**
 * Adds a dataset to the board. The data comes from the first of these that is set: `connection`, `database`, `data`,
 * `store`, `loader`, `src`, or a child `<script type="text/csv">` or `<script type="application/json">`.
 *
 * @tag data-source
 * @csspart progress - The indicator that shows while the table loads.
 * @csspart form - The form for a loader's inputs.
 * @csspart problem - An error, or a warning about the file.
 */
export class DataSource extends SourceElement {
  static override styles = styles;
  /** @internal */
  static readonly arranged = 'quiet';

  /** The URL of a file. */
  @property() src?: string;
  /** HTTP headers for the request to `src`, as JSON. */
  @property() headers?: Json<Record<string, string>>;
  /** A function that fetches the data. It receives `signal` and `inputs`, and returns a `Response` or anything that `data` accepts. */
  @property({ attribute: false }) loader?: Loader;
  /** The values that the viewer must enter before the loader runs: names, or JSON objects with `name`, `label` and `type`. */
  @property() inputs?: List<string | Input>;
  /** A TinyBase store. One of its tables is the data, and the dataset follows its changes. */
  @property({ attribute: false }) store?: LiveStore;
  /** A database that holds the rows and runs the queries: `{ dialect, query }`. Sources that share it are joined there. */
  @property({ attribute: false }) connection?: Connection;
  /** A built-in connector to use instead of `connection`. It is loaded on demand. */
  @property() database?: 'clickhouse' | 'duckdb';
  /** The URL of the ClickHouse server, or of the folder that holds DuckDB-WASM's files. */
  @property({ attribute: 'database-url' }) databaseUrl?: string;
  /** The table in the database or in the store. The default is the dataset's name. */
  @property() table?: string;

  /** Increases when the inline data or the store's table changes, which makes the element declare its source again. */
  @property({ attribute: false }) private revision = 0;

  /** Cached, so that a change to another property does not look like new data. */
  #storeRows?: object[];
  #subscription?: { store: LiveStore; table: string; listenerId: string };

  /** Loads the table again. If that fails, the previous table is kept. */
  reload(): void {
    this.source?.reload();
  }

  /** Cancels the load that is in progress. */
  cancel(): void {
    this.source?.cancel();
  }

  protected override enter(graph: Graph): void {
    super.enter(graph);

    this.effect(graph, () => {
      this.trackProperties();
      this.#subscribe(this.store ?? undefined, this.table ?? this.name);
    });

    // Inline data changes with the element's content, and becomes readable when the page has been parsed.
    const observer = new MutationObserver(this.#onDataChange);
    observer.observe(this, { childList: true, subtree: true, characterData: true });
    document.addEventListener('readystatechange', this.#onDataChange);

    this.onLeave(() => {
      this.#subscribe(undefined);
      observer.disconnect();
      document.removeEventListener('readystatechange', this.#onDataChange);
    });
  }

  readonly #onDataChange = () => {
    this.#storeRows = undefined;
    this.revision++;
  };

  /** Listens to a table of a store instead of the previous one. Without a store, it only stops listening. */
  #subscribe(store: LiveStore | undefined, table = ''): void {
    const previous = this.#subscription;
    const isUnchanged = store === previous?.store && (!store || table === previous?.table);
    if (isUnchanged) return;

    previous?.store.delListener(previous.listenerId);
    this.#subscription = store && { store, table, listenerId: store.addTableListener(table, this.#onDataChange) };
    this.#onDataChange();
  }

  protected origin(): Partial<SourceSpec> {
    const { data, store, loader, src, connection, database, databaseUrl, table } = this;
    if (connection || database) {
      return { connection, database, databaseUrl, table, src, headers: parseJson(this.headers, 'headers') };
    }
    if (data != null) return { data };
    if (store) return { data: this.#readStore(store) };
    if (loader || src) {
      return { loader, src, headers: parseJson(this.headers, 'headers'), waits: !!loader && !!this.inputs?.length };
    }
    return { data: this.#readInlineData() };
  }

  /** A row's id becomes the column `id`, unless the row has a cell of that name. */
  #readStore(store: LiveStore): object[] {
    if (!this.#storeRows) {
      const rowsById = store.getTable(this.table ?? this.name ?? '');
      this.#storeRows = Object.entries(rowsById).map(([id, row]) => ({ id, ...row }));
    }
    return this.#storeRows;
  }

  #readInlineData(): string | undefined {
    // While the page is being parsed, the script may be incomplete.
    if (document.readyState === 'loading') return undefined;
    const script = this.querySelector<HTMLScriptElement>(':scope > script[type]');
    return script ? dedent(script.text) : undefined;
  }

  /** The indicators of all loading sources are stacked in a corner of the window. */
  #renderProgress(source: Source, title: string) {
    const loadingSources = this.graph?.catalog.active().filter(({ isLoading }) => isLoading) ?? [];
    const position = loadingSources.indexOf(source);
    const label = text('loadingSource', { name: title });
    if (position < 0 || this.store) return nothing;

    return html`<div class="loading" part="progress" .style=${`--_place: ${position}`}>
      <span class="clip">${label}</span>${iconButton('close', text('cancel'), () => this.cancel())}<progress
        aria-label=${label}
        value=${source.progress.get() ?? nothing}
      ></progress>
    </div>`;
  }

  protected override render() {
    const { source } = this;
    if (!source) return super.render();

    const title = this.label || this.name || '';
    if (source.isWaiting) {
      return [super.render(), renderLoaderForm(title, this.inputs, (values) => source.reload(values))];
    }
    return [super.render(), this.#renderProgress(source, title)];
  }
}
