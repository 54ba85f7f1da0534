import { property } from 'lit/decorators.js';
import type { Graph } from '../../../src/board/graph.ts';
import type { ChartOptions } from '../../../src/charts/options.ts';
import type { QueryBatch } from '../../../src/plan/query-batch.ts';
import type { Stat } from '../../../src/plan/statistics.ts';
import type { LiveState } from '../../../src/reactive/live-query.ts';
import { problemsOf, warning, type Problem } from '../../../src/reactive/outcome.ts';
import type { Value } from '../../../src/table/types.ts';
import type { List } from '../../../src/util/attributes.ts';
import type { SingleValue } from '../../../src/views/single-value.ts';
import { valueQuery } from '../../../src/views/value-query.ts';
import { ViewElement } from './view-element.ts';

/** An element that shows one statistic of the filtered rows. */
export abstract class SingleValueElement extends ViewElement<ChartOptions> {
  /** `count`, `percent`, `distinct`, `sum`, `mean`, `median`, `min`, `max` or `sd`. `percent` is the share of the filtered rows that meet `where`. */
  @property() stat?: Stat;
  /** The column to calculate the statistic from. */
  @property() of?: string;
  /** Counts only these values of `of`, as a percent of the rows that have a value. */
  @property() responses?: List<Value>;
  /** The label for the values in `responses`, taken together. */
  @property({ attribute: 'responses-label' }) responsesLabel?: string;
  /** For a percent: whether the rows for which `where` is missing count in its base. They do, unless this is `false`. */
  @property({ type: Boolean, attribute: 'include-missing' }) includeMissing?: boolean;

  protected override channels({ of, weight }: ChartOptions) {
    return { of, weight };
  }

  protected valueQuery(graph: Graph): QueryBatch<SingleValue> {
    const { scopeNames: scopes, resolvedView: view } = this;
    // Default responses are values of some other column if this element names its own.
    const own = this.elementOptions() as ChartOptions;
    const options = own.of ? { ...this.options, responses: own.responses ?? undefined } : this.options;
    const formats = this.formatsFor(options.locale);
    return valueQuery(graph, { columns: this.viewRequest(options), view, options, formats, scopes });
  }

  /** The errors of a query, and the warnings of its result. */
  protected valueProblems(state: LiveState<SingleValue> | undefined): Problem[] {
    return state ? [...problemsOf(state), ...(state.last?.warnings ?? []).map(warning)] : [];
  }
}
