import { property } from 'lit/decorators.js';
import { normalizeFilter } from '../../src/board/filters/filters.ts';
import type { Graph } from '../../src/board/graph.ts';
import { error, type Problem } from '../../src/reactive/outcome.ts';
import type { Value } from '../../src/table/types.ts';
import { parseList, parseNames, type List } from '../../src/util/attributes.ts';
import { DeclaringElement, problemOnlyStyles } from '../internal/base/declaring-element.ts';
import { parseRange } from '../internal/controls/parse-range.ts';

/**
 * Declares a filter, which applies from the first render. The element's `id` is the filter's id. The viewer can change
 * the filter, and a later change to the element replaces those changes. Inside a `<data-scope>`, the filter applies
 * only in that scope.
 *
 * @tag data-filter
 * @fires {CustomEvent<{ id: string, filter: Filter | null }>} filter-change - This filter was changed or removed.
 * @csspart problem - An error message.
 */
export class DataFilter extends DeclaringElement {
  static override styles = problemOnlyStyles;
  /** @internal */
  static readonly arranged = 'quiet';

  /** The dataset. */
  @property() from?: string;
  /** The column. */
  @property() variable?: string;
  /** The values to keep. */
  @property() values?: List<Value>;
  /** The lower and upper bounds to keep, both inclusive. Leave one empty for an open range: `65,`. */
  @property() range?: List<Value>;
  /** A condition to use instead of `variable`. */
  @property() where?: string;
  /** The title of the filter's card. */
  @property() label?: string;
  /** Limits the filter to these values: no others are offered or kept. */
  @property() choices?: List<Value>;
  /** With `false`, the viewer chooses one value at a time. */
  @property({ type: Boolean }) multiple?: boolean;
  /** Keeps rows whose value is missing. */
  @property({ type: Boolean, attribute: 'keep-missing' }) keepMissing?: boolean;
  /** Keeps rows whose value is infinite. */
  @property({ type: Boolean, attribute: 'keep-infinite' }) keepInfinite?: boolean;
  /** Also filters the parent datasets, and their other children, to the parents that have a matching row. */
  @property({ type: Boolean }) lift?: boolean;
  /** An ancestor dataset. The filter keeps its rows that have a matching row, and everything under them. */
  @property() selects?: string;
  /** With `false`, the filter starts switched off. */
  @property({ type: Boolean }) enabled?: boolean;
  /** Stops the viewer from changing the filter. */
  @property({ type: Boolean }) fixed?: boolean;
  /** Stops the viewer from removing the filter. */
  @property({ type: Boolean }) anchored?: boolean;
  /** The scopes in which the filter applies. The default is everywhere. */
  @property() scopes?: List;

  protected declare(graph: Graph): void {
    const enclosingScope = this.scopeNames.at(-1);
    const defaultScopes = enclosingScope === undefined ? undefined : [enclosingScope];
    const filter = normalizeFilter({
      id: this.id,
      variable: this.variable,
      where: this.where,
      label: this.label,
      multiple: this.multiple,
      keepMissing: this.keepMissing,
      keepInfinite: this.keepInfinite,
      lift: this.lift,
      selects: this.selects,
      enabled: this.enabled,
      fixed: this.fixed,
      anchored: this.anchored,
      from: this.from ?? '',
      values: parseList(this.values, 'values'),
      range: parseRange(this.range),
      choices: parseList(this.choices, 'choices'),
      scopes: parseNames(this.scopes, 'scopes') ?? defaultScopes,
    });

    // The default id includes the scope, so that each scope can have its own filter on the same variable.
    const needsScopedId = !this.id && enclosingScope !== undefined && this.scopes == null;
    graph.filters.declare(this, needsScopedId ? { ...filter, id: `${filter.id} (${enclosingScope})` } : filter);
  }

  protected withdraw(graph: Graph): void {
    graph.filters.declare(this, undefined);
  }

  protected boardProblems(graph: Graph): Problem[] {
    const filter = graph.filters.declared.get(this);
    if (!filter) return [];

    const isOverridden = graph.filters.declaration(filter.id) !== filter;
    if (isOverridden) {
      return [error(`Two filters have the id "${filter.id}", and only the last holds. Give each its own id.`)];
    }
    return graph.filterProblems(filter.id);
  }
}
