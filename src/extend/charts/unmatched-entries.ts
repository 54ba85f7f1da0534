// Finds an order or a value map of which no entry is a value. One that names a few absent values is fine, because it
// may be written for data that is still to come.
import { Category } from '../../charts/category.ts';
import type { ChartContext } from '../../charts/context.ts';
import { cutByValue } from '../../charts/cuts.ts';
import { isSet } from '../../charts/options.ts';
import type { Field } from '../../plan/frame.ts';
import { distinctValues } from '../../plan/profile.ts';
import type { Value } from '../../table/types.ts';
import { toJsonValue } from '../../table/values.ts';
import { parseJson, parseList } from '../../util/attributes.ts';
import { suggest } from '../../util/suggest.ts';
import type { PlanChartDefinition } from './definition.ts';

type ChartType = Pick<PlanChartDefinition, 'options' | 'colorsWithoutChannel'>;
type Channel = 'x' | 'y' | 'color';

/** What the entries of an option can name. */
interface Choices {
  groups: readonly Value[];
  parseGroup(entry: Value): Value | undefined;
  label(group: Value): string;
}

/** A suggestion is looked for among so many values. */
const MAX_CANDIDATES = 200;

function valueChoices(context: ChartContext, field: Field): Choices {
  const values = context.frame.lookUp(distinctValues(field.unfiltered, field)).values('value');
  return { ...cutByValue(context, field), groups: [...(field.levels ?? []), ...values] };
}

function unmatched(attribute: string, entries: readonly Value[], field: Field, choices: Choices): string[] {
  const groups = [...new Set(choices.groups.map(toJsonValue))].filter((group) => group !== null);
  const matches = (entry: Value) => groups.some((group) => group === toJsonValue(choices.parseGroup(entry) ?? null));
  if (!entries.length || !groups.length || entries.some(matches)) return [];

  const hint = suggest(String(entries[0]), groups.slice(0, MAX_CANDIDATES).map(choices.label));
  return [`${attribute} has no effect, because none of its entries is a value of ${field.variable}. ${hint}`];
}

function channelWarnings(context: ChartContext, type: ChartType, channel: Channel): string[] {
  const { options, ownOptions = options, frame } = context;
  const isOwn = (option: `${Channel}${'Order' | 'Map'}`) => isSet(ownOptions[option]) && type.options?.includes(option);
  const hasOrder = isOwn(`${channel}Order`);
  const hasMap = isOwn(`${channel}Map`) && !isSet(options[`${channel}Breaks`]);
  if (!hasOrder && !hasMap) return [];

  // In a battery, the entries name questions. With picks, they can be meant for another column than the present one.
  const fields = frame.fields[channel] ?? [];
  const isBattery = type.colorsWithoutChannel && (!options.color || frame.fields.x.length > 1);
  if (fields.length !== 1 || isBattery || String(options[channel]).startsWith('@')) return [];

  const [field] = fields;
  const warnings: string[] = [];
  if (hasMap) {
    const keys = Object.keys(parseJson(options[`${channel}Map`], `${channel}Map`) ?? {});
    warnings.push(...unmatched(`${channel}-map`, keys, field, valueChoices(context, field)));
  }
  if (hasOrder) {
    const entries = parseList(options[`${channel}Order`], `${channel}Order`) ?? [];
    const { cut } = new Category(context, channel, field);
    // An axis of periods follows the filters, and so may lack the ones that are named.
    if (cut.isSequence) return warnings;
    const choices = cut.groups ? { ...cut, groups: cut.groups } : valueChoices(context, field);
    warnings.push(...unmatched(`${channel}-order`, entries, field, choices));
  }
  return warnings;
}

export function unmatchedEntryWarnings(context: ChartContext, type: ChartType): string[] {
  return (['x', 'y', 'color'] as const).flatMap((channel) => channelWarnings(context, type, channel));
}
