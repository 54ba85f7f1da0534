// A remote table is one that stays in its database. This file finds out its columns, and how to read each of them.
import { atom, fillTemplate } from '../../print/code.ts';
import type { Term } from '../../print/sql/expr.ts';
import type { ColumnType } from '../../table/types.ts';
import { oneOf, suggest } from '../../util/suggest.ts';
import { ROWS_NOT_OBJECTS, StatementBatcher } from './batcher.ts';
import type { Connection } from './connection.ts';
import { DATABASE_KINDS, type DatabaseKind, type NativeType } from './databases.ts';

/** There is one of these for each connection, so two tables are in the same database if they share this object. */
export interface Database extends DatabaseKind {
  batcher: StatementBatcher;
}

interface RemoteColumn {
  type: ColumnType;
  /** The SQL that reads it as that type. */
  term: Term;
}

export interface RemoteTable {
  database: Database;
  /** Its quoted name, for a `FROM` clause. */
  from: string;
  columns: Map<string, RemoteColumn>;
  /** The columns that put its rows in order. */
  key(): readonly string[];
}

export interface RemoteSpec {
  connection: Connection;
  /** Its name, which can be qualified, as in `schema.table`. */
  table: string;
  /** Overrides the types of some columns. */
  types?: Readonly<Record<string, ColumnType>>;
  key(): readonly string[] | undefined;
}

/** A column as the database lists it. */
interface NativeColumn {
  name: string;
  nativeType: NativeType;
  template: string;
  /** Its quoted name. */
  identifier: Term;
}

/** Nested queries are indented, which would change a line break inside a name. So until the end, it is kept as a NUL. */
const hideLineBreaks = (sql: string) => sql.replaceAll('\n', '\0');
export const restoreLineBreaks = (sql: string) => sql.replaceAll('\0', '\n');

const databases = new WeakMap<Connection, Database>();

function databaseFor(connection: Connection): Database {
  if (typeof connection.query !== 'function') throw new Error('A connection needs query: a function from SQL to rows.');
  const kind = DATABASE_KINDS[oneOf("A connection's dialect", String(connection.dialect), Object.keys(DATABASE_KINDS))];
  let database = databases.get(connection);
  if (!database) {
    database = { ...kind, batcher: new StatementBatcher(connection, kind.dialect.typedNull('text')) };
    databases.set(connection, database);
  }
  return database;
}

/** Queries the database for a table's columns. */
export async function describeTable(spec: RemoteSpec, signal: AbortSignal): Promise<RemoteTable> {
  const { connection, table, types = {}, key } = spec;
  const database = databaseFor(connection);
  const path = table.split('.');
  const from = path.map(database.dialect.name).join('.');

  // List the columns.
  const rows = await database.batcher.query(database.columnsQuery(path, from), signal);
  const nativeColumns = rows.map((row) => readNativeColumn(database, row));
  if (nativeColumns.length === 0) throw new Error(`The database has no table "${table}".`);
  const names = nativeColumns.map(({ name }) => name);
  const unknown = Object.keys(types).find((name) => !names.includes(name));
  if (unknown !== undefined) {
    throw new Error(`types names "${unknown}", which is no column. ${suggest(unknown, names)}`);
  }

  // Integers past 2^53, such as hashed ids, would collide as doubles. A column that has any is read as text.
  const isOverridden = (name: string) => Object.hasOwn(types, name);
  const bigints = nativeColumns.filter(({ name, nativeType }) => nativeType === 'bigint' && !isOverridden(name));
  const unsafe = bigints.length > 0 ? await findUnsafeIntegers(database, from, bigints, signal) : [];

  const columns = new Map<string, RemoteColumn>();
  for (const column of nativeColumns) {
    const detectedType = unsafe.includes(column) ? 'text' : defaultType(column.nativeType);
    const type = isOverridden(column.name) ? types[column.name] : detectedType;
    columns.set(column.name, { type, term: readAs(database, column, type) });
  }
  return { database, from: hideLineBreaks(from), columns, key: () => matchNames(key() ?? [], names) };
}

function readNativeColumn(database: Database, { name, type }: Record<string, unknown>): NativeColumn {
  if (typeof name !== 'string') throw new Error(ROWS_NOT_OBJECTS);
  const rule = database.typeRules.find(([pattern]) => pattern.test(String(type)));
  const [, nativeType = 'text', template = database.castToText] = rule ?? [];
  return { name, nativeType, template, identifier: atom(hideLineBreaks(database.dialect.name(name))) };
}

const isInteger = (type: NativeType) => type === 'integer' || type === 'bigint';
const defaultType = (type: NativeType): ColumnType => (isInteger(type) ? 'number' : type);

/** The columns whose least or greatest value a double cannot hold exactly. */
async function findUnsafeIntegers(database: Database, from: string, columns: NativeColumn[], signal: AbortSignal) {
  const aggregates = ['min', 'max'];
  const selectList = columns.flatMap(({ identifier }, index) =>
    aggregates.map((aggregate) => {
      const asText = fillTemplate(database.castToText, [atom(`${aggregate}(${identifier.text})`)]);
      return `${asText.text} AS _${aggregate}${index}`;
    }),
  );
  const [row] = await database.batcher.query(restoreLineBreaks(`SELECT ${selectList.join(', ')} FROM ${from}`), signal);
  return columns.filter((_, index) =>
    aggregates.some((aggregate) => !Number.isSafeInteger(Number(row[`_${aggregate}${index}`]))),
  );
}

/** The SQL that reads a column as a type. Throws if it cannot be converted to that. */
function readAs(database: Database, { name, nativeType, template, identifier }: NativeColumn, type: ColumnType): Term {
  if (type === 'text') return fillTemplate(nativeType === 'text' ? template : database.castToText, [identifier]);
  if (type === 'boolean' && isInteger(nativeType)) return fillTemplate('($1 <> 0)', [identifier]);

  const actual = defaultType(nativeType);
  if (type !== actual) {
    throw new Error(
      `${name} holds ${actual}. In a database, types can only make a column text, or a whole number boolean.`,
    );
  }
  return { ...fillTemplate(template, [identifier]), isInteger: isInteger(nativeType) };
}

/** Each wanted name as the table spells it, which may be in another letter case. Unknown names are dropped. */
function matchNames(wanted: readonly string[], actual: string[]): string[] {
  const match = (name: string) =>
    actual.includes(name) ? name : actual.find((candidate) => candidate.toLowerCase() === name.toLowerCase());
  return wanted.map(match).filter((name) => name !== undefined);
}
