// The commands of the CLI.
import fs from 'node:fs';
import path from 'node:path';
import { stringify as toYaml } from 'yaml';
import { proposeDashboard, type DataFile } from '../dashboard/propose.ts';
import { readTable } from '../read/read-table.ts';
import { oneOf } from '../util/suggest.ts';
import { HELP, parseArguments, parsePort, type Flags } from './arguments.ts';
import { inPackage, isFolder, readFile } from './files.ts';
import { writeNew } from './new.ts';
import { writePage, writeSite } from './output.ts';
import { preview, type Preview } from './preview.ts';
import { buildSite, type Site } from './site.ts';
import { readSpec } from './spec-file.ts';

interface Invocation {
  command: string;
  operands: string[];
  flags: Flags;
  /** The folder of Crossdeck's bundle. */
  dist: string;
  log(line: string): void;
}

/** Checks the arguments of `build` or `dev`, and returns a function that builds the spec as it is at that time. */
function siteBuilder({ command, operands, flags, dist }: Invocation): () => Promise<Site> {
  if (flags.modules && !isFolder(flags.modules)) throw new Error(`There is no folder ${flags.modules}.`);
  if (operands.length !== 1) throw new Error(`${command} needs one spec. See crossdeck --help.`);
  const [specFile] = operands;
  const folder = path.resolve(path.dirname(specFile));
  const options = {
    folder,
    dist,
    extensions: path.resolve(flags.modules ?? path.join(folder, 'modules')),
    isSingleFile: flags['single-file'],
    pages: flags.pages?.split(',').map((name) => name.trim()),
  };
  return async () => buildSite(await readSpec(specFile), options);
}

async function serve({ operands, log }: Invocation, port: number, build: () => Promise<Site>): Promise<Preview> {
  const server = await preview(build, operands, port, log);
  log(`The dashboard is at ${server.url} (Ctrl+C stops it)`);
  return server;
}

async function buildCommand(invocation: Invocation): Promise<undefined> {
  const { flags, log } = invocation;
  const build = siteBuilder(invocation);
  if (!flags.out) throw new Error('build needs --out: where to write.');

  const site = await build();
  for (const warning of site.warnings) log(`Warning: ${warning}`);
  const backupMessage = flags['single-file']
    ? writePage(flags.out, site.files.get('index.html') as string, flags.force)
    : writeSite(flags.out, site.files, flags.force);
  if (backupMessage) log(`Warning: ${backupMessage}`);
  log(
    `Wrote ${flags.out}. The data goes with it: whoever gets it can read every row and column of its sources, whatever the pages show.`,
  );
}

async function devCommand(invocation: Invocation): Promise<Preview> {
  const build = siteBuilder(invocation);
  const port = parsePort(invocation.flags);
  // The preview shows other errors in the page, but a spec that does not exist ends the command.
  readFile(invocation.operands[0]);
  return serve(invocation, port, build);
}

/** Reads data files, and gives each a unique dataset name and a path relative to a folder. */
async function readDataFiles(files: string[], folder: string): Promise<DataFile[]> {
  const dataFiles: DataFile[] = [];
  for (const file of files) {
    const table = await readTable(new Uint8Array(readFile(file))).catch((cause: Error) => {
      throw new Error(`${file} cannot be read. ${cause.message}`);
    });
    const stem = path.basename(file).replace(/(\.\w+)?(\.gz)?$/, '');
    let name = stem.replace(/[^\p{L}\p{N}]+/gu, '_') || 'data';
    while (dataFiles.some((other) => other.name === name)) name += '_2';
    dataFiles.push({ name, table, src: path.relative(folder, file).replaceAll(path.sep, '/') });
  }
  return dataFiles;
}

async function exploreCommand(invocation: Invocation): Promise<Preview | undefined> {
  const { operands, flags, dist, log } = invocation;
  if (!operands.length) throw new Error('explore needs some data files. See crossdeck --help.');
  const port = parsePort(flags);
  // `lstat` also finds a link whose target is gone.
  if (flags.spec && fs.lstatSync(flags.spec, { throwIfNoEntry: false })) {
    throw new Error(`${flags.spec} is there already. Choose another --spec.`);
  }

  const folder = path.resolve(flags.spec ? path.dirname(flags.spec) : '.');
  const spec = proposeDashboard(await readDataFiles(operands, folder));
  for (const { parent, child, by } of spec.links ?? []) log(`Linked ${child} to ${parent}, by ${by}.`);
  if (!flags.spec) return serve(invocation, port, () => buildSite(spec, { folder, dist }));

  const isYaml = /\.ya?ml$/i.test(flags.spec);
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(flags.spec, isYaml ? toYaml(spec) : `${JSON.stringify(spec, null, 2)}\n`, { flag: 'wx' });
  log(`Wrote ${flags.spec}.`);
  return undefined;
}

async function newCommand({ operands, flags, log }: Invocation): Promise<undefined> {
  if (operands.length !== 2) throw new Error('new needs module, chart or block, and a name. See crossdeck --help.');
  const [kind, name] = operands;
  const [codeFile, testFile] = writeNew(kind, name, flags.out ?? 'modules');
  log(`Wrote ${codeFile}. Test it with: node --test ${testFile}`);
}

const COMMANDS: Record<string, { flags: string[]; run(invocation: Invocation): Promise<Preview | undefined> }> = {
  build: { flags: ['out', 'single-file', 'force', 'pages', 'modules'], run: buildCommand },
  dev: { flags: ['port', 'pages', 'modules'], run: devCommand },
  new: { flags: ['out'], run: newCommand },
  explore: { flags: ['spec', 'port'], run: exploreCommand },
};

/** Runs a command line. A command that serves returns its server. It rejects with a message for the user. */
export async function run(
  args: string[],
  { dist = inPackage('dist'), log = console.log } = {},
): Promise<Preview | undefined> {
  const { command, operands, flags } = parseArguments(args);
  if (flags.version) {
    const { version } = JSON.parse(String(readFile(inPackage('package.json')))) as { version: string };
    log(version);
    return undefined;
  }
  if (flags.help || !command) {
    log(HELP);
    return undefined;
  }

  const definition = COMMANDS[oneOf('The command', command, Object.keys(COMMANDS))];
  const unsupported = Object.keys(flags).find((name) => !definition.flags.includes(name));
  if (unsupported) throw new Error(`${command} does not take --${unsupported}. See crossdeck --help.`);
  return definition.run({ command, operands, flags, dist, log });
}
