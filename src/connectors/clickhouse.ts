import type { Connection } from '../engines/sql/connection.ts';

export interface ClickHouseOptions {
  /** The URL of ClickHouse's HTTP interface, or of a proxy in front of it. */
  url: string;
  /** The database for tables whose names do not include one. */
  database?: string;
  /** Returns the login. It is called before each request, and its result is not stored. */
  credentials?(): { user: string; password: string } | Promise<{ user: string; password: string }>;
  /** How long to wait for a query, in milliseconds. The default is 30,000. */
  timeout?: number;
}

/** A response in the `JSONCompact` format. */
interface CompactResult {
  meta: { name: string }[];
  data: unknown[][];
  exception?: string;
}

const SETTINGS = {
  // A missing shard must be an error, and not a smaller result.
  skip_unavailable_shards: '0',
  // Otherwise an error late in a query arrives at the end of a response that has already reported success.
  wait_end_of_query: '1',
  add_http_cors_header: '1',
  enable_http_compression: '1',
};

/** Unknown user, wrong password, password required, and authentication failed. */
const LOGIN_ERROR = /^Code: (192|193|194|516)\b/;
/** All connection attempts failed, and network error. */
const SHARD_ERROR = /^Code: (279|210)\b/;

/** Creates a connection to ClickHouse over HTTP. */
export function clickhouse({ url, database, credentials, timeout }: ClickHouseOptions): Connection {
  const server = { url, database, credentials };
  return { dialect: 'clickhouse', timeout, query: (sql, signal) => query(server, sql, signal) };
}

async function query(server: ClickHouseOptions, sql: string, signal: AbortSignal): Promise<object[]> {
  // The server goes on with a query after its client has gone, so it has to be told to stop.
  const id = `crossdeck-${crypto.getRandomValues(new Uint32Array(4)).join('-')}`;
  const kill = () => {
    // Nobody waits for this query any more, so a failure is ignored.
    post(server, `KILL QUERY WHERE query_id = '${id}' ASYNC`, {}).catch(() => {});
  };
  signal.addEventListener('abort', kill);

  try {
    const body = await post(server, `${sql}\nFORMAT JSONCompact`, { query_id: id }, signal);
    const { meta, data, exception } = JSON.parse(body) as CompactResult;
    if (exception) throw toError(200, exception, exception);
    return data.map((row) => Object.fromEntries(meta.map(({ name }, index) => [name, row[index]])));
  } catch (cause) {
    throw cause instanceof SyntaxError ? new Error('The answer was cut off, or is not from ClickHouse.') : cause;
  } finally {
    signal.removeEventListener('abort', kill);
  }
}

async function post(
  { url, database, credentials }: ClickHouseOptions,
  sql: string,
  parameters: Record<string, string>,
  signal?: AbortSignal,
): Promise<string> {
  const login = await credentials?.();
  const search = new URLSearchParams({ ...SETTINGS, ...(database && { database }), ...parameters });
  const separator = url.includes('?') ? '&' : '?';
  const response = await fetch(`${url}${separator}${search}`, {
    method: 'POST',
    body: sql,
    signal,
    headers: login && { 'x-clickhouse-user': login.user, 'x-clickhouse-key': login.password },
    // Otherwise a refused login makes the browser show its own login dialog.
    credentials: login ? 'omit' : 'same-origin',
  }).catch(() => {
    throw new Error('The connection to ClickHouse was lost or refused.');
  });

  const body = await response.text();
  if (!response.ok) throw toError(response.status, readErrorMessage(body));
  return body;
}

/** Since version 23, a server can put its error message inside the JSON that was requested. */
function readErrorMessage(body: string): string {
  try {
    return String((JSON.parse(body) as CompactResult).exception ?? body);
  } catch {
    return body;
  }
}

function toError(status: number, message: string, fallback = `The server answered ${status}.`): Error {
  if (status === 401 || status === 403 || LOGIN_ERROR.test(message)) return new Error('ClickHouse refused the login.');
  if (SHARD_ERROR.test(message)) return new Error('A shard of ClickHouse cannot be reached.');
  const explanation = /DB::\w*Exception: ([^]*)/.exec(message)?.[1];
  return new Error(explanation ?? fallback);
}
