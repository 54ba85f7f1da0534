// Runs exported scripts in the real thing, and gives each one's `result` as rows of API values.
import assert from 'node:assert/strict';
import { execFile, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { after } from 'node:test';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { DuckDBInstance } from '@duckdb/node-api';
import { root } from '../../../scripts/run.js';
import { differenceOf } from '../helpers.js';

export const LANGUAGES = ['sql', 'js', 'r'];
const hasR =
  spawnSync('Rscript', ['-e', 'for (name in c("dplyr", "ggplot2", "haven", "jsonlite")) find.package(name)']).status ===
  0;
if (!hasR && process.env.NEEDS_R) throw new Error('R, with dplyr, ggplot2, haven and jsonlite, is not installed.');
export const optionsFor = (language) => ({
  skip: language === 'r' && !hasR && 'R is not installed, so the exported R was not run',
});

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'crossdeck-'));
after(() => fs.rmSync(scratch, { recursive: true }));
const kit = path.join(scratch, 'node_modules/crossdeck');
fs.mkdirSync(kit, { recursive: true });
fs.symlinkSync(path.join(root, 'node_modules/arquero'), path.join(scratch, 'node_modules/arquero'), 'junction');
fs.writeFileSync(path.join(kit, 'package.json'), '{ "type": "module", "exports": { "./core": "./core.js" } }');
fs.writeFileSync(path.join(kit, 'core.js'), `export * from '${pathToFileURL(path.join(root, 'src/core.ts'))}';`);

const DRIVER = `
plain <- function(x) {
  if (is.list(x)) return(lapply(x, function(each) I(plain(each))))
  if (inherits(x, "Date")) return(format(x))
  if (inherits(x, "POSIXct")) return(format(x + 0.0005, "%Y-%m-%dT%H:%M:%OS3Z", tz = "UTC"))
  if (is.numeric(x)) ifelse(is.na(x), NA, paste0("number:", sprintf("%.17g", as.numeric(x)))) else x
}
rows <- function(x) {
  if (!is.data.frame(x)) return(list(keys = I(names(x)), parts = lapply(unname(x), rows)))
  list(names = I(names(x)), columns = lapply(unname(as.list(x)), function(each) I(plain(each))))
}
pdf(NULL)
for (folder in commandArgs(TRUE)) {
  setwd(folder)
  fail <- function(cause) list(error = conditionMessage(cause))
  found <- tryCatch({
    own <- new.env()
    withCallingHandlers(source("script.R", local = own), warning = function(cause) if (grepl("NaN", conditionMessage(cause))) invokeRestart("muffleWarning"))
    if (exists("picture", own, inherits = FALSE)) suppressWarnings(ggplot2::ggplot_build(own$picture))
    rows(own$result)
  }, error = fail, warning = fail)
  writeLines(enc2utf8(as.character(jsonlite::toJSON(found, auto_unbox = TRUE, na = "null"))), "result.json", useBytes = TRUE)
}`;

function fromR({ error, names, columns, keys, parts }) {
  if (error) return new Error(error);
  if (keys) return Object.fromEntries(keys.map((key, index) => [key, fromR(parts[index])]));
  const value = (each) =>
    Array.isArray(each)
      ? each.map(value)
      : /^number:/.test(each)
        ? Number(each.slice(7).replace('Inf', 'Infinity'))
        : each;
  return columns[0].map((_, row) => Object.fromEntries(names.map((name, index) => [name, value(columns[index][row])])));
}

export function fromDuckDb(value) {
  if (value?.items) return value.items.map(fromDuckDb);
  if (value?.days !== undefined) return new Date(value.days * 86_400_000).toISOString().slice(0, 10);
  if (value?.micros !== undefined) return new Date(Number(value.micros / 1000n)).toISOString();
  return typeof value === 'bigint' ? Number(value) : (value?.toDouble?.() ?? value);
}

const RUNNERS = {
  async r(folders) {
    fs.writeFileSync(path.join(scratch, 'driver.R'), DRIVER);
    await promisify(execFile)('Rscript', [path.join(scratch, 'driver.R'), ...folders], {
      env: { ...process.env, LC_ALL: 'C.UTF-8' },
    });
    return folders.map((folder) => fromR(JSON.parse(fs.readFileSync(path.join(folder, 'result.json'), 'utf8'))));
  },
  async sql(folders) {
    const instance = await DuckDBInstance.create(':memory:', { autoinstall_known_extensions: 'false' });
    const results = [];
    const rowsOf = (reader) =>
      reader
        .getRows()
        .map((row) => Object.fromEntries(reader.columnNames().map((name, index) => [name, fromDuckDb(row[index])])));
    for (const folder of folders) {
      const connection = await instance.connect();
      await connection.run(`SET file_search_path = '${folder}'`);
      results.push(
        await connection
          .runAndReadAll(fs.readFileSync(path.join(folder, 'script.sql'), 'utf8'))
          .then(rowsOf, (cause) => cause),
      );
      connection.closeSync();
    }
    return results;
  },
  async js(folders) {
    const results = [];
    for (const folder of folders) {
      process.chdir(folder);
      results.push(
        await import(pathToFileURL(path.join(folder, 'script.mjs'))).then(
          ({ result }) => result,
          (cause) => cause,
        ),
      );
      process.chdir(root);
    }
    return results;
  },
};

/** Each script is `{ code, files }`. One that fails gives its error. */
export function runScripts(language, scripts) {
  const folders = scripts.map(({ code, files = [] }) => {
    const folder = fs.mkdtempSync(path.join(scratch, 'script-'));
    for (const [name, content] of [[`script.${{ r: 'R', sql: 'sql', js: 'mjs' }[language]}`, code], ...files]) {
      fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
      fs.writeFileSync(path.join(folder, name), content);
    }
    return folder;
  });
  return RUNNERS[language](folders);
}

/** Runs the scripts of some cases, each with a `name` and the rows that it should give as `want`. */
export async function assertScripts(language, cases) {
  const results = await runScripts(language, cases);
  const faults = cases.flatMap(({ name, code, want }, index) => {
    const fault =
      results[index] instanceof Error ? results[index].message.slice(0, 400) : differenceOf(results[index], want);
    return fault ? { name, fault, code } : [];
  });
  const listed = faults.slice(0, 12).map(({ name, fault }) => `${name}: ${fault}`);
  if (faults.length) {
    assert.fail(`${faults.length} of ${cases.length} scripts differ.\n${listed.join('\n')}\n\n${faults[0].code}`);
  }
}
