// The fallback for a source that a script cannot read as it is: a CSV copy that every language reads alike.
import type { Conversion, DelimitedFile } from '../print/script.ts';
import type { Table } from '../table/table.ts';
import { toJsonValue } from '../table/values.ts';
import { asCoded } from '../table/vector.ts';

/** How the copy writes each type. */
const NOTATIONS = {
  number: {},
  text: {},
  boolean: { trueTokens: ['true'] },
  date: { format: '%Y-%m-%d' },
  datetime: { format: '%Y-%m-%dT%H:%M:%S.%fZ' },
};

const quote = (text: string) => `"${text.replaceAll('"', '""')}"`;

/** A token for missing values that no text cell equals: `NA`, or else `<NA>`, `<<NA>>` and so on. */
function unusedMissingToken(table: Table, names: readonly string[]): string {
  const textColumns = names.map((name) => table.vector(name)).filter(({ type }) => type === 'text');
  const distinctTexts = textColumns.map((vector) => asCoded(vector).cells);
  let token = 'NA';
  while (distinctTexts.some((cells) => cells.includes(token))) token = `<${token}>`;
  return token;
}

/** Writes some columns of a table as CSV, with exactly the values that the page read. Also returns how to read it. */
export function plainCopy(
  table: Table,
  names: readonly string[],
): { bytes: Uint8Array; method: Omit<DelimitedFile, 'path'> } {
  const missing = unusedMissingToken(table, names);
  const cellText = (name: string, row: number) => {
    const value = toJsonValue(table.value(name, row));
    if (value === null) return missing;
    return table.vector(name).type === 'text' ? quote(String(value)) : String(value);
  };
  const lines = [names.map(quote).join(',')];
  for (let row = 0; row < table.length; row++) lines.push(names.map((name) => cellText(name, row)).join(','));

  const columns = new Map<string, Conversion>();
  for (const name of names) {
    const { type } = table.vector(name);
    columns.set(name, { type, missing: [], ...NOTATIONS[type] });
  }
  return {
    bytes: new TextEncoder().encode(`${lines.join('\n')}\n`),
    method: {
      kind: 'delimited',
      delimiter: ',',
      skip: 0,
      encoding: 'utf-8',
      header: [...names],
      missing: [missing],
      columns,
    },
  };
}
