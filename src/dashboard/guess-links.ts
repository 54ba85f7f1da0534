// Guesses how tables are linked, from the names and values of their columns.
import type { LinkSpec } from '../board/links/links.ts';
import type { Table } from '../table/table.ts';
import type { Cell, ColumnInfo } from '../table/types.ts';
import { asCoded } from '../table/vector.ts';

export interface ColumnProfile extends ColumnInfo {
  /** Its distinct values, without the missing one. */
  values: readonly Cell[];
  /** Whether it is text or integers, with a different value in every row. */
  isKey: boolean;
}

export interface TableProfile {
  name: string;
  columns: ColumnProfile[];
}

/** Later columns of a table are ignored. */
const MAX_COLUMNS = 200;
/** The share of a column's values that must occur in a key, for the two to be linked. */
const MIN_MATCHING_SHARE = 0.8;
/** A text column with fewer distinct values needs a matching name too. */
const MIN_VALUES_WITHOUT_NAME = 5;

export const soundsLikeId = (name: string) =>
  /(^|[_ .])(id|key|code|no|nr)$|^(u?subj|study|site)id$|seq$/i.test(name) || /[a-z]I[dD]$/.test(name);

export function profileColumns(table: Table): ColumnProfile[] {
  return table.stored.slice(0, MAX_COLUMNS).map(({ vector, ...info }) => {
    // Code 0 is the missing value.
    const values = asCoded(vector).cells.slice(1);
    const canBeKey = info.type === 'text' || (info.type === 'number' && values.every(Number.isInteger));
    return { ...info, values, isKey: canBeKey && table.length > 1 && values.length === table.length };
  });
}

const normalise = (name: string) => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

/** 3 for `customer_id` and the key `id` of `customers`; 2 for equal names other than `id`; otherwise 0. */
function nameScore(columnName: string, keyName: string, parentName: string): number {
  const column = normalise(columnName);
  const key = normalise(keyName);
  if (column === key) return column === 'id' ? 0 : 2;
  const singular = normalise(parentName).replace(/(ie|e)?s$/, '');
  return column.startsWith(singular) && column.endsWith(key) ? 3 : 0;
}

/** How likely it is that a column refers to a parent's key. 0 means that it does not. */
function linkScore(column: ColumnProfile, key: ColumnProfile, parentName: string): number {
  if (column.type !== key.type || !column.values.length) return 0;

  // Small numbers occur among any table's ids by chance, so only text can match by its values alone.
  const byName = nameScore(column.name, key.name, parentName);
  if (!byName && (column.type !== 'text' || column.values.length < MIN_VALUES_WITHOUT_NAME)) return 0;

  const keys = new Set(key.values);
  const matchingShare = column.values.filter((value) => keys.has(value)).length / column.values.length;
  if (matchingShare < MIN_MATCHING_SHARE) return 0;

  // If both columns are keys, prefer the larger table as the parent.
  const tieBreaker = (column.isKey ? key.values.length - column.values.length : 1) / key.values.length;
  return byName + matchingShare + (soundsLikeId(key.name) ? 1 : 0) + tieBreaker;
}

/** Every plausible link, the likeliest first. */
function candidateLinks(tables: readonly TableProfile[]): LinkSpec[] {
  const candidates: { link: LinkSpec; score: number }[] = [];
  for (const parent of tables) {
    for (const key of parent.columns.filter(({ isKey }) => isKey)) {
      for (const child of tables.filter((table) => table !== parent)) {
        for (const column of child.columns) {
          const score = linkScore(column, key, parent.name);
          const by = column.name === key.name ? key.name : `${column.name} = ${key.name}`;
          if (score) candidates.push({ link: { parent: parent.name, child: child.name, by: [by] }, score });
        }
      }
    }
  }
  return candidates.sort((a, b) => b.score - a.score).map(({ link }) => link);
}

/** The likeliest links that form no loop, by Kruskal's algorithm. */
export function guessLinks(tables: readonly TableProfile[]): LinkSpec[] {
  // Tables that are connected so far have the same group.
  const groups = new Map(tables.map(({ name }, index) => [name, index]));
  const links: LinkSpec[] = [];
  for (const link of candidateLinks(tables)) {
    const parentGroup = groups.get(link.parent) as number;
    const childGroup = groups.get(link.child) as number;
    if (parentGroup === childGroup) continue;
    links.push(link);
    for (const [name, group] of groups) {
      if (group === parentGroup) groups.set(name, childGroup);
    }
  }
  return links;
}
