// Writes the package's entries to dist/lib, and the module for a script tag to dist/crossdeck.js.
import fs from 'node:fs';
import path from 'node:path';
import { bundle } from './bundle.js';
import { root, run } from './run.js';

fs.rmSync(path.join(root, 'dist'), { recursive: true, force: true });
run('npx', ['tsc']);
await bundle();
