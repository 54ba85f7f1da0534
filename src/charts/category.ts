import { isPresent } from '../expr/expr.ts';
import { text } from '../i18n/text.ts';
import { filter, INTERNAL_PREFIX } from '../plan/build.ts';
import type { Clause } from '../plan/conditions.ts';
import type { Field } from '../plan/frame.ts';
import type { Plan, SortKey } from '../plan/plan.ts';
import { distinctValues } from '../plan/profile.ts';
import { isContinuous, type Value } from '../table/types.ts';
import { portable, toValue, tryCell } from '../table/values.ts';
import { parseJson, parseList, parseNames } from '../util/attributes.ts';
import { givenBins } from './binning.ts';
import { fieldOf, type ChartContext } from './chart-type.ts';
import type { Cut } from './cuts.ts';
import { intoBins, mapped } from './cuts.ts';
import type { Paint } from './model.ts';
import { checkedPaint, MISSING_PAINT, nthPaint, paletteOf } from './paints.ts';

export type Channel = 'x' | 'y' | 'color' | 'facet';

function asItIs({ formats }: ChartContext, field: Field): Cut {
  return {
    name: field.name,
    add: (rows) => rows,
    label: (group) => formats.value(group, field),
    clause: (group) => ({ ...field.subject, values: [portable(group)] }),
    groupOf(entry) {
      const labelled = Object.entries(field.valueLabels ?? {}).find(
        ([value, label]) => label === entry && !Object.hasOwn(field.valueLabels ?? {}, entry) && value,
      );
      const cell = tryCell(labelled?.[0] ?? entry, field.type);
      return cell === undefined ? undefined : toValue(cell, field.type);
    },
  };
}

/** The groups of one channel: a column's values, its bins, or what a value map makes of it. */
export class Category {
  readonly name: string;
  readonly title: string;
  readonly #cut: Cut;
  readonly #first: Value[];
  readonly #missing: string;
  readonly #ordered: boolean;

  /** @param as the channel whose options apply, where that is not the one that it is drawn on */
  constructor(
    readonly context: ChartContext,
    readonly channel: Channel,
    readonly field: Field,
    as: Channel = channel,
  ) {
    const { frame, formats } = context;
    const options = as === 'facet' ? {} : context.options;
    const own = as === 'facet' ? 'x' : as;
    const breaks = parseList(options[`${own}Breaks`], `${as}Breaks`);
    const map = parseJson(options[`${own}Map`], `${as}Map`);
    const name = `${INTERNAL_PREFIX}${channel}`;
    if (breaks?.length) {
      this.#cut = intoBins(
        context,
        givenBins(frame, field, breaks, `${as}-breaks`, formats),
        name,
        parseNames(options[`${own}BinLabels`], `${as}BinLabels`),
        as,
      );
    } else this.#cut = map ? mapped(context, field, name, map, asItIs(context, field)) : asItIs(context, field);
    const order = parseList(options[`${own}Order`], `${as}Order`)?.map(this.#cut.groupOf) ?? [];
    this.#first = [...new Set([...order, ...(this.#cut.groups ?? field.levels ?? [])])]
      .filter((value) => value != null)
      .map(portable);
    this.#missing = options[`${own}MissingLabel`] ?? context.options.missingLabel ?? text('missing');
    this.#ordered = !!breaks?.length;
    this.name = this.#cut.name;
    this.title = options[`${own}Label`] ?? field.title;
  }

  /** Adds the groups' column to some rows, and leaves out those with none unless they are asked for. */
  prepare(rows: Plan): Plan {
    const plan = this.#cut.add(rows);
    return this.context.options.includeMissing ? plan : filter(plan, isPresent(this.name));
  }

  sortKey(name: string = this.channel): SortKey {
    return { name, ...(this.#first.length > 0 && { first: this.#first }) };
  }

  /** Every group that occurs before any filter, in order. */
  all(): Value[] {
    const plan = distinctValues(this.prepare(this.field.unfiltered), {
      name: this.name,
      type: this.field.type,
      levels: this.#first,
    });
    return this.context.frame.lookUp(plan).values('value');
  }

  label(group: Value): string {
    return group === null ? this.#missing : this.#cut.label(group);
  }

  clause(group: Value): Clause {
    return this.#cut.clause(group);
  }

  /** Gives each group its colour, which depends on neither the filters nor the chart. */
  painter(otherwise?: 'diverging', groups?: readonly Value[]): (group: Value) => Paint {
    const { field, context } = this;
    const domain = groups ?? this.#cut.groups ?? context.frame.domain(field);
    const isScale = this.#ordered || (isContinuous(field.type) && !this.#cut.groups && domain.length > 10);
    const palette = paletteOf(context.options.palette, otherwise ?? (isScale ? 'sequential' : 'categorical'));
    const places = new Map(domain.map((value, index) => [value, index]));
    const declared = new Map(Object.entries(context.colorsOf(field)).map(([key, paint]) => [key, checkedPaint(paint)]));
    return (group) => {
      const given = declared.get(String(group)) ?? (declared.size ? declared.get(this.label(group)) : undefined);
      return (
        given ?? (group === null ? MISSING_PAINT : nthPaint(palette, places.get(group) ?? domain.length, domain.length))
      );
    };
  }
}

/** The category of a channel, if it names a column. */
export function categoryOf(context: ChartContext, channel: Channel): Category | undefined {
  const field = fieldOf(context.frame, channel);
  return field && new Category(context, channel, field);
}
