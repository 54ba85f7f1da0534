// Prints joins, and the `IN` tests that semijoins and marks become.
import type { Join } from '../../plan/plan.ts';
import { requireColumn } from '../../plan/schema.ts';
import { atom, bracket, fillTemplate, indentLines, PRECEDENCE, type Code } from '../code.ts';
import type { QueryBuilder } from './builder.ts';
import { sqlAnd, type Term } from './expr.ts';
import { columnTerm, JOINED, qualifiedColumns, ROWS, selectFrom, type Query } from './stages.ts';

/** A join without its other side, which is passed as a query. */
export type JoinSpec = Pick<Join, 'input' | 'kind' | 'on' | 'take' | 'missingMatches'>;

const MAX_INLINE_SUBQUERY_WIDTH = 70;

function bracketSubquery(sql: string): string {
  return sql.length < MAX_INLINE_SUBQUERY_WIDTH ? `(${sql.replaceAll('\n', ' ')})` : `(\n${indentLines(sql)}\n)`;
}

/**
 * A condition on the rows of `query` that holds if a row has a match in `other`: `key IN (SELECT key FROM other)`.
 * A missing key has no match.
 */
export function hasMatch(
  builder: QueryBuilder,
  query: Query,
  { input, other, on }: Pick<Join, 'input' | 'other' | 'on'>,
): Code {
  const { restrictedJoins, globalKeyword = '' } = builder.dialect;
  const sql = builder.expressions(input, query);
  const otherQuery = builder.extendableQuery(other, JOINED);
  const leftKeys = on.map(([left]) => columnTerm(query, left));
  const rightKeys = on.map(([, right]) => columnTerm(otherQuery, right));

  // A single NULL never matches by itself. In a tuple, or once it is declared not null, it has to be ruled out.
  const isTuple = on.length > 1;
  const nullChecks = (keys: Term[]) =>
    restrictedJoins || isTuple ? keys.map((key) => sql.call('is_present', key)) : [];
  const keyText = (key: Term) => (restrictedJoins ? sql.call('assumeNotNull', sql.asDouble(key)).text : key.text);

  const subquery = builder.printSelect({
    ...otherQuery,
    where: [...otherQuery.where, ...nullChecks(rightKeys).map(({ text }) => text)],
    columns: new Map(rightKeys.map((key, index) => [builder.keyName(on[index][1], index), atom(keyText(key))])),
  });
  const leftTexts = leftKeys.map(keyText);
  const left = isTuple ? `(${leftTexts.join(', ')})` : bracket({ ...leftKeys[0], text: leftTexts[0] }, PRECEDENCE.atom);
  const test = { text: `${left} ${globalKeyword}IN ${bracketSubquery(subquery.sql)}`, precedence: PRECEDENCE.compare };
  return sqlAnd([...nullChecks(leftKeys), test]);
}

/** Whether a query only names some columns of a table, so that the table can be joined directly. */
function isBareTable({ stage, where, from, columns }: Query): boolean {
  const hasPlainColumns = [...columns.values()].every(({ text }) => /^(\w+|"[^"]*")$/.test(text));
  return stage === ROWS && !where.length && !/[\s(]/.test(from) && hasPlainColumns;
}

/** One side of a join under an alias. That replaces the alias that a subquery may have. */
function aliasedSide(builder: QueryBuilder, query: Query, alias: string): Pick<Query, 'from' | 'columns'> {
  const table = isBareTable(query) ? query : builder.wrapInSubquery(query);
  return { from: `${table.from.replace(/ AS \w+$/, '')} AS ${alias}`, columns: qualifiedColumns(table, alias) };
}

export function standardJoin(builder: QueryBuilder, { input, kind, on, take, missingMatches }: JoinSpec, other: Query) {
  const left = aliasedSide(builder, builder.query(input), 'a');
  const right = aliasedSide(builder, other, 'b');

  const { functions } = builder.dialect;
  const columns = new Map(left.columns);
  for (const [from, to] of take) columns.set(to, columnTerm(right, from));
  const conditions = [];
  for (const [leftName, rightName] of on) {
    const keys = [columnTerm(left, leftName), columnTerm(right, rightName)];
    const { type } = requireColumn(builder.schemaOf(input), leftName);
    const equality = missingMatches ? (functions[`null_safe_equal ${type}`] ?? functions.null_safe_equal) : '$1 = $2';
    conditions.push(bracket(fillTemplate(equality, keys), PRECEDENCE.and));

    // The key of a full join comes from whichever side has the row.
    if (kind === 'full') {
      columns.set(leftName, {
        ...fillTemplate('coalesce($1, $2)', keys),
        isInteger: keys.every((key) => key.isInteger),
      });
    }
  }

  const keyword = kind === 'inner' ? 'JOIN' : `${kind.toUpperCase()} JOIN`;
  const join = on.length ? `${keyword} ${right.from} ON ${conditions.join(' AND ')}` : `CROSS JOIN ${right.from}`;
  return selectFrom(`${left.from}\n${join}`, columns, JOINED);
}
