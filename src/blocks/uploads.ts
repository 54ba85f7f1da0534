import { Signal } from 'signal-polyfill';
import type { Graph } from '../board/graph.ts';
import type { Source } from '../board/sources/source.ts';
import { text } from '../i18n/text.ts';
import { Pending } from '../reactive/lazy.ts';
import { Idle } from '../reactive/outcome.ts';
import { untrack } from '../reactive/signals.ts';
import { checksumOf } from '../read/checksum.ts';
import { checkLimit } from '../read/options.ts';
import type { FileSpec } from './definitions.ts';

/** Keeps files beyond the life of a page, by their checksums. */
export interface FileStore {
  get(sha256: string): Promise<Blob | undefined>;
  put(sha256: string, file: Blob): Promise<void>;
}

const keyOf = ({ sha256, sheet, delimiter, dateFormat, decimal }: FileSpec) =>
  JSON.stringify([sha256, sheet, delimiter, dateFormat, decimal]);

/** The files that a board's stacks read. Each is a source that is offered nowhere else, while a stack names it. */
export class Uploads {
  static readonly #all = new WeakMap<Graph, Uploads>();

  static of(graph: Graph): Uploads {
    if (!this.#all.has(graph)) this.#all.set(graph, new Uploads(graph));
    return this.#all.get(graph) as Uploads;
  }

  store?: FileStore;
  /** They stay when no stack names them, so that undo finds them. */
  readonly #files = new Map<string, Blob | 'sought' | 'lost'>();
  readonly #wanted = new Map<object, readonly FileSpec[]>();
  /** The owner of each source. */
  readonly #declared = new Map<string, object>();
  readonly #changed = new Signal.State({});

  constructor(readonly graph: Graph) {}

  /** Takes a file in. `isKept` is false where the store has refused it. */
  async add(file: File): Promise<{ spec: FileSpec; isKept: boolean }> {
    checkLimit({}, 'bytes', file.size);
    const sha256 = await checksumOf(new Uint8Array(await file.arrayBuffer()));
    this.#files.set(sha256, file);
    this.#declare();
    const isKept = await (this.store?.put(sha256, file) ?? Promise.resolve()).then(
      () => true,
      () => false,
    );
    return { spec: { name: file.name, sha256 }, isKept };
  }

  /** Says which files something names now. */
  want(owner: object, files: readonly FileSpec[]): void {
    if (files.length) this.#wanted.set(owner, files);
    else if (!this.#wanted.delete(owner)) return;
    this.#declare();
  }

  #declare(): void {
    const { catalog } = this.graph;
    const wanted = new Map([...this.#wanted.values()].flat().map((file) => [keyOf(file), file]));
    const before = [...this.#declared.keys()].join();
    for (const [key, owner] of this.#declared) {
      if (!wanted.has(key) && this.#declared.delete(key)) catalog.withdraw(owner);
    }
    for (const [key, { name: given, sha256, sheet, delimiter, dateFormat, decimal }] of wanted) {
      const file = this.#files.get(sha256) ?? this.#seek(sha256);
      if (this.#declared.has(key) || typeof file === 'string') continue;
      let name = given;
      for (let number = 2; !name || untrack(() => catalog.has(name)); number++) name = `${given} ${number}`;
      const owner = {};
      this.#declared.set(key, owner);
      catalog.setSource(owner, { name, data: file, sheet, delimiter, dateFormat, decimal, unlisted: true });
    }
    if (before !== [...this.#declared.keys()].join()) this.#changed.set({});
  }

  #seek(sha256: string): 'sought' {
    this.#files.set(sha256, 'sought');
    const found = (file?: Blob) => {
      if (this.#files.get(sha256) === 'sought') this.#files.set(sha256, file ?? 'lost');
      this.#declare();
      this.#changed.set({});
    };
    this.graph.activity.track(
      Promise.resolve()
        .then(() => this.store?.get(sha256))
        .then(found, () => found()),
    );
    return 'sought';
  }

  sourceOf(file: FileSpec): Source {
    this.#changed.get();
    const owner = this.#declared.get(keyOf(file));
    const source = owner && untrack(() => this.graph.catalog.sources.get(owner));
    if (source) return source;
    throw this.#files.get(file.sha256) === 'lost' ? new Idle(text('fileAgain', { name: file.name })) : new Pending();
  }
}
