// What a column's values say about how to write them. These functions can wait for a query, so call them while
// planning, and not while reading results.
import { isYearOrCode } from '../i18n/years-and-codes.ts';
import type { Field, Frame } from '../plan/frame.ts';
import { profileColumn } from '../plan/profile.ts';

export interface NumberStyle {
  /** Whether all values are whole, so that no tick stands between them. */
  whole?: boolean;
  /** Whether they are years or codes, which have no thousands separator and are never abbreviated. */
  ungrouped?: boolean;
}

type LookingUp = Pick<Frame, 'lookUp'>;

const extentOf = ({ lookUp }: LookingUp, field: Field) => profileColumn(lookUp, field.unfiltered, field).extent;

export function holdsYearsOrCodes(frame: LookingUp, field: Field): boolean {
  return field.type === 'number' && isYearOrCode(field, () => extentOf(frame, field));
}

export function numberStyleOf(frame: LookingUp, field: Field): NumberStyle {
  if (field.type !== 'number') return {};
  return { whole: extentOf(frame, field)?.integers, ungrouped: holdsYearsOrCodes(frame, field) };
}
