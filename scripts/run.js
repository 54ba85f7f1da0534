import { spawnSync } from 'node:child_process';
import path from 'node:path';

export const root = path.resolve(import.meta.dirname, '..');

/** Runs a command in the project's root and says whether it succeeded. */
export function attempt(command, args, env = {}) {
  const shell = process.platform === 'win32' && ['npm', 'npx'].includes(command);
  return spawnSync(command, args, { cwd: root, stdio: 'inherit', shell, env: { ...process.env, ...env } }).status === 0;
}

/** Runs a command in the project's root, and ends this process if it fails. */
export function run(command, args, env) {
  if (!attempt(command, args, env)) process.exit(1);
}
