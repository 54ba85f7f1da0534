import type { FilterSpec } from '../board/filters/filters.ts';
import type { LinkSpec } from '../board/links/links.ts';
import { suggest } from '../util/suggest.ts';
import { cloneJson, resolveContent, type Content } from './collection.ts';
import { VERSION, type DashboardSpec, type PageOptions, type Source } from './spec.ts';
import { specToHtml } from './tags.ts';
import { specTree } from './tree.ts';

/** Builds a dashboard's spec. It is immutable: each method returns a new one. */
export class Dashboard {
  readonly #spec: DashboardSpec;

  /** @internal */
  constructor(spec: DashboardSpec) {
    this.#spec = cloneJson(spec);
  }

  #append<Name extends 'sources' | 'links' | 'filters' | 'colors' | 'pages'>(
    name: Name,
    entry: NonNullable<DashboardSpec[Name]>[0],
  ): Dashboard {
    return new Dashboard({ ...this.#spec, [name]: [...(this.#spec[name] ?? []), entry] });
  }

  source(source: Source): Dashboard {
    return this.#append('sources', source);
  }

  link(link: LinkSpec): Dashboard {
    return this.#append('links', link);
  }

  filter(filter: FilterSpec): Dashboard {
    return this.#append('filters', filter);
  }

  /** Sets the colours of values, for one variable or for all. */
  colors(colors: Record<string, string>, variable?: string): Dashboard {
    return this.#append('colors', { variable, colors });
  }

  /** Sets the content that appears on every page, such as a filter panel. */
  shared(content: Content): Dashboard {
    const { content: items, tabs } = resolveContent(content);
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
    const { content: items, tabs } = resolveContent(content);
    return this.#append('pages', {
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

  /** Returns the spec. */
  toJSON(): DashboardSpec {
    return cloneJson(this.#spec);
  }

  /** Returns the HTML of the `<data-board>`. The page must load Crossdeck itself. */
  toHtml(): string {
    return specToHtml(this.#spec);
  }

  /** Returns a printable outline. */
  tree(): string {
    return specTree(this.#spec);
  }
}

/** Starts a dashboard, from a partial or complete spec. */
export function dashboard(start: Partial<DashboardSpec> = {}): Dashboard {
  if ((start.version ?? VERSION) !== VERSION) {
    throw new Error(`This spec is of version ${start.version}, and this Crossdeck reads version ${VERSION}.`);
  }
  return new Dashboard({ version: VERSION, ...start });
}
