import { column, columnsIn, conjuncts, mapColumns, type Expr } from '../../expr/expr.ts';
import { select } from '../../expr/selector.ts';
import type { Field, Frame } from '../../plan/frame.ts';
import { distinctValues, type MetadataLookup } from '../../plan/profile.ts';
import type { Value } from '../../table/types.ts';
import { compareCells, tryCell } from '../../table/values.ts';
import { JoinPlanner } from './join-planner.ts';
import type { Catalog } from '../catalog.ts';
import { UNFILTERED, type FilterContext } from '../dataset.ts';
import type { FilterPropagator } from '../filters/propagator.ts';
import { attempt } from '../../reactive/outcome.ts';
import { Pending } from '../../reactive/lazy.ts';
import { pathsFrom } from '../links/paths.ts';
import type { Picks } from '../picks/picks.ts';
import { References, type Reference } from './references.ts';
import { parseCondition } from '../../expr/check.ts';

/** What a view names. */
export interface ViewColumns {
  from?: string;
  /** For each channel, one name, or a selector over the view's dataset that may name several. */
  channels: Readonly<Record<string, string | { list: string | readonly string[] } | undefined>>;
  where?: string;
  picks?: readonly string[];
  /** Takes the rows of this ancestor, and only those columns, conditions and picks that are about it or its own ancestors. */
  upTo?: string;
}

interface Services {
  catalog: Catalog;
  propagator: FilterPropagator;
  picks: Picks;
  lookUp: MetadataLookup;
  zone(): string;
}

const namesIn = (channel: ViewColumns['channels'][string]): readonly string[] =>
  !channel
    ? []
    : typeof channel === 'string'
      ? [channel]
      : typeof channel.list === 'string'
        ? channel.list.split(',').map((name) => name.trim())
        : channel.list;

