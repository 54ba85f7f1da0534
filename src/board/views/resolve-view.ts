import { parseCondition } from '../../expr/check.ts';
import { column, columnsIn, conjuncts, mapColumns, type Expr } from '../../expr/expr.ts';
import type { Clause } from '../../plan/conditions.ts';
import type { Field, Frame } from '../../plan/frame.ts';
import type { Plan } from '../../plan/plan.ts';
import { distinctValues, type MetadataLookup } from '../../plan/profile.ts';
import type { Value } from '../../table/types.ts';
import type { Catalog } from '../catalog.ts';
import {
  UNFILTERED,
  type Dataset,
  type DatasetPredicate,
  type FilterContext,
  type Link,
  type PredicateOrigin,
} from '../dataset.ts';
import type { FilterPropagator } from '../filters/propagator.ts';
import { linksAmong } from '../links/join-tree.ts';
import { hopsFrom, pathsUp } from '../links/paths.ts';
import type { Picks } from '../picks/registry.ts';
import { pickedValues } from '../picks/spec.ts';
import { channelNames, inExpression, resolveChannel, type ChannelSpec } from './attributes.ts';
import { domainLookup } from './domain.ts';
import { JoinPlanner } from './join-planner.ts';
import { References, type Reference } from './references.ts';

/** The data that a view asks for, as its attributes name it. */
export interface ViewColumns {
  from?: string;
  /** For each channel, one name, or a list or a selector over the view's dataset. */
  channels: Readonly<Record<string, ChannelSpec>>;
  where?: string;
  /** Further picks whose values filter the view. */
  picks?: readonly string[];
  /** Takes the rows of this ancestor, and only the columns, conditions and picks that are about it or its ancestors. */
  upTo?: string;
}

/**
 * A view with its names resolved and its joins planned: everything that does not depend on the filters.
 *
 * An element keeps one in a computed signal. It is rebuilt when attributes, picks or data change. A brush leaves it
 * alone, and only calls for a new `Frame`, from which the view builds its plans.
 */
export interface ResolvedView {
  /** The dataset whose rows the view shows. */
  dataset: string;
  /** For each channel, its columns. Picks can name several, or none. */
  fields: Record<string, Field[]>;
  /** The joined rows before any filter. Absent if the joins need the filters to leave one row for each key. */
  unfiltered: Plan | undefined;
  /** The columns that `where` names, as they are written. */
  whereColumns: string[];
  /** The view's `where`, as it is written. */
  where?: string;
  /** The names of the picks whose values filter the view. */
  picks: string[];
  /** Its `where` and picked values as lifting predicates, which apply together with its selection. They have no id. */
  ownPredicates: () => DatasetPredicate[];
  /** Resolves further names as the view's attributes were, such as those in its selection. */
  references: References;
  zone: string;
  lookUp: MetadataLookup;
  /** A variable's values over all datasets, in their order. */
  domain: (field: Field) => Value[];
  /** What a clause about this column must add to say which side of paired picks it means, if the column has one. */
  pairing: (reference: Reference) => Pick<Clause, 'paired'> | undefined;
  /** If `per` names an ancestor: whether a column is that ancestor's. */
  ancestorOwns?: (field: Field) => boolean;
  /** The view's rows under some filters and highlights. */
  frameFor: (filterContext: FilterContext) => Frame;
}

/** The part of a frame that is the same under any filters, unless a dataset `varies`. */
type FrameBase = Pick<ResolvedView, 'dataset' | 'unfiltered' | 'fields' | 'zone' | 'lookUp' | 'domain'>;

interface Services {
  catalog: Catalog;
  propagator: FilterPropagator;
  picks: Picks;
  lookUp: MetadataLookup;
  zone(): string;
}

function mapChannels<From, To>(channels: Record<string, From[]>, convert: (item: From) => To): Record<string, To[]> {
  return Object.fromEntries(Object.entries(channels).map(([channel, items]) => [channel, items.map(convert)]));
}

/** Parses `where` into the conditions that must all hold. Columns keep the names that they are written with. */
export function parseWhere(references: References, where: string | undefined): Expr[] {
  if (!where?.trim()) return [];
  const lookUpColumn = (name: string) => ({ ...references.one(name).info, name });
  return conjuncts(inExpression('where', where, () => parseCondition(where, lookUpColumn)));
}

