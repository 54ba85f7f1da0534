// Resolves a view's `per` and, for a view that has none, finds the `per` that its author may have meant. docs/per.md has
// the rules.
import { aggregate, COUNT } from '../../plan/build.ts';
import type { Field, Frame } from '../../plan/frame.ts';
import { unlessFailed } from '../../reactive/outcome.ts';
import { UNFILTERED, type FilterContext } from '../dataset.ts';
import { isMadeFrom } from '../filters/reach.ts';
import { AncestorView } from './ancestor-view.ts';
import { ancestorsOf, Ancestry, type ViewServices } from './ancestry.ts';
import { originalOf } from './copies.ts';
import { resolveView, type ResolvedView, type ViewColumns } from './resolve-view.ts';

/** The ancestor that a column belongs to, whose key it holds, or of whose column it is a copy. */
function ancestorFor(board: ViewServices, view: ResolvedView, field: Field): string | undefined {
  const ancestors = ancestorsOf(board, view.dataset);
  if (ancestors.has(field.dataset)) return field.dataset;
  if (field.dataset !== view.dataset) return undefined;

  const linksToParents = [...ancestors.values()].map(([first]) => first);
  const link = linksToParents.find(({ on }) => on.some(([key]) => key === field.variable));
  if (link) return link.to;

  const dataset = board.catalog.get(view.dataset);
  const child = { dataset, info: dataset.column(field.variable) };
  const namesakes = [...ancestors.keys()].filter((name) => board.catalog.get(name).find(field.variable));
  const originals = namesakes.map((name) => originalOf(new Ancestry(board, view.dataset, name, 'per'), child));
  return originals.find((original) => original !== undefined)?.dataset.name;
}

/**
 * The dataset in `from`, if only `where` takes the view down to a child's rows. With `from="adsl"` and a condition on
 * `adae.AESEV`, the rows are events, although nothing on show is about events.
 */
function ancestorInFrom(board: ViewServices, { dataset, references, fields }: ResolvedView): string | undefined {
  const from = references.defaultDataset.name;
  if (from === dataset || !ancestorsOf(board, dataset).has(from)) return undefined;
  const above = ancestorsOf(board, from);
  const shown = Object.values(fields).flat();
  return shown.every((field) => field.dataset === from || above.has(field.dataset)) ? from : undefined;
}

/** Whether some row of the ancestor has several rows in a view. Throws if the two cannot be joined. */
function repeatsAncestors(view: AncestorView): boolean {
  const { per, lookUp } = view.frameFor(UNFILTERED);
  const rows = per?.allRows.unfiltered;
  if (!per || !rows) return true;
  const counts = aggregate(rows, per.key, [{ name: COUNT, stat: 'count', of: per.key[0] }]);
  return Number(lookUp(aggregate(counts, [], [{ name: 'most', stat: 'max', of: COUNT }])).value('most', 0)) > 1;
}

/** Gives the frames of a view without `per` their other readings. None of this may make the view itself fail. */
function withOtherReadings(board: ViewServices, request: ViewColumns, view: ResolvedView): ResolvedView {
  function otherView(field: Field | undefined): AncestorView | undefined {
    const ancestor = field ? ancestorFor(board, view, field) : ancestorInFrom(board, view);
    if (ancestor === undefined) return undefined;
    const other = new AncestorView(new Ancestry(board, view.dataset, ancestor, 'per'), request);
    // A percent of a key differs even with no repeats, since N has the ancestors with no row too.
    return repeatsAncestors(other) || field?.isKey ? other : undefined;
  }

  // None of that depends on the filters, so a brush does not work it out again.
  const otherViews = new Map<string | undefined, AncestorView | undefined>();
  function perAncestorOf(field: Field | undefined, filterContext: FilterContext): Frame | undefined {
    if (!otherViews.has(field?.name)) {
      const other = unlessFailed(() => otherView(field));
      otherViews.set(field?.name, other);
    }
    return otherViews.get(field?.name)?.frameFor(filterContext);
  }
  return {
    ...view,
    frameFor: (filterContext) => ({
      ...view.frameFor(filterContext),
      perAncestorOf: (field) => perAncestorOf(field, filterContext),
    }),
  };
}

/** So that `per` can be a default for many views, it may also name what the view's dataset is made from. */
function namesOwnRows(board: ViewServices, dataset: string, per: string): boolean {
  if (per === dataset) return true;
  return !ancestorsOf(board, dataset).has(per) && isMadeFrom(board.propagator, board.catalog.get(dataset), per);
}

/**
 * Like `resolveView`, for a view that counts rows.
 * @param attribute the attribute that gave `per`, for error messages
 */
export function resolveViewPer(
  board: ViewServices,
  request: ViewColumns,
  per: string | undefined,
  attribute = 'per',
): ResolvedView {
  const view = resolveView(board, request);
  if (!per) return withOtherReadings(board, request, view);
  if (namesOwnRows(board, view.dataset, per)) return view;

  const counting = new AncestorView(new Ancestry(board, view.dataset, per, attribute), request);
  return { ...view, ancestorOwns: counting.owns, frameFor: (filterContext) => counting.frameFor(filterContext) };
}
