// Apache Arrow IPC, which Flechette parses. A stream is a schema followed by batches of rows, in which each buffer may
// be compressed. A file (Feather 2) is a stream with a footer, and both starts and ends with `ARROW1`.
import { CompressionType, setCompressionCodec, tableFromIPC, Type } from '@uwdata/flechette';
import { decompress as decompressZstd } from 'fzstd';
import lz4 from 'lz4js';
import { Table } from '../../table/table.ts';
import type { Column, ColumnType } from '../../table/types.ts';
import { byteString } from '../decode.ts';
import { distinctNames } from '../names.ts';
import { checkLimit, checkTableSize, damagedFileError, type ReadOptions } from '../options.ts';
import { declaredVector } from './declared-vector.ts';

type ArrowTable = ReturnType<typeof tableFromIPC>;
type Decompress = (compressed: Uint8Array, length: number) => Uint8Array;

const FILE_MAGIC = 'ARROW1';
/** A compressed buffer is preceded by its uncompressed length, as a little-endian 64-bit integer. */
const LENGTH_PREFIX_BYTES = 8;

/** Any other Arrow type is read as text. */
const COLUMN_TYPES: Record<number, ColumnType> = {
  [Type.Int]: 'number',
  [Type.Float]: 'number',
  [Type.Decimal]: 'number',
  [Type.Duration]: 'number',
  [Type.Bool]: 'boolean',
  [Type.Date]: 'date',
  [Type.Timestamp]: 'datetime',
};

export function read(bytes: Uint8Array, options: ReadOptions): Table {
  const isFile = byteString(bytes.subarray(0, FILE_MAGIC.length)) === FILE_MAGIC;
  if (isFile && byteString(bytes.subarray(-FILE_MAGIC.length)) !== FILE_MAGIC) throw damagedFileError('Arrow');

  // Flechette lays typed arrays over the bytes, so it gets a copy that is sure to be aligned.
  installCodecs(options);
  const table = tableFromIPC(new Uint8Array(bytes), { useBigInt: true });
  checkTableSize(options, table.numRows, table.numCols);

  const names = distinctNames(table.names as string[]);
  const columns = names.map((name, index) => readColumn(table, index, name));
  return new Table(table.numRows, columns);
}

/** Flechette's codecs are global. They are set for each file, so that they count its bytes against its limit. */
function installCodecs(options: ReadOptions): void {
  let totalLength = 0;
  const limitedCodec = (decompress: Decompress) => ({
    encode: (bytes: Uint8Array) => bytes,
    decode(compressed: Uint8Array) {
      const prefixOffset = compressed.byteOffset - LENGTH_PREFIX_BYTES;
      const length = Number(new DataView(compressed.buffer).getBigInt64(prefixOffset, true));
      totalLength += length;
      checkLimit(options, 'unpackedBytes', totalLength);
      return decompress(compressed, length);
    },
  });

  const lz4Codec = limitedCodec((compressed, length) => lz4.decompress(compressed, length));
  const zstdCodec = limitedCodec((compressed, length) => decompressZstd(compressed, new Uint8Array(length)));
  setCompressionCodec(CompressionType.LZ4_FRAME, lz4Codec);
  setCompressionCodec(CompressionType.ZSTD, zstdCodec);
}

function readColumn(table: ArrowTable, index: number, name: string): Column {
  const { type, metadata } = table.schema.fields[index];
  const column = table.getChildAt(index);
  const { typeId } = type.typeId === Type.Dictionary ? type.dictionary : type;

  // A timestamp can have fractions of a millisecond.
  const values = Array.from(column as Iterable<unknown>, (value) =>
    typeId === Type.Timestamp && value != null ? Math.floor(Number(value)) : value,
  );
  const vector = declaredVector(COLUMN_TYPES[typeId] ?? 'text', values);

  // An ordered dictionary, such as R's ordered factor, has the levels. A batch can add to it, so the last has them all.
  let levels: string[] | undefined;
  if (type.typeId === Type.Dictionary && type.ordered && vector.type === 'text') {
    const lastBatch = column.data.at(-1) as { dictionary?: Iterable<string> } | undefined;
    levels = Array.from(lastBatch?.dictionary ?? []);
  }
  return { name, type: vector.type, vector, label: metadata?.get('label'), levels };
}
