// Finds the plain options with which another program reads a delimited file as Crossdeck did. They are tried on every
// cell of the columns that are needed, so a file that only a lenient reader understands gives none.
import type { Conversion, Delimited } from '../print/script.ts';
import { dialectOf } from '../read/delimited/dialect.ts';
import type { FileOptions } from '../read/options.ts';
import type { Table } from '../table/table.ts';
import { parseTime } from '../table/time.ts';
import type { Cell, ColumnType } from '../table/types.ts';
import { cellAt } from '../table/vector.ts';
import { pacer } from '../util/scheduling.ts';

const DAYS = [
  '%Y-%m-%d',
  '%Y/%m/%d',
  ...['/', '.', '-'].flatMap((mark) => [`%d${mark}%m${mark}%Y`, `%m${mark}%d${mark}%Y`]),
];
const TIMES = DAYS.flatMap((day) =>
  ['T', ' '].flatMap((mark) =>
    ['%H:%M:%S', '%H:%M', '%H:%M:%S.%f'].flatMap((time) => [day + mark + time, `${day}${mark}${time}Z`]),
  ),
);

function timeReader(format: string): (text: string) => number {
  const pattern = new RegExp(
    `^${format.replaceAll('.', '\\.').replace(/%(.)/g, (_, part: string) => `(?<${part}>\\d{${{ Y: '4', f: '3' }[part] ?? '1,2'}})`)}$`,
  );
  return (text) => {
    const { Y, m, d, H = '0', M = '0', S = '0', f = '0' } = pattern.exec(text)?.groups ?? {};
    const [month, day, ...clock] = [m, d, H, M, S].map((part) => part?.padStart(2, '0'));
    return +Y >= 1000 ? parseTime(`${Y}-${month}-${day}T${clock.join(':')}.${f}`) : NaN;
  };
}

function numberReader({ decorated, decimalComma }: Partial<Conversion>): (text: string) => number {
  return (given) => {
    const bare = decorated ? given.replace(decimalComma ? /[^-0-9,]/g : /[^-0-9.]/g, '') : given;
    const text = decimalComma ? bare.replace(',', '.') : bare;
    return /^-?(\d+\.?\d*([eE][-+]?\d+)?|\.\d+|Inf)$/.test(text) ? Number(text.replace('Inf', 'Infinity')) : NaN;
  };
}

/** @param cells each text of the column, and what it was read as */
function conversionOf(type: ColumnType, cells: Map<string, Cell>): Conversion | undefined {
  const missing = [...cells].flatMap(([text, cell]) => (cell === null ? text : []));
  const known = [...cells].filter(([, cell]) => cell !== null);
  const fits = (read: (text: string) => Cell) => known.every(([text, cell]) => read(text) === cell);
  if (missing.length > 10) return undefined;
  if (type === 'text') return fits(String) ? { type, missing } : undefined;
  if (type === 'boolean') return { type, missing, truths: known.flatMap(([text, cell]) => (cell ? text : [])) };
  const found =
    type === 'number'
      ? [{}, { decimalComma: true }, { decorated: true }, { decorated: true, decimalComma: true }].find((way) =>
          fits(numberReader(way)),
        )
      : (type === 'date' ? DAYS : TIMES).map((format) => ({ format })).find(({ format }) => fits(timeReader(format)));
  return found && { type, missing, ...found };
}

function decoded(bytes: Uint8Array): { text: string; encoding: Delimited['encoding'] } | undefined {
  try {
    return {
      text: new TextDecoder('utf-8', { fatal: true }).decode(bytes),
      encoding: bytes[0] === 0xef && bytes[1] === 0xbb ? 'utf-8-bom' : 'utf-8',
    };
  } catch {
    return bytes.some((byte) => byte >= 0x80 && byte < 0xa0)
      ? undefined
      : { text: new TextDecoder('latin1').decode(bytes), encoding: 'latin1' };
  }
}

export async function fitDelimited(
  bytes: Uint8Array,
  table: Table,
  names: readonly string[],
  options: FileOptions,
): Promise<Omit<Delimited, 'path'> | undefined> {
  const { text, encoding } = decoded(bytes) ?? {};
  if (!text || !encoding || /\0|\r(?!\n)/.test(text) || (text.includes('\r') && /(?<!\r)\n/.test(text))) {
    return undefined;
  }
  const bare = bytes.subarray(encoding === 'utf-8-bom' ? 3 : 0);
  const { delimiter, start = 0 } = dialectOf(bare, options);
  const above = bare.subarray(0, start);
  if (above.includes(34) || !/^[,;|\t]$/.test(delimiter)) return undefined;
  const skip = above.filter((byte) => byte === 10).length;
  const cell = new RegExp(`(?:"([^"\\r]*(?:""[^"\\r]*)*)"|([^"${delimiter}\\r\\n]*))([${delimiter}]|\\r?\\n|$)`, 'y');
  for (let line = 0; line < skip; line++) cell.lastIndex = text.indexOf('\n', cell.lastIndex) + 1;
  const record = () => {
    const cells: string[] = [];
    for (let found; (found = cell.exec(text));) {
      cells.push(found[1]?.replaceAll('""', '"') ?? found[2]);
      if (found[3] !== delimiter) return cells;
    }
    return [];
  };
  const header = record();
  if (
    header.length !== table.stored.length ||
    header.some((name, index) => name !== table.stored[index].name || name.includes('\n'))
  ) {
    return undefined;
  }
  const columns = names.map((name) => ({
    name,
    place: header.indexOf(name),
    vector: table.vector(name),
    cells: new Map<string, Cell>(),
  }));
  const pace = pacer();
  for (let row = 0; row < table.length; row++) {
    const texts = record();
    if (texts.length !== header.length || (header.length === 1 && !texts[0])) return undefined;
    for (const { place, vector, cells } of columns) {
      const known = cells.get(texts[place]);
      if (known === undefined) cells.set(texts[place], cellAt(vector, row));
      else if (known !== cellAt(vector, row)) return undefined;
    }
    if (row % 4096 === 0) await pace();
  }
  if (cell.lastIndex < text.length) return undefined;
  const conversions = columns.flatMap(({ vector, cells }) => conversionOf(vector.type, cells) ?? []);
  if (conversions.length < columns.length) return undefined;
  const missing = [...new Set(['', ...conversions.flatMap((each) => each.missing)])].filter((token) =>
    columns.every(({ cells }) => (cells.get(token) ?? null) === null),
  );
  const own = conversions.map(
    (each, index) =>
      [names[index], { ...each, missing: each.missing.filter((token) => !missing.includes(token)) }] as const,
  );
  return { kind: 'delimited', delimiter, skip, encoding, header, missing, columns: new Map(own) };
}
