// Builds the package where it is being packed, or installed from git. An install in a checkout has no need to.
import path from 'node:path';
import { root, run } from './run.js';

const isOwnInstall =
  ['ci', 'install'].includes(process.env.npm_command) && path.resolve(process.env.INIT_CWD ?? '') === root;
const isFromGit = '_PACOTE_NO_PREPARE_' in process.env;
if (isFromGit || !isOwnInstall) run(process.execPath, ['scripts/build.js']);
