import type { Range } from '../../../src/plan/conditions.ts';
import type { Value } from '../../../src/table/types.ts';
import { parseList, type List } from '../../../src/util/attributes.ts';

/** Parses a `range` attribute or property. A bound that is empty, or the word `null`, is open. */
export function parseRange(range: List<Value> | undefined): Range | undefined {
  const bounds = parseList(range, 'range');
  return bounds?.map((bound) => (bound === '' || bound === 'null' ? null : bound)) as Range | undefined;
}
