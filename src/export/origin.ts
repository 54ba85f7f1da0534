// Where a source's file is, what its checksum is, and how each language reads it.
import type { SourceSpec } from '../board/sources/source.ts';
import { freeName } from '../print/code.ts';
import type { Printer, Reading } from '../print/script.ts';
import { checksumOf } from '../read/checksum.ts';
import { readTable } from '../read/read-table.ts';
import type { Table } from '../table/table.ts';
import { cellAt } from '../table/vector.ts';
import { plainCopy } from './copy.ts';
import { fitDelimited } from './fit.ts';

/** Data with no address stands in the script itself, up to this many cells. */
const MOST_INLINE = 600;

const FORMATS = {
  parquet: /^PAR1/,
  xpt: /^HEADER RECORD\*/,
  sav: /^\$FL[23]/,
  xlsx: /^PK/,
  arrow: /^(ARROW1|\xff{4})/,
  gz: /^.\x8b/s,
  json: /^(\xef\xbb\xbf)?\s*[[{]/,
};

interface File {
  bytes: Uint8Array;
  checksum: string;
  format: keyof typeof FORMATS | 'csv';
}

async function bytesOf({ data, loader, src, headers }: SourceSpec): Promise<Uint8Array | undefined> {
  if (typeof data === 'string') return new TextEncoder().encode(data);
  if (data instanceof Blob) return new Uint8Array(await data.arrayBuffer());
  if (data instanceof ArrayBuffer || data instanceof Uint8Array) return new Uint8Array(data);
  const response = data == null && !loader && src ? await fetch(src, { headers }) : undefined;
  return response?.ok ? new Uint8Array(await response.arrayBuffer()) : undefined;
}

function isSame(a: Table, b: Table): boolean {
  const hasSame = ({ name, vector }: Table['stored'][0]) => {
    const other = b.has(name) ? b.vector(name) : undefined;
    for (let row = 0; other && row < a.length; row++) if (cellAt(vector, row) !== cellAt(other, row)) return false;
    return other?.type === vector.type;
  };
  return a.length === b.length && a.stored.every(hasSame);
}

/** A source keeps no bytes, so its file is fetched again. It counts only if it still gives the table that is on show. */
async function fileOf(spec: SourceSpec, table: Table): Promise<File | undefined> {
  const bytes = spec.kind ? undefined : await bytesOf(spec).catch(() => undefined);
  const again = bytes && spec.data == null ? await readTable(bytes, spec).catch(() => undefined) : table;
  if (!bytes || !again || (again !== table && !isSame(table, again))) return undefined;
  const start = String.fromCharCode(...bytes.subarray(0, 64));
  const [format = 'csv'] = Object.entries(FORMATS).find(([, pattern]) => pattern.test(start)) ?? [];
  return { bytes, format: format as File['format'], checksum: await checksumOf(bytes) };
}

/** Whether a file is a list of rows that hold the values just as the API speaks them. */
function isPlainJson({ bytes }: File, table: Table, names: readonly string[]): boolean {
  try {
    const rows = JSON.parse(new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes)) as Record<string, unknown>[];
    const isAlike = (name: string) =>
      Object.keys(rows[0]).filter((other) => other.toLowerCase() === name.toLowerCase()).length === 1;
    // R's reader takes a column of nothing but such words for numbers.
    const isWorded = (name: string) => rows.some((row) => !/^(null|undefined|NA|NaN|-?Inf)$/.test(String(row[name])));
    return (
      rows.length === table.length &&
      names.every(
        (name) =>
          isAlike(name) &&
          isWorded(name) &&
          rows.every((row, index) => (row[name] ?? null) === table.value(name, index)),
      )
    );
  } catch {
    return false;
  }
}

async function directly(file: File, spec: SourceSpec, table: Table, names: readonly string[], { reads }: Printer) {
  const { format } = file;
  const { types, missing, encoding, delimiter, decimal, dateFormat, skip, sheet } = spec;
  const fitted = format === 'csv' ? await fitDelimited(file.bytes, table, names, spec) : undefined;
  if (fitted) return fitted;
  const isNative =
    format === 'json'
      ? isPlainJson(file, table, names)
      : !types &&
        !missing &&
        !encoding &&
        table.sheets.length < 2 &&
        names.every((name) => format === 'parquet' || table.vector(name).type !== 'boolean');
  const kind = reads.find((each): each is 'json' | 'parquet' | 'xpt' | 'sav' => each === format && isNative);
  if (kind) return { kind };
  const options = JSON.parse(
    JSON.stringify({ types, missing, encoding, delimiter, decimal, dateFormat, skip, sheet }),
  ) as object;
  return reads.includes('kit') && format !== 'csv' ? ({ kind: 'kit', options } as const) : undefined;
}

/** Works out how one script reads its sources, and gathers the files that have to go with it. */
export class Origins {
  static readonly #files = new WeakMap<Table, WeakRef<Promise<File | undefined>>>();
  readonly files = new Map<string, Uint8Array>();
  readonly #taken = new Set<string>();

  /**
   * @param base the page's address, where there is a page
   * @param isApart whether the script will lie elsewhere than the page, so that it needs whole addresses
   */
  constructor(
    readonly printer: Printer,
    readonly base: string | undefined,
    readonly isApart: boolean,
  ) {}

  #enclose(name: string, extension: string, bytes: Uint8Array): string {
    const path = `data/${freeName(name, this.#taken)}.${extension}`;
    this.files.set(path, bytes);
    return path;
  }

  /** An address that needs a secret, or lasts only as long as the page, is as good as none. */
  #addressOf({ data, loader, src, headers }: SourceSpec): URL | undefined {
    const url =
      data == null && !loader && !headers && src && URL.canParse(src, this.base) ? new URL(src, this.base) : undefined;
    return url && /^https?:$/.test(url.protocol) && !url.search && !url.username && !url.password ? url : undefined;
  }

  async readingOf(spec: SourceSpec, table: Table, names: readonly string[]): Promise<Reading> {
    const { name, src = '' } = spec;
    const finding = Origins.#files.get(table)?.deref() ?? fileOf(spec, table);
    Origins.#files.set(table, new WeakRef(finding));
    const file = await finding;
    const address = this.#addressOf(spec);
    const origin = address
      ? `${address.origin}${address.pathname}`
      : spec.data instanceof Blob && 'name' in spec.data
        ? `the file ${String(spec.data.name)}`
        : 'data that has no address';
    const notes = [`${name}: ${origin}`, ...(file ? [`SHA-256 ${file.checksum}`] : [])];
    if (spec.preparation) {
      notes.push(
        `It was made by ${this.#enclose(`prepare ${name}`, 'mjs', new TextEncoder().encode(spec.preparation))} of the bundle.`,
      );
    }
    if (!(file && address) && table.length * names.length <= MOST_INLINE) return { kind: 'inline', table, notes };
    const direct = file && (await directly(file, spec, table, names, this.printer));
    if (direct && address) {
      return { ...direct, notes, path: this.isApart || /^(\/|\w+:)|[%#]/.test(src) ? origin : src };
    }
    if (direct) {
      return {
        ...direct,
        notes: [...notes, 'It is in the bundle.'],
        path: this.#enclose(name, file.format, file.bytes),
      };
    }
    const { bytes, reading } = plainCopy(table, names);
    const why = file
      ? 'This language would read that file another way.'
      : address
        ? 'That file is no longer what the page loaded.'
        : '';
    return {
      ...reading,
      path: this.#enclose(name, 'csv', bytes),
      notes: [
        ...notes,
        `${why} The bundle has a plain copy of what the page read.`.trim(),
        `SHA-256 of the copy ${await checksumOf(bytes)}`,
      ],
    };
  }
}
