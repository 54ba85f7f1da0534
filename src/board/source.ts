import { Signal } from 'signal-polyfill';
import type { MemoryEngine } from '../engines/memory/memory-engine.ts';
import { download } from '../read/download.ts';
import { readTable, type TableInput } from '../read/read-table.ts';
import { computedJson, untrack } from '../state/signals.ts';
import type { ColumnInfo, Value } from '../table/types.ts';
import { toCell, toValue } from '../table/values.ts';
import type { Activity } from './activity.ts';
import { Dataset } from './dataset.ts';
import type { Facts } from './facts.ts';
import { failure } from './outcome.ts';
import { Pending } from '../lazy/lazy.ts';

export interface SourceSpec {
  name: string;
  /** The address of a file. `data` wins where both are given. */
  src?: string;
  data?: TableInput;
  format?: 'csv' | 'json';
  label?: string;
  primaryKey?: readonly string[];
  /** The set of datasets that this source belongs to. Without one, it belongs to all. */
  set?: string;
  /** By column. */
  labels?: Readonly<Record<string, string>>;
  levels?: Readonly<Record<string, readonly Value[]>>;
  valueLabels?: Readonly<Record<string, Readonly<Record<string, string>>>>;
}

interface Loaded {
  columns: ColumnInfo[];
  revision: number;
}

function described(dataset: Dataset, { labels, levels, valueLabels }: Partial<SourceSpec>): ColumnInfo[] {
  const byColumn = <T>(given: Readonly<Record<string, T>> = {}) =>
    new Map(Object.entries(given).map(([name, entry]) => [dataset.column(name), entry]));
  const [label, order, texts] = [byColumn(labels), byColumn(levels), byColumn(valueLabels)];
  return dataset.columns.map((column) => {
    const { name, type } = column;
    const listed = order.get(column);
    if (listed && !Array.isArray(listed)) throw new Error(`The levels of ${name} must be a list.`);
    return {
      ...column,
      ...(label.has(column) && { label: String(label.get(column)) }),
      ...(listed && { levels: listed.map((value) => toValue(toCell(value, type, name), type)) }),
      ...(texts.has(column) && { valueLabels: texts.get(column) }),
    };
  });
}

/** One table on its way from an address or a value into the engine. It loads when it is first needed. */
export class Source {
  readonly spec: Signal.State<SourceSpec>;
  /** The share that is loaded, where that is known. */
  readonly progress = new Signal.State<number | undefined>(undefined);
  readonly #loaded = new Signal.State<Loaded | Error>(new Pending());
  #loading?: AbortController;

  readonly #description = computedJson(() => ({ ...this.spec.get(), data: undefined }));

  readonly #dataset = new Signal.Computed(() => {
    const loaded = this.#loaded.get();
    if (loaded instanceof Error) throw loaded;
    const spec = this.#description.get();
    const bare = new Dataset(spec.name, loaded.columns, { step: 'scan', source: spec.name, revision: loaded.revision });
    const primaryKey = spec.primaryKey?.length ? spec.primaryKey.map((name) => bare.column(name).name) : undefined;
    return new Dataset(spec.name, described(bare, spec), bare.scan, { label: spec.label, primaryKey });
  });

  constructor(
    readonly board: { engine: MemoryEngine; activity: Activity; facts: Facts },
    spec: SourceSpec,
  ) {
    this.spec = new Signal.State(spec);
  }

  /** Throws while it loads, and where it failed. */
  get dataset(): Dataset {
    return this.#dataset.get();
  }

  get isLoading(): boolean {
    const { data, src } = this.spec.get();
    return this.#loaded.get() instanceof Pending && (data != null || !!src);
  }

  update(spec: SourceSpec): void {
    const before = untrack(() => this.spec.get());
    if (before.src !== spec.src || before.data !== spec.data || before.format !== spec.format) this.unload();
    this.spec.set(spec);
  }

  unload(): void {
    const loaded = untrack(() => this.#loaded.get());
    this.#loading?.abort();
    this.#loading = undefined;
    this.#loaded.set(new Pending());
    if (loaded instanceof Error) return;
    this.board.engine.drop(loaded.revision);
    this.board.facts.forget(loaded.revision);
  }

  load(): void {
    const spec = this.spec.get();
    if (this.#loading || (spec.data == null && !spec.src)) return;
    const { signal } = (this.#loading = new AbortController());
    const aborted = new Promise((resolve) => signal.addEventListener('abort', resolve));
    this.board.activity.track(Promise.race([untrack(() => this.#read(spec, signal)), aborted]));
  }

  async #read({ name, src = '', data, format }: SourceSpec, signal: AbortSignal): Promise<void> {
    const report = (from: number, to: number) => (share: number) =>
      void (signal.aborted || this.progress.set(from + share * (to - from)));
    const file = data == null ? src : data instanceof Blob && 'name' in data ? String(data.name) : '';
    try {
      this.progress.set(undefined);
      const input = data ?? (await download(src, signal, report(0, 0.5)));
      format ??= /\.json($|[?#])/i.test(file) ? 'json' : undefined;
      const table = await readTable(input, { format, signal, progress: report(data == null ? 0.5 : 0, 1) });
      if (!signal.aborted) this.#loaded.set({ columns: table.columns, revision: this.board.engine.add(table) });
    } catch (cause) {
      const { message } = failure(cause) as { message: string };
      const from = file && ` from ${file.length > 200 ? `${file.slice(0, 200)}…` : file}`;
      if (!signal.aborted) this.#loaded.set(new Error(`${name} could not be read${from}. ${message}`));
    }
  }
}
