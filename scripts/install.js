// Installs the packages, unless those of the present lock file are already there.
import fs from 'node:fs';
import path from 'node:path';
import { root, run } from './run.js';

const packagesIn = (file) => (fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, 'utf8')).packages : {});
const wanted = packagesIn(path.join(root, 'package-lock.json'));
const present = packagesIn(path.join(root, 'node_modules/.package-lock.json'));

const lacks = ([name, { version, optional }]) => name && !optional && present[name]?.version !== version;
if (Object.entries(wanted).some(lacks)) run('npm', ['ci', '--no-audit', '--no-fund']);
