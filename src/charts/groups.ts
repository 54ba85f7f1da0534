import { call, column } from '../expr/expr.ts';
import { text } from '../i18n/text.ts';
import { derive, INTERNAL_PREFIX, sort, windowed } from '../plan/build.ts';
import type { Clause } from '../plan/conditions.ts';
import type { Plan, SortKey } from '../plan/plan.ts';
import type { Row, Value } from '../table/types.ts';
import { portable } from '../table/values.ts';
import { wholeNumber } from '../util/attributes.ts';
import { oneOf } from '../util/suggest.ts';
import { categoryOf, type Category } from './category.ts';
import { MAX_MARKS, type ChartContext } from './chart-type.ts';
import type { BandAxis, Layer, Legend, Mark, Paint, Panel } from './model.ts';
import { ACCENT, nthPaint, paletteOf } from './paints.ts';

const MAX_FACETS = 60;
/** Up to this many categories keep their place on an axis when the filters empty them. */
const STEADY = 40;

/** The categories of a chart, with all that its types do alike: grouping, order, colour, facets and labels. */
export class Groups {
  readonly x?: Category;
  readonly y?: Category;
  readonly color?: Category;
  readonly facet?: Category;
  readonly list: Category[];
  /** In a diverging chart, every level of the colour, chosen or not, so that the middle stays where it is. */
  readonly scale?: Value[];
  readonly #paint: (value: Value) => Paint;
  readonly #all = new Map<Category, Value[]>();

  /** @param given the categories beside `color` and `facet`. `color: undefined` leaves that one out. */
  constructor(
    readonly context: ChartContext,
    given: { x?: Category; y?: Category; color?: Category } = {},
  ) {
    const { options } = context;
    ({ x: this.x, y: this.y } = given);
    this.color = 'color' in given ? given.color : categoryOf(context, 'color');
    this.facet = categoryOf(context, 'facet');
    this.list = [this.x, this.y, this.color, this.facet].filter((each) => each !== undefined);
    for (const category of this.list) this.#all.set(category, category.all());
    if (this.facet && this.all(this.facet).length > MAX_FACETS) {
      throw new Error(
        `facet would make ${this.all(this.facet).length} panels, and the most is ${MAX_FACETS}. Use a variable with fewer values.`,
      );
    }
    const single = options.palette ? nthPaint(paletteOf(options.palette, 'categorical'), 0, 1) : ACCENT;
    const listed = this.color?.sortKey().first ?? [];
    const scale =
      options.diverging && this.color
        ? [...new Set([...listed, ...this.all(this.color)])].filter((value) => value !== null)
        : undefined;
    this.scale = scale;
    // A variable whose colours the board declares has them on the x axis too.
    const painted = this.color ?? (this.x && Object.keys(context.colorsOf(this.x.field)).length ? this.x : undefined);
    this.#paint = painted?.painter(scale && 'diverging', scale) ?? (() => single);
  }

  /** A category's groups before any filter. */
  all(category: Category): Value[] {
    return this.#all.get(category) ?? [];
  }

  prepare(rows: Plan): Plan {
    return this.list.reduce((plan, category) => category.prepare(plan), rows);
  }

  /** The result's channels within which percents add up to 100. */
  get percentWithin(): string[] {
    return this.color ? ['facet', 'x'] : ['facet'];
  }

  /**
   * Puts a result in drawing order, and applies `sort` and `limit` to its x.
   * @param by the column that `sort="value"` goes by, and whether an x's figures add up
   */
  arrange(result: Plan, by = 'value', addsUp = true, along: SortKey[] = []): Plan {
    const { options } = this.context;
    const keys = (...categories: (Category | undefined)[]) =>
      categories.flatMap((category) => category?.sortKey() ?? []);
    let plan = result;
    let leading = keys(this.x);
    if (this.x && oneOf('sort', options.sort ?? 'order', ['order', 'value']) === 'value') {
      plan = windowed(plan, ['x'], [{ name: `${INTERNAL_PREFIX}rank`, stat: addsUp ? 'sum' : 'mean', of: by }]);
      plan = derive(plan, `${INTERNAL_PREFIX}last`, call('is_missing', column('x')));
      leading = [{ name: `${INTERNAL_PREFIX}last` }, { name: `${INTERNAL_PREFIX}rank`, descending: true }, ...leading];
    }
    const count = wholeNumber(options.limit, 'limit', MAX_MARKS);
    plan = sort(plan, [...leading, ...(this.x ? [] : along), ...keys(this.y, this.color, this.facet)]);
    return count && this.x ? { step: 'limit', input: plan, count, of: 'x' } : plan;
  }

