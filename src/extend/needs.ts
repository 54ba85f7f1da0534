import type { Catalog } from '../board/catalog.ts';
import type { Dataset } from '../board/dataset.ts';
import { loadingElements } from '../reactive/lazy.ts';
import type { ColumnType } from '../table/types.ts';
import { suggest } from '../util/suggest.ts';

/** The data that an extension requires. For each dataset: a list of its columns, or for each column its allowed types. */
export type Needs = Readonly<
  Record<string, readonly string[] | Readonly<Record<string, ColumnType | 'any' | readonly ColumnType[]>>>
>;

type AllowedTypes = string | readonly string[];

/** Throws one error that lists everything that the board lacks. */
export function checkNeeds(catalog: Catalog, title: string, needs: Needs = {}): void {
  // Each entry completes the sentence "… needs".
  const unmet: string[] = [];
  for (const [name, columns] of Object.entries(needs)) {
    // An element that is still loading may yet declare the dataset.
    if (!catalog.has(name) && !loadingElements.get()) {
      unmet.push(`the dataset "${name}". ${suggest(name, catalog.names())}`);
      continue;
    }

    const dataset = catalog.get(name);
    for (const [column, types] of typesByColumn(columns)) {
      const need = unmetColumnNeed(dataset, name, column, types);
      if (need) unmet.push(need);
    }
  }
  if (unmet.length) throw new Error(`${title} needs ${unmet.join(' It also needs ')}`);
}

function typesByColumn(columns: Needs[string]): [column: string, types: AllowedTypes][] {
  return Array.isArray(columns) ? columns.map((column) => [column, 'any']) : Object.entries(columns);
}

function unmetColumnNeed(dataset: Dataset, name: string, column: string, types: AllowedTypes): string | undefined {
  const info = dataset.find(column);
  if (!info) {
    const columnNames = dataset.columns.map((existing) => existing.name);
    return `the column "${column}" in ${name}. ${suggest(column, columnNames)}`;
  }

  const allowed = Array.isArray(types) ? types : [types];
  if (allowed.includes('any') || allowed.includes(info.type)) return undefined;
  return `${column} in ${name} to hold ${allowed.join(' or ')}, not ${info.type}.`;
}
