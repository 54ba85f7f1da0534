// Apache Parquet, which hyparquet parses. A file is a series of row groups, each with one compressed chunk for each
// column. A footer has the schema and the size of every chunk, so the limits are checked before anything is unpacked.
import { gunzipSync } from 'fflate';
import { decompress as decompressZstd } from 'fzstd';
import { parquetMetadata, parquetRead, parquetSchema, type FileMetaData, type SchemaElement } from 'hyparquet';
import { Table } from '../../table/table.ts';
import { DAY } from '../../table/time.ts';
import type { Column, ColumnType, Vector } from '../../table/types.ts';
import { createPacer } from '../../util/scheduling.ts';
import { distinctNames } from '../names.ts';
import { checkLimit, checkTableSize, type ReadOptions } from '../options.ts';
import { declaredVector } from './declared-vector.ts';

const compressors = {
  GZIP: (input: Uint8Array, length: number) => gunzipSync(input, { out: new Uint8Array(length) }),
  ZSTD: (input: Uint8Array, length: number) => decompressZstd(input, new Uint8Array(length)),
};
/** hyparquet has the first two built in. */
const SUPPORTED_CODECS = ['UNCOMPRESSED', 'SNAPPY', ...Object.keys(compressors)];

/** Times stay numbers, since a `Date` for each row would be slow. */
const parsers = {
  timestampFromMilliseconds: (time: bigint) => floorDivide(time, 1n),
  timestampFromMicroseconds: (time: bigint) => floorDivide(time, 1000n),
  timestampFromNanoseconds: (time: bigint) => floorDivide(time, 1_000_000n),
  dateFromDays: (days: number) => days * DAY,
};

/** Division of bigints rounds towards zero, which would round a time before 1970 up. */
function floorDivide(dividend: bigint, divisor: bigint): number {
  const quotient = dividend / divisor;
  return Number(dividend % divisor < 0n ? quotient - 1n : quotient);
}

export async function read(bytes: Uint8Array, options: ReadOptions): Promise<Table> {
  const file = new Uint8Array(bytes).buffer;
  const metadata = parquetMetadata(file);
  const fields = parquetSchema(metadata).children.map(({ element }) => element);
  const length = Number(metadata.num_rows);
  checkTableSize(options, length, fields.length);
  checkChunks(metadata, options);

  const names = distinctNames(fields.map(({ name }) => name));
  const pace = createPacer(options.signal);
  const columns: Column[] = [];
  for (const [index, field] of fields.entries()) {
    const values = await readValues(file, metadata, field.name, (rowsRead) => {
      options.progress?.((index + rowsRead / length) / fields.length);
      return pace();
    });
    const vector = toVector(field, values);
    columns.push({ name: names[index], type: vector.type, vector });
  }
  return new Table(length, columns);
}

function checkChunks(metadata: FileMetaData, options: ReadOptions): void {
  const chunks = metadata.row_groups
    .flatMap((group) => group.columns)
    .map((chunk) => chunk.meta_data)
    .filter((chunk) => chunk !== undefined);
  const size = chunks.reduce((sum, chunk) => sum + Number(chunk.total_uncompressed_size), 0);
  checkLimit(options, 'unpackedBytes', size);

  const unsupported = chunks.find(({ codec }) => !SUPPORTED_CODECS.includes(codec));
  if (unsupported) {
    throw new Error(`This Parquet file is packed with ${unsupported.codec}. Write it with snappy, zstd or gzip.`);
  }
}

/** Reads one column, a row group at a time. */
async function readValues(
  file: ArrayBuffer,
  metadata: FileMetaData,
  name: string,
  afterRowGroup: (rowsRead: number) => unknown,
): Promise<unknown[]> {
  const values = new Array<unknown>(Number(metadata.num_rows));
  const onChunk = (chunk: { columnData: ArrayLike<unknown>; rowStart: number }) => {
    for (let row = 0; row < chunk.columnData.length; row++) values[chunk.rowStart + row] = chunk.columnData[row];
  };

  let rowStart = 0;
  for (const group of metadata.row_groups) {
    const rowEnd = rowStart + Number(group.num_rows);
    if (rowEnd > rowStart) {
      await parquetRead({ file, metadata, columns: [name], compressors, parsers, rowStart, rowEnd, onChunk });
    }
    rowStart = rowEnd;
    await afterRowGroup(rowEnd);
  }
  return values;
}

function toVector(field: SchemaElement, values: unknown[]): Vector {
  // A field has up to three types. The logical one is the most exact, and the converted one is its older form.
  const parquetType = field.logical_type?.type ?? field.converted_type ?? field.type ?? '';
  return declaredVector(columnType(parquetType), values, parquetType === 'DECIMAL' ? field.scale : undefined);
}

function columnType(parquetType: string): ColumnType {
  if (parquetType === 'DATE') return 'date';
  // INT96 is the timestamp that Spark and Impala used to write.
  if (/^TIMESTAMP|INT96/.test(parquetType)) return 'datetime';
  if (/^(U?INT|FLOAT|DOUBLE|DECIMAL)/.test(parquetType)) return 'number';
  return parquetType === 'BOOLEAN' ? 'boolean' : 'text';
}
