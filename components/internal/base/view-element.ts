import type { PropertyDeclaration } from 'lit';
import { property } from 'lit/decorators.js';
import { Signal } from 'signal-polyfill';
import type { Graph } from '../../../src/board/graph.ts';
import { resolveView, type ResolvedView, type ViewColumns } from '../../../src/board/views/resolve-view.ts';
import { type ViewOptions } from '../../../src/charts/options.ts';
import { Pending } from '../../../src/reactive/lazy.ts';
import { parseNames, type List } from '../../../src/util/attributes.ts';
import { BoardElement } from './board-element.ts';
import { settings } from './settings.ts';

/** Properties that are an element's own, and never come from defaults. */
const OWN = ['board', 'selection', 'value', 'label'];

/** An element with the options of a view, each of which can also come from `<view-defaults>` or `configure()`. */
export abstract class ViewElement<Options extends ViewOptions = ViewOptions> extends BoardElement {
  /** The dataset that its columns belong to. It can be left out where picks or a `dataset.column` name it. */
  @property() from?: string;
  /** A condition for this view alone. */
  @property() where?: string;
  /** The names of picks whose values narrow this view, beside those that it uses by `@name`. */
  @property() picks?: List;
  /** A column of weights. */
  @property() weight?: string;
  /** How figures are written: a d3-format specifier such as `,.0f`, `.1%` or `€,.2f`. */
  @property() format?: string;
  /** The locale of numbers and dates. The default is the page's `lang`. */
  @property() locale?: string;

  readonly #options = new Signal.Computed(() => {
    const own = this.ownOptions();
    const { defaults } = this;
    const page = settings.get();
    const options: Record<string, unknown> = {};
    for (const [name, { state }] of (this.constructor as typeof ViewElement).elementProperties as Map<
      string,
      PropertyDeclaration
    >) {
      if (!state && !OWN.includes(name)) {
        options[name] = own[name] ?? defaults?.option(name) ?? page[name as keyof ViewOptions] ?? undefined;
      }
    }
    return options as Options;
  });

  readonly #outline = new Signal.Computed(() => {
    const { graph, options } = this;
    if (!graph) throw new Pending();
    return resolveView(graph, this.requestOf(options));
  });

  /** What comes before the nearest defaults. */
  protected ownOptions(): Record<string, unknown> {
    this.track();
    return this as never;
  }

  protected get options(): Options {
    return this.#options.get();
  }

  /** The columns that the view names, by channel. */
  protected channels(options: Options): ViewColumns['channels'] {
    return { weight: options.weight };
  }

  protected requestOf(options: Options): ViewColumns {
    return {
      from: options.from,
      where: options.where,
      picks: parseNames(options.picks, 'picks'),
      channels: this.channels(options),
    };
  }

  /** The view's columns and joins. Throws while its data loads, and where a name is wrong. */
  protected get outline(): ResolvedView {
    return this.#outline.get();
  }

  protected frameOn(graph: Graph, view?: string) {
    return this.outline.under(graph.filterContext({ scopes: this.scopeNames, view }));
  }
}
