// The command `crossdeck new`.
import fs from 'node:fs';
import path from 'node:path';
import { chartTypeNames } from '../extend/chart-types.ts';
import { text, type TextKey } from '../i18n/text.ts';
import { oneOf } from '../util/suggest.ts';
import { TEMPLATES } from './new-templates.ts';

type Kind = keyof typeof TEMPLATES;

/** Writes an extension and its test, and returns their paths. It never overwrites a file. */
export function writeNew(kind: string, name: string, folder: string): string[] {
  const checkedKind = oneOf('What is new', kind, Object.keys(TEMPLATES) as Kind[]);
  checkName(checkedKind, name);

  const codePath = path.join(folder, `${name}.mjs`);
  const testPath = path.join(folder, `${name}.test.mjs`);
  // `lstat` also finds a link whose target is gone.
  const existing = [codePath, testPath].find((file) => fs.lstatSync(file, { throwIfNoEntry: false }));
  if (existing) throw new Error(`${existing} is there already. Choose another name.`);

  const title = name[0].toUpperCase() + name.slice(1).replaceAll('-', ' ');
  const { code, test } = TEMPLATES[checkedKind](name, title);
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(codePath, code, { flag: 'wx' });
  fs.writeFileSync(testPath, test, { flag: 'wx' });
  return [codePath, testPath];
}

/** The name goes into a path and into code, so it must be plain. */
function checkName(kind: Kind, name: string): void {
  if (!/^[a-z][a-z\d-]{0,59}$/.test(name)) {
    throw new Error(`"${name}" cannot be a name. Use small letters, digits and dashes, such as lab-shifts.`);
  }
  if (isBuiltIn(kind, name)) {
    throw new Error(`The kit has a ${kind} "${name}", which this would replace. Choose another name.`);
  }
}

function isBuiltIn(kind: Kind, name: string): boolean {
  if (kind === 'chart') return chartTypeNames().includes(name);
  // Some blocks are defined only in the browser, but every one has a label in the catalogue of texts.
  return kind === 'block' && text(`block ${name}` as TextKey) !== undefined;
}
