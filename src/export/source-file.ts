// Recovers the file behind a source. A source keeps only its table, so the file has to be fetched again.
import type { SourceSpec } from '../board/sources/source.ts';
import { sha256Hex } from '../read/checksum.ts';
import { readTable } from '../read/read-table.ts';
import type { Table } from '../table/table.ts';
import { cellAt } from '../table/vector.ts';

/** How the files of each format start. Any other file is taken for CSV. */
const SIGNATURES = {
  parquet: /^PAR1/,
  xpt: /^HEADER RECORD\*/,
  sav: /^\$FL[23]/,
  xlsx: /^PK/,
  arrow: /^(ARROW1|\xff{4})/,
  gz: /^.\x8b/s,
  json: /^(\xef\xbb\xbf)?\s*[[{]/,
};
const SIGNATURE_BYTES = 64;

export interface SourceFile {
  bytes: Uint8Array;
  checksum: string;
  format: keyof typeof SIGNATURES | 'csv';
}

function detectFormat(bytes: Uint8Array): SourceFile['format'] {
  const start = String.fromCharCode(...bytes.subarray(0, SIGNATURE_BYTES));
  const formats = Object.keys(SIGNATURES) as (keyof typeof SIGNATURES)[];
  return formats.find((format) => SIGNATURES[format].test(start)) ?? 'csv';
}

async function loadBytes({ data, loader, src, headers }: SourceSpec): Promise<Uint8Array | undefined> {
  if (typeof data === 'string') return new TextEncoder().encode(data);
  if (data instanceof Blob) return new Uint8Array(await data.arrayBuffer());
  if (data instanceof ArrayBuffer || data instanceof Uint8Array) return new Uint8Array(data);
  if (data != null || loader || !src) return undefined;

  const response = await fetch(src, { headers });
  return response.ok ? new Uint8Array(await response.arrayBuffer()) : undefined;
}

/** Whether `other` has every column of `table`, with the same type and cells. */
function containsTable(other: Table, table: Table): boolean {
  if (other.length !== table.length) return false;
  return table.stored.every(({ name, vector }) => {
    if (!other.has(name)) return false;
    const otherVector = other.vector(name);
    for (let row = 0; row < table.length; row++) {
      if (cellAt(vector, row) !== cellAt(otherVector, row)) return false;
    }
    return otherVector.type === vector.type;
  });
}

async function loadSourceFile(spec: SourceSpec, table: Table): Promise<SourceFile | undefined> {
  if (spec.kind) return undefined;
  const bytes = await loadBytes(spec).catch(() => undefined);
  if (!bytes) return undefined;

  // The file at a URL may have changed since the page loaded it.
  if (spec.data == null) {
    const current = await readTable(bytes, spec).catch(() => undefined);
    if (!current || !containsTable(current, table)) return undefined;
  }
  return { bytes, format: detectFormat(bytes), checksum: await sha256Hex(bytes) };
}

/** Weak at both ends, so that exports in quick succession share one fetch, but the bytes do not stay in memory. */
const cache = new WeakMap<Table, WeakRef<Promise<SourceFile | undefined>>>();

/** Resolves to undefined if the source has no file, or its file no longer holds `table`. */
export function findSourceFile(spec: SourceSpec, table: Table): Promise<SourceFile | undefined> {
  const file = cache.get(table)?.deref() ?? loadSourceFile(spec, table);
  cache.set(table, new WeakRef(file));
  return file;
}
