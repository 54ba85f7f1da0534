// A table that stays in its database.
import { atom, fill } from '../../print/code.ts';
import type { Term } from '../../print/sql/expr.ts';
import type { ColumnType } from '../../table/types.ts';
import { oneOf, suggest } from '../../util/suggest.ts';
import type { Connection } from './connection.ts';
import { DATABASES, type Database } from './databases.ts';
import { Rounds } from './rounds.ts';

/** One connection, with all that is known about it. */
export interface Home extends Database {
  rounds: Rounds;
}

export interface Remote {
  home: Home;
  from: string;
  columns: Map<string, { type: ColumnType; term: Term }>;
  /** The columns that put its rows in order. */
  key(): readonly string[];
}

export interface RemoteSpec {
  connection: Connection;
  table: string;
  types?: Readonly<Record<string, ColumnType>>;
  key(): readonly string[] | undefined;
}

const homes = new WeakMap<Connection, Home>();

function homeOf(connection: Connection): Home {
  if (typeof connection.query !== 'function') throw new Error('A connection needs query: a function from SQL to rows.');
  const database = DATABASES[oneOf("A connection's dialect", String(connection.dialect), Object.keys(DATABASES))];
  if (!homes.has(connection)) {
    homes.set(connection, { ...database, rounds: new Rounds(connection, database.dialect.nothing('text')) });
  }
  return homes.get(connection) as Home;
}

/** Queries are indented as they are nested, so until one is finished a line break in a name is kept as a NUL. */
const shielded = (sql: string) => sql.replaceAll('\n', '\0');
export const finished = (sql: string) => sql.replaceAll('\0', '\n');

/** Asks the database for a table's columns. */
export async function describe(
  { connection, table, types = {}, key }: RemoteSpec,
  signal: AbortSignal,
): Promise<Remote> {
  const home = homeOf(connection);
  const { dialect, rounds, ways, asText } = home;
  const path = table.split('.');
  const from = path.map(dialect.name).join('.');
  const listed = (await rounds.query(home.describe(path, from), signal)).map(({ name, type }) => {
    if (typeof name !== 'string') {
      throw new Error("The connection's query must give each row as an object, by the names of its columns.");
    }
    const [, kind = 'text', template = asText] = ways.find(([pattern]) => pattern.test(String(type))) ?? [];
    return { name, kind, template, own: atom(shielded(dialect.name(name))) };
  });
  if (!listed.length) throw new Error(`The database has no table "${table}".`);
  const names = listed.map(({ name }) => name);
  const unknown = Object.keys(types).find((name) => !names.includes(name));
  if (unknown !== undefined) {
    throw new Error(`types names "${unknown}", which is no column. ${suggest(unknown, names)}`);
  }

  // Integers past 2^53, such as hashed ids, would run together as numbers.
  const wide = listed.filter(({ name, kind }) => kind === 'wide' && !Object.hasOwn(types, name));
  const ends = wide.flatMap(({ own }, index) =>
    ['min', 'max'].map((end) => `${fill(asText, [atom(`${end}(${own.text})`)]).text} AS _${end}${index}`),
  );
  const [extremes] = wide.length ? await rounds.query(finished(`SELECT ${ends.join(', ')} FROM ${from}`), signal) : [];
  const huge = wide.filter((_, index) =>
    ['min', 'max'].some((end) => !Number.isSafeInteger(Number(extremes[`_${end}${index}`]))),
  );

  const columns = listed.map((column): [string, { type: ColumnType; term: Term }] => {
    const { name, kind, template, own } = column;
    const whole = kind === 'whole' || kind === 'wide';
    const found = huge.includes(column) ? 'text' : whole ? 'number' : kind;
    const type = Object.hasOwn(types, name) ? types[name] : found;
    if (type === 'text') return [name, { type, term: fill(kind === 'text' ? template : asText, [own]) }];
    if (type === 'boolean' && whole) return [name, { type, term: fill('($1 <> 0)', [own]) }];
    if (type !== found) {
      throw new Error(
        `${name} holds ${found}. In a database, types can only make a column text, or a whole number boolean.`,
      );
    }
    return [name, { type, term: { ...fill(template, [own]), whole } }];
  });
  const exact = (name: string) =>
    names.find((each) => each === name) ?? names.find((each) => each.toLowerCase() === name.toLowerCase()) ?? [];
  return { home, from: shielded(from), columns: new Map(columns), key: () => key()?.flatMap(exact) ?? [] };
}
