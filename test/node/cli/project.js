import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { after } from 'node:test';
import { run } from '../../../src/cli/run.ts';

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'crossdeck-'));
after(() => fs.rmSync(scratch, { recursive: true }));

/** A new folder with some files. Returns a function from names to paths. */
export function project(files) {
  const folder = fs.mkdtempSync(path.join(scratch, 'my project #ä-'));
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));
  }
  return (...names) => path.join(folder, ...names);
}

// The CLI only copies the bundle, so a stand-in will do where no page is opened.
const dist = project({ 'crossdeck.js': '// entry', 'chunks/common.js': '// chunk', 'licences.txt': 'MIT' })();

/** The lines that the commands have printed. */
export const printed = [];

export const crossdeck = (...args) => run(args, { dist, log: (line) => printed.push(line) });

export const read = (file) => fs.readFileSync(file, 'utf8');
