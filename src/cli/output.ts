// Writes a build to disk. It replaces the files of an earlier build that are still as that wrote them, and nothing else.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import type { Files } from './files.ts';
import { GENERATOR } from './page.ts';
import { backUp, isNewerThanBuild } from './unchecked-output.ts';

type Content = Uint8Array | string;

/** A file that a build wrote. The first release recorded no checksums. */
interface BuiltFile {
  name: string;
  checksum?: string;
}

/** A file in each built site, with a line for each file of that build: its checksum, a space, and its path. */
const FILE_LIST = '.crossdeck-files';
const LISTED_FILE = /^(?:([\da-f]{64}) )?(.+)$/gm;
/** A built page has its generator tag within this many bytes of its start. */
const HEAD_BYTES = 500;
/** An error names this many files, and counts the rest. */
const MAX_NAMED_FILES = 20;

const checksumOf = (content: Content) => createHash('sha256').update(content).digest('hex');

/** The last line of a single file, with the checksum of all that comes before it. */
const pageSeal = (page: Content) => `<!-- crossdeck ${checksumOf(page)} -->\n`;

/** Writes to a temporary file and renames that, so that an interrupted build leaves no half-written file. */
function writeFile(file: string, content: Content): void {
  const temporary = path.join(path.dirname(file), `.${path.basename(file)}.crossdeck-partial`);
  const mode = fs.statSync(file, { throwIfNoEntry: false })?.mode;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.rmSync(temporary, { force: true });
  try {
    fs.writeFileSync(temporary, content, { flag: 'wx', mode });
    fs.renameSync(temporary, file);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

function editedError(files: string[]): Error {
  const named = files.slice(0, MAX_NAMED_FILES);
  if (files.length > named.length) named.push(`and ${files.length - named.length} more`);
  const lines = [
    'Nothing was written, because these files were edited after they were built:',
    ...named.map((file) => `  ${file}`),
    'To keep the edits, move these files away or choose another --out. To discard them, add --force.',
  ];
  return new Error(lines.join('\n'));
}

/** Throws if a file must not be replaced. If that is not known, it keeps a copy, and returns a message. */
function protectPage(file: string, stats: fs.Stats, force: boolean): string | undefined {
  const earlier = stats.isFile() ? fs.readFileSync(file) : Buffer.alloc(0);
  const hasSeal = earlier.includes('<!-- crossdeck ');
  if (!hasSeal && !earlier.subarray(0, HEAD_BYTES).includes(GENERATOR)) {
    throw new Error(`${file} is there already, and is no page that Crossdeck built. Choose another --out.`);
  }
  if (force) return undefined;
  if (!hasSeal) return backUp(file);

  const sealLength = pageSeal('').length;
  const isIntact = String(earlier.subarray(-sealLength)) === pageSeal(earlier.subarray(0, -sealLength));
  if (!isIntact) throw editedError([file]);
  return undefined;
}

/**
 * Returns a message if it made a backup.
 * @param force whether to replace an earlier build even if it was edited
 */
export function writePage(file: string, page: string, force = false): string | undefined {
  const stats = fs.lstatSync(file, { throwIfNoEntry: false });
  const message = stats && protectPage(file, stats, force);
  writeFile(file, page + pageSeal(page));
  return message;
}

/** The files that an earlier build wrote. Throws if the folder is neither such a build, nor new or empty. */
function earlierFiles(folder: string): BuiltFile[] {
  const existing = fs.statSync(folder, { throwIfNoEntry: false });
  if (!existing) return [];
  if (existing.isDirectory()) {
    const list = path.join(folder, FILE_LIST);
    if (fs.existsSync(list)) {
      const lines = fs.readFileSync(list, 'utf8').matchAll(LISTED_FILE);
      return Array.from(lines, ([, checksum, name]) => ({ name, checksum }));
    }
    if (fs.readdirSync(folder).every((name) => name.startsWith('.'))) return [];
  }
  throw new Error(`${folder} is there already, and is no site that Crossdeck built. Choose a new or empty folder.`);
}

function writeFileList(folder: string, files: BuiltFile[]): void {
  writeFile(path.join(folder, FILE_LIST), files.map(({ name, checksum }) => `${checksum} ${name}`).join('\n'));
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

/** The files that a build would replace or delete, as they are on disk. Throws if one is not from an earlier build. */
function filesInTheWay(folder: string, earlier: BuiltFile[], next: BuiltFile[]): BuiltFile[] {
  const names = new Set([...earlier, ...next].map(({ name }) => name));
  const outside = [FILE_LIST, ...names].find((name) => leavesFolder(folder, name));
  if (outside) throw new Error(`${outside} leads out of ${folder}, so nothing was written.`);

  const existing = [...names].filter((name) => fs.existsSync(path.join(folder, name)));
  return existing.map((name) => {
    const file = path.join(folder, name);
    if (!earlier.some((built) => built.name === name) || !fs.statSync(file).isFile()) {
      throw new Error(
        `${file} is not from an earlier build, so nothing was written. Move it, or choose another --out.`,
      );
    }
    return { name, checksum: checksumOf(fs.readFileSync(file)) };
  });
}

/** Throws if some files that differ from their build were edited. If that is not known, it keeps a copy, and says so. */
function protectFiles(folder: string, names: string[], earlier: BuiltFile[]): string | undefined {
  const hasChecksums = earlier.every(({ checksum }) => checksum);
  const edited = hasChecksums ? names : names.filter((name) => isNewerThanBuild(folder, name, FILE_LIST));
  if (edited.length) throw editedError(edited.map((name) => path.join(folder, name)));
  return names.length ? backUp(folder, names) : undefined;
}

/**
 * Returns a message if it made a backup.
 * @param force whether to replace or delete the files of an earlier build even if they were edited
 */
export function writeSite(folder: string, files: Files, force = false): string | undefined {
  const earlier = earlierFiles(folder);
  const next = [...files].map(([name, content]) => ({ name, checksum: checksumOf(content) }));

  // Check every file first, so that a refusal changes nothing. One that already has its new content loses nothing.
  const onDisk = filesInTheWay(folder, earlier, next);
  const known = [...earlier, ...next];
  const isKnown = (file: BuiltFile) =>
    known.some(({ name, checksum }) => name === file.name && checksum === file.checksum);
  const differing = onDisk.filter((file) => !isKnown(file)).map(({ name }) => name);
  const message = force ? undefined : protectFiles(folder, differing, earlier);

  // While it writes, the list has both versions of each file. If it is interrupted, the next build accepts either.
  writeFileList(folder, [...onDisk, ...next]);
  for (const [name, content] of files) writeFile(path.join(folder, name), content);
  for (const { name } of onDisk) {
    if (!files.has(name)) fs.rmSync(path.join(folder, name));
  }
  writeFileList(folder, next);
  return message;
}
