import type { FilterContext } from '../board/dataset.ts';
import type { ViewColumns } from '../board/views/resolve-view.ts';
import type { ChartContext } from '../charts/context.ts';
import { checkedPaint, MISSING_PAINT, nthPaint, paletteOf } from '../charts/paints.ts';
import { Query } from '../derive/query.ts';
import { checkOptions, Rows, stopsPushDown } from '../derive/rows.ts';
import { select } from '../plan/build.ts';
import type { Clause } from '../plan/conditions.ts';
import type { Field, Frame } from '../plan/frame.ts';
import type { Rename } from '../plan/plan.ts';
import { toColumnInfo } from '../table/table.ts';
import type { ColumnInfo, Value } from '../table/types.ts';
import { toJsonValue } from '../table/values.ts';

/** Requests columns as a card refers to them: `AGE`, `adsl.AGE` or `@picks`. Linked datasets are joined as needed. */
export interface ViewRequest {
  from?: string;
  /** A reference for each name that you choose. The columns of a list are called `name1`, `name2` and so on. */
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

/** The parts of a frame that do not depend on the filters. */
type ViewMetadata = Pick<Frame, 'dataset' | 'fields' | 'lookUp' | 'zone' | 'domain'>;
type RowsUnder = (filterContext: FilterContext) => Pick<Frame, 'rows' | 'highlight'>;

/** A field, with the name that its column has in the view. */
interface NamedField {
  name: string;
  field: Field;
}

/** Checks an extension's request, and converts it to the form that the built-in views use. */
export function toViewColumns(request: ViewRequest): ViewColumns {
  checkOptions('A view', request, ['from', 'columns', 'where', 'picks']);
  const { from, columns = {}, where, picks } = request;
  const channels = Object.entries(columns).map(([name, reference]) => [
    name,
    Array.isArray(reference) ? { list: reference } : reference,
  ]);
  return { from: from || undefined, where, picks, channels: Object.fromEntries(channels) as ViewColumns['channels'] };
}

/** A query over the columns that a `ViewRequest` names. It knows where they come from, and so can select and colour. */
export class View extends Query {
  readonly #fieldsByChannel: Map<string, NamedField[]>;
  readonly #metadata: ViewMetadata;
  readonly #declaredColors: ChartContext['colorsOf'];

  /** @internal */
  constructor(
    metadata: ViewMetadata,
    rowsUnder: RowsUnder,
    declaredColors: ChartContext['colorsOf'],
    isList: (channel: string) => boolean,
  ) {
    const fieldsByChannel = nameFields(metadata.fields, isList);
    super(viewRows(metadata, [...fieldsByChannel.values()].flat(), rowsUnder), metadata.dataset);
    this.#fieldsByChannel = fieldsByChannel;
    this.#metadata = metadata;
    this.#declaredColors = declaredColors;
  }

  /** The columns that were requested under a name. There are none if it refers to picks that are empty. */
  fields(name: string): ViewField[] {
    const namedFields = this.#fieldsByChannel.get(name) ?? [];
    return namedFields.map(({ name: columnName, field }) => ({
      ...toColumnInfo({ ...field, name: columnName }),
      title: field.title,
      from: field.dataset,
      variable: field.variable,
    }));
  }

  /** The first column that was requested under a name. */
  field(name: string): ViewField | undefined {
    return this.fields(name)[0];
  }

  /** The condition that selects a value of one of its columns. */
  conditionFor(name: string, value: Value): Clause {
    return { ...this.#fieldForColumn(name).subject, values: [toJsonValue(value)] };
  }

  /** The colour that the board's charts give each value of a column. The last entry is for missing values. */
  colorsOf(name: string): [value: Value, color: string][] {
    const field = this.#fieldForColumn(name);
    const domain = this.#metadata.domain(field);
    const declared = this.#declaredColors(field);
    const palette = paletteOf(undefined, 'categorical');

    const colors = domain.map((value, index): [Value, string] => {
      const key = String(value);
      const color = Object.hasOwn(declared, key)
        ? checkedPaint(declared[key])
        : nthPaint(palette, index, domain.length);
      return [value, color];
    });
    return [...colors, [null, MISSING_PAINT]];
  }

  #fieldForColumn(name: string): Field {
    // This throws for an unknown column, so the search cannot fail.
    const column = this.column(name);
    const namedFields = [...this.#fieldsByChannel.values()].flat();
    return namedFields.find((named) => named.name === column.name)?.field as Field;
  }
}

/** A channel's one column is called after the channel, and the columns of a list are numbered from 1. */
function nameFields(fields: Frame['fields'], isList: (channel: string) => boolean): Map<string, NamedField[]> {
  const byChannel = new Map<string, NamedField[]>();
  for (const [channel, channelFields] of Object.entries(fields)) {
    if (channelFields.length > 1 && !isList(channel)) {
      throw new Error(`${channel} takes one variable, and has ${channelFields.length}.`);
    }
    const named = channelFields.map((field, index) => ({
      name: isList(channel) ? `${channel}${index + 1}` : channel,
      field,
    }));
    byChannel.set(channel, named);
  }
  return byChannel;
}

/** The frame's rows, with only the view's columns under their new names, and the highlight if there is one. */
function viewRows(metadata: ViewMetadata, fields: NamedField[], rowsUnder: RowsUnder): Rows {
  const renames = fields.map(({ name, field }): Rename => [field.name, name]);
  const shape = {
    columns: fields.map(({ name, field }) => toColumnInfo({ ...field, name, label: field.title })),
    buildPlan(filterContext: FilterContext) {
      const { rows, highlight } = rowsUnder(filterContext);
      return { plan: select(rows, highlight === undefined ? renames : [...renames, highlight]), highlight };
    },
    parents: [],
    pushDown: stopsPushDown,
    varies: false,
  };
  return new Rows({ lookUp: metadata.lookUp, zone: () => metadata.zone }, shape, 'The view');
}
