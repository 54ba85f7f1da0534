import type { ColumnType, Vector } from '../../table/types.ts';
import { buildVector } from '../../table/vector.ts';
import { vectorFromValues } from '../objects.ts';

/** The most that `toFixed` takes. */
const MAX_DECIMALS = 100;

/**
 * A vector from the values that a library has decoded, for a column whose file declares its type. Times are in
 * milliseconds. A column with an integer that a double cannot hold becomes text.
 * @param decimals a decimal column's scale. The library multiplies two doubles, and the product is rounded back to it.
 */
export function declaredVector(type: ColumnType, values: ArrayLike<unknown>, decimals?: number): Vector {
  if (type === 'text' || (type === 'number' && hasUnsafeInteger(values))) {
    return vectorFromValues(values.length, (row) => {
      const value = values[row];
      return typeof value === 'bigint' || typeof value === 'number' ? String(value) : value;
    });
  }

  return buildVector(type, values.length, (row) => {
    const number = values[row] == null ? NaN : Number(values[row]);
    if (Number.isNaN(number)) return null;
    return decimals === undefined ? number : Number(number.toFixed(Math.min(MAX_DECIMALS, decimals)));
  });
}

function hasUnsafeInteger(values: ArrayLike<unknown>): boolean {
  for (let row = 0; row < values.length; row++) {
    if (typeof values[row] === 'bigint' && !Number.isSafeInteger(Number(values[row]))) return true;
  }
  return false;
}