/** A list of names and picks or, where it is no such list, a selector. */
function resolveList(references: References, list: string | readonly string[]): Reference[] {
  const { own } = references;
  const isSelector =
    typeof list === 'string' &&
    !own.find(list) &&
    /[(:!&|]|(^|,)\s*-/.test(list) &&
    !namesIn({ list }).every((name) => own.find(name));
  if (isSelector) {
    return select(list, { items: own.columns, lacks: `${own.name} has no column` }).map((info) => ({
      dataset: own,
      info,
    }));
  }
  return (typeof list === 'string' && own.find(list) ? [list] : namesIn({ list }))
    .filter(Boolean)
    .flatMap((name) => references.resolve(name));
}

/** Starts an expression's errors with its text. */
export function inExpression<T>(attribute: string, text: string, read: () => T): T {
  const outcome = attempt(read);
  if (outcome.status === 'failed') {
    throw new Error(`In ${attribute}="${text.length > 80 ? `${text.slice(0, 80)}…` : text}": ${outcome.message}`);
  }
  return outcome.status === 'ready' ? outcome.value : read();
}

/** The values of every source column of that name and type: the first one's levels first, and the rest ascending. */
function domainOf({ catalog, lookUp }: Services, { dataset, variable, type, levels }: Field): Value[] {
  const sources = catalog.sourceNames().map((name) => attempt(() => catalog.get(name)));
  if (catalog.isLoading) throw new Pending();
  const alike = sources.flatMap(({ value }) => (value?.find(variable)?.type === type ? [value] : []));
  const holders = [...new Set([...alike, catalog.get(dataset)])];
  const values = new Set(
    holders.flatMap((each) => lookUp(distinctValues(each.scan, each.column(variable))).values('value')),
  );
  const first = holders.map((each) => each.column(variable).levels).find(Boolean) ?? levels ?? [];
  const rest = [...values].sort((a, b) => compareCells(tryCell(a, type) ?? null, tryCell(b, type) ?? null));
  return [...new Set([...first, ...rest])].filter((value) => value !== null);
}

/** All of a view's frame that does not depend on the filters. `under` gives the frame for some filters. */
export function resolveView(board: Services, { from, channels, where, picks = [], upTo }: ViewColumns) {
  const references = new References(board, from, [
    ...Object.values(channels).flatMap(namesIn),
    ...picks.map((name) => `@${name}`),
  ]);
  const own = upTo === undefined ? references.own : board.catalog.get(upTo);
  const paths = pathsFrom(own.name, board.propagator.links.all());
  const counts = ({ dataset }: Pick<Reference, 'dataset'>) =>
    upTo === undefined || !!paths.get(dataset.name)?.every(({ up }) => up);
  const named = Object.entries(channels).map(([channel, given]) => {
    const found = !given
      ? []
      : typeof given === 'string'
        ? references.resolve(given)
        : resolveList(references, given.list);
    return [channel, found.filter(counts)] as const;
  });
  const asWritten = (name: string) => ({ name, type: references.one(name).info.type });
  const referencesIn = (expr: Expr) => columnsIn(expr).map((name) => references.one(name));
  const conditions = (
    where?.trim() ? conjuncts(inExpression('where', where, () => parseCondition(where, asWritten))) : []
  ).filter((each) => referencesIn(each).every(counts));
  const all = [...named.flatMap(([, found]) => found), ...conditions.flatMap(referencesIn)];
  const assembly = new JoinPlanner(
    board,
    own,
    all,
    [...new Set([...references.usedPicks, ...picks])].filter((name) => counts(board.picks.get(name))),
  );
  assembly.where(conditions.map((each) => mapColumns(each, (name) => column(assembly.nameOf(references.one(name))))));

  const unfiltered = assembly.isLookup ? assembly.rows(UNFILTERED).plan : undefined;
  const pairingOf = (reference: Reference) => {
    const twin = assembly.twinOf(reference);
    return twin?.clauses && { paired: { clauses: twin.clauses, by: twin.by } };
  };
  const fieldOf = (reference: Reference): Field => {
    const { dataset, info, via } = reference;
    const picked = via && board.picks.get(via).values;
    const title = info.label || info.name;
    return {
      ...info,
      name: assembly.nameOf(reference),
      title:
        picked && picked.kind === 'list' && picked.selected.length === 1
          ? `${title} (${[picked.selected[0]].flat().join(', ')})`
          : title,
      dataset: dataset.name,
      variable: info.name,
      subject: {
        ...(dataset.name !== from && { from: dataset.name }),
        variable: info.name,
        ...pairingOf(reference),
      },
      unfiltered: unfiltered ?? assembly.unfiltered(reference),
    };
  };
  const fields = Object.fromEntries(named.map(([channel, found]) => [channel, found.map(fieldOf)]));
  const domains = new Map<string, Value[]>();
  const domain = (field: Field) =>
    domains.get(field.name) ?? (domains.set(field.name, domainOf(board, field)).get(field.name) as Value[]);
  const varies = [own, ...all.map(({ dataset }) => dataset)].some((dataset) => dataset.varies);
  const shared = { dataset: assembly.root.name, unfiltered, fields, zone: board.zone(), lookUp: board.lookUp, domain };
  return {
    references,
    pairingOf,
    /** The columns that its condition names, as written. */
    inWhere: conditions.flatMap(columnsIn),
    ...shared,
    under(filterContext: FilterContext): Frame {
      const { plan, highlight } = assembly.rows(filterContext);
      if (!varies) return { ...shared, rows: plan, highlight };
      // Axes and bins must take in every row, and the unfiltered rows of a summary can have other values altogether.
      const filters = filterContext.filters.filter(({ dataset }) => !assembly.isLookup || dataset !== shared.dataset);
      const whole = assembly.rows({ filters, highlights: [] }).plan;
      const moved = Object.entries(fields).map(([channel, list]) => [
        channel,
        list.map((field) => ({ ...field, unfiltered: whole })),
      ]);
      const present = (field: Field) => board.lookUp(distinctValues(whole, field)).values('value');
      return {
        ...shared,
        rows: plan,
        highlight,
        fields: Object.fromEntries(moved) as typeof fields,
        domain: (field) => [...new Set([...domain(field), ...present(field)])].filter((value) => value !== null),
      };
    },
  };
}

export type ResolvedView = ReturnType<typeof resolveView>;
