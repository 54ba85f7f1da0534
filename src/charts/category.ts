import { isPresent } from '../expr/expr.ts';
import { text } from '../i18n/text.ts';
import { filter, INTERNAL_PREFIX } from '../plan/build.ts';
import type { Clause } from '../plan/conditions.ts';
import type { Field } from '../plan/frame.ts';
import type { Plan, SortKey } from '../plan/plan.ts';
import { distinctValues, profileColumn } from '../plan/profile.ts';
import { isContinuous, isTemporal, type Value } from '../table/types.ts';
import { toJsonValue } from '../table/values.ts';
import { parseJson, parseList, parseNames } from '../util/attributes.ts';
import { hasSteadyRows, reachableRows } from './axis-rows.ts';
import { binsFromBreaks } from './binning.ts';
import { fieldOf, requiredField, type ChartContext } from './context.ts';
import { cutByValue, cutIntoBins, cutIntoPeriods, cutWithMap, type Cut } from './cuts.ts';
import type { Paint } from './model.ts';
import { checkedPaint, MISSING_PAINT, nthGrey, nthPaint, paletteOf } from './paints.ts';

export type Channel = 'x' | 'y' | 'color' | 'facet';

/** Numbers or dates with more values than this get the colours of a ramp. */
const MAX_CATEGORICAL_VALUES = 10;

/** The options of one channel, such as `x-breaks`. A facet has none. */
function channelOptions({ options }: ChartContext, channel: Channel) {
  if (channel === 'facet') return {};
  return {
    title: options[`${channel}Label`],
    missingLabel: options[`${channel}MissingLabel`],
    breaks: options[`${channel}Breaks`],
    binLabels: options[`${channel}BinLabels`],
    map: options[`${channel}Map`],
    order: options[`${channel}Order`],
  };
}

function cutOf(context: ChartContext, channel: Channel, field: Field): Cut {
  const options = channelOptions(context, channel);
  const breaks = parseList(options.breaks, `${channel}Breaks`);
  const map = parseJson(options.map, `${channel}Map`);
  const name = `${INTERNAL_PREFIX}${channel}`;
  if (breaks?.length) {
    const bins = binsFromBreaks(context, field, breaks, `${channel}-breaks`);
    return cutIntoBins(context, bins, name, parseNames(options.binLabels, `${channel}BinLabels`), channel);
  }
  if (map) return cutWithMap(context, field, name, map);

  const hasPeriods = context.options.period && isTemporal(field.type) && (channel === 'x' || channel === 'y');
  return hasPeriods ? cutIntoPeriods(context, field, name) : cutByValue(context, field);
}

const distinctGroups = (groups: readonly (Value | undefined)[]) =>
  [...new Set(groups)].filter((group) => group != null).map(toJsonValue);

/**
 * The groups of one channel: a column's values, its bins or periods, or the labels of a value map. It knows their order, and each
 * one's label, colour and clause. The group of missing values is `null`.
 */
export class Category {
  /** The column that holds the groups, in rows that `prepare` has returned. */
  readonly name: string;
  readonly title: string;
  /** The groups that the page puts in an order, by an option such as `color-order`, by breaks or by `levels`. */
  readonly scale?: Value[];
  readonly cut: Cut;
  /** The groups whose order is set. The others follow in ascending order. */
  readonly #first: Value[];
  readonly #missingLabel: string;
  readonly #isBinned: boolean;

