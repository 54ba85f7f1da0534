// The texts that describe what is picked.
import type { ResolvedPicks } from '../../src/board/picks/resolved.ts';
import type { Picked } from '../../src/board/picks/spec.ts';
import type { ValuesStep } from '../../src/board/picks/values.ts';
import type { Formats } from '../../src/i18n/format.ts';
import { text } from '../../src/i18n/text.ts';
import type { Range } from '../../src/plan/conditions.ts';

/** A summary with more values than this ends in a count of the rest. */
const MAX_NAMED_VALUES = 3;

/** With several variables, a picked value is a combination that has one value for each. */
export function valueLabel({ variables }: ResolvedPicks, picked: Picked, formats: Formats): string {
  const values = Array.isArray(picked) ? picked : [picked];
  return values.map((value, index) => formats.value(value, variables[index])).join(' – ');
}

export function selectedRange({ clauses }: ValuesStep): Range {
  return clauses?.[0].range ?? [null, null];
}

export function summarizeVariables({ variables }: ResolvedPicks, formats: Formats): string {
  return variables.length ? formats.shortList(variables.map(({ name, label }) => label || name)) : text('none');
}

export function summarizeValues(picks: ResolvedPicks, values: ValuesStep, formats: Formats): string {
  const { kind, choices, selected, condition } = values;
  if (kind === 'range') return condition ? formats.range(selectedRange(values), picks.variables[0]) : text('allValues');
  if (selected.length === choices.length && choices.length > 1) return text('allValues');
  if (!selected.length) return text('none');

  const labels = selected.slice(0, MAX_NAMED_VALUES).map((picked) => valueLabel(picks, picked, formats));
  return formats.shortList(labels, MAX_NAMED_VALUES, selected.length);
}
