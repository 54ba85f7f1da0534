import type { Catalog } from '../board/catalog.ts';
import { loadingElements } from '../reactive/lazy.ts';
import type { ColumnType } from '../table/types.ts';
import { suggest } from '../util/suggest.ts';

/** For each dataset its columns: their names, or for each the types that it may have. */
export type Needs = Readonly<
  Record<string, readonly string[] | Readonly<Record<string, ColumnType | 'any' | readonly ColumnType[]>>>
>;

/** Throws with all that is lacking. */
export function checkNeeds(catalog: Catalog, title: string, needs: Needs = {}): void {
  const lacking = Object.entries(needs).flatMap(([name, columns]) => {
    if (!catalog.has(name) && !loadingElements.get()) return `the dataset "${name}". ${suggest(name, catalog.names())}`;
    const dataset = catalog.get(name);
    const wanted: [string, string | readonly string[]][] = Array.isArray(columns)
      ? columns.map((column) => [column, 'any'])
      : Object.entries(columns);
    return wanted.flatMap(([column, types]) => {
      const info = dataset.find(column);
      if (!info) {
        return `the column "${column}" in ${name}. ${suggest(
          column,
          dataset.columns.map((each) => each.name),
        )}`;
      }
      const allowed = [types].flat();
      return allowed.includes('any') || allowed.includes(info.type)
        ? []
        : `${column} in ${name} to hold ${allowed.join(' or ')}, not ${info.type}.`;
    });
  });
  if (lacking.length) throw new Error(`${title} needs ${lacking.join(' It also needs ')}`);
}
