// How the viewer adds a filter in a panel.
import { html } from 'lit';
import type { Filter } from '../../src/board/filters/filters.ts';
import type { Graph } from '../../src/board/graph.ts';
import { selectorForDataset } from '../../src/board/picks/resolve-picks.ts';
import type { VariableSelector } from '../../src/board/picks/spec.ts';
import type { PanelPart } from '../../src/board/saved-state/to-teal.ts';
import { select } from '../../src/expr/selector.ts';
import { text } from '../../src/i18n/text.ts';
import { incompleteColumns } from '../../src/plan/profile.ts';
import type { ColumnInfo } from '../../src/table/types.ts';
import { parseSelector } from '../../src/util/attributes.ts';
import { icon } from '../internal/base/icons.ts';
import { part } from '../internal/base/part-element.ts';
import { OptionList, columnOptions, type Option } from '../internal/controls/option-list.ts';

/** A restored state comes from outside, so its lists may be of any type. */
const listOrUndefined = (value: unknown): unknown[] | undefined => (Array.isArray(value) ? value : undefined);

/** The columns of a dataset that pass the panel's `include` and `exclude`, and those of a restored state. */
export function addableColumns(
  graph: Graph,
  datasetName: string,
  panel: Partial<Record<'include' | 'exclude', VariableSelector>>,
  restored: PanelPart,
): readonly ColumnInfo[] {
  const dataset = graph.catalog.get(datasetName);

  const selectColumns = (attribute: VariableSelector | undefined) => {
    const parsed = parseSelector(attribute);
    const selector = selectorForDataset(parsed, datasetName);
    // One selector for several datasets may name columns that only some of them have.
    const lenient = selector === parsed && graph.catalog.names().length > 1;
    if (selector === undefined) return undefined;

    const incomplete = () => incompleteColumns(graph.lookUp, dataset.scan, dataset.columns);
    return select(selector, {
      items: dataset.columns,
      notFoundPrefix: `${datasetName} has no column`,
      lenient,
      incomplete,
    });
  };
  const excluded = new Set(selectColumns(panel.exclude));
  const included = selectColumns(panel.include) ?? dataset.columns;

  const restoredInclude = listOrUndefined(restored.include?.[datasetName]);
  const restoredExclude = listOrUndefined(restored.exclude?.[datasetName]);
  const passesRestored = (name: string) =>
    (!restoredInclude || restoredInclude.includes(name)) && !restoredExclude?.includes(name);

  return included.filter((column) => !excluded.has(column) && passesRestored(column.name));
}

/** Appends 2, 3, … to an id until it is free. The id of a declared fixed filter is never free. */
function unusedId({ filters }: Graph, baseId: string): string {
  const isTaken = (id: string) => filters.get(id) ?? filters.declaration(id)?.fixed;
  let id = baseId;
  for (let suffix = 2; isTaken(id); suffix++) id = `${baseId} ${suffix}`;
  return id;
}

/** Adds a filter that keeps every row for now, and returns its id. Without a variable, it is an expression filter. */
export function addFilter(graph: Graph, from: string, variable?: string, scope?: string): string {
  const scopeSuffix = scope === undefined ? '' : ` (${scope})`;
  const id = unusedId(graph, `${from} ${variable ?? 'expression'}${scopeSuffix}`);
  const condition = variable === undefined ? { where: '' } : { variable, keepMissing: true, keepInfinite: true };
  graph.filters.set({ id, from, ...condition, scopes: scope === undefined ? undefined : [scope] });
  return id;
}

/** Lists the columns that have no filter yet, above a button that adds an expression filter. */
export function renderVariablePicker(
  columns: readonly ColumnInfo[],
  existing: Filter[],
  add: (variable?: string) => unknown,
) {
  const options = columnOptions(columns).filter(({ name }) => !existing.some(({ variable }) => variable === name));
  return html`${part(OptionList, { options, label: text('variable'), choose: ({ name }: Option) => add(name) })}
    <button class="link" type="button" @click=${() => add()}>${icon('formula')}${text('newExpression')}</button>`;
}
