import { call, column } from '../expr/expr.ts';
import { text } from '../i18n/text.ts';
import { derive, INTERNAL_PREFIX, sort, windowed } from '../plan/build.ts';
import type { Clause } from '../plan/conditions.ts';
import type { Plan, SortKey } from '../plan/plan.ts';
import type { Row, Value } from '../table/types.ts';
import { toJsonValue } from '../table/values.ts';
import { parsePositiveInteger } from '../util/attributes.ts';
import { oneOf } from '../util/suggest.ts';
import { optionalCategory, type Category } from './category.ts';
import { MAX_MARKS, type ChartContext } from './context.ts';
import { divergingScale, type DivergingScale } from './diverging.ts';
import type { BandAxis, Layer, Legend, Mark, Paint, Panel } from './model.ts';
import { ACCENT, nthPaint, paletteOf } from './paints.ts';
import { prepareAll, type Grouping } from './grouping.ts';

const MAX_FACETS = 60;
/** Up to this many categories keep their place on an axis when the filters empty them. */
const MAX_STEADY_CATEGORIES = 40;
/** The share of a band that its marks fill. The rest is the gap between bands. */
const BAND_FILL = 0.78;

const RANK = `${INTERNAL_PREFIX}rank`;
const IS_LAST = `${INTERNAL_PREFIX}last`;

interface Arrangement {
  /** The column that `sort="value"` ranks by. */
  rankBy?: string;
  /** How the rows of one x are combined for that rank. */
  rankStat?: 'sum' | 'mean';
  /** The order along the x axis, in a chart whose x is no category. */
  along?: SortKey[];
}

/**
 * The categories of a chart, and all that chart types do alike with them.
 *
 * While planning, a type calls `prepare` on its rows, aggregates by `categories`, and calls `arrange` on the result. That
 * result has one column for each category, named after its channel. While drawing, the other methods turn its rows into
 * axes, panels, marks and legends.
 */
export class Groups {
  readonly x?: Category;
  readonly y?: Category;
  readonly color?: Category;
  readonly facet?: Category;
  /** Those of the four that the chart has. */
  readonly categories: Category[];
  /** All that a statistic is grouped by: the categories, after an x that is no category. */
  readonly groupings: Grouping[];
  /** The scale of the colours, in a diverging chart. */
  readonly diverging?: DivergingScale;
  readonly #paint: (group: Value) => Paint;
  readonly #unfiltered = new Map<Category, Value[]>();

  /**
   * @param given `color` and `facet` come from the card. `color: undefined` makes a chart without that category. `along`
   * is an x that is no category.
   */
  constructor(
    readonly context: ChartContext,
    given: { x?: Category; y?: Category; color?: Category; along?: Grouping } = {},
  ) {
    const { options } = context;
    this.x = given.x;
    this.y = given.y;
    this.color = 'color' in given ? given.color : optionalCategory(context, 'color');
    this.facet = optionalCategory(context, 'facet');
    this.categories = [this.x, this.y, this.color, this.facet].filter((category) => category !== undefined);
    this.groupings = given.along ? [given.along, ...this.categories] : this.categories;

    // Drawing cannot wait for the engine, so the groups are looked up now.
    for (const category of this.categories) this.#unfiltered.set(category, category.all());
    const panelCount = this.facet ? this.all(this.facet).length : 1;
    if (panelCount > MAX_FACETS) {
      throw new Error(
        `facet would make ${panelCount} panels, and the most is ${MAX_FACETS}. Use a variable with fewer values.`,
      );
    }

    if (options.diverging && this.color) {
      const answers = new Set([...(this.color.sortKey().first ?? []), ...this.all(this.color)]);
      this.diverging = divergingScale(this.color, [...answers]);
    }
    this.#paint = this.#painter();
  }

