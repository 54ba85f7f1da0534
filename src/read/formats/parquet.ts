import { gunzipSync } from 'fflate';
import { decompress } from 'fzstd';
import { parquetMetadata, parquetRead, parquetSchema } from 'hyparquet';
import { Table } from '../../table/table.ts';
import type { Column } from '../../table/types.ts';
import { pacer } from '../../util/scheduling.ts';
import { distinctNames } from '../names.ts';
import { checkLimit, checkShape, type ReadOptions } from '../options.ts';
import { typedVector } from './typed.ts';

const compressors = {
  GZIP: (input: Uint8Array, length: number) => gunzipSync(input, { out: new Uint8Array(length) }),
  ZSTD: (input: Uint8Array, length: number) => decompress(input, new Uint8Array(length)),
};

const perMillisecond = (units: bigint) => (time: bigint) => Number(time / units - (time % units < 0n ? 1n : 0n));

/** Times stay numbers, since a `Date` for each row would be slow. */
const parsers = {
  timestampFromMilliseconds: perMillisecond(1n),
  timestampFromMicroseconds: perMillisecond(1000n),
  timestampFromNanoseconds: perMillisecond(1_000_000n),
  dateFromDays: (days: number) => days * 86_400_000,
};

export async function read(bytes: Uint8Array, options: ReadOptions): Promise<Table> {
  const file = new Uint8Array(bytes).buffer;
  const metadata = parquetMetadata(file);
  const fields = parquetSchema(metadata).children.map(({ element }) => element);
  const chunks = metadata.row_groups.flatMap((group) => group.columns.flatMap(({ meta_data }) => meta_data ?? []));
  const length = Number(metadata.num_rows);
  checkShape(options, length, fields.length);
  checkLimit(
    options,
    'unpackedBytes',
    chunks.reduce((sum, chunk) => sum + Number(chunk.total_uncompressed_size), 0),
  );
  const odd = chunks.find(({ codec }) => !['UNCOMPRESSED', 'SNAPPY', ...Object.keys(compressors)].includes(codec));
  if (odd) throw new Error(`This Parquet file is packed with ${odd.codec}. Write it with snappy, zstd or gzip.`);

  const names = distinctNames(fields.map(({ name }) => name));
  const pace = pacer(options.signal);
  const columns: Column[] = [];
  for (const [index, { name, type, converted_type: converted, logical_type: logical, scale }] of fields.entries()) {
    const values = new Array<unknown>(length);
    let rowStart = 0;
    for (const group of metadata.row_groups) {
      const rowEnd = rowStart + Number(group.num_rows);
      const onChunk = (chunk: { columnData: ArrayLike<unknown>; rowStart: number }) => {
        for (let row = 0; row < chunk.columnData.length; row++) values[chunk.rowStart + row] = chunk.columnData[row];
      };
      if (rowEnd > rowStart) {
        await parquetRead({ file, metadata, columns: [name], compressors, parsers, rowStart, rowEnd, onChunk });
      }
      rowStart = rowEnd;
      options.progress?.((index + rowEnd / length) / fields.length);
      await pace();
    }
    const kind = logical?.type ?? converted ?? type ?? '';
    const declared =
      kind === 'DATE'
        ? 'date'
        : /^TIMESTAMP|INT96/.test(kind)
          ? 'datetime'
          : /^(U?INT|FLOAT|DOUBLE|DECIMAL)/.test(kind)
            ? 'number'
            : kind === 'BOOLEAN'
              ? 'boolean'
              : 'text';
    const vector = typedVector(declared, values, kind === 'DECIMAL' ? scale : undefined);
    columns.push({ name: names[index], type: vector.type, vector });
  }
  return new Table(length, columns);
}
