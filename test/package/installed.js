import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { after } from 'node:test';
import { root } from '../../scripts/run.js';

export const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'crossdeck-'));
after(() => fs.rmSync(scratch, { recursive: true, force: true }));

const ENVIRONMENT = {
  // Under this variable, a test runner inside a test would run nothing, and pass.
  NODE_TEST_CONTEXT: undefined,
  // Vite's dev server sets this in the process that starts it.
  NODE_ENV: undefined,
  NG_CLI_ANALYTICS: 'false',
  NEXT_TELEMETRY_DISABLED: '1',
};

export function command(folder, name, ...args) {
  try {
    return execFileSync(name, args, {
      cwd: folder,
      encoding: 'utf8',
      stdio: 'pipe',
      env: { ...process.env, ...ENVIRONMENT },
    });
  } catch (cause) {
    throw new Error(`${name} ${args.join(' ')} failed:\n${cause.stdout}${cause.stderr}`, { cause });
  }
}

/** Packs the build that is in `dist`, from a copy, so that packing does not build it again. */
export function pack() {
  const folder = path.join(scratch, 'package');
  const { scripts, ...manifest } = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));
  for (const name of [...manifest.files, 'README.md', 'LICENSE']) {
    fs.cpSync(path.join(root, name), path.join(folder, name), { recursive: true });
  }
  fs.writeFileSync(
    path.join(folder, 'package.json'),
    JSON.stringify({ ...manifest, scripts: { ...scripts, prepare: undefined } }),
  );
  return path.join(folder, command(folder, 'npm', 'pack', '--silent').trim());
}

/** A project outside the checkout that has installed the kit. */
export function project(name, kit, template) {
  const folder = path.join(scratch, name);
  if (template) fs.cpSync(template, folder, { recursive: true });
  else fs.mkdirSync(folder);
  if (!template) fs.writeFileSync(path.join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  command(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', kit);
  return folder;
}
