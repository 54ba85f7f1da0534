import type { Conversion, Delimited } from '../print/script.ts';
import type { Table } from '../table/table.ts';
import { portable } from '../table/values.ts';
import { codedOf } from '../table/vector.ts';

const WAYS = {
  number: {},
  text: {},
  boolean: { truths: ['true'] },
  date: { format: '%Y-%m-%d' },
  datetime: { format: '%Y-%m-%dT%H:%M:%S.%fZ' },
};

/** Some columns of a table as the plainest of CSV files, exactly as they were read, and how to read that. */
export function plainCopy(
  table: Table,
  names: readonly string[],
): { bytes: Uint8Array; reading: Omit<Delimited, 'path'> } {
  const texts = names
    .filter((name) => table.vector(name).type === 'text')
    .map((name) => codedOf(table.vector(name)).cells);
  let missing = 'NA';
  while (texts.some((cells) => cells.includes(missing))) missing = `<${missing}>`;
  const quoted = (text: string) => `"${text.replaceAll('"', '""')}"`;
  const lines = [names.map(quoted).join()];
  for (let row = 0; row < table.length; row++) {
    const cells = names.map((name) => {
      const value = portable(table.value(name, row));
      return value === null ? missing : table.vector(name).type === 'text' ? quoted(String(value)) : String(value);
    });
    lines.push(cells.join());
  }
  const columns = names.map((name): [string, Conversion] => [
    name,
    { type: table.vector(name).type, missing: [], ...WAYS[table.vector(name).type] },
  ]);
  return {
    bytes: new TextEncoder().encode(`${lines.join('\n')}\n`),
    reading: {
      kind: 'delimited',
      delimiter: ',',
      skip: 0,
      encoding: 'utf-8',
      header: [...names],
      missing: [missing],
      columns: new Map(columns),
    },
  };
}