  constructor(
    readonly context: ChartContext,
    readonly channel: Channel,
    readonly field: Field,
  ) {
    const options = channelOptions(context, channel);
    this.#isBinned = !!parseList(options.breaks, `${channel}Breaks`)?.length;
    this.cut = cutOf(context, channel, field);

    const { groups, isSequence, parseGroup } = this.cut;
    const requestedOrder = parseList(options.order, `${channel}Order`)?.map(parseGroup) ?? [];
    const naturalOrder = isSequence ? [] : (groups ?? field.levels ?? []);
    this.#first = distinctGroups([...requestedOrder, ...naturalOrder]);

    const requested = distinctGroups(requestedOrder);
    if (requested.length > 1) this.scale = requested;
    else if (this.#isBinned) this.scale = this.#first;
    else if (field.levels) this.scale = groups ? distinctGroups(field.levels.map(parseGroup)) : this.#first;

    this.#missingLabel = options.missingLabel ?? context.options.missingLabel ?? text('missing');
    this.name = this.cut.name;
    this.title = options.title ?? field.title;
  }

  /** Whether the groups are periods, which keep their place on an axis when they are empty. */
  get isSequence(): boolean {
    return !!this.cut.isSequence;
  }

  /** Adds the column of groups to some rows. Rows with no group are left out, unless the card has `include-missing`. */
  prepare(rows: Plan): Plan {
    const plan = this.cut.addColumn(rows);
    return this.context.options.includeMissing ? plan : filter(plan, isPresent(this.name));
  }

  /** Sorts a result in which the column `name` holds the groups. */
  sortKey(name: string = this.channel): SortKey {
    return this.#first.length ? { name, first: this.#first } : { name };
  }

  /** Every group that the viewer can get rows for, in order: those that occur under the fixed filters alone. */
  all(): Value[] {
    const { field } = this;
    const { frame } = this.context;
    const rows = reachableRows(frame, field);
    const groups = this.groupsIn(rows);
    if (this.isSequence) {
      // A date outside an axis that the filters have narrowed is in no period, but it is not missing.
      const isReal = (group: Value) => group !== null || profileColumn(frame.lookUp, rows, field).missing > 0;
      return this.#withEmptyPeriods(groups.filter(isReal));
    }

    // The values of a summary change with the filters, so the rows at hand can have groups that no others do.
    const fixedRows = hasSteadyRows(frame, field) ? undefined : frame.underFixedFilters?.();
    if (!fixedRows) return groups;
    const reachable = new Set([...this.groupsIn(fixedRows), ...this.groupsIn(frame.rows)]);
    return groups.filter((group) => reachable.has(group));
  }

  /** The groups that some rows have, in order. */
  groupsIn(rows: Plan): Value[] {
    const column = { name: this.name, type: this.field.type, levels: this.#first };
    return this.context.frame.lookUp(distinctValues(this.prepare(rows), column)).values('value');
  }

  #withEmptyPeriods(occurring: Value[]): Value[] {
    const periods = this.cut.groups ?? [];
    const hasRows = new Set(occurring);
    const first = periods.findIndex((period) => hasRows.has(period));
    const last = periods.findLastIndex((period) => hasRows.has(period));
    const requested = this.#first.filter((period) => hasRows.has(period));
    return [...new Set([...requested, ...periods.slice(first, last + 1), ...occurring])];
  }

  label(group: Value): string {
    return group === null ? this.#missingLabel : this.cut.label(group);
  }

  clause(group: Value): Clause {
    return this.cut.clause(group);
  }

  /**
   * Returns a function from a group to its colour, which depends on neither the filters nor the chart.
   * @param defaultPalette applies if the card has no `palette`
   * @param groups the groups to spread the palette over, in place of all that the board has
   * @param outside groups that are grey, because they are no part of that scale
   */
  painter(
    defaultPalette?: 'diverging',
    groups?: readonly Value[],
    outside: readonly Value[] = [],
  ): (group: Value) => Paint {
    const { field, context } = this;
    const domain = groups ?? this.cut.groups ?? context.frame.domain(field);
    const hasManyNumbers = isContinuous(field.type) && !this.cut.groups && domain.length > MAX_CATEGORICAL_VALUES;
    const suitablePalette = this.#isBinned || hasManyNumbers ? 'sequential' : 'categorical';
    const palette = paletteOf(context.options.palette, defaultPalette ?? suitablePalette);
    const indexes = new Map(domain.map((group, index) => [group, index]));
    const declared = new Map(Object.entries(context.colorsOf(field)).map(([key, paint]) => [key, checkedPaint(paint)]));

    return (group) => {
      // The board can declare a colour for a value or for its label.
      const paint = declared.size ? (declared.get(String(group)) ?? declared.get(this.label(group))) : undefined;
      if (paint !== undefined) return paint;
      if (group === null) return MISSING_PAINT;
      if (outside.includes(group)) return nthGrey(outside.indexOf(group));
      return nthPaint(palette, indexes.get(group) ?? domain.length, domain.length);
    };
  }
}

/** The category of a channel, if the card sets it. */
export function optionalCategory(context: ChartContext, channel: Channel): Category | undefined {
  const field = fieldOf(context.frame, channel);
  return field && new Category(context, channel, field);
}

export function requiredCategory(context: ChartContext, channel: Channel): Category {
  return new Category(context, channel, requiredField(context, channel));
}