  /** The groups on a category's axis, in order. */
  shown(category: Category, rows: readonly Row[]): Value[] {
    const { sort: order, limit: count } = this.context.options;
    const present = new Set(rows.map((row) => row[category.channel]));
    const all = this.all(category);
    const isRanked = category === this.x && order === 'value';
    if (all.length > STEADY || (category === this.x && count && count < all.length)) {
      return isRanked ? [...present] : all.filter((value) => present.has(value));
    }
    return isRanked ? [...new Set([...present, ...all])].sort((a, b) => +(a === null) - +(b === null)) : all;
  }

  band(category: Category, rows: readonly Row[]): { axis: BandAxis; placeOf(row: Row): number } {
    const shown = this.shown(category, rows);
    const places = new Map(shown.map((value, index) => [value, index]));
    const title = this.context.options[`${category.channel as 'x' | 'y'}Label`] ?? '';
    return {
      axis: { kind: 'band', title, labels: shown.map((value) => category.label(value)) },
      placeOf: (row) => places.get(row[category.channel]) ?? 0,
    };
  }

  /** Gives a row's span on the x axis, where the colours of one x stand side by side. */
  sideBySide(rows: readonly Row[], placeOf: (row: Row) => number, fill = 0.78): (row: Row) => [number, number] {
    const { color, x } = this;
    const isAlone = !color || color.name === x?.name;
    const slots = new Map(isAlone ? [] : this.shown(color, rows).map((value, index) => [value, index]));
    const width = fill / Math.max(1, slots.size);
    return (row) => {
      const start = placeOf(row) + (1 - fill) / 2 + (slots.get(row.color) ?? 0) * width;
      return [start, start + width];
    };
  }

  paint(row: Row): Paint {
    return this.#paint(this.color ? row.color : row.x);
  }

  /** What a row's mark is called, what selects it, and its colour. `lead` comes first in both. */
  mark(row: Row, lead?: { label: string; clause: Clause }): Omit<Mark, 'tip'> {
    const own = this.list.filter(
      (category, index) => this.list.findIndex(({ name }) => name === category.name) === index,
    );
    const parts = [
      ...(lead ? [lead] : []),
      ...own.map((category) => ({
        label: category.label(row[category.channel]),
        clause: category.clause(row[category.channel]),
      })),
    ];
    return {
      label: parts.map(({ label }) => label).join(', '),
      clauses: parts.map(({ clause }) => clause),
      paint: this.paint(row),
    };
  }

  /** One panel for each facet, or one for all. */
  panels<T extends Row>(rows: readonly T[], layers: (rows: T[], facet?: Value) => Layer[]): Panel[] {
    const { facet } = this;
    if (!facet) return [{ layers: layers([...rows]) }];
    return this.all(facet).map((value) => ({
      title: facet.label(value),
      layers: layers(
        rows.filter((row) => row.facet === value),
        value,
      ),
    }));
  }

  legends(rows: readonly Row[]): Legend[] {
    const { color } = this;
    if (!color || color.name === this.x?.name) return [];
    const entries = this.shown(color, rows).map((value) => ({
      label: color.label(value),
      clauses: [color.clause(value)],
      paint: this.#paint(value),
    }));
    return [{ kind: 'swatches', title: color.title, entries }];
  }

  /** "Count by Arm and Sex". */
  heading(value: string, along?: string): string {
    const titles = [...new Set([along, ...this.list.map(({ title }) => title)].filter(Boolean))];
    const group = titles.length > 1 ? `${titles.slice(0, -1).join(', ')} ${text('and')} ${titles.at(-1)}` : titles[0];
    return group ? text('by', { value, group }) : value;
  }

  get titles(): Record<string, string> {
    return Object.fromEntries(this.list.map(({ channel, title }) => [channel, title]));
  }

  get labels(): Record<string, (value: Value) => string> {
    return Object.fromEntries(this.list.map((category) => [category.channel, (value: Value) => category.label(value)]));
  }

  /** Says so where `limit` leaves categories out. */
  note(rows: readonly Row[]): string | undefined {
    const { options, formats } = this.context;
    const total = this.x ? this.all(this.x).length : 0;
    const count = new Set(rows.map((row) => row.x)).size;
    return count === Number(options.limit) && count < total
      ? text('topOf', { count, total: formats.number(total) })
      : undefined;
  }
}

/** A text that is the same for rows that agree in some fields. */
export const groupKey = (row: Row, names: readonly string[]) =>
  JSON.stringify(names.map((name) => portable(row[name] ?? null)));

/** Rows split by the values of some of their fields, in order of first appearance. */
export function splitBy<T extends Row>(rows: readonly T[], ...names: string[]): T[][] {
  const parts = new Map<string, T[]>();
  for (const row of rows) {
    const key = groupKey(row, names);
    if (!parts.get(key)?.push(row)) parts.set(key, [row]);
  }
  return [...parts.values()];
}
