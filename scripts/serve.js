import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';

const TYPES = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.map': 'application/json',
  '.csv': 'text/csv; charset=utf-8',
  '.wasm': 'application/wasm',
  '.svg': 'image/svg+xml',
};

function fileAt(folders, address) {
  const pathname = decodeURIComponent(new URL(address, 'http://localhost').pathname);
  const prefix = Object.keys(folders).find((each) => pathname.startsWith(each));
  if (!prefix) return undefined;
  const file = path.join(folders[prefix], pathname.slice(prefix.length), pathname.endsWith('/') ? 'index.html' : '');
  const isInside = file.startsWith(path.join(folders[prefix], path.sep));
  return isInside && fs.statSync(file, { throwIfNoEntry: false })?.isFile() ? file : undefined;
}

/**
 * Serves folders on loopback, each under its prefix such as `/dist/`. Where the port is taken, it takes a free one.
 * `routes` has a handler for each path that is no file.
 * Resolves to the server's origin and a way to close it.
 */
export function serve(folders, { port = 0, home, headers = {}, routes = {} } = {}) {
  const server = http.createServer((request, response) => {
    if (home && request.url === '/') return response.writeHead(302, { location: home }).end();
    const route = routes[request.url.split('?')[0]];
    if (route) return route(request, response);
    let file;
    try {
      file = fileAt(folders, request.url);
    } catch {
      return response.writeHead(400).end('That is no address.');
    }
    if (!file) return response.writeHead(404).end('Not found.');
    const type = TYPES[path.extname(file)] ?? 'application/octet-stream';
    response.writeHead(200, {
      'content-type': type,
      'content-length': fs.statSync(file).size,
      'cache-control': 'no-cache',
      ...headers,
    });
    fs.createReadStream(file, { highWaterMark: 1 << 20 }).pipe(response);
  });
  return new Promise((resolve, reject) => {
    const close = () => server.close().closeAllConnections();
    server.on('error', (error) => (error.code === 'EADDRINUSE' ? server.listen(0, '127.0.0.1') : reject(error)));
    server.on('listening', () => resolve({ origin: `http://127.0.0.1:${server.address().port}`, close }));
    server.listen(port, '127.0.0.1');
  });
}

/** Ports on loopback that nothing listens on. */
export async function freePorts(count) {
  const servers = await Promise.all(Array.from({ length: count }, () => serve({})));
  for (const { close } of servers) close();
  return servers.map(({ origin }) => Number(new URL(origin).port));
}