/** Resolves every name in a view, and plans the joins. */
function planView(board: Services, { from, channels, where, picks = [], upTo }: ViewColumns) {
  board.catalog.awaitHydration();
  const names = [...Object.values(channels).flatMap(channelNames), ...picks.map((name) => `@${name}`)];
  const references = new References(board, from, names);
  const dataset = upTo === undefined ? references.defaultDataset : board.catalog.get(upTo);
  if (Object.values(channels).some(Boolean) || where) references.defaultDataset.requireColumns();

  // With `upTo`, leave out whatever is about a dataset that is not that one or above it.
  const paths = pathsUp(dataset.name, board.propagator.links.all());
  const isIncluded = (item: { dataset: Dataset }) => upTo === undefined || paths.has(item.dataset.name);

  // Resolve the channels and the condition. That also tells `references` which picks are used.
  const channelColumns = Object.fromEntries(
    Object.entries(channels).map(([channel, spec]) => [channel, resolveChannel(references, spec).filter(isIncluded)]),
  );
  const referencesIn = (expr: Expr) => columnsIn(expr).map((name) => references.one(name));
  const conditions = parseWhere(references, where).filter((condition) => referencesIn(condition).every(isIncluded));
  const columns = [...Object.values(channelColumns).flat(), ...conditions.flatMap(referencesIn)];
  const usedPicks = [...new Set([...references.usedPicks, ...picks])].filter((name) =>
    isIncluded(board.picks.get(name)),
  );

  const planner = new JoinPlanner(board, dataset, columns, usedPicks);
  const toJoinedColumn = (name: string) => column(planner.nameOf(references.one(name)));
  planner.setConditions(conditions.map((condition) => mapColumns(condition, toJoinedColumn)));

  const varies = dataset.varies || columns.some((reference) => reference.dataset.varies);
  return { references, planner, channelColumns, conditions, usedPicks, varies };
}

/** The column's label and, if it was named through picks with one selected value, that value: "Result (ALT)". */
function fieldTitle(picks: Picks, { info, via }: Reference): string {
  const title = info.label || info.name;
  const values = via ? picks.get(via).values : undefined;
  if (values?.kind !== 'list' || values.selected.length !== 1) return title;
  return `${title} (${pickedValues(values.selected[0]).join(', ')})`;
}

function isKeyColumn(links: readonly Link[], { dataset, info }: Reference): boolean {
  const linkKeys = hopsFrom(dataset.name, linksAmong([dataset], links)).flatMap(({ on }) => on.map(([name]) => name));
  return [...(dataset.details.primaryKey ?? []), ...linkKeys].includes(info.name);
}

/**
 * The frame of a view on a dataset that `varies`. Axes and bins must cover every row, but the unfiltered rows of a
 * summary can have quite different values. So they are taken from the rows under the current filters instead.
 */
function varyingFrame(frame: Frame, base: FrameBase, planner: JoinPlanner, filterContext: FilterContext): Frame {
  // Filters on the view's dataset itself only remove rows, so they are left out where the joins allow it.
  const filters = filterContext.filters.filter(({ dataset }) => !planner.isLookup || dataset !== base.dataset);
  const baseRows = planner.rows({ filters, highlights: [] }).plan;
  const domain = (field: Field) => {
    const known = base.domain(field);
    const current = base.lookUp(distinctValues(baseRows, field)).values('value');
    return [...new Set([...known, ...current])].filter((value) => value !== null);
  };
  return { ...frame, fields: mapChannels(base.fields, (field) => ({ ...field, unfiltered: baseRows })), domain };
}

/** Resolves what a view asks for against the board. Throws `Pending` until the datasets that it needs have loaded. */
export function resolveView(board: Services, request: ViewColumns): ResolvedView {
  const { references, planner, channelColumns, conditions, usedPicks, varies } = planView(board, request);
  const unfiltered = planner.isLookup ? planner.rows(UNFILTERED).plan : undefined;

  const pairing = (reference: Reference) => {
    const paired = planner.pairedPickFor(reference);
    return paired?.clauses && { paired: { clauses: paired.clauses, by: paired.by } };
  };
  const toField = (reference: Reference): Field => {
    const { dataset, info } = reference;
    return {
      ...info,
      name: planner.nameOf(reference),
      title: fieldTitle(board.picks, reference),
      dataset: dataset.name,
      variable: info.name,
      isKey: isKeyColumn(board.propagator.links.all(), reference),
      subject: {
        ...(dataset.name !== request.from && { from: dataset.name }),
        variable: info.name,
        ...pairing(reference),
      },
      unfiltered: unfiltered ?? planner.unfiltered(reference),
    };
  };
  const base: FrameBase = {
    dataset: planner.root.name,
    unfiltered,
    fields: mapChannels(channelColumns, toField),
    zone: board.zone(),
    lookUp: board.lookUp,
    domain: domainLookup(board),
  };

  return {
    references,
    pairing,
    whereColumns: conditions.flatMap(columnsIn),
    where: request.where,
    picks: usedPicks,
    ownPredicates: () => planner.ownPredicates(),
    ...base,
    frameFor(filterContext) {
      const { plan, highlight } = planner.rows(filterContext);
      const rowsUnder = (...origins: PredicateOrigin[]) => {
        const filters = filterContext.filters.filter(({ origin }) => origin && origins.includes(origin));
        return unfiltered && filters.length ? planner.rows({ filters, highlights: [] }).plan : undefined;
      };
      const frame: Frame = {
        ...base,
        rows: plan,
        highlight,
        withoutSelections: () => rowsUnder('filter', 'fixed filter'),
        underFixedFilters: () => rowsUnder('fixed filter'),
      };
      return varies ? varyingFrame(frame, base, planner, filterContext) : frame;
    },
  };
}
