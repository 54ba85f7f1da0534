import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { stringify } from 'yaml';
import { proposed, type Explored } from '../dashboard/propose.ts';
import { readTable } from '../read/read-table.ts';
import { oneOf, suggest } from '../util/suggest.ts';
import { inPackage, readFile } from './files.ts';
import { writeNew } from './new.ts';
import { writePage, writeSite } from './output.ts';
import { preview, type Preview } from './preview.ts';
import { siteOf, type Site } from './site.ts';
import { readSpec } from './spec-file.ts';

const HELP = `Usage: crossdeck <command>

  build SPEC --out PATH   Checks a spec (JSON, YAML or a module) against its data, and writes a static site
    --single-file         Writes one HTML file instead, which works from disk with no network
    --pages a,b           Builds only these pages
    --modules FOLDER      The extensions to pick up. The default is the folder modules, beside the spec
  dev SPEC                Serves a preview, which reloads when the spec or its files change
  explore FILE...         Proposes a dashboard for data files, with likely links, and serves it
    --spec FILE           Writes the proposal as YAML or JSON instead, and ends

  new module|chart|block NAME
                          Writes an extension and its test into the folder modules, or into --out
  --port N                The port of dev and explore, on this machine only. The default is 8000
  --help, --version`;

const [text, flag] = [{ type: 'string' }, { type: 'boolean' }] as const;
const OPTIONS = {
  out: text,
  'single-file': flag,
  pages: text,
  modules: text,
  spec: text,
  port: text,
  help: { ...flag, short: 'h' },
  version: flag,
};
const TAKES: Record<string, string[]> = {
  build: ['out', 'single-file', 'pages', 'modules'],
  dev: ['port', 'pages', 'modules'],
  new: ['out'],
  explore: ['spec', 'port'],
};

async function explored(files: string[], folder: string): Promise<Explored[]> {
  const found: Explored[] = [];
  for (const file of files) {
    const table = await readTable(new Uint8Array(readFile(file))).catch((cause: Error) =>
      Promise.reject(new Error(`${file} cannot be read. ${cause.message}`)),
    );
    let name =
      path
        .basename(file)
        .replace(/(\.\w+)?(\.gz)?$/, '')
        .replace(/[^\p{L}\p{N}]+/gu, '_') || 'data';
    while (found.some((other) => other.name === name)) name += '_2';
    found.push({ name, table, src: path.relative(folder, file).replaceAll(path.sep, '/') });
  }
  return found;
}

/** Runs a command. One that serves gives its preview. It rejects with what the user should be told. */
export async function run(
  args: string[],
  { dist = inPackage('dist'), log = console.log } = {},
): Promise<Preview | undefined> {
  const unknown = args.map((arg) => /^--([^=]+)/.exec(arg)?.[1]).find((name) => name && !Object.hasOwn(OPTIONS, name));
  if (unknown) throw new Error(`There is no option --${unknown}. ${suggest(unknown, Object.keys(OPTIONS))}`);
  const {
    values,
    positionals: [given, ...files],
  } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  if (values.version) {
    return void log((JSON.parse(String(readFile(inPackage('package.json')))) as { version: string }).version);
  }
  if (values.help || !given) return void log(HELP);
  const command = oneOf('The command', given, Object.keys(TAKES));
  const stray = Object.keys(values).find((name) => !TAKES[command].includes(name));
  if (stray) throw new Error(`${command} does not take --${stray}. See crossdeck --help.`);
  if (command === 'new') {
    if (files.length !== 2) throw new Error('new needs module, chart or block, and a name. See crossdeck --help.');
    const [code, test] = writeNew(files[0], files[1], values.out ?? 'modules');
    return void log(`Wrote ${code}. Test it with: node --test ${test}`);
  }
  if (values.modules && !fs.statSync(values.modules, { throwIfNoEntry: false })?.isDirectory()) {
    throw new Error(`There is no folder ${values.modules}.`);
  }
  if (command === 'explore' ? !files.length : files.length !== 1) {
    throw new Error(
      `${command} needs ${command === 'explore' ? 'some data files' : 'one spec'}. See crossdeck --help.`,
    );
  }
  const port = Number(values.port ?? 8000);
  if (!Number.isInteger(port) || port < 0 || port > 65535) {
    throw new Error('--port must be a whole number up to 65535.');
  }

  const serve = async (make: () => Promise<Site>) => {
    const served = await preview(make, files, port, log);
    log(`The dashboard is at ${served.url} (Ctrl+C stops it)`);
    return served;
  };

  if (command === 'explore') {
    if (values.spec && fs.existsSync(values.spec)) {
      throw new Error(`${values.spec} is there already. Choose another --spec.`);
    }
    const folder = path.resolve(values.spec ? path.dirname(values.spec) : '.');
    const spec = proposed(await explored(files, folder));
    for (const { parent, child, by } of spec.links ?? []) log(`Linked ${child} to ${parent}, by ${by}.`);
    if (!values.spec) return serve(() => siteOf(spec, { folder, dist }));
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(
      values.spec,
      /\.ya?ml$/i.test(values.spec) ? stringify(spec) : `${JSON.stringify(spec, null, 2)}\n`,
    );
    return void log(`Wrote ${values.spec}.`);
  }

  const { out, 'single-file': isSingle } = values;
  const make = async () =>
    siteOf(await readSpec(files[0]), {
      folder: path.resolve(path.dirname(files[0])),
      dist,
      extensions: path.resolve(values.modules ?? path.join(path.dirname(files[0]), 'modules')),
      isSingle,
      pages: values.pages?.split(',').map((name) => name.trim()),
    });
  if (command === 'dev') return readFile(files[0]) && serve(make);
  if (!out) throw new Error('build needs --out: where to write.');
  const site = await make();
  site.warnings.forEach((line) => log(`Warning: ${line}`));
  if (isSingle) writePage(out, site.files.get('index.html') as string);
  else writeSite(out, site.files);
  log(
    `Wrote ${out}. The data goes with it: whoever gets it can read every row and column of its sources, whatever the pages show.`,
  );
  return undefined;
}
