import type { ChartOptions } from '../charts/options.ts';
import type { Common, Item, Kind, Kinds, TabOptions } from './spec.ts';
import { treeOfItems } from './tree.ts';

/** A collection, or a function that makes one from an empty one with the same defaults. */
export type Content = Collection | ((empty: Collection) => Collection);

type Options<Each extends Kind> = Omit<Kinds[Each], 'content'> &
  Common &
  ('content' extends keyof Kinds[Each] ? { content?: Content } : unknown);
export type Defaults = ChartOptions & Pick<Common, 'tab'>;

const VIEW = ['from', 'where', 'picks', 'weight', 'format', 'locale'];
const CARD = [...VIEW, 'subtitle', 'footer', 'link', 'includeMissing', 'missingLabel'];
/** The defaults that reach each kind, beside `tab`. A chart takes all. */
const TAKES: Partial<Record<Kind, string[]>> = {
  value: VIEW,
  table: CARD,
  summary: CARD,
  input: ['from'],
  text: ['from'],
};

export const copyOf = <T>(value: T): T => JSON.parse(JSON.stringify(value)) as T;

/** Items in their order, and defaults for those that are added next. It never changes: each method gives another. */
export class Collection {
  readonly #items: readonly Item[];
  readonly #defaults: Defaults;
  readonly #tabs: TabOptions;

  /** @internal */
  constructor(defaults: Defaults, items: readonly Item[] = [], tabs: TabOptions = {}) {
    [this.#defaults, this.#items, this.#tabs] = copyOf([defaults, items, tabs] as const);
  }

  /** @internal */
  get parts(): { content: Item[]; tabs: TabOptions } {
    return copyOf({ content: this.#items as Item[], tabs: this.#tabs });
  }

  #with(items: readonly Item[], { variant, labels, icons }: TabOptions = {}): Collection {
    const own = this.#tabs;
    const tabs = {
      variant: variant ?? own.variant,
      labels: labels ? { ...own.labels, ...labels } : own.labels,
      icons: icons ? { ...own.icons, ...icons } : own.icons,
    };
    return new Collection(this.#defaults, [...this.#items, ...items], tabs);
  }

  /** Changes the defaults for what is added from here on. */
  defaults(changes: Defaults): Collection {
    return new Collection({ ...this.#defaults, ...changes }, this.#items, this.#tabs);
  }

  /** Adds an item of any kind. Its options are laid over the defaults, and `undefined` takes one away. */
  add<Each extends Kind>(
    kind: Each,
    ...[options]: object extends Options<Each> ? [Options<Each>?] : [Options<Each>]
  ): Collection {
    const taken = Object.entries(this.#defaults).filter(
      ([name]) => kind === 'chart' || name === 'tab' || TAKES[kind]?.includes(name),
    );
    const { content, ...own } = (options ?? {}) as { content?: Content };
    const inner = content && partsOf(content, { ...this.#defaults, tab: undefined });
    return this.#with([{ kind, ...Object.fromEntries(taken), ...own, content: inner?.content } as Item], {
      ...inner?.tabs,
      variant: undefined,
    });
  }

  chart(options: Options<'chart'>): Collection {
    return this.add('chart', options);
  }

  /** Adds a chart for each entry of some lists, which are of one length: `charts({ x: ['a', 'b'], tab: ['A', 'B'] })`. */
  charts(
    lists: { [Name in keyof Options<'chart'>]?: readonly Options<'chart'>[Name][] },
    shared: Options<'chart'> = {},
  ): Collection {
    const entries = Object.entries(lists) as [string, unknown[]][];
    const odd = entries.find(([, list]) => !Array.isArray(list) || list.length !== entries[0][1].length);
    if (odd) {
      throw new Error(
        `${odd[0]} must be a list, as long as ${entries[0][0]}. Give what all charts share as the second argument.`,
      );
    }
    return (entries[0]?.[1] ?? []).reduce<Collection>(
      (all, _, index) =>
        all.chart({ ...shared, ...Object.fromEntries(entries.map(([name, list]) => [name, list[index]])) }),
      this,
    );
  }

  /** Adds Markdown. */
  text(text: string, options: Omit<Options<'text'>, 'text'> = {}): Collection {
    return this.add('text', { ...options, text });
  }

  /** Adds the items of other collections, which keep their own defaults, or what functions make. */
  concat(...others: Content[]): Collection {
    return others
      .map((other) => partsOf(other, this.#defaults))
      .reduce<Collection>((all, { content, tabs }) => all.#with(content, tabs), this);
  }

  /** Sets the labels and icons of tabs, by path or by the last part of one, and their look. */
  tabs(options: TabOptions): Collection {
    return this.#with([], options);
  }

  /** Its structure, to print. */
  tree(): string {
    return treeOfItems(this.#items);
  }
}

export function partsOf(content: Content, defaults: Defaults = {}): Collection['parts'] {
  const made = typeof content === 'function' ? content(new Collection(defaults)) : content;
  if (!(made instanceof Collection)) throw new TypeError('Content must be a collection, or a function that gives one.');
  return made.parts;
}

export const collection = (defaults: Defaults = {}) => new Collection(defaults);
