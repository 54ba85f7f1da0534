import { allOf, call, column, isPresent, literal } from '../../expr/expr.ts';
import { aggregate, countRows, filter, INTERNAL_PREFIX, limit, passing } from '../../plan/build.ts';
import type { MetadataLookup } from '../../plan/profile.ts';
import { attempt, pluralize, problemsOf, warning, type Problem } from '../../reactive/outcome.ts';
import type { Catalog } from '../catalog.ts';
import type { Dataset, Link } from '../dataset.ts';

/** How many keys stand in more than one row, with one of them as an example. */
export function repeatedKeys(lookUp: MetadataLookup, { scan }: Dataset, key: readonly string[], skipMissing = false) {
  const rows = skipMissing ? filter(scan, allOf(key.map(isPresent))) : scan;
  const repeats = filter(
    aggregate(rows, key, [{ name: `${INTERNAL_PREFIX}n`, stat: 'count' }]),
    call('>', column(`${INTERNAL_PREFIX}n`), literal(1)),
  );
  const count = lookUp(countRows(repeats)).value('count', 0) as number;
  if (!count) return undefined;
  const first = lookUp(limit(repeats, 1));
  return { count, example: key.map((name) => `${name} = ${first.value(name, 0) ?? 'missing'}`).join(', ') };
}

function primaryKeyProblems(lookUp: MetadataLookup, dataset: Dataset): Problem[] {
  const { primaryKey } = dataset.details;
  const repeats = primaryKey && repeatedKeys(lookUp, dataset, primaryKey);
  if (!repeats) return [];
  const found = `${pluralize(repeats.count, 'key')} repeated, such as ${repeats.example}`;
  return [
    warning(
      `The primary key of ${dataset.name} is not unique: it has ${found}. Add a column to primary-key, or remove the repeats.`,
    ),
  ];
}

/** What is wrong with the source that a tag declares: its loading, its reading, or its primary key. */
export function sourceProblems(
  { catalog, lookUp }: { catalog: Catalog; lookUp: MetadataLookup },
  owner: object,
): Problem[] {
  const declared = attempt(() => catalog.declaredBy(owner));
  const { value: dataset } = declared;
  if (!dataset) return problemsOf(declared);
  return [
    ...(catalog.sources.get(owner)?.problems ?? []),
    ...(attempt(() => primaryKeyProblems(lookUp, dataset)).value ?? []),
  ];
}

export function linkProblems(lookUp: MetadataLookup, { on }: Link, parent: Dataset, child: Dataset): Problem[] {
  const problems: Problem[] = [];
  const childKey = on.map(([name]) => name);
  const repeats = repeatedKeys(
    lookUp,
    parent,
    on.map(([, name]) => name),
    true,
  );
  if (repeats) {
    const cause = `${parent.name} has several rows with ${repeats.example}`;
    const message = repeatedKeys(lookUp, child, childKey, true)
      ? `${cause}, so its key repeats and it cannot be the parent of ${child.name}. Link both to a table that has one row a key.`
      : `The link from ${parent.name} to ${child.name} looks reversed: ${cause}, and ${child.name} has one row a key. Swap parent and child.`;
    problems.push(warning(message));
  }
  const [all, matched] = [child.scan, passing(child.scan, [{ other: parent.scan, on }])].map(
    (plan) => lookUp(countRows(plan)).value('count', 0) as number,
  );
  if (matched < all) {
    const orphans = `${pluralize(all - matched, 'row')} of ${child.name} ${all - matched === 1 ? 'has' : 'have'} no parent in ${parent.name}`;
    problems.push(
      warning(`${orphans} (by ${childKey.join(', ')}). Such rows are kept until ${parent.name} is narrowed.`),
    );
  }
  return problems;
}
