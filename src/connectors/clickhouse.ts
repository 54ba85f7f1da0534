import type { Connection } from '../engines/sql/connection.ts';

export interface ClickHouseOptions {
  /** The address of its HTTP interface, or of a proxy in front of that. */
  url: string;
  /** The database of tables that name none. */
  database?: string;
  /** It is asked before each request, and its answer is not kept. */
  credentials?(): { user: string; password: string } | Promise<{ user: string; password: string }>;
  /** The milliseconds after which a request is given up. The default is 30,000. */
  timeout?: number;
}

/** A missing shard is an error, and an error late in a query is not sent as the end of a good answer. */
const SETTINGS = {
  skip_unavailable_shards: '0',
  wait_end_of_query: '1',
  add_http_cors_header: '1',
  enable_http_compression: '1',
};

/** Since version 23, a server can send its message inside the JSON that was asked for. */
function messageIn(body: string): string {
  try {
    return String((JSON.parse(body) as { exception?: string }).exception ?? body);
  } catch {
    return body;
  }
}

function failure(status: number, message: string, otherwise = `The server answered ${status}.`): Error {
  if ([401, 403].includes(status) || /^Code: (19[2-4]|516)\b/.test(message)) {
    return new Error('ClickHouse refused the login.');
  }
  if (/^Code: (279|210)\b/.test(message)) return new Error('A shard of ClickHouse cannot be reached.');
  return new Error(/DB::\w*Exception: ([^]*)/.exec(message)?.[1] ?? otherwise);
}

export function clickhouse({ url, database, credentials, timeout }: ClickHouseOptions): Connection {
  async function post(sql: string, parameters: Record<string, string>, signal?: AbortSignal): Promise<string> {
    const login = await credentials?.();
    const response = await fetch(
      `${url}${url.includes('?') ? '&' : '?'}${new URLSearchParams({ ...SETTINGS, ...(database && { database }), ...parameters })}`,
      {
        method: 'POST',
        body: sql,
        signal,
        headers: login && { 'x-clickhouse-user': login.user, 'x-clickhouse-key': login.password },
        // Otherwise a refused login makes the browser ask for one of its own.
        credentials: login ? 'omit' : 'same-origin',
      },
    ).catch(() => {
      throw new Error('The connection to ClickHouse was lost or refused.');
    });
    const body = await response.text();
    if (response.ok) return body;
    throw failure(response.status, messageIn(body));
  }

  return {
    dialect: 'clickhouse',
    timeout,
    async query(sql, signal) {
      const id = `crossdeck-${crypto.getRandomValues(new Uint32Array(4)).join('-')}`;
      // The server goes on with a query whose client has gone.
      const kill = () => void post(`KILL QUERY WHERE query_id = '${id}' ASYNC`, {}).catch(() => {});
      signal.addEventListener('abort', kill);
      try {
        const { meta, data, exception } = JSON.parse(
          await post(`${sql}\nFORMAT JSONCompact`, { query_id: id }, signal),
        ) as { meta: { name: string }[]; data: unknown[][]; exception?: string };
        if (exception) throw failure(200, exception, exception);
        return data.map((row) => Object.fromEntries(meta.map(({ name }, index) => [name, row[index]])));
      } catch (cause) {
        throw cause instanceof SyntaxError ? new Error('The answer was cut off, or is not from ClickHouse.') : cause;
      } finally {
        signal.removeEventListener('abort', kill);
      }
    },
  };
}
