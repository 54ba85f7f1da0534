// The first release recorded no checksums, so it is not known for certain whether its output was edited.
import fs from 'node:fs';
import path from 'node:path';

/** A build wrote its last files within this time of the licences, which came after the page and the data. */
const WRITING_MS = 2000;
const LICENCES = 'crossdeck/licences.txt';

const modifiedAt = (file: string) => fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/**
 * Whether a site's file is newer than its build. If not, it may still be edited: copying a folder resets the times.
 * @param fileList the name of the list of files, which the build wrote first
 */
export function isNewerThanBuild(folder: string, name: string, fileList: string): boolean {
  const builtAt = Math.max(modifiedAt(path.join(folder, fileList)), modifiedAt(path.join(folder, LICENCES)));
  return modifiedAt(path.join(folder, name)) > builtAt + WRITING_MS;
}

/**
 * Copies a page, or some files of a site, to a new path beside it. Inside a site, they would be published with it.
 * Returns a message for the user.
 */
export function backUp(output: string, names = ['']): string {
  const original = path.resolve(output);
  let backup = `${original}.backup`;
  for (let number = 2; fs.lstatSync(backup, { throwIfNoEntry: false }); number++) {
    backup = `${original}.backup-${number}`;
  }
  for (const name of names) fs.cpSync(path.join(original, name), path.join(backup, name));
  return `${output} had no checksums to show edits, so what was replaced is kept in ${backup}. Delete that if you made none.`;
}
