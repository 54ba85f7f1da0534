import { property } from 'lit/decorators.js';
import type { Graph } from '../../../src/board/graph.ts';
import { resolveView } from '../../../src/board/views/resolve-view.ts';
import type { ChartOptions } from '../../../src/charts/options.ts';
import { text } from '../../../src/i18n/text.ts';
import type { QueryBatch } from '../../../src/plan/query-batch.ts';
import type { Stat } from '../../../src/plan/statistics.ts';
import { Idle } from '../../../src/reactive/outcome.ts';
import { singleValue, type SingleValue } from '../../../src/views/single-value.ts';
import { ViewElement } from './view-element.ts';

/** An element that shows one statistic of the filtered rows. */
export abstract class SingleValueElement extends ViewElement<ChartOptions> {
  /** `count`, `percent`, `distinct`, `sum`, `mean`, `median`, `min`, `max` or `sd`. `percent` is the share of the filtered rows that meet `where`. */
  @property() stat?: Stat;
  /** The column to calculate the statistic from. */
  @property() of?: string;

  protected override channels({ of, weight }: ChartOptions) {
    return { of, weight };
  }

  protected valueQuery(graph: Graph): QueryBatch<SingleValue> {
    const { stat, format, locale, where, of } = this.options;
    const frame = this.filteredFrame(graph);
    if (of && !frame.fields.of.length) throw new Idle(text('pickVariable'));

    const context = { frame, options: { stat, format }, formats: this.formatsFor(locale) };
    if (stat !== 'percent' || !where?.trim()) return singleValue(context);
    return singleValue(context, this.#denominatorFrame(graph));
  }

  /**
   * The rows that a percentage is taken of: those of the view, without its `where`. The columns that `where` names
   * stay in the request, since they decide which datasets are joined, and so what one row stands for.
   */
  #denominatorFrame(graph: Graph) {
    const request = this.viewRequest(this.options);
    const channels = { ...request.channels, condition: { list: this.resolvedView.whereColumns } };
    const view = resolveView(graph, { ...request, channels, where: undefined });
    return view.frameFor(graph.filterContext({ scopes: this.scopeNames }));
  }
}
