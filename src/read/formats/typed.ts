import type { ColumnType, Vector } from '../../table/types.ts';
import { buildVector } from '../../table/vector.ts';
import { vectorOf } from '../objects.ts';

/**
 * A column that a library has decoded, whose file declares its type. Times are milliseconds. Whole numbers that a double
 * cannot hold make it text.
 * @param decimals for a decimal, its scale, to which the library's product of two doubles is rounded back
 */
export function typedVector(type: ColumnType, values: ArrayLike<unknown>, decimals?: number): Vector {
  const { length } = values;
  let isTooLong = false;
  for (let row = 0; row < length && type === 'number'; row++) {
    isTooLong ||= typeof values[row] === 'bigint' && !Number.isSafeInteger(Number(values[row]));
  }
  if (type === 'text' || isTooLong) {
    return vectorOf(length, (row) =>
      typeof values[row] === 'bigint' || typeof values[row] === 'number' ? String(values[row]) : values[row],
    );
  }
  return buildVector(type, length, (row) => {
    const number = values[row] == null ? NaN : Number(values[row]);
    return Number.isNaN(number)
      ? null
      : decimals === undefined
        ? number
        : Number(number.toFixed(Math.min(100, decimals)));
  });
}
