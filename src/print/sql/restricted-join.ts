// Prints a join for a dialect with `restrictedJoins`, which is ClickHouse. It works around two limits:
//
// - A key cannot be NULL. So each key becomes two: its value with a blank for NULL, and a flag for NULL.
//   The flag is 1 on the left and 2 on the right, so that NULLs do not match. With `missingMatches`, it is 1 on both.
// - A row with no match is filled with default values. So the columns that it could lack are made nullable.
import { requireColumn } from '../../plan/schema.ts';
import { fillTemplate } from '../code.ts';
import type { QueryBuilder } from './builder.ts';
import type { Term } from './expr.ts';
import type { JoinSpec } from './join.ts';
import { columnTerm, JOINED, ROWS, type Query } from './stages.ts';

interface Side {
  query: Query;
  /** The SQL for each key. */
  keys: string[];
}

/** @param newAlias returns an unused name for a column */
export function restrictedJoin(builder: QueryBuilder, join: JoinSpec, other: Query, newAlias: () => string): Query {
  const { kind, on, take, missingMatches } = join;
  const input = builder.extendableQuery(join.input, ROWS);
  const sql = builder.expressions(join.input, input);
  const leftNames = on.map(([left]) => left);
  const rightNames = on.map(([, right]) => right);

  const withKeys = (query: Query, names: string[], nullFlag: number): Side => {
    // A cross join is a join on a constant.
    if (!names.length) return { query, keys: ['materialize(1)'] };
    const keys = names.flatMap((name, index) => {
      const key = sql.asDouble(columnTerm(query, name));
      const blank = requireColumn(sql.schema, leftNames[index]).type === 'text' ? "''" : '0';
      return [
        fillTemplate(`ifNull($1, ${blank})`, [key]).text,
        fillTemplate(`toUInt8(isNull($1) * ${nullFlag})`, [key]).text,
      ];
    });
    return { query, keys };
  };

  const asNullableSubquery = ({ query, keys }: Side, names: string[]): Side => {
    const aliases = keys.map(() => newAlias());
    const joinKeys = keys.map((key, index) => `${key} AS ${aliases[index]}`);
    const columns = new Map<string, Term>();
    for (const name of names) {
      const term = columnTerm(query, name);
      columns.set(name, { ...sql.call('toNullable', term), isInteger: term.isInteger });
    }
    return { query: builder.wrapInSubquery({ ...query, joinKeys, columns }), keys: aliases };
  };

  // The left side needs a subquery only in a full join. That adds rows, so the side's filter has to run before it.
  const isFull = kind === 'full';
  let left = withKeys(input, leftNames, 1);
  if (isFull) left = asNullableSubquery(left, [...input.columns.keys()]);
  const rightColumns = take.map(([from]) => from);
  if (isFull) rightColumns.push(...rightNames);
  const right = asNullableSubquery(withKeys(other, rightNames, missingMatches ? 1 : 2), rightColumns);

  // Add the columns that are taken. The key of a full join comes from whichever side has the row.
  const columns = new Map(left.query.columns);
  for (const [from, to] of take) columns.set(to, columnTerm(right.query, from));
  if (isFull) {
    for (const [leftName, rightName] of on) {
      const leftKey = sql.asDouble(columnTerm(left.query, leftName));
      const rightKey = sql.asDouble(columnTerm(right.query, rightName));
      columns.set(leftName, sql.call('coalesce', leftKey, rightKey));
    }
  }

  const keyword = `${builder.dialect.globalKeyword}ALL ${kind.toUpperCase()} JOIN`;
  const conditions = left.keys.map((key, index) => `${key} = ${right.keys[index]}`);
  const from = `${left.query.from}\n${keyword} ${right.query.from} ON ${conditions.join(' AND ')}`;
  return { ...left.query, from, columns, stage: JOINED };
}
