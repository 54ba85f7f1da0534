import { css } from 'lit';
import { property } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { plainFilter } from '../../src/board/filters/filters.ts';
import type { Graph } from '../../src/board/graph.ts';
import { attempt, problemsOf, type Problem } from '../../src/reactive/outcome.ts';
import { isContinuous, type Value } from '../../src/table/types.ts';
import { parseList, type List } from '../../src/util/attributes.ts';
import { oneOf } from '../../src/util/suggest.ts';
import { DeclaringElement } from '../internal/base/declaration.ts';
import { part } from '../internal/base/part-element.ts';
import { renderProblems } from '../internal/base/problems.ts';
import { rangeOf } from '../internal/controls/range-of.ts';
import { switchStyles } from '../internal/filters/filter-control.ts';
import { controls, surface, theme } from '../internal/styles/theme.ts';
import { InputControl } from './control.ts';

/**
 * One filter as one control, to place anywhere. A panel shows the same filter. Inside a scope, it holds in that scope.
 *
 * @tag filter-input
 * @fires {CustomEvent<{ id: string, filter: Filter | null }>} filter-change - Its filter was changed.
 * @csspart card - The box.
 * @csspart label - Its title.
 * @csspart value - A row of a list.
 * @csspart handle - A handle of a slider.
 * @csspart popup - The list of a drop-down.
 * @csspart loading - Stands in while the data loads.
 * @csspart problem - A mistake.
 */
export class FilterInput extends DeclaringElement {
  static override styles = [
    theme,
    controls,
    surface,
    switchStyles,
    css`
      :host {
        flex: 1 1 150px;
      }
      .crossdeck-input {
        display: contents;
      }
      .surface {
        gap: 4px;
        padding: 6px 12px 10px;
      }
      .top {
        display: flex;
        justify-content: space-between;
        align-items: center;
        min-height: 24px;
        color: var(--_muted);
        font-weight: 500;
      }
      .top .tool {
        margin-inline-end: -6px;
      }
      button.field {
        justify-content: space-between;
      }
      .skeleton {
        height: 28px;
      }
    `,
  ];
  /** @internal */
  static readonly arranged = 'controls';

  /** The dataset. The default is that of the page or of `<view-defaults>`, or the board's only one. */
  @property() from?: string;

  /** The column. */
  @property() variable?: string;

  /** The default is `dropdown`. */
  @property() control?: 'dropdown' | 'checkboxes' | 'radios' | 'slider';

  /** Its title. The default is the column's label. */
  @property() label?: string;

  /** The values that are kept at the start. */
  @property() values?: List<Value>;

  /** The two ends that a slider keeps at the start. */
  @property() range?: List<Value>;

  /** With `false`, a drop-down takes one value at a time. */
  @property({ type: Boolean }) multiple?: boolean;

  /** Also keeps only the parents that have such a row, and their other children. */
  @property({ type: Boolean }) lift?: boolean;

  #fromOn(graph: Graph): string | undefined {
    const [only, another] = graph.catalog.sourceNames();
    return this.from ?? (this.defaults?.option('from') as string | undefined) ?? (another ? undefined : only);
  }

  protected override enter(graph: Graph): void {
    super.enter(graph);
    this.watch(
      graph,
      () => this.#fromOn(graph) ?? '',
      () => this.requestUpdate('dataset', {}),
    );
  }

  protected declare(graph: Graph): void {
    const { id, variable, label, lift } = this;
    const control = oneOf('control', this.control ?? 'dropdown', ['dropdown', 'checkboxes', 'radios', 'slider']);
    const scope = this.scopeNames.at(-1);
    const filter = plainFilter({
      id,
      variable,
      label,
      lift,
      from: this.#fromOn(graph) ?? '',
      scopes: scope === undefined ? undefined : [scope],
      multiple: control !== 'radios' && this.multiple !== false,
      values: parseList(this.values, 'values'),
      range: rangeOf(this.range),
    });
    graph.filters.declare(this, id || scope === undefined ? filter : { ...filter, id: `${filter.id} (${scope})` });
  }

  protected withdraw(graph: Graph): void {
    graph.filters.declare(this, undefined);
  }

  protected findings(graph: Graph): Problem[] {
    const { id, from = '', variable = '' } = graph.filters.declared.get(this) ?? {};
    if (!id) return [];
    const fit = attempt(() => {
      const { name, type } = graph.catalog.get(from).column(variable);
      if (this.control === 'slider' && !isContinuous(type)) {
        throw new Error(`${name} holds ${type}, and a slider needs numbers or dates.`);
      }
    });
    return graph.filterProblems(id).length ? graph.filterProblems(id) : problemsOf(fit);
  }

  protected override render() {
    const { graph, shownProblems, label, control = 'dropdown' } = this;
    const declared = graph?.filters.declared.get(this);
    if (!graph || !declared || shownProblems.length) return renderProblems(shownProblems);
    // The viewer can remove the filter in a panel. The control then keeps every row, until it is used again.
    const filter = graph.filters.get(declared.id) ?? { ...declared, values: undefined, range: undefined };
    const place = { scopes: this.scopeNames, without: [filter.id] };
    return keyed(
      control,
      part(InputControl, {
        graph,
        filter,
        place,
        label,
        formats: this.formatsFor(),
        isDropdown: control === 'dropdown',
        by: control === 'slider' ? 'range' : 'values',
      }),
    );
  }
}
