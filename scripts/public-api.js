// Lists everything in a built package that a page or a program can depend on, one name a line.
// After a release, add its names to the guard: node scripts/public-api.js > test/fixtures/api-<commit>.txt
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import ts from 'typescript';
import { root } from './run.js';

const readJson = (file) => JSON.parse(fs.readFileSync(file, 'utf8'));

/** The files under a folder, with forward slashes on every system. */
function filesIn(folder) {
  const names = fs.readdirSync(folder, { recursive: true });
  const files = names.filter((name) => fs.statSync(path.join(folder, name)).isFile());
  return files.map((name) => name.replaceAll(path.sep, '/'));
}

/** What the manifest documents for each element. */
function elementNames(manifest) {
  const elements = manifest.modules.flatMap((module) => module.declarations);
  return elements.flatMap((element) => {
    const tag = `<${element.tagName}>`;
    const list = (kind, entries = []) => entries.map(({ name }) => `${tag} ${kind} ${name || '(default)'}`);
    return [
      tag,
      ...list('attribute', element.attributes),
      ...list('member', element.members),
      ...list('event', element.events),
      ...list('slot', element.slots),
      ...list('part', element.cssParts),
      ...list('CSS property', element.cssProperties),
    ];
  });
}

/**
 * The parts, events and CSS properties that the code really uses. The manifest takes these from doc comments, so it
 * would not notice that a template had lost one.
 */
function namesInCode(folder, manifest) {
  const lib = path.join(folder, 'dist/lib');
  const printer = ts.createPrinter({ removeComments: true });
  const withoutComments = (name) => {
    const text = fs.readFileSync(path.join(lib, name), 'utf8');
    return printer.printFile(ts.createSourceFile(name, text, ts.ScriptTarget.Latest));
  };
  const code = filesIn(lib)
    .filter((name) => name.endsWith('.js'))
    .map(withoutComments)
    .join('\n');

  // A part is written as part="a b", as part=${…} with quoted names, or as a property.
  const partLists = code.match(/\bpart(="[^"]*"|=\$\{[^}]*\}|(: | = |["'], )["'][^"']*["'])/g) ?? [];
  const wordsInParts = new Set(partLists.join(' ').match(/[a-z][a-z-]*/g));
  const elements = manifest.modules.flatMap((module) => module.declarations);
  const documented = (kind) => elements.flatMap((element) => element[kind] ?? []).map(({ name }) => name);
  const parts = documented('cssParts').filter((name) => wordsInParts.has(name));
  const events = documented('events').filter((name) => new RegExp(`["']${name}["']`).test(code));
  const cssProperties = code.match(/--(cd|kit)-[a-z\d-]*[a-z\d]/g) ?? [];

  return [
    ...parts.map((name) => `code part ${name}`),
    ...events.map((name) => `code event ${name}`),
    ...cssProperties.map((name) => `code CSS property ${name}`),
  ];
}

/** Each import specifier of the package, with its files. `./components/*` stands for one specifier for each element. */
function entriesOf(folder, manifest) {
  const { exports } = readJson(path.join(folder, 'package.json'));
  const tags = manifest.modules
    .filter((module) => module.path.includes('/components/'))
    .map((module) => module.declarations[0].tagName);
  const themes = filesIn(path.join(folder, 'dist/themes'));

  return Object.entries(exports).flatMap(([pattern, target]) => {
    const wildcards = { './components/*': tags, './themes/*': themes }[pattern] ?? [''];
    return wildcards.map((wildcard) => {
      const fileOf = (name) => name && path.join(folder, name.replaceAll('*', wildcard));
      return {
        specifier: `crossdeck${pattern.slice(1).replace('*', wildcard)}`,
        file: fileOf(target.default ?? target),
        types: fileOf(target.types),
      };
    });
  });
}

/** The public members of an exported class or type, without those inherited from Lit or the DOM. */
function membersOf(checker, symbol) {
  const isOurs = (declaration) => declaration.getSourceFile().fileName.includes('/dist/lib/');
  const isPublic = (declaration) =>
    !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier);
  const members = checker.getPropertiesOfType(checker.getDeclaredTypeOfSymbol(symbol));
  return members
    .filter(({ declarations = [] }) => declarations.some((each) => isOurs(each) && isPublic(each)))
    .map(({ name }) => name)
    .filter((name) => !name.startsWith('#') && !name.startsWith('__'));
}

