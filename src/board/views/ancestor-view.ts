import { select } from '../../plan/build.ts';
import type { Field, Frame } from '../../plan/frame.ts';
import { onceEach } from '../../plan/once-each.ts';
import type { Plan, Rename } from '../../plan/plan.ts';
import type { FilterContext } from '../dataset.ts';
import type { Ancestry } from './ancestry.ts';
import { originalOf, qualifiedName, type DatasetColumn } from './copies.ts';
import { checkN } from './check-n.ts';
import { resolveView, type ResolvedView, type ViewColumns } from './resolve-view.ts';

/** The channel that brings the ancestor's key into the view's rows. No chart type sees it. */
const KEY_CHANNEL = 'ancestor key';

type Fields = Frame['fields'];

function withoutKey(fields: Fields): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([channel]) => channel !== KEY_CHANNEL));
}

function mapFields(fields: Fields, convert: (fields: readonly Field[]) => Field[]): Fields {
  return Object.fromEntries(Object.entries(fields).map(([channel, list]) => [channel, convert(list)]));
}

/**
 * A view that counts the rows of an ancestor. Each of its frames has two sets of rows: the view's own, with the key of
 * their ancestor, and the population, which is all the kept rows of the ancestor. The ancestor's columns have the same
 * names in both, so that both can be grouped in the same way.
 */
export class AncestorView {
  readonly #view: ResolvedView;
  readonly #key: string[];
  /** For each of the view's columns that is the ancestor's, by its name in the view's rows, that column. */
  readonly #originals = new Map<string, DatasetColumn>();
  readonly #populationRequest: ViewColumns;
  readonly #population: ResolvedView;
  readonly #unfilteredPopulation: Plan;
  readonly #fields: Fields;

  constructor(
    readonly ancestry: Ancestry,
    request: ViewColumns,
  ) {
    const { board } = ancestry;
    const view = resolveView(board, {
      ...request,
      channels: { ...request.channels, [KEY_CHANNEL]: { list: ancestry.key } },
    });
    this.#view = view;
    this.#key = view.fields[KEY_CHANNEL].map(({ name }) => name);

    for (const field of Object.values(view.fields).flat()) {
      const dataset = board.catalog.get(field.dataset);
      const original = originalOf(ancestry, { dataset, info: dataset.column(field.variable) });
      if (original) this.#originals.set(field.name, original);
    }
    this.#populationRequest = {
      from: view.references.defaultDataset.name,
      upTo: ancestry.name,
      where: request.where,
      picks: [...view.references.usedPicks, ...(request.picks ?? [])],
      channels: { columns: { list: [...this.#originals.values()].map(qualifiedName) } },
    };
    this.#population = resolveView(board, this.#populationRequest);
    this.#unfilteredPopulation = this.#withViewNames(this.#population.unfiltered as Plan);
    this.#fields = this.#withPopulationValues(withoutKey(view.fields));
  }

  readonly owns = ({ name }: Field): boolean => this.#originals.has(name);

  /** The population decides the groups of its columns, so that an arm in which nobody had an event is still there. */
  #withPopulationValues(fields: Fields): Fields {
    const unfiltered = this.#unfilteredPopulation;
    return mapFields(fields, (list) =>
      list.map((field) => (this.#originals.has(field.name) ? { ...field, unfiltered } : field)),
    );
  }

  #withViewNames(rows: Plan, highlight?: string): Plan {
    const viewNames = [...this.#originals.keys()];
    const renames = this.#population.fields.columns.map(({ name }, index): Rename => [name, viewNames[index]]);
    return select(rows, highlight === undefined ? renames : [...renames, highlight]);
  }

  #populationFrame(filterContext: FilterContext): Frame {
    const frame = this.#population.frameFor(this.ancestry.narrowingN(filterContext));
    const renamed = (rows: Plan | undefined) => rows && this.#withViewNames(rows);
    return {
      ...frame,
      rows: this.#withViewNames(frame.rows, frame.highlight),
      unfiltered: this.#unfilteredPopulation,
      withoutSelections: () => renamed(frame.withoutSelections?.()),
      underFixedFilters: () => renamed(frame.underFixedFilters?.()),
      fields: mapFields(this.#fields, (list) => list.filter(({ name }) => this.#originals.has(name))),
    };
  }

  /**
   * A scatter plot or a custom chart type takes the frame's rows as they are. So those have each ancestor once for each
   * combination of the child's categories, unless the view also shows the child's measurements.
   */
  #shownRows(rows: Plan, highlight?: string): Plan {
    const fields = Object.values(this.#fields).flat();
    const showsMeasurements = fields.some(({ name, type }) => type !== 'text' && !this.#originals.has(name));
    if (showsMeasurements) return rows;
    const names = fields.map(({ name }) => name);
    return onceEach(rows, this.#key, names, highlight);
  }

  frameFor(filterContext: FilterContext): Frame {
    const frame = this.#view.frameFor(filterContext);
    return {
      ...frame,
      fields: this.#withPopulationValues(withoutKey(frame.fields)),
      rows: this.#shownRows(frame.rows, frame.highlight),
      unfiltered: frame.unfiltered && this.#shownRows(frame.unfiltered),
      per: {
        dataset: this.ancestry.name,
        key: this.#key,
        allRows: frame,
        owns: this.owns,
        population: this.#populationFrame(filterContext),
        checkN: () => checkN(this.ancestry, this.#view, this.#populationRequest, filterContext),
      },
    };
  }
}
