// How the viewer adds a filter to a panel.
import { html } from 'lit';
import type { Filter } from '../../src/board/filters/filters.ts';
import type { Graph } from '../../src/board/graph.ts';
import { forDataset } from '../../src/board/picks/picks.ts';
import type { VariableSelector } from '../../src/board/picks/spec.ts';
import type { PanelPart } from '../../src/board/saved-state/teal.ts';
import { parseSelector } from '../../src/util/attributes.ts';
import { select } from '../../src/expr/selector.ts';
import { incompleteColumns } from '../../src/plan/profile.ts';
import type { ColumnInfo } from '../../src/table/types.ts';
import { text } from '../../src/i18n/text.ts';
import { icon } from '../internal/base/icons.ts';
import { OptionList, optionsOf, type Option } from '../internal/controls/option-list.ts';
import { part } from '../internal/base/part-element.ts';

/** The variables of a dataset that a panel's `include` and `exclude`, and a restored state's, let the viewer add. */
export function addable(
  graph: Graph,
  name: string,
  panel: Partial<Record<'include' | 'exclude', VariableSelector>>,
  restored: PanelPart,
): readonly ColumnInfo[] {
  const dataset = graph.catalog.get(name);
  const chosen = (given: VariableSelector | undefined) => {
    const selectors = parseSelector(given);
    const selector = forDataset(selectors, name);
    const lenient = selector === selectors && graph.catalog.names().length > 1;
    const incomplete = () => incompleteColumns(graph.lookUp, dataset.scan, dataset.columns);
    return selector === undefined
      ? undefined
      : select(selector, { items: dataset.columns, lacks: `${name} has no column`, lenient, incomplete });
  };
  const [included, left] = [restored.include, restored.exclude].map((lists) => [lists?.[name]].find(Array.isArray));
  const excluded = new Set(chosen(panel.exclude));
  return (chosen(panel.include) ?? dataset.columns).filter(
    (column) => !excluded.has(column) && included?.includes(column.name) !== false && !left?.includes(column.name),
  );
}

/** Adds a filter that keeps every row as yet, and gives its id. Without a variable it is an expression. */
export function addFilter({ filters }: Graph, from: string, variable?: string, scope?: string): string {
  const base = `${from} ${variable ?? 'expression'}${scope === undefined ? '' : ` (${scope})`}`;
  let id = base;
  for (let number = 2; filters.get(id) ?? filters.start(id)?.fixed; number++) id = `${base} ${number}`;
  const kind = variable === undefined ? { where: '' } : { variable, keepMissing: true, keepInfinite: true };
  filters.set({ id, from, ...kind, scopes: scope === undefined ? undefined : [scope] });
  return id;
}

/** The columns that have no filter yet. */
export function renderPicker(columns: readonly ColumnInfo[], filters: Filter[], add: (variable?: string) => unknown) {
  const options = optionsOf(columns).filter(({ name }) => !filters.some(({ variable }) => variable === name));
  return html`${part(OptionList, { options, label: text('variable'), choose: ({ name }: Option) => add(name) })}
    <button class="link" type="button" @click=${() => add()}>${icon('formula')}${text('newExpression')}</button>`;
}
