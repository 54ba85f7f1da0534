import type { FilterSpec } from '../board/filters/filters.ts';
import type { LinkSpec } from '../board/links/links.ts';
import { suggest } from '../util/suggest.ts';
import { copyOf, partsOf, type Content } from './collection.ts';
import { VERSION, type DashboardSpec, type PageOptions, type Source } from './spec.ts';
import { tagsOf } from './tags.ts';
import { treeOf } from './tree.ts';

/** A dashboard in the making. It never changes: each method gives another. */
export class Dashboard {
  readonly #spec: DashboardSpec;

  /** @internal */
  constructor(spec: DashboardSpec) {
    this.#spec = copyOf(spec);
  }

  #adding<Name extends 'sources' | 'links' | 'filters' | 'colors' | 'pages'>(
    name: Name,
    entry: NonNullable<DashboardSpec[Name]>[0],
  ): Dashboard {
    return new Dashboard({ ...this.#spec, [name]: [...(this.#spec[name] ?? []), entry] });
  }

  source(source: Source): Dashboard {
    return this.#adding('sources', source);
  }

  link(link: LinkSpec): Dashboard {
    return this.#adding('links', link);
  }

  filter(filter: FilterSpec): Dashboard {
    return this.#adding('filters', filter);
  }

  /** Gives values their colours, in one variable or in all. */
  colors(colors: Record<string, string>, variable?: string): Dashboard {
    return this.#adding('colors', { variable, colors });
  }

  /** Sets what shows with every page, such as a filter panel. */
  shared(content: Content): Dashboard {
    const { content: items, tabs } = partsOf(content);
    return new Dashboard({
      ...this.#spec,
      content: items,
      tabs: Object.keys(tabs).length ? { ...this.#spec.tabs, ...tabs } : this.#spec.tabs,
    });
  }

  page(name: string, content: Content, options: PageOptions = {}): Dashboard {
    if (this.#spec.pages?.some((page) => page.name === name)) {
      throw new Error(`There is a page "${name}" already. Remove it first.`);
    }
    const { content: items, tabs } = partsOf(content);
    return this.#adding('pages', {
      name,
      ...options,
      tabs: Object.keys(tabs).length ? tabs : undefined,
      content: items,
    });
  }

  removePage(name: string): Dashboard {
    const names = this.#spec.pages?.map((page) => page.name) ?? [];
    if (!names.includes(name)) throw new Error(`There is no page "${name}". ${suggest(name, names)}`);
    return new Dashboard({ ...this.#spec, pages: this.#spec.pages?.filter((page) => page.name !== name) });
  }

  /** Its spec. */
  toJSON(): DashboardSpec {
    return copyOf(this.#spec);
  }

  /** Its `<data-board>`, for a page that loads the kit. */
  toHtml(): string {
    return tagsOf(this.#spec);
  }

  /** Its structure, to print. */
  tree(): string {
    return treeOf(this.#spec);
  }
}

/** Starts a dashboard, from any part of a spec or from a whole one. */
export function dashboard(start: Partial<DashboardSpec> = {}): Dashboard {
  if ((start.version ?? VERSION) !== VERSION) {
    throw new Error(`This spec is of version ${start.version}, and this Crossdeck reads version ${VERSION}.`);
  }
  return new Dashboard({ version: VERSION, ...start });
}
