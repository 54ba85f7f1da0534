import type { ChartOptions } from '../charts/options.ts';
import type { CommonOptions, Item, ItemOptions, Kind, TabOptions } from './spec.ts';
import { itemTree } from './tree.ts';
import { usedDefaults } from './used-defaults.ts';

/** A collection, or a function that fills an empty collection, which has the same defaults. */
export type Content = Collection | ((empty: Collection) => Collection);

type Options<Each extends Kind> = Omit<ItemOptions[Each], 'content'> &
  CommonOptions &
  ('content' extends keyof ItemOptions[Each] ? { content?: Content } : unknown);
export type Defaults = ChartOptions & Pick<CommonOptions, 'tab'>;

const VIEW_OPTIONS = ['from', 'where', 'picks', 'weight', 'format', 'locale'];
const CARD_OPTIONS = [...VIEW_OPTIONS, 'subtitle', 'footer', 'link', 'includeMissing', 'missingLabel'];
/** The defaults that apply to each kind of item. `tab` applies to every kind, and a chart takes all defaults. */
const DEFAULTS_BY_KIND: Partial<Record<Kind, string[]>> = {
  value: VIEW_OPTIONS,
  table: CARD_OPTIONS,
  summary: CARD_OPTIONS,
  input: ['from'],
  text: ['from'],
};

export const cloneJson = <T>(value: T): T => JSON.parse(JSON.stringify(value)) as T;

/** A list of items, with defaults for those that are added next. It is immutable: each method returns a new one. */
export class Collection {
  readonly #items: readonly Item[];
  readonly #defaults: Defaults;
  readonly #tabs: TabOptions;

  /** @internal */
  constructor(defaults: Defaults, items: readonly Item[] = [], tabs: TabOptions = {}) {
    this.#defaults = cloneJson(defaults);
    this.#items = cloneJson(items);
    this.#tabs = cloneJson(tabs);
  }

  /** @internal */
  get parts(): { content: Item[]; tabs: TabOptions } {
    return cloneJson({ content: this.#items as Item[], tabs: this.#tabs });
  }

  #append(items: readonly Item[], { variant, labels, icons }: TabOptions = {}): Collection {
    const current = this.#tabs;
    const tabs = {
      variant: variant ?? current.variant,
      labels: labels ? { ...current.labels, ...labels } : current.labels,
      icons: icons ? { ...current.icons, ...icons } : current.icons,
    };
    return new Collection(this.#defaults, [...this.#items, ...items], tabs);
  }

  /** Changes the defaults for what is added from here on. */
  defaults(changes: Defaults): Collection {
    return new Collection({ ...this.#defaults, ...changes }, this.#items, this.#tabs);
  }

  /** Adds an item of any kind. Its options override the defaults, and `undefined` removes a default. */
  add<Each extends Kind>(
    kind: Each,
    ...[options]: object extends Options<Each> ? [Options<Each>?] : [Options<Each>]
  ): Collection {
    const applies = (name: string) => kind === 'chart' || name === 'tab' || DEFAULTS_BY_KIND[kind]?.includes(name);
    const defaults = Object.fromEntries(Object.entries(this.#defaults).filter(([name]) => applies(name)));

    // The items in a container inherit the defaults, except `tab`: the container itself is in that tab.
    const { content, ...rest } = (options ?? {}) as { content?: Content };
    const children = content && resolveContent(content, { ...this.#defaults, tab: undefined });

    const item = { kind, ...usedDefaults(kind, defaults, rest), ...rest, content: children?.content } as Item;
    return this.#append([item], { ...children?.tabs, variant: undefined });
  }

  chart(options: Options<'chart'>): Collection {
    return this.add('chart', options);
  }

  /** Adds a chart for each entry of some lists of equal length: `charts({ x: ['a', 'b'], tab: ['A', 'B'] })`. */
  charts(
    lists: { [Name in keyof Options<'chart'>]?: readonly Options<'chart'>[Name][] },
    shared: Options<'chart'> = {},
  ): Collection {
    const entries = Object.entries(lists) as [string, unknown[]][];
    const [firstName, firstList] = entries[0] ?? [];
    for (const [name, list] of entries) {
      if (Array.isArray(list) && list.length === firstList.length) continue;
      throw new Error(
        `${name} must be a list, as long as ${firstName}. Give what all charts share as the second argument.`,
      );
    }

    let result = this as Collection;
    for (let index = 0; index < (firstList?.length ?? 0); index++) {
      const options = Object.fromEntries(entries.map(([name, list]) => [name, list[index]]));
      result = result.chart({ ...shared, ...options });
    }
    return result;
  }

  /** Adds Markdown. */
  text(text: string, options: Omit<Options<'text'>, 'text'> = {}): Collection {
    return this.add('text', { ...options, text });
  }

  /** Appends other collections, which keep their own defaults. A function gets this collection's defaults. */
  concat(...others: Content[]): Collection {
    let result = this as Collection;
    for (const other of others) {
      const { content, tabs } = resolveContent(other, this.#defaults);
      result = result.#append(content, tabs);
    }
    return result;
  }

  /** Sets the variant of the tabs, and their labels and icons. A key is a tab's path, or the last part of it. */
  tabs(options: TabOptions): Collection {
    return this.#append([], options);
  }

  /** Returns a printable outline. */
  tree(): string {
    return itemTree(this.#items);
  }
}

export function resolveContent(content: Content, defaults: Defaults = {}): Collection['parts'] {
  const result = typeof content === 'function' ? content(new Collection(defaults)) : content;
  if (!(result instanceof Collection)) {
    throw new TypeError('Content must be a collection, or a function that gives one.');
  }
  return result.parts;
}

export const collection = (defaults: Defaults = {}) => new Collection(defaults);
