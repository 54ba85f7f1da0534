import { CompressionType, setCompressionCodec, tableFromIPC, Type } from '@uwdata/flechette';
import { decompress as unzstd } from 'fzstd';
import lz4 from 'lz4js';
import { Table } from '../../table/table.ts';
import type { Column, ColumnType } from '../../table/types.ts';
import { distinctNames } from '../names.ts';
import { checkLimit, checkShape, cutOff, type ReadOptions } from '../options.ts';
import { typedVector } from './typed.ts';

const TYPES: Record<number, ColumnType> = {
  [Type.Int]: 'number',
  [Type.Float]: 'number',
  [Type.Decimal]: 'number',
  [Type.Duration]: 'number',
  [Type.Bool]: 'boolean',
  [Type.Date]: 'date',
  [Type.Timestamp]: 'datetime',
};

export function read(bytes: Uint8Array, options: ReadOptions): Table {
  const isFile = bytes[0] === 65;
  if (isFile && String.fromCharCode(...bytes.subarray(-6)) !== 'ARROW1') throw cutOff('Arrow');
  let unpacked = 0;
  const codec = (unpack: (packed: Uint8Array, length: number) => Uint8Array) => ({
    encode: (plain: Uint8Array) => plain,
    decode(packed: Uint8Array) {
      // The eight bytes before a packed buffer state its length.
      const length = Number(new DataView(packed.buffer).getBigInt64(packed.byteOffset - 8, true));
      checkLimit(options, 'unpackedBytes', (unpacked += length));
      return unpack(packed, length);
    },
  });
  setCompressionCodec(
    CompressionType.LZ4_FRAME,
    codec((packed, length) => lz4.decompress(packed, length)),
  );
  setCompressionCodec(
    CompressionType.ZSTD,
    codec((packed, length) => unzstd(packed, new Uint8Array(length))),
  );

  const table = tableFromIPC(new Uint8Array(bytes), { useBigInt: true });
  checkShape(options, table.numRows, table.numCols);
  const names = distinctNames(table.names as string[]);
  const columns = table.schema.fields.map(({ type: field, metadata }, index): Column => {
    const column = table.getChildAt(index);
    const { typeId } = field.typeId === Type.Dictionary ? field.dictionary : field;
    const values = Array.from(column as Iterable<unknown>, (value) =>
      typeId === Type.Timestamp && value != null ? Math.floor(Number(value)) : value,
    );
    const vector = typedVector(TYPES[typeId] ?? 'text', values);
    const isOrdered = field.typeId === Type.Dictionary && field.ordered && vector.type === 'text';
    const levels = isOrdered
      ? Array.from((column.data.at(-1) as { dictionary?: Iterable<string> } | undefined)?.dictionary ?? [])
      : undefined;
    return { name: names[index], type: vector.type, vector, label: metadata?.get('label'), levels };
  });
  return new Table(table.numRows, columns);
}
