// Checks primary keys and links against the data. These are queries, so they throw `Pending` until they have run.
import { allOf, call, column, isPresent, literal } from '../../expr/expr.ts';
import { aggregate, countRows, filter, filterByPredicates, INTERNAL_PREFIX, limit } from '../../plan/build.ts';
import type { Plan } from '../../plan/plan.ts';
import type { MetadataLookup } from '../../plan/profile.ts';
import { attempt, problemsOf, warning, type Problem } from '../../reactive/outcome.ts';
import type { Catalog } from '../catalog.ts';
import type { Dataset, Link } from '../dataset.ts';

const ROWS_PER_KEY = `${INTERNAL_PREFIX}n`;

/** "1 row", "1,200 rows". */
const pluralize = (count: number, noun: string) => `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

const rowCount = (lookUp: MetadataLookup, rows: Plan) => lookUp(countRows(rows)).value('count', 0) as number;

/** How many keys occur in more than one row, with an example. Returns `undefined` if the key is unique. */
export function repeatedKeys(
  lookUp: MetadataLookup,
  { scan }: Dataset,
  key: readonly string[],
  { skipMissing = false } = {},
): { count: number; example: string } | undefined {
  const rows = skipMissing ? filter(scan, allOf(key.map(isPresent))) : scan;
  const counted = aggregate(rows, key, [{ name: ROWS_PER_KEY, stat: 'count' }]);
  const repeats = filter(counted, call('>', column(ROWS_PER_KEY), literal(1)));
  const count = rowCount(lookUp, repeats);
  if (!count) return undefined;

  const first = lookUp(limit(repeats, 1));
  return { count, example: key.map((name) => `${name} = ${first.value(name, 0) ?? 'missing'}`).join(', ') };
}

function primaryKeyProblems(lookUp: MetadataLookup, dataset: Dataset): Problem[] {
  const { primaryKey } = dataset.details;
  const repeats = primaryKey && repeatedKeys(lookUp, dataset, primaryKey);
  if (!repeats) return [];
  const found = `${pluralize(repeats.count, 'key')} repeated, such as ${repeats.example}`;
  const message = `The primary key of ${dataset.name} is not unique: it has ${found}. Add a column to primary-key, or remove the repeats.`;
  return [warning(message)];
}

/** Warns if a dataset's standard key is passed over, because it repeats. */
export function standardKeyProblems(lookUp: MetadataLookup, dataset: Dataset, key: readonly string[]): Problem[] {
  const repeats = repeatedKeys(lookUp, dataset, key);
  if (!repeats) return [];
  const found = `${pluralize(repeats.count, 'key')} repeated, such as ${repeats.example}`;
  const message = `keys="cdisc" gives ${dataset.name} no primary key: its standard key has ${found}. Every row counts, also where one for each key is expected. Set primary-key to the columns that tell its rows apart, or remove the repeats.`;
  return [warning(message)];
}

/** The problems of an owner's source: with loading it, with reading it, or with its primary key. */
export function sourceProblems(
  { catalog, lookUp }: { catalog: Catalog; lookUp: MetadataLookup },
  owner: object,
): Problem[] {
  const outcome = attempt(() => catalog.declaredBy(owner));
  const dataset = outcome.value;
  const source = catalog.sources.get(owner);
  const loadProblems = source?.problems ?? [];
  if (outcome.status === 'pending') return loadProblems;
  if (!dataset) return problemsOf(outcome).map((problem) => source?.withRemedy(problem) ?? problem);
  const keyProblems = attempt(() => primaryKeyProblems(lookUp, dataset)).value ?? [];
  return [...loadProblems, ...keyProblems];
}

/** Warns if the parent's key repeats. If the child's does not, the link is probably the wrong way round. */
function parentKeyProblems(lookUp: MetadataLookup, { on }: Link, parent: Dataset, child: Dataset): Problem[] {
  const childKey = on.map(([name]) => name);
  const parentKey = on.map(([, name]) => name);
  const repeats = repeatedKeys(lookUp, parent, parentKey, { skipMissing: true });
  if (!repeats) return [];

  const cause = `${parent.name} has several rows with ${repeats.example}`;
  const message = repeatedKeys(lookUp, child, childKey, { skipMissing: true })
    ? `${cause}, so its key repeats and it cannot be the parent of ${child.name}. Link both to a table that has one row a key.`
    : `The link from ${parent.name} to ${child.name} looks reversed: ${cause}, and ${child.name} has one row a key. Swap parent and child.`;
  return [warning(message)];
}

/** Warns if some rows of the child have no parent. */
function orphanProblems(lookUp: MetadataLookup, { on }: Link, parent: Dataset, child: Dataset): Problem[] {
  const total = rowCount(lookUp, child.scan);
  const matched = rowCount(lookUp, filterByPredicates(child.scan, [{ other: parent.scan, on }]));
  const orphans = total - matched;
  if (orphans <= 0) return [];

  const found = `${pluralize(orphans, 'row')} of ${child.name} ${orphans === 1 ? 'has' : 'have'} no parent in ${parent.name}`;
  const key = on.map(([name]) => name).join(', ');
  return [warning(`${found} (by ${key}). Such rows are kept until ${parent.name} is narrowed.`)];
}

export function linkProblems(lookUp: MetadataLookup, link: Link, parent: Dataset, child: Dataset): Problem[] {
  return [...parentKeyProblems(lookUp, link, parent, child), ...orphanProblems(lookUp, link, parent, child)];
}
