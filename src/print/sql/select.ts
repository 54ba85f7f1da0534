// Lays out the text of one SELECT.
import { indentLines } from '../code.ts';
import { columnTerm, type Query } from './stages.ts';

const MAX_CLAUSE_WIDTH = 90;

/** A clause on one line if it fits, and otherwise with a line for each part. */
function clause(keyword: string, parts: readonly string[], separator = ', ', lineSeparator = ',\n'): string {
  const line = parts.join(separator);
  if (line.length < MAX_CLAUSE_WIDTH && !line.includes('\n')) return `${keyword} ${line}`;
  return `${keyword}\n${indentLines(parts.join(lineSeparator))}`;
}

/** `total` and `a.total` are called `total` already, and need no `AS`. */
function selectEntry(sql: string, alias: string): string {
  const hasThatName = sql === alias || (sql.endsWith(`.${alias}`) && /^\w+\.[^ ]+$/.test(sql));
  return hasThatName ? sql : `${sql} AS ${alias}`;
}

/** @param aliases the name in the result of each of the query's columns */
export function formatSelect(query: Query, aliases: Query['columns']): string {
  const { from, where, joinKeys = [], groupBy, orderBy, limit } = query;
  const entries = [...aliases].map(([name, alias]) => selectEntry(columnTerm(query, name).text, alias.text));
  entries.push(...joinKeys);

  const lines = [];
  if (entries.length) lines.push(clause('SELECT', entries));
  lines.push(`FROM ${from}`);
  if (where.length) lines.push(clause('WHERE', where, ' AND ', '\nAND '));
  if (groupBy?.length) lines.push(clause('GROUP BY', groupBy));
  if (orderBy?.length) lines.push(clause('ORDER BY', orderBy));
  if (limit) lines.push(limit);
  return lines.join('\n');
}
