import { property } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { normalizeFilter } from '../../src/board/filters/filters.ts';
import type { Graph } from '../../src/board/graph.ts';
import { attempt, problemsOf, type Problem } from '../../src/reactive/outcome.ts';
import { isContinuous, type Value } from '../../src/table/types.ts';
import { parseList, type List } from '../../src/util/attributes.ts';
import { oneOf } from '../../src/util/suggest.ts';
import { DeclaringElement } from '../internal/base/declaring-element.ts';
import { part } from '../internal/base/part-element.ts';
import { renderProblems } from '../internal/base/problems.ts';
import { parseRange } from '../internal/controls/parse-range.ts';
import { styles } from './filter-input.styles.ts';
import { InputControl } from './input-control.ts';

/**
 * A single filter as a standalone control that can be placed anywhere. A filter panel shows the same filter. Inside a
 * `<data-scope>`, the filter applies only in that scope.
 *
 * @tag filter-input
 * @fires {CustomEvent<{ id: string, filter: Filter | null }>} filter-change - Its filter was changed.
 * @csspart card - The control's box.
 * @csspart label - The control's title.
 * @csspart value - A row of a list.
 * @csspart handle - A handle of a slider.
 * @csspart popup - The list of a drop-down.
 * @csspart loading - The placeholder that shows while the data loads.
 * @csspart problem - An error message.
 */
export class FilterInput extends DeclaringElement {
  static override styles = styles;
  /** @internal */
  static readonly arranged = 'controls';

  /** The dataset. The default is that of the page or of `<view-defaults>`, or else the board's only source. */
  @property() from?: string;
  /** The column. */
  @property() variable?: string;
  /** The kind of control. The default is `dropdown`. */
  @property() control?: 'dropdown' | 'checkboxes' | 'radios' | 'slider';
  /** The title. The default is the column's label. */
  @property() label?: string;
  /** The values that are selected initially. */
  @property() values?: List<Value>;
  /** The initial lower and upper bounds of a slider. */
  @property() range?: List<Value>;
  /** With `false`, a drop-down takes one value at a time. */
  @property({ type: Boolean }) multiple?: boolean;
  /** Also filters the parent datasets, and their other children, to the parents that have a matching row. */
  @property({ type: Boolean }) lift?: boolean;
  /** An ancestor dataset. The filter keeps its rows that have a matching row, and everything under them. */
  @property() selects?: string;

  /** Returns `''` if no dataset is named and the board does not have exactly one source. */
  #datasetName(graph: Graph): string {
    const sourceNames = graph.catalog.sourceNames();
    const onlySource = sourceNames.length === 1 ? sourceNames[0] : '';
    return this.from ?? (this.defaults?.option('from') as string | undefined) ?? onlySource;
  }

  protected override enter(graph: Graph): void {
    super.enter(graph);
    // The default dataset can change while no property does. Reporting a property change declares the filter again.
    this.watch(
      graph,
      () => this.#datasetName(graph),
      () => this.requestUpdate('dataset', {}),
    );
  }

  protected declare(graph: Graph): void {
    const { id, variable, label, lift, selects } = this;
    const control = oneOf('control', this.control ?? 'dropdown', ['dropdown', 'checkboxes', 'radios', 'slider']);
    const enclosingScope = this.scopeNames.at(-1);
    const filter = normalizeFilter({
      id,
      variable,
      label,
      lift,
      selects,
      from: this.#datasetName(graph),
      scopes: enclosingScope === undefined ? undefined : [enclosingScope],
      multiple: control !== 'radios' && this.multiple !== false,
      values: parseList(this.values, 'values'),
      range: parseRange(this.range),
    });

    // The default id includes the scope, so that each scope can have its own filter on the same variable.
    const needsScopedId = !id && enclosingScope !== undefined;
    graph.filters.declare(this, needsScopedId ? { ...filter, id: `${filter.id} (${enclosingScope})` } : filter);
  }

  protected withdraw(graph: Graph): void {
    graph.filters.declare(this, undefined);
  }

  protected boardProblems(graph: Graph): Problem[] {
    const { id, from = '', variable = '' } = graph.filters.declared.get(this) ?? {};
    if (!id) return [];

    const controlCheck = attempt(() => {
      const { name, type } = graph.catalog.get(from).column(variable);
      if (this.control === 'slider' && !isContinuous(type)) {
        throw new Error(`${name} holds ${type}, and a slider needs numbers or dates.`);
      }
    });
    const filterProblems = graph.filterProblems(id);
    const isBroken = filterProblems.some(({ level }) => level === 'error');
    return isBroken ? filterProblems : [...filterProblems, ...problemsOf(controlCheck)];
  }

  protected override render() {
    const { graph, problemsToRender: shownProblems, label, control = 'dropdown' } = this;
    const declared = graph?.filters.declared.get(this);
    const hasError = shownProblems.some(({ level }) => level === 'error');
    if (!graph || !declared || hasError) return renderProblems(shownProblems);

    // The viewer can remove the filter in a panel. The control then keeps every row, until it is used again.
    const filter = graph.filters.get(declared.id) ?? { ...declared, values: undefined, range: undefined };
    const input = part(InputControl, {
      graph,
      filter,
      countScope: { scopes: this.scopeNames, without: [filter.id] },
      label,
      formats: this.formatsFor(),
      isDropdown: control === 'dropdown',
      forcedControl: control === 'slider' ? 'range' : 'values',
    });
    // `forcedControl` is not reactive, so another kind of control needs a new element.
    return [keyed(control, input), renderProblems(shownProblems)];
  }
}
