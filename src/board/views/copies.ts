// Finds the columns of a child that repeat a column of its ancestor, as a table of events repeats each subject's sex.
import { allOf, anyOf, call, column, isPresent, type Expr } from '../../expr/expr.ts';
import { aggregate, COUNT, filter } from '../../plan/build.ts';
import type { Field } from '../../plan/frame.ts';
import type { ColumnInfo } from '../../table/types.ts';
import type { Dataset } from '../dataset.ts';
import type { Ancestry } from './ancestry.ts';
import { resolveView } from './resolve-view.ts';
import type { Measure, Plan } from '../../plan/plan.ts';
import { countDistinct } from '../../plan/profile.ts';
import { editDistance } from '../../util/suggest.ts';

/** A column of a dataset. */
export interface DatasetColumn {
  dataset: Dataset;
  info: ColumnInfo;
}

/** The column's name as a view's attribute would have it: `adsl.SEX`. */
export const qualifiedName = ({ dataset, info }: DatasetColumn) => `${dataset.name}.${info.name}`;

function differ(first: Field, second: Field): Expr {
  const isMissing = ({ name }: Field) => call('is_missing', column(name));
  return anyOf([call('!=', column(first.name), column(second.name)), call('!=', isMissing(first), isMissing(second))]);
}

/** Those of some columns of the ancestor that agree with a column of the child, in every row that has an ancestor. */
function withSameValues(ancestry: Ancestry, child: DatasetColumn, columns: DatasetColumn[]): DatasetColumn[] {
  const candidates = columns.filter(({ info }) => info.type === child.info.type);
  if (!candidates.length) return [];
  const { fields, unfiltered, lookUp } = resolveView(ancestry.board, {
    from: child.dataset.name,
    channels: { copy: child.info.name, key: { list: ancestry.key }, others: { list: candidates.map(qualifiedName) } },
  });

  const linked = filter(unfiltered as Plan, allOf(fields.key.map(({ name }) => isPresent(name))));
  const differences = fields.others.map((other, index): Measure => ({
    name: `${index}`,
    stat: 'count',
    only: differ(fields.copy[0], other),
  }));
  const counts = lookUp(aggregate(linked, [], differences));
  return candidates.filter((_, index) => counts.value(`${index}`, 0) === 0);
}

/**
 * The column of the ancestor, or of a dataset above it, that a column stands for: the column itself, or the one of which
 * it is a copy with the same name. Returns `undefined` for a column that is the child's own.
 */
export function originalOf(ancestry: Ancestry, candidate: DatasetColumn): DatasetColumn | undefined {
  if (ancestry.datasets.some(({ name }) => name === candidate.dataset.name)) return candidate;
  if (!ancestry.below.includes(candidate.dataset.name)) return undefined;
  const namesakes = ancestry.datasets
    .filter((dataset) => dataset.find(candidate.info.name))
    .map((dataset) => ({ dataset, info: dataset.column(candidate.info.name) }));
  return withSameValues(ancestry, candidate, namesakes)[0];
}

/** Whether a column of the child has one value in all the rows of each ancestor, and several values in all. */
function isConstantInAncestor(ancestry: Ancestry, { dataset, info }: DatasetColumn): boolean {
  const channels = { column: info.name, key: { list: ancestry.key } };
  const { fields, lookUp } = resolveView(ancestry.board, { from: dataset.name, channels });
  const [field] = fields.column;
  const key = fields.key.map(({ name }) => name);

  const linked = filter(field.unfiltered, allOf(key.map(isPresent)));
  const perAncestor = aggregate(linked, key, [{ name: COUNT, stat: 'distinct', of: field.name }]);
  const most = lookUp(aggregate(perAncestor, [], [{ name: 'most', stat: 'max', of: COUNT }])).value('most', 0);
  return most === 1 && countDistinct(lookUp, linked, field.name) > 1;
}

/**
 * The ancestor's columns of which a column of the child may be a copy under another name, as TRTA is of TRT01A. The one
 * with the most similar name comes first. The data cannot tell which is meant, so these are used only for warnings.
 */
export function possibleOriginals(ancestry: Ancestry, child: DatasetColumn): DatasetColumn[] {
  if (!ancestry.below.includes(child.dataset.name) || !isConstantInAncestor(ancestry, child)) return [];
  const [ancestor] = ancestry.datasets;
  const columns = ancestor.columns.map((info) => ({ dataset: ancestor, info }));
  // A longer name may differ in more letters, so that TRT01A is closer to TRTA than ARM is.
  const distance = ({ info }: DatasetColumn) => editDistance(info.name, child.info.name) - info.name.length / 2;
  return withSameValues(ancestry, child, columns).toSorted((a, b) => distance(a) - distance(b));
}
