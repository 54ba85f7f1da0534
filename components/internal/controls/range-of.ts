import type { Range } from '../../../src/plan/conditions.ts';
import type { Value } from '../../../src/table/types.ts';
import { parseList, type List } from '../../../src/util/attributes.ts';

/** The ends of a range, as an attribute or a property gives them. An empty one is open. */
export const rangeOf = (given: List<Value> | undefined) =>
  parseList(given, 'range')?.map((end) => (end === '' || end === 'null' ? null : end)) as Range | undefined;
