// A join for a dialect with `plainJoins`, whose keys cannot be missing and whose gaps would be filled with defaults.
import type { Join } from '../../plan/plan.ts';
import { shapeIn } from '../../plan/schema.ts';
import { fill } from '../code.ts';
import type { SqlExpressions, Term } from './expr.ts';
import { JOINED, type Query } from './stages.ts';

/** What the printer lends. `sql` is for expressions over the left side. */
interface Printing {
  sql: SqlExpressions;
  alias(): string;
  sealed(query: Query): Query;
}

export function plainJoin(
  { kind, on, take, missingMatches }: Pick<Join, 'kind' | 'on' | 'take' | 'missingMatches'>,
  own: Query,
  other: Query,
  { sql, alias, sealed }: Printing,
): Query {
  const isFull = kind === 'full';

  // A key is never missing here. It has a second part that says whether it was, which differs between the sides unless such keys match.
  const keysOf = (query: Query, side: number) =>
    on.length
      ? on.flatMap((pair) => {
          const term = sql.double(query.columns.get(pair[side]) as Term);
          const blank = shapeIn(sql.schema, pair[0]).type === 'text' ? "''" : '0';
          return [
            fill(`ifNull($1, ${blank})`, [term]).text,
            fill(`toUInt8(isNull($1) * ${missingMatches ? 1 : side + 1})`, [term]).text,
          ];
        })
      : ['materialize(1)'];

  /** A side as a query of its own, with its keys named and with columns that can be missing. */
  function apart(query: Query, side: number, wanted: readonly string[]) {
    const texts = keysOf(query, side);
    const keys = texts.map(() => alias());
    const columns = wanted.map((name): [string, Term] => {
      const term = query.columns.get(name) as Term;
      return [name, { ...sql.call('toNullable', term), whole: term.whole }];
    });
    const rows = sealed({
      ...query,
      keys: texts.map((key, index) => `${key} AS ${keys[index]}`),
      columns: new Map(columns),
    });
    return { rows, keys };
  }

  // A full join adds rows after the filter, so the filter has to be done by then.
  const left = isFull ? apart(own, 0, [...own.columns.keys()]) : { rows: own, keys: keysOf(own, 0) };
  const right = apart(other, 1, [...take.map(([from]) => from), ...(isFull ? on.map(([, theirs]) => theirs) : [])]);

  const columns = new Map(left.rows.columns);
  for (const [from, to] of take) columns.set(to, right.rows.columns.get(from) as Term);
  for (const [name, theirs] of isFull ? on : []) {
    const both = [left.rows.columns.get(name), right.rows.columns.get(theirs)] as Term[];
    columns.set(name, sql.call('coalesce', ...both.map((term) => sql.double(term))));
  }
  const tests = left.keys.map((key, index) => `${key} = ${right.keys[index]}`);
  const words = `${sql.dialect.everywhere}ALL ${kind.toUpperCase()} JOIN`;
  return {
    ...left.rows,
    from: `${left.rows.from}\n${words} ${right.rows.from} ON ${tests.join(' AND ')}`,
    columns,
    stage: JOINED,
  };
}
