// Finds the options of a chart that have no effect, by its type or by what they are combined with.
import {
  categoryOptions,
  CHANNELS,
  DEFAULT_CHART_TYPE,
  isSet,
  TYPE_OPTIONS,
  unusedFor,
  type ChartOptions,
  type ChannelTypes,
  type UnusedOptions,
} from '../../charts/options.ts';
import { isTemporal } from '../../table/types.ts';
import { attributeName } from '../../util/attributes.ts';
import { chartTypeNames, findChartType, type ChartType } from '../chart-types.ts';
import type { Frame } from '../../plan/frame.ts';

/** A message names the types that use an option if there are at most this many. */
const MAX_TYPES_IN_MESSAGE = 5;

/** The type of the column of each channel, for those that are known and cannot change. */
export function channelTypes(options: ChartOptions, fields: Frame['fields'] | undefined): ChannelTypes {
  const types: ChannelTypes = {};
  for (const channel of ['x', 'y', 'color'] as const) {
    // With picks, an option can be meant for another column than the one that is picked now.
    if (!String(options[channel]).startsWith('@')) types[channel] = fields?.[channel]?.[0]?.type;
  }
  return types;
}

/**
 * A warning for each option of a chart that has no effect. An unknown type gets none.
 * @param own the options that are set on the chart itself. Defaults are meant for many charts, so they never warn.
 * @param options those, and the defaults
 * @param columnTypes the type of the column of each channel, as far as it is known
 */
export function chartOptionWarnings(own: ChartOptions, options = own, columnTypes: ChannelTypes = {}): string[] {
  const name = options.type ?? DEFAULT_CHART_TYPE;
  const type = findChartType(name);
  if (!type) return [];

  // What a type with `ask` and `draw` does with its options is up to it.
  const byCombination = type.isStrict ? {} : unusedByCombination(type, options, columnTypes);
  const reasons: UnusedOptions = { ...unusedOnAnyChart(options), ...byCombination };

  return (Object.keys(own) as (keyof ChartOptions)[]).flatMap((option) => {
    if (!isSet(own[option])) return [];
    const reason = isUsedBy(type, option) ? reasons[option] : `on a ${name} chart. ${typeAdvice(option)}`;
    return reason ? [`${attributeName(option)} has no effect ${reason}`] : [];
  });
}

/** A strict type refuses a channel that it does not use, so that needs no warning. */
function isUsedBy(type: ChartType, option: string): boolean {
  if (CHANNELS.some((channel) => channel === option)) return type.isStrict || type.channels.includes(option);
  const isCommon = !TYPE_OPTIONS.some((each) => each === option);
  return isCommon || (type.options?.some((each) => each === option) ?? true);
}

function typeAdvice(option: string): string {
  const users = chartTypeNames().filter((name) => {
    const { channels, options = [] } = findChartType(name) as ChartType;
    return [...channels, ...options].includes(option);
  });
  if (!users.length || users.length > MAX_TYPES_IN_MESSAGE) return 'Remove it, or choose another type.';
  return `Remove it, or choose a type that uses it: ${users.join(', ')}.`;
}

function unusedOnAnyChart({ renderer, link, weight, errorBars }: ChartOptions): UnusedOptions {
  return {
    ...unusedFor(renderer !== 'highcharts', ['highcharts'], 'without renderer="highcharts". Set that, or remove it.'),
    ...unusedFor(link === 'none', ['selects', 'lift'], 'with link="none". Remove one of them.'),
    ...unusedFor(!weight || !errorBars, ['weightType'], 'without weight and error-bars. Set those, or remove it.'),
  };
}

/** A later reason replaces an earlier one, so the most basic comes last. */
function unusedByCombination(type: ChartType, options: ChartOptions, columnTypes: ChannelTypes): UnusedOptions {
  const peculiar = type.unused?.(options, columnTypes) ?? {};
  const reasons: UnusedOptions = {};
  const add = (...rule: Parameters<typeof unusedFor>) => Object.assign(reasons, unusedFor(...rule));
  const needs = (other: string) => `without ${other}. Set that, or remove it.`;
  const yieldsTo = (other: string) => `together with ${other}. Remove one of them.`;

  for (const channel of ['x', 'y', 'color'] as const) {
    const hasBreaks = isSet(options[`${channel}Breaks`]) && !peculiar[`${channel}Breaks`];
    add(!hasBreaks, [`${channel}BinLabels`], needs(`${channel}-breaks`));
    add(hasBreaks, [`${channel}Map`], yieldsTo(`${channel}-breaks`));
    add(!options.includeMissing, [`${channel}MissingLabel`, 'missingLabel'], needs('include-missing'));
  }
  add(isSet(options.xBreaks), ['bins'], yieldsTo('x-breaks'));
  add(!isSet(options.responses), ['responsesLabel'], needs('responses'));
  add(isSet(options.of) && type.unlisted.includes('y'), ['y'], yieldsTo('of, for which it is another name here'));
  const lacksColor = type.channels.includes('color') && !options.color && !type.colorsWithoutChannel;
  add(lacksColor, [...categoryOptions('color'), 'diverging'], needs('color'));

  // `period` cuts x, and y too if that is a category.
  const axes = type.options?.includes('yBreaks') ? (['x', 'y'] as const) : (['x'] as const);
  const dated = axes.filter((axis) => !columnTypes[axis] || isTemporal(columnTypes[axis]));
  const cutters = dated.map((axis) => ([`${axis}Breaks`, `${axis}Map`] as const).find((name) => isSet(options[name])));
  if (cutters[0] && cutters.every(Boolean)) add(true, ['period'], yieldsTo(attributeName(cutters[0])));
  add(!dated.length, ['period'], `unless ${axes.join(' or ')} holds dates. Name such a column, or remove it.`);
  return { ...reasons, ...peculiar };
}
