// Serves a site from memory, on loopback. When one of its inputs changes, it builds again and reloads the open pages.
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { escapeHtml } from '../util/markup.ts';
import { decodePath, mediaType, type Files } from './files.ts';
import type { Site } from './site.ts';

const POLL_MS = 250;
const RELOAD = "<script>new EventSource('/changes').onmessage = () => location.reload();</script>";

const failurePage = (message: string) =>
  `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="color-scheme" content="light dark"><title>Mistakes</title><pre style="margin: 32px; font-size: 14px; line-height: 1.7; white-space: pre-wrap">${escapeHtml(message)}</pre>`;

export interface Preview {
  url: string;
  close(): void;
}

function failedSite({ message }: Error): Site {
  return { files: new Map([['index.html', failurePage(message)]]), inputs: [], warnings: [message] };
}

/** Listens on loopback, at a free port if the wanted one is taken. Returns the URL. */
async function listen(server: http.Server, port: number): Promise<string> {
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch {
    await once(server.listen(0, '127.0.0.1'), 'listening');
  }
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
}

/** @param specFiles files to watch, in addition to the site's inputs */
export async function preview(
  buildSite: () => Promise<Site>,
  specFiles: string[],
  port: number,
  log: (line: string) => void,
): Promise<Preview> {
  let files: Files = new Map();
  let building = Promise.resolve();
  const openPages = new Set<http.ServerResponse>();
  const watched = new Set<string>();

  async function build(): Promise<void> {
    const site = await buildSite().catch(failedSite);
    files = site.files;
    files.set('index.html', files.get('index.html') + RELOAD);
    for (const warning of site.warnings) log(warning);
    for (const file of [...specFiles, ...site.inputs]) {
      // Unlike fs.watch, polling also notices an editor that saves by replacing the file.
      if (!watched.has(file)) fs.watchFile(file, { interval: POLL_MS }, queueBuild);
      watched.add(file);
    }
    for (const page of openPages) page.write('data: changed\n\n');
  }

  function queueBuild(): void {
    building = building.then(build);
  }

  const server = http.createServer(({ url = '/', headers }, response) => {
    const name = decodePath(url).slice(1) || 'index.html';
    if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(headers.host ?? '')) {
      // Another site could point its own name at this machine to read the data (DNS rebinding).
      response.writeHead(403).end();
    } else if (name === 'changes') {
      openPages.add(response);
      response.on('close', () => openPages.delete(response));
      response.writeHead(200, { 'content-type': 'text/event-stream' }).flushHeaders();
    } else {
      const status = files.has(name) ? 200 : 404;
      response.writeHead(status, { 'content-type': mediaType(name), 'cache-control': 'no-store' }).end(files.get(name));
    }
  });

  await build();
  return {
    url: await listen(server, port),
    close() {
      for (const file of watched) fs.unwatchFile(file, queueBuild);
      server.close().closeAllConnections();
    },
  };
}
