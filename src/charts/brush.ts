// Converts between a brushed span of an axis and the range clause that selects its rows.
import type { Formats } from '../i18n/format.ts';
import type { Clause } from '../plan/conditions.ts';
import type { Field } from '../plan/frame.ts';
import { DAY, fromWallTime, isDay, parseTime } from '../table/time.ts';
import type { ColumnType, Value } from '../table/types.ts';
import { toValue, tryCell } from '../table/values.ts';
import type { BrushAxis } from './model.ts';
import { isSameColumn } from './selection.ts';

type Domain = readonly [min: number, max: number];

const SECOND = 1000;
const MINUTE = 60 * SECOND;

/** A brush's ends are rounded to a power of ten that gives the axis at least this many steps. */
const MIN_STEPS = 300;
/** Fewer digits than a double has, which drops noise such as that of 0.1 * 3. */
const CLEAN_DIGITS = 15;

/** The span that some clauses select of a column, if any does. An open end runs to the end of the axis. */
export function selectedSpan(
  field: Field,
  clauses: readonly Clause[],
  domain: Domain,
  zone: string,
): [number, number] | undefined {
  const range = clauses.find((clause) => clause.range && isSameColumn(clause, field.subject))?.range;
  if (!range) return undefined;
  const [min, max] = range;
  const position = (end: Value) => tryCell(end, field.type) as number | null;

  // On a column of times, an end that is a day takes in all of that day, up to its last millisecond.
  const hasTimes = field.type === 'datetime';
  const from = hasTimes && isDay(min) ? fromWallTime(parseTime(min), zone) : position(min);
  const to = hasTimes && isDay(max) ? fromWallTime(parseTime(max) + DAY, zone) - 1 : position(max);
  return [from ?? domain[0], to ?? domain[1]];
}

function roundingUnit(type: ColumnType, [min, max]: Domain): number {
  if (type === 'date') return DAY;
  const step = 10 ** Math.floor(Math.log10((max - min) / MIN_STEPS));
  if (type !== 'datetime') return step;
  if (step > MINUTE) return MINUTE;
  return step > SECOND ? SECOND : 1;
}

/** A brush whose ends can lie anywhere. They are rounded to about a thousandth of the axis. */
export function freeBrush(field: Field, domain: Domain, formats: Formats): BrushAxis {
  const { type, title } = field;
  const unit = roundingUnit(type, domain);

  function rounded(position: number, roundInwards: (steps: number) => number): Value {
    // Dates are rounded inwards, so that only days inside the brush are selected.
    let round = type === 'date' ? roundInwards : Math.round;
    // An end at the edge of the axis is rounded outwards, so that it never drops the outermost row.
    if (position <= domain[0]) round = Math.floor;
    else if (position >= domain[1]) round = Math.ceil;
    const cell = round(position / unit) * unit;
    return toValue(Number(cell.toPrecision(CLEAN_DIGITS)), type);
  }

  return {
    title,
    domain,
    clause: (from, to) => ({ ...field.subject, range: [rounded(from, Math.ceil), rounded(to, Math.floor)] }),
    span: (clauses) => selectedSpan(field, clauses, domain, formats.zone),
    formatPosition: (position) => formats.value(rounded(position, Math.round), { type }),
  };
}
