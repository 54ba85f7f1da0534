// Serves a site from memory, on loopback, and reloads its pages when what it was made from changes.
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { escapeHtml } from '../util/markup.ts';
import { mediaType, type Files } from './files.ts';
import type { Site } from './site.ts';

const RELOAD = "<script>new EventSource('/changes').onmessage = () => location.reload();</script>";

const failurePage = (message: string) =>
  `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="color-scheme" content="light dark"><title>Mistakes</title><pre style="margin: 32px; font-size: 14px; line-height: 1.7; white-space: pre-wrap">${escapeHtml(message)}</pre>`;

export interface Preview {
  url: string;
  close(): void;
}

/** @param watched files to follow, beside the site's own inputs */
export async function preview(
  make: () => Promise<Site>,
  watched: string[],
  port: number,
  log: (line: string) => void,
): Promise<Preview> {
  let files: Files = new Map();
  const listeners = new Set<http.ServerResponse>();
  const followed = new Set<string>();
  let building = Promise.resolve();

  async function build(): Promise<void> {
    const site = await make().catch(({ message }: Error): Site => ({
      files: new Map([['index.html', failurePage(message)]]),
      inputs: [],
      warnings: [message],
    }));
    files = site.files.set('index.html', site.files.get('index.html') + RELOAD);
    site.warnings.forEach((line) => log(line));
    // Polling also sees an editor that saves by replacing the file.
    for (const file of [...watched, ...site.inputs]) {
      if (!followed.has(file) && followed.add(file)) fs.watchFile(file, { interval: 250 }, changed);
    }
    for (const listener of listeners) listener.write('data: changed\n\n');
  }
  const changed = () => void (building = building.then(build));

  const server = http.createServer(({ url = '/', headers }, response) => {
    // Another site can point its own name at this machine, to read the data.
    if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(headers.host ?? '')) return void response.writeHead(403).end();
    const name = url.replace(/\?.*/, '').slice(1) || 'index.html';
    if (name === 'changes') {
      listeners.add(
        response.writeHead(200, { 'content-type': 'text/event-stream' }).on('close', () => listeners.delete(response)),
      );
      return response.flushHeaders();
    }
    response
      .writeHead(files.has(name) ? 200 : 404, { 'content-type': mediaType(name), 'cache-control': 'no-store' })
      .end(files.get(name));
  });
  await build();
  await once(server.listen(port, '127.0.0.1'), 'listening').catch(() =>
    once(server.listen(0, '127.0.0.1'), 'listening'),
  );
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    close() {
      for (const file of followed) fs.unwatchFile(file, changed);
      server.close().closeAllConnections();
    },
  };
}
