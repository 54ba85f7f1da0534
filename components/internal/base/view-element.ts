import { property } from 'lit/decorators.js';
import { Signal } from 'signal-polyfill';
import type { Graph } from '../../../src/board/graph.ts';
import { resolveViewPer } from '../../../src/board/views/per.ts';
import type { ResolvedView, ViewColumns } from '../../../src/board/views/resolve-view.ts';
import type { ViewOptions } from '../../../src/charts/options.ts';
import { Pending } from '../../../src/reactive/lazy.ts';
import { attempt, type Problem } from '../../../src/reactive/outcome.ts';
import { parseNames, type List } from '../../../src/util/attributes.ts';
import { BoardElement } from './board-element.ts';
import { settings } from './settings.ts';
import { withoutTag } from './stray-attributes.ts';

/** Properties that are not options, and so never come from defaults. */
const NOT_OPTIONS = ['board', 'selection', 'value', 'label'];

/**
 * An element that shows data. Every public property of a subclass is an option. Read options through `options`, which
 * takes each from the element, or else from the nearest `<view-defaults>`, or else from `configure()`.
 */
export abstract class ViewElement<Options extends ViewOptions = ViewOptions> extends BoardElement {
  /** The dataset that the columns belong to. It can be left out if picks or a `dataset.column` name it. */
  @property() from?: string;
  /** A condition that filters this view only. */
  @property() where?: string;
  /** The names of picks whose values filter this view, in addition to those that it uses as `@name`. */
  @property() picks?: List;
  /** The dataset whose rows are counted, each once in a group: the view's own, or an ancestor of it. */
  @property() per?: string;
  /** A column of weights. */
  @property() weight?: string;
  /** Set it to `frequency` to confirm that a row with weight 3 stands for three rows, also in error bars. */
  @property({ attribute: 'weight-type' }) weightType?: 'frequency';
  /** The number format: a d3-format specifier such as `,.0f`, `.1%` or `€,.2f`. */
  @property() format?: string;
  /** The locale of numbers and dates. The default is the page's `lang`. */
  @property() locale?: string;

  readonly #options = new Signal.Computed(() => this.#mergeOptions());

  readonly #resolvedView = new Signal.Computed(() => {
    const { graph, options } = this;
    if (!graph) throw new Pending();
    return this.resolve(graph, options);
  });

  #mergeOptions(): Options {
    const fromElement = this.elementOptions();
    const { defaults } = this;
    const fromPage = settings.get();
    const { elementProperties } = this.constructor as typeof ViewElement;

    const options: Record<string, unknown> = {};
    for (const [key, declaration] of elementProperties) {
      const name = key as string;
      if (declaration.state || NOT_OPTIONS.includes(name)) continue;
      // The last `??` turns `null` into `undefined`.
      options[name] = fromElement[name] ?? defaults?.option(name) ?? fromPage[name as keyof ViewOptions] ?? undefined;
    }
    return options as Options;
  }

  /** The options that are set on this element. They take precedence over all defaults. */
  protected elementOptions(): Record<string, unknown> {
    this.trackProperties();
    return this as Record<string, unknown>;
  }

  protected get options(): Options {
    return this.#options.get();
  }

  protected override get problemsToRender(): Problem[] {
    return super.problemsToRender.map((problem) => withoutTag(this, problem));
  }

  /** A view with nothing to show has no selection for now. The host is not told so, or it would drop it for good. */
  protected override watch<T>(graph: Graph, read: () => T | undefined, onChange: (value: T) => void): void {
    const isIdle = () => attempt(() => this.resolvedView).status === 'idle';
    super.watch(graph, () => (isIdle() ? undefined : read()), onChange);
  }

  /** The columns that the view names, by channel. */
  protected channels(options: Options): ViewColumns['channels'] {
    return { weight: options.weight };
  }

  /** What `resolveView` needs in order to find the view's columns. */
  protected viewRequest(options: Options): ViewColumns {
    return {
      from: options.from,
      where: options.where,
      picks: parseNames(options.picks, 'picks'),
      channels: this.channels(options),
    };
  }

  protected resolve(graph: Graph, options: Options): ResolvedView {
    return resolveViewPer(graph, this.viewRequest(options), options.per);
  }

  /** The view's columns and joins. Throws while its data loads, and if a name is wrong. */
  protected get resolvedView(): ResolvedView {
    return this.#resolvedView.get();
  }

  /**
   * The view's options, its scopes and, unless it is loading or broken, its columns and joins. Reads signals.
   * @internal
   */
  inspect(): { options: Options; scopes: string[]; view?: ResolvedView } {
    return { options: this.options, scopes: this.scopeNames, view: attempt(() => this.resolvedView).value };
  }

  /** The view's rows under the present filters. A view that selects passes its id, so that it does not filter itself. */
  protected filteredFrame(graph: Graph, viewId?: string) {
    return this.resolvedView.frameFor(graph.filterContext({ scopes: this.scopeNames, view: viewId }));
  }
}
