// Writes a build to disk. It overwrites the output of an earlier build, and nothing else.
import fs from 'node:fs';
import path from 'node:path';
import type { Files } from './files.ts';
import { GENERATOR } from './page.ts';

/** A file in each built site that lists the files of that build. */
const FILE_LIST = '.crossdeck-files';
/** A built page has its generator tag within this many bytes of its start. */
const HEAD_BYTES = 500;

function writeFile(file: string, content: Uint8Array | string): void {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, content);
}

export function writePage(file: string, page: Uint8Array | string): void {
  const existing = fs.lstatSync(file, { throwIfNoEntry: false });
  const isEarlierBuild = existing?.isFile() && fs.readFileSync(file).subarray(0, HEAD_BYTES).includes(GENERATOR);
  if (existing && !isEarlierBuild) {
    throw new Error(`${file} is there already, and is no page that Crossdeck built. Choose another --out.`);
  }
  writeFile(file, page);
}

/** The files that an earlier build wrote. Throws if the folder is neither such a build, nor new or empty. */
function earlierFiles(folder: string): string[] {
  const existing = fs.statSync(folder, { throwIfNoEntry: false });
  if (!existing) return [];
  if (existing.isDirectory()) {
    const list = path.join(folder, FILE_LIST);
    if (fs.existsSync(list)) return fs.readFileSync(list, 'utf8').split('\n').filter(Boolean);
    if (fs.readdirSync(folder).every((name) => name.startsWith('.'))) return [];
  }
  throw new Error(`${folder} is there already, and is no site that Crossdeck built. Choose a new or empty folder.`);
}

/** Whether a path could leave the folder: it is absolute, goes up, or passes through a symbolic link. */
function leavesFolder(folder: string, name: string): boolean {
  if (/\\|^\/|:/.test(name)) return true;
  let current = folder;
  for (const part of name.split('/')) {
    current = path.join(current, part);
    if (part === '..' || fs.lstatSync(current, { throwIfNoEntry: false })?.isSymbolicLink()) return true;
  }
  return false;
}

export function writeSite(folder: string, files: Files): void {
  const earlier = earlierFiles(folder);

  // Check every path first, so that a refusal changes nothing.
  for (const name of [FILE_LIST, ...earlier, ...files.keys()]) {
    if (leavesFolder(folder, name)) throw new Error(`${name} leads out of ${folder}, so nothing was written.`);
    const file = path.join(folder, name);
    if (name !== FILE_LIST && !earlier.includes(name) && fs.existsSync(file)) {
      throw new Error(`${file} is not from an earlier build, so nothing was written.`);
    }
  }

  for (const name of earlier) fs.rmSync(path.join(folder, name), { force: true });
  writeFile(path.join(folder, FILE_LIST), [...files.keys()].join('\n'));
  for (const [name, content] of files) writeFile(path.join(folder, name), content);
}
