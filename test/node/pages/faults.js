// A site whose requests can be made to fail, one path at a time.
import fs from 'node:fs';
import path from 'node:path';
import { after } from 'node:test';
import { root } from '../../../scripts/run.js';
import { serve } from '../../../scripts/serve.js';
import { folder } from './site.js';

const DUCKDB = path.join(root, 'node_modules/@duckdb/duckdb-wasm/dist');
const TYPES = { '.js': 'text/javascript', '.wasm': 'application/wasm' };

const fileAt = (url) => (url.startsWith('/duckdb/') ? path.join(DUCKDB, path.basename(url)) : path.join(folder, url));

export const FAULTS = {
  503: (request, response) => response.writeHead(503).end('Busy.'),

  'cut off'(request, response) {
    const bytes = fs.readFileSync(fileAt(request.url));
    const type = TYPES[path.extname(request.url)] ?? 'text/plain';
    response.writeHead(200, { 'content-type': type, 'content-length': bytes.length });
    if (request.method === 'HEAD') response.end();
    else response.write(bytes.subarray(0, bytes.length >> 1), () => response.socket.end());
  },

  'an HTML fallback': (request, response) =>
    response.writeHead(200, { 'content-type': 'text/html' }).end('<!doctype html><title>Our app</title>'),
};

/** The handler for each path that does not get its file. */
export const routes = {};
export const faultySite = await serve({ '/duckdb/': DUCKDB, '/': folder }, { routes });
after(() => faultySite.close());

export function publish(name, html) {
  fs.writeFileSync(path.join(folder, name), `<!doctype html><html lang="en"><title>Test</title>${html}`);
  return `${faultySite.origin}/${name}`;
}
