// Reads a spec from JSON, YAML or a JavaScript module.
import { pathToFileURL } from 'node:url';
import { parse as parseYaml } from 'yaml';
import type { DashboardSpec } from '../dashboard/spec.ts';
import { readFile } from './files.ts';

const MAX_BYTES = 50e6;

async function parseSpec(file: string, bytes: Uint8Array): Promise<unknown> {
  if (/\.[cm]?[jt]s$/.test(file)) {
    // Node caches modules by URL. A new query each time lets a preview see changes.
    const module = await import(`${pathToFileURL(file).href}?${Date.now()}`);
    return module.default;
  }
  const text = new TextDecoder().decode(bytes);
  return /\.json$/i.test(file) ? JSON.parse(text) : parseYaml(text, { merge: true });
}

export async function readSpec(file: string): Promise<DashboardSpec> {
  const bytes = readFile(file);
  if (bytes.length > MAX_BYTES) throw new Error(`${file} is larger than 50 MB. Keep data in files of its own.`);
  try {
    const spec = await parseSpec(file, bytes);
    if (typeof spec !== 'object' || spec === null) {
      throw new Error("It holds no spec. A module's default export must be a dashboard.");
    }
    // This calls a builder's toJSON, and gives each YAML alias its own copy.
    return JSON.parse(JSON.stringify(spec)) as DashboardSpec;
  } catch (cause) {
    throw new Error(`${file} cannot be read. ${(cause as Error).message}`, { cause });
  }
}
