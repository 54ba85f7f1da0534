// Writes a build. It replaces what an earlier build wrote, and nothing else.
import fs from 'node:fs';
import path from 'node:path';
import type { Files } from './files.ts';
import { GENERATOR } from './site.ts';

const LIST = '.crossdeck-files';

export function writePage(file: string, page: Uint8Array | string): void {
  const found = fs.lstatSync(file, { throwIfNoEntry: false });
  if (found && !(found.isFile() && fs.readFileSync(file).subarray(0, 500).includes(GENERATOR))) {
    throw new Error(`${file} is there already, and is no page that Crossdeck built. Choose another --out.`);
  }
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, page);
}

export function writeSite(folder: string, files: Files): void {
  const found = fs.statSync(folder, { throwIfNoEntry: false });
  const list = path.join(folder, LIST);
  const isOurs = found?.isDirectory() && fs.existsSync(list);
  if (found && !isOurs && (!found.isDirectory() || fs.readdirSync(folder).some((name) => !name.startsWith('.')))) {
    throw new Error(`${folder} is there already, and is no site that Crossdeck built. Choose a new or empty folder.`);
  }
  const before = isOurs ? fs.readFileSync(list, 'utf8').split('\n').filter(Boolean) : [];
  for (const name of [LIST, ...before, ...files.keys()]) {
    const parts = name.split('/');
    const leadsOut =
      /\\|^\/|:/.test(name) ||
      parts.some(
        (part, index) =>
          part === '..' ||
          fs.lstatSync(path.join(folder, ...parts.slice(0, index + 1)), { throwIfNoEntry: false })?.isSymbolicLink(),
      );
    if (leadsOut) throw new Error(`${name} leads out of ${folder}, so nothing was written.`);
    if (name !== LIST && !before.includes(name) && fs.existsSync(path.join(folder, name))) {
      throw new Error(`${path.join(folder, name)} is not from an earlier build, so nothing was written.`);
    }
  }
  for (const name of before) fs.rmSync(path.join(folder, name), { force: true });
  for (const [name, content] of [[LIST, [...files.keys()].join('\n')] as const, ...files]) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  }
}