  #painter(): (group: Value) => Paint {
    const { context, color, x, diverging } = this;
    const { palette } = context.options;
    const onlyPaint = palette ? nthPaint(paletteOf(palette, 'categorical'), 0, 1) : ACCENT;
    if (color) return color.painter(diverging && 'diverging', diverging?.levels, diverging?.outside);
    // A variable whose colours the board declares has them on the x axis too.
    if (x && Object.keys(context.colorsOf(x.field)).length) return x.painter();
    return () => onlyPaint;
  }

  /** A category's groups under the fixed filters alone. */
  all(category: Category): Value[] {
    return this.#unfiltered.get(category) ?? [];
  }

  /** The names of the categories' columns in a result. */
  get channels(): string[] {
    return this.categories.map(({ channel }) => channel);
  }

  /** The channels within which percents add up to 100. */
  get percentWithin(): string[] {
    return this.color ? ['facet', 'x'] : ['facet'];
  }

  /** Adds the column of each category to some rows. */
  prepare(rows: Plan): Plan {
    return prepareAll(rows, this.categories);
  }

  /** Puts a result in drawing order, and applies the card's `sort` and `limit` to its x. */
  arrange(result: Plan, { rankBy = 'value', rankStat = 'sum', along = [] }: Arrangement): Plan {
    const { x } = this;
    const { options } = this.context;
    let plan = result;
    const keys = this.categories.map((category) => category.sortKey());

    if (!x) {
      keys.unshift(...along);
    } else if (oneOf('sort', options.sort ?? 'order', ['order', 'value']) === 'value') {
      // The largest x comes first, but the missing one stays last.
      plan = windowed(plan, ['x'], [{ name: RANK, stat: rankStat, of: rankBy }]);
      plan = derive(plan, IS_LAST, call('is_missing', column('x')));
      keys.unshift({ name: IS_LAST }, { name: RANK, descending: true });
    }

    const count = parsePositiveInteger(options.limit, 'limit', MAX_MARKS);
    plan = sort(plan, keys);
    return count && x ? { step: 'limit', input: plan, count, of: 'x' } : plan;
  }

  /** The groups that a category's axis or legend shows, in order. */
  shown(category: Category, rows: readonly Row[]): Value[] {
    const { options } = this.context;
    const all = this.all(category);
    const present = new Set(rows.map((row) => row[category.channel]));
    const isRanked = category === this.x && options.sort === 'value';
    const isLimited = category === this.x && options.limit && options.limit < all.length;

    const isCrowded = all.length > MAX_STEADY_CATEGORIES && !category.isSequence;
    if (isCrowded || isLimited) {
      return isRanked ? [...present] : all.filter((group) => present.has(group));
    }
    if (!isRanked) return all;

    // The rows are in rank order. Groups with no rows follow them, and the missing one is last.
    const ranked = new Set([...present, ...all]);
    if (ranked.delete(null)) ranked.add(null);
    return [...ranked];
  }

  /** A category's axis, and a function that returns the index of a row's band on it. */
  band(category: Category, rows: readonly Row[]): { axis: BandAxis; indexOf(row: Row): number } {
    const shown = this.shown(category, rows);
    const indexes = new Map(shown.map((group, index) => [group, index]));
    const title = this.context.options[`${category.channel as 'x' | 'y'}Label`] ?? '';
    return {
      axis: { kind: 'band', title, labels: shown.map((group) => category.label(group)) },
      indexOf: (row) => indexes.get(row[category.channel]) ?? 0,
    };
  }

  /** Returns a function from a row to its span on the x axis, with the colours of one band side by side. */
  sideBySide(rows: readonly Row[], bandOf: (row: Row) => number, fill = BAND_FILL): (row: Row) => [number, number] {
    const { color, x } = this;
    const colors = color && color.name !== x?.name ? this.shown(color, rows) : [];
    const slots = new Map(colors.map((group, index) => [group, index]));
    const width = fill / Math.max(1, slots.size);
    return (row) => {
      const start = bandOf(row) + (1 - fill) / 2 + (slots.get(row.color) ?? 0) * width;
      return [start, start + width];
    };
  }

  paint(row: Row): Paint {
    return this.#paint(this.color ? row.color : row.x);
  }

  /**
   * The label, the clauses and the colour of a row's mark.
   * @param first goes before the categories, for an x that is no category, such as the bin of a histogram
   */
  mark(row: Row, first?: { label: string; clause: Clause }): Omit<Mark, 'tip'> {
    // A column that is on two channels is named once.
    const distinct = this.categories.filter(
      (category, index, all) => all.findIndex(({ name }) => name === category.name) === index,
    );
    const parts = distinct.map((category) => ({
      label: category.label(row[category.channel]),
      clause: category.clause(row[category.channel]),
    }));
    if (first) parts.unshift(first);
    return {
      label: parts.map(({ label }) => label).join(', '),
      clauses: parts.map(({ clause }) => clause),
      paint: this.paint(row),
    };
  }

  /** One panel for each facet, or a single one if the card has no facet. */
  panels<T extends Row>(rows: readonly T[], toLayers: (panelRows: T[], facet?: Value) => Layer[]): Panel[] {
    const { facet } = this;
    if (!facet) return [{ layers: toLayers([...rows]) }];
    return this.all(facet).map((group) => {
      const panelRows = rows.filter((row) => row.facet === group);
      return { title: facet.label(group), layers: toLayers(panelRows, group) };
    });
  }

  /** The legend of the colours, unless the x axis already names them. */
  legends(rows: readonly Row[]): Legend[] {
    const { color } = this;
    if (!color || color.name === this.x?.name) return [];
    const entries = this.shown(color, rows).map((group) => ({
      label: color.label(group),
      clauses: [color.clause(group)],
      paint: this.#paint(group),
    }));
    return [{ kind: 'swatches', title: color.title, entries }];
  }

  /**
   * Such as "Count by Arm and Sex".
   * @param xTitle the title of an x that is no category
   */
  heading(value: string, xTitle?: string): string {
    const titles = [...new Set([xTitle, ...this.categories.map(({ title }) => title)].filter(Boolean))];
    const group = titles.length > 1 ? `${titles.slice(0, -1).join(', ')} ${text('and')} ${titles.at(-1)}` : titles[0];
    return group ? text('by', { value, group }) : value;
  }

  get titles(): Record<string, string> {
    return Object.fromEntries(this.categories.map(({ channel, title }) => [channel, title]));
  }

  get labels(): Record<string, (group: Value) => string> {
    return Object.fromEntries(
      this.categories.map((category) => [category.channel, (group: Value) => category.label(group)]),
    );
  }

  /** Tells the reader if `limit` has left categories out. */
  limitNote(rows: readonly Row[]): string | undefined {
    const { options, formats } = this.context;
    const total = this.x ? this.all(this.x).length : 0;
    const count = new Set(rows.map((row) => row.x)).size;
    const isCutShort = count === Number(options.limit) && count < total;
    return isCutShort ? text('topOf', { count, total: formats.number(total) }) : undefined;
  }
}

/** A string that is the same for rows that agree in some columns. */
export const groupKey = (row: Row, names: readonly string[]) =>
  JSON.stringify(names.map((name) => toJsonValue(row[name] ?? null)));

/** Splits rows by the values of some columns, in order of first appearance. */
export function splitBy<T extends Row>(rows: readonly T[], ...names: string[]): T[][] {
  return [...rowsByKey(rows, names).values()];
}

/** The rows for each `groupKey`. */
export function rowsByKey<T extends Row>(rows: readonly T[], names: readonly string[]): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const row of rows) {
    const key = groupKey(row, names);
    const group = groups.get(key);
    if (group) group.push(row);
    else groups.set(key, [row]);
  }
  return groups;
}