/** What each specifier exports, values and types. The members of elements are left to the manifest. */
function exportNames(folder, manifest) {
  const entries = entriesOf(folder, manifest).filter(({ file }) => fs.existsSync(file));
  const typed = entries.filter(({ types }) => types);
  const program = ts.createProgram(
    typed.map(({ types }) => types),
    { module: ts.ModuleKind.NodeNext, strict: true, types: [] },
  );
  const checker = program.getTypeChecker();
  const elementClasses = new Set(manifest.modules.map((module) => module.declarations[0].name));

  const names = entries.map(({ specifier }) => `import ${specifier}`);
  for (const { specifier, types } of typed) {
    const module = checker.getSymbolAtLocation(program.getSourceFile(types));
    for (const exported of checker.getExportsOfModule(module)) {
      names.push(`import ${specifier} ${exported.name}`);
      if (elementClasses.has(exported.name)) continue;
      const isAlias = exported.flags & ts.SymbolFlags.Alias;
      const symbol = isAlias ? checker.getAliasedSymbol(exported) : exported;
      names.push(...membersOf(checker, symbol).map((member) => `member ${exported.name}.${member}`));
    }
  }
  return names;
}

/** The files that a page can name, and what the scripts among them export. Chunks and `lib` are internal. */
async function distNames(folder) {
  const dist = path.join(folder, 'dist');
  const files = filesIn(dist).filter((name) => !/^(chunks|lib)\/|\.map$/.test(name));
  const names = files.map((name) => `file dist/${name}`);
  for (const script of files.filter((name) => /^[^/]+\.js$/.test(name))) {
    const module = await import(pathToFileURL(path.join(dist, script)));
    names.push(...Object.keys(module).map((name) => `file dist/${script} ${name}`));
  }
  return names;
}

/** Each command, and each flag that it accepts, found by trying the flags that the help lists. */
function commandNames(folder) {
  const { bin } = readJson(path.join(folder, 'package.json'));
  const output = (...args) => {
    try {
      return execFileSync(process.execPath, [path.join(folder, bin.crossdeck), ...args], { stdio: 'pipe' }).toString();
    } catch (error) {
      return error.stderr.toString();
    }
  };
  const help = output('--help');
  const commands = help.match(/(?<=^ {2})[a-z]+/gm);
  const flags = [...new Set(help.match(/--[a-z-]+/g))];
  const flagsWithValue = new Set(help.match(/--[a-z-]+(?= \w)/g));

  // With no file to work on, a command stops right after it has checked its flags.
  const accepts = (command, flag) => {
    const args = flagsWithValue.has(flag) ? [flag, '.'] : [flag];
    return !/does not take|There is no option|The command/.test(output(command, ...args));
  };
  return commands.flatMap((command) => [
    `crossdeck ${command}`,
    ...flags.filter((flag) => accepts(command, flag)).map((flag) => `crossdeck ${command} ${flag}`),
  ]);
}

/** The sorted public names of the package in a folder, which holds `package.json`, the manifest and `dist`. */
export async function publicApi(folder) {
  const manifest = readJson(path.join(folder, 'custom-elements.json'));
  const names = [
    ...elementNames(manifest),
    ...namesInCode(folder, manifest),
    ...exportNames(folder, manifest),
    ...(await distNames(folder)),
    ...commandNames(folder),
  ];
  return [...new Set(names)].sort();
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const names = await publicApi(path.resolve(process.argv[2] ?? root));
  console.log(names.join('\n'));
}
