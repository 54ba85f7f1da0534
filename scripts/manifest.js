// Writes custom-elements.json, the element reference, the schemas and components/generated.
// With --check, it fails where one is out of date.
import fs from 'node:fs';
import path from 'node:path';
import { STATE_SCHEMA } from '../src/state/schema.ts';
import { analyze } from './generate/analyze.js';
import { reference } from './generate/reference.js';
import { root } from './run.js';
import { dashboardSchema } from './generate/dashboard-schema.js';
import { elementImports } from './generate/element-imports.js';

const manifest = analyze();
const files = {
  ...elementImports(),
  'custom-elements.json': `${JSON.stringify(manifest, null, 2)}\n`,
  'docs/elements.md': reference(manifest),
  'dashboard.schema.json': `${JSON.stringify(dashboardSchema(manifest), null, 1)}\n`,
  'state.schema.json': `${JSON.stringify(STATE_SCHEMA, null, 2)}\n`,
};

for (const [name, content] of Object.entries(files)) {
  const file = path.join(root, name);
  if (!process.argv.includes('--check')) fs.writeFileSync(file, content);
  else if (!fs.existsSync(file) || fs.readFileSync(file, 'utf8') !== content) {
    console.error(`${name} is out of date. Run "npm run manifest".`);
    process.exitCode = 1;
  }
}
