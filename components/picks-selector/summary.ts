import type { ResolvedPicks } from '../../src/board/picks/resolved.ts';
import type { Picked } from '../../src/board/picks/spec.ts';
import type { ValuesStep } from '../../src/board/picks/values.ts';
import type { Formats } from '../../src/i18n/format.ts';
import { text } from '../../src/i18n/text.ts';
import type { Range } from '../../src/plan/conditions.ts';

/** A picks that starts with no variable lets the viewer go back to none. */
export function isOptional({ spec }: ResolvedPicks): boolean {
  const start = spec.variables?.selected;
  return start === '' || (Array.isArray(start) && !start.length);
}

export const labelOf = ({ variables }: ResolvedPicks, picked: Picked, formats: Formats) =>
  [picked]
    .flat()
    .map((value, index) => formats.value(value, variables[index]))
    .join(' – ');

export const rangeOf = ({ clauses }: ValuesStep): Range => clauses?.[0].range ?? [null, null];

export function summaryOf(picks: ResolvedPicks, values: ValuesStep, formats: Formats): string {
  const { kind, choices, selected, condition } = values;
  if (kind === 'range') return condition ? formats.range(rangeOf(values), picks.variables[0]) : text('allValues');
  if (selected.length === choices.length && choices.length > 1) return text('allValues');
  return selected.length
    ? formats.some(
        selected.slice(0, 3).map((picked) => labelOf(picks, picked, formats)),
        3,
        selected.length,
      )
    : text('none');
}
