import { property } from 'lit/decorators.js';
import { plainFilter } from '../../src/board/filters/filters.ts';
import type { Graph } from '../../src/board/graph.ts';
import { error, type Problem } from '../../src/reactive/outcome.ts';
import type { Value } from '../../src/table/types.ts';
import { parseList, parseNames, type List } from '../../src/util/attributes.ts';
import { DeclaringElement, silent } from '../internal/base/declaration.ts';
import { rangeOf } from '../internal/controls/range-of.ts';

/**
 * Declares a filter, which holds from the first drawing. Its `id` is the filter's. The viewer's changes are laid over
 * it, and a change to the tag takes their place. Inside a `<data-scope>`, it holds in that scope.
 *
 * @tag data-filter
 * @fires {CustomEvent<{ id: string, filter: Filter | null }>} filter-change - This filter was changed or removed.
 * @csspart problem - A mistake.
 */
export class DataFilter extends DeclaringElement {
  static override styles = silent;
  /** @internal */
  static readonly arranged = 'quiet';

  /** The dataset. */
  @property() from?: string;
  /** The column. */
  @property() variable?: string;
  /** The values to keep. */
  @property() values?: List<Value>;
  /** The two ends to keep, both included. An empty end is open: `65,`. */
  @property() range?: List<Value>;
  /** A condition, in place of a variable. */
  @property() where?: string;
  /** What its card is called. */
  @property() label?: string;
  /** The only values that are offered, and kept. */
  @property() choices?: List<Value>;
  /** With `false`, the viewer chooses one value at a time. */
  @property({ type: Boolean }) multiple?: boolean;
  /** Lets missing values pass. */
  @property({ type: Boolean, attribute: 'keep-missing' }) keepMissing?: boolean;
  /** Lets infinite values pass. */
  @property({ type: Boolean, attribute: 'keep-infinite' }) keepInfinite?: boolean;
  /** Also keeps only the parents that have such a row, and their other children. */
  @property({ type: Boolean }) lift?: boolean;
  /** With `false`, it starts switched off. */
  @property({ type: Boolean }) enabled?: boolean;
  /** It cannot be changed. */
  @property({ type: Boolean }) fixed?: boolean;
  /** It cannot be removed. */
  @property({ type: Boolean }) anchored?: boolean;
  /** The scopes in which it holds. The default is everywhere. */
  @property() scopes?: List;

  protected declare(graph: Graph): void {
    const { id, from, variable, where, label, multiple, keepMissing, keepInfinite, lift, enabled, fixed, anchored } =
      this;
    const around = this.scopeNames.at(-1);
    const filter = plainFilter({
      id,
      variable,
      where,
      label,
      multiple,
      keepMissing,
      keepInfinite,
      lift,
      enabled,
      fixed,
      anchored,
      from: from ?? '',
      values: parseList(this.values, 'values'),
      range: rangeOf(this.range),
      choices: parseList(this.choices, 'choices'),
      scopes: parseNames(this.scopes, 'scopes') ?? (around === undefined ? undefined : [around]),
    });
    // The same variable can have a filter of its own in each scope.
    graph.filters.declare(
      this,
      !id && around !== undefined && this.scopes == null ? { ...filter, id: `${filter.id} (${around})` } : filter,
    );
  }

  protected withdraw(graph: Graph): void {
    graph.filters.declare(this, undefined);
  }

  protected findings(graph: Graph): Problem[] {
    const own = graph.filters.declared.get(this);
    if (own && graph.filters.start(own.id) !== own) {
      return [error(`Two filters have the id "${own.id}", and only the last holds. Give each its own id.`)];
    }
    return own ? graph.filterProblems(own.id) : [];
  }
}
