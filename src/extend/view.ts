import type { FilterContext } from '../board/dataset.ts';
import type { ViewColumns } from '../board/views/resolve-view.ts';
import type { ChartContext } from '../charts/chart-type.ts';
import { checkedPaint, MISSING_PAINT, nthPaint, paletteOf } from '../charts/paints.ts';
import { Query } from '../derive/query.ts';
import { checkOptions, Rows, stopsPushDown } from '../derive/rows.ts';
import { select } from '../plan/build.ts';
import type { Clause } from '../plan/conditions.ts';
import type { Field, Frame } from '../plan/frame.ts';
import type { Rename } from '../plan/plan.ts';
import { infoOf } from '../table/table.ts';
import type { ColumnInfo, Value } from '../table/types.ts';
import { portable } from '../table/values.ts';

/** Columns as a card names them: `AGE`, `adsl.AGE` or `@picks`. Linked ones are joined. */
export interface ViewRequest {
  from?: string;
  /** A reference for each name of your own. With a list, they come as `name1`, `name2` and so on. */
  columns?: Readonly<Record<string, string | readonly string[] | undefined>>;
  where?: string;
  picks?: readonly string[];
}

/** A column of a view. `name` is what the view calls it, and `from` and `variable` are where it comes from. */
export interface ViewField extends ColumnInfo {
  title: string;
  from: string;
  variable: string;
}

export function frameRequestOf(request: ViewRequest): ViewColumns {
  checkOptions('A view', request, ['from', 'columns', 'where', 'picks']);
  const { from, columns = {}, where, picks } = request;
  const channels = Object.entries(columns).map(([name, given]) => [
    name,
    Array.isArray(given) ? { list: given } : given,
  ]);
  return { from: from || undefined, where, picks, channels: Object.fromEntries(channels) as ViewColumns['channels'] };
}

type Outlined = Pick<Frame, 'dataset' | 'fields' | 'lookUp' | 'zone' | 'domain'>;

/** A query whose columns were named as a card names them. */
export class View extends Query {
  readonly #fields: Map<string, (readonly [name: string, field: Field])[]>;
  readonly #outline: Outlined;
  readonly #colorsOf: ChartContext['colorsOf'];

  /** @internal */
  constructor(
    outline: Outlined,
    under: (filterContext: FilterContext) => Pick<Frame, 'rows' | 'highlight'>,
    colorsOf: ChartContext['colorsOf'],
    isList: (channel: string) => boolean,
  ) {
    const fields = new Map(
      Object.entries(outline.fields).map(([channel, found]) => {
        if (found.length > 1 && !isList(channel)) {
          throw new Error(`${channel} takes one variable, and has ${found.length}.`);
        }
        return [channel, found.map((field, at) => [isList(channel) ? `${channel}${at + 1}` : channel, field] as const)];
      }),
    );
    const all = [...fields.values()].flat();
    const pairs = all.map(([name, field]): Rename => [field.name, name]);
    const shape = {
      columns: all.map(([name, field]) => infoOf({ ...field, name, label: field.title })),
      under(filterContext: FilterContext) {
        const { rows, highlight } = under(filterContext);
        return { plan: select(rows, highlight === undefined ? pairs : [...pairs, highlight]), highlight };
      },
      parents: [],
      pushDown: stopsPushDown,
      varies: false,
    };
    super(new Rows({ lookUp: outline.lookUp, zone: () => outline.zone }, shape, 'The view'), outline.dataset);
    this.#fields = fields;
    this.#outline = outline;
    this.#colorsOf = colorsOf;
  }

  /** The columns that were asked for under a name. Picks can hold none. */
  fields(name: string): ViewField[] {
    return (this.#fields.get(name) ?? []).map(([own, field]) => ({
      ...infoOf({ ...field, name: own }),
      title: field.title,
      from: field.dataset,
      variable: field.variable,
    }));
  }

  field(name: string): ViewField | undefined {
    return this.fields(name)[0];
  }

  #source(name: string): Field {
    const own = this.column(name).name;
    return [...this.#fields.values()].flat().find(([each]) => each === own)?.[1] as Field;
  }

  /** The condition that selects a value of one of its columns. */
  conditionFor(name: string, value: Value): Clause {
    return { ...this.#source(name).subject, values: [portable(value)] };
  }

  /** The colour of each value of a column, missing too, which is the one that every chart of the board gives it. */
  colorsOf(name: string): [value: Value, color: string][] {
    const field = this.#source(name);
    const domain = this.#outline.domain(field);
    const declared = this.#colorsOf(field);
    const palette = paletteOf(undefined, 'categorical');
    const colorOf = (value: Value, at: number) =>
      Object.hasOwn(declared, String(value))
        ? checkedPaint(declared[String(value)])
        : nthPaint(palette, at, domain.length);
    return [...domain.map((value, at): [Value, string] => [value, colorOf(value, at)]), [null, MISSING_PAINT]];
  }
}
