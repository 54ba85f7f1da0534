// Decides how an exported script reads each source that is held in memory.
import type { SourceSpec } from '../board/sources/source.ts';
import { uniqueName } from '../print/code.ts';
import type { Printer, ReadMethod } from '../print/script.ts';
import { sha256Hex } from '../read/checksum.ts';
import type { Table } from '../table/table.ts';
import { fitDelimited } from './fit-delimited.ts';
import { plainCopy } from './plain-copy.ts';
import { findSourceFile, type SourceFile } from './source-file.ts';

/** Data with no URL is written into the script itself, up to this many cells. */
const MAX_INLINE_CELLS = 600;

/** Whether a file is a list of rows whose values are exactly those that the API returns for the table. */
function isPlainJson({ bytes }: SourceFile, table: Table, names: readonly string[]): boolean {
  try {
    const rows = JSON.parse(new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes)) as Record<string, unknown>[];
    const isUniqueIgnoringCase = (name: string) =>
      Object.keys(rows[0]).filter((other) => other.toLowerCase() === name.toLowerCase()).length === 1;
    // R's reader takes a column of nothing but such words for numbers.
    const hasOrdinaryValue = (name: string) =>
      rows.some((row) => !/^(null|undefined|NA|NaN|-?Inf)$/.test(String(row[name])));
    const matchesTable = (name: string) => rows.every((row, index) => (row[name] ?? null) === table.value(name, index));
    return (
      rows.length === table.length &&
      names.every((name) => isUniqueIgnoringCase(name) && hasOrdinaryValue(name) && matchesTable(name))
    );
  } catch {
    return false;
  }
}

/** Whether a language's usual reader for the file's format would return the same values as Crossdeck's did. */
function suitsNativeReader(file: SourceFile, spec: SourceSpec, table: Table, names: readonly string[]): boolean {
  if (file.format === 'json') return isPlainJson(file, table, names);
  if (spec.types || spec.missing || spec.encoding || table.sheets.length > 1) return false;
  return file.format === 'parquet' || names.every((name) => table.vector(name).type !== 'boolean');
}

/** How a language reads the original file, without its path. Returns undefined if it would get other values. */
async function directMethod(file: SourceFile, spec: SourceSpec, table: Table, names: readonly string[], to: Printer) {
  const { format } = file;
  if (format === 'csv') return fitDelimited(file.bytes, table, names, spec);

  const native = to.reads.find((kind): kind is 'json' | 'parquet' | 'xpt' | 'sav' => kind === format);
  if (native && suitsNativeReader(file, spec, table, names)) return { kind: native };
  if (!to.reads.includes('kit')) return undefined;

  // The trip through JSON drops the options that are not set.
  const { types, missing, encoding, delimiter, decimal, dateFormat, skip, sheet } = spec;
  const valueLabels = missing && spec.valueLabels;
  const json = JSON.stringify({ types, missing, valueLabels, encoding, delimiter, decimal, dateFormat, skip, sheet });
  return { kind: 'kit', options: JSON.parse(json) as object } as const;
}

function describeOrigin({ data }: SourceSpec, url: string | undefined): string {
  if (url) return url;
  return data instanceof Blob && 'name' in data ? `the file ${String(data.name)}` : 'data that has no address';
}

function explainCopy(file: SourceFile | undefined, url: string | undefined): string {
  const note = 'The bundle has a plain copy of what the page read.';
  if (file) return `This language would read that file another way. ${note}`;
  return url ? `That file is no longer what the page loaded. ${note}` : note;
}

/**
 * Plans the reading of one script's sources, and collects the files that have to go with it. The first that applies:
 *
 * 1. Small data that cannot be fetched from a URL is written into the script.
 * 2. A file that the language reads correctly is read from its URL, or else goes into the bundle.
 * 3. Anything else goes into the bundle as a plain CSV copy.
 */
export class ReadPlanner {
  /** The files of the bundle, by path. */
  readonly files = new Map<string, Uint8Array>();
  readonly #fileNames = new Set<string>();

  /** @param absoluteUrls whether the script will be saved away from the page, where relative paths would break */
  constructor(
    readonly printer: Printer,
    readonly pageUrl: string | undefined,
    readonly absoluteUrls: boolean,
  ) {}

  /** @param names the columns that the script reads */
  async plan(spec: SourceSpec, table: Table, names: readonly string[]): Promise<ReadMethod> {
    const { name, src = '' } = spec;
    const file = await findSourceFile(spec, table);
    const url = this.#publicUrl(spec);

    const notes = [`${name}: ${describeOrigin(spec, url)}`];
    if (file) notes.push(`SHA-256 ${file.checksum}`);
    if (spec.preparation) {
      const path = this.#addFile(`prepare ${name}`, 'mjs', new TextEncoder().encode(spec.preparation));
      notes.push(`It was made by ${path} of the bundle.`);
    }

    const canFetch = file && url;
    if (!canFetch && table.length * names.length <= MAX_INLINE_CELLS) return { kind: 'inline', table, notes };

    const direct = file && (await directMethod(file, spec, table, names, this.printer));
    if (direct && url) {
      const isRelativePath = !/^(\/|\w+:)|[%#]/.test(src);
      return { ...direct, notes, path: isRelativePath && !this.absoluteUrls ? src : url };
    }
    if (direct) {
      notes.push('It is in the bundle.');
      return { ...direct, notes, path: this.#addFile(name, file.format, file.bytes) };
    }

    const { bytes, method } = plainCopy(table, names);
    const path = this.#addFile(name, 'csv', bytes);
    notes.push(explainCopy(file, url), `SHA-256 of the copy ${await sha256Hex(bytes)}`);
    return { ...method, notes, path };
  }

  /** Adds a file to the bundle, and returns its path. */
  #addFile(name: string, extension: string, bytes: Uint8Array): string {
    const path = `data/${uniqueName(name, this.#fileNames)}.${extension}`;
    this.files.set(path, bytes);
    return path;
  }

  /** The source's URL, unless it may need a secret or lasts only as long as the page. */
  #publicUrl({ data, loader, src, headers }: SourceSpec): string | undefined {
    if (data != null || loader || headers || !src || !URL.canParse(src, this.pageUrl)) return undefined;
    const url = new URL(src, this.pageUrl);
    if (!/^https?:$/.test(url.protocol) || url.search || url.username || url.password) return undefined;
    return url.origin + url.pathname;
  }
}
