// Parses and validates the command line.
import { parseArgs } from 'node:util';
import { suggest } from '../util/suggest.ts';

export const HELP = `Usage: crossdeck <command>

  build SPEC --out PATH   Checks a spec (JSON, YAML or a module) against its data, and writes a static site
    --single-file         Writes one HTML file instead, which works from disk with no network
    --force               Replaces the files of an earlier build even if they were edited
    --pages a,b           Builds only these pages
    --modules FOLDER      The extensions to pick up. The default is the folder modules, beside the spec
  dev SPEC                Serves a preview, which reloads when the spec or its files change
  explore FILE...         Proposes a dashboard for data files, with likely links, and serves it
    --spec FILE           Writes the proposal as YAML or JSON instead, and ends

  new module|chart|block NAME
                          Writes an extension and its test into the folder modules, or into --out
  --port N                The port of dev and explore, on this machine only. The default is 8000
  --help, --version`;

const OPTIONS = {
  out: { type: 'string' },
  'single-file': { type: 'boolean' },
  force: { type: 'boolean' },
  pages: { type: 'string' },
  modules: { type: 'string' },
  spec: { type: 'string' },
  port: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean' },
} as const;

export interface Flags {
  out?: string;
  'single-file'?: boolean;
  force?: boolean;
  pages?: string;
  modules?: string;
  spec?: string;
  port?: string;
  help?: boolean;
  version?: boolean;
}

const DEFAULT_PORT = 8000;
const MAX_PORT = 65535;

export function parseArguments(args: string[]): { command?: string; operands: string[]; flags: Flags } {
  // parseArgs refuses an unknown option too, but suggests no other.
  for (const arg of args) {
    const name = /^--([^=]+)/.exec(arg)?.[1];
    if (name && !Object.hasOwn(OPTIONS, name)) {
      throw new Error(`There is no option --${name}. ${suggest(name, Object.keys(OPTIONS))}`);
    }
  }
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  const [command, ...operands] = positionals;
  return { command, operands, flags: values };
}

export function parsePort(flags: Flags): number {
  const port = Number(flags.port ?? DEFAULT_PORT);
  if (!Number.isInteger(port) || port < 0 || port > MAX_PORT) {
    throw new Error(`--port must be a whole number up to ${MAX_PORT}.`);
  }
  return port;
}
