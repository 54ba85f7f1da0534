// Prints a program as a JavaScript module that uses Arquero, and exports its rows as `result`.
import type { Plan } from '../../plan/plan.ts';
import { chainSteps, variableOf, type Program } from '../program.ts';
import { createHoist, joinSections, sourceBlocks, usedHelpers, type Printer, type Script } from '../script.ts';
import { HELPERS } from './helpers.ts';
import { jsRead } from './read.ts';
import { jsStep, type JsStep } from './steps.ts';
import { appendVerb, jsKey, jsObject } from './syntax.ts';

const KEYWORDS = `arguments await break case catch class const continue debugger default delete do else enum eval export
  extends false finally for function if implements import in instanceof interface let new null package private protected
  public return static super switch this throw true try typeof undefined var void while with yield`.split(/\s+/);

/** The imports, parameters and globals that the printed code uses. */
const NAMES_IN_USE = `aq d rows readTable fetch Map Set Math Date JSON Number String Array Object RegExp Error Infinity
  NaN Uint8Array TextDecoder`.split(/\s+/);

/** The table that a chain starts from: a variable, or a union of several. */
function startingTable(program: Program, firstStep: Plan, start: string | undefined): string {
  if (firstStep.step !== 'union') return start as string;
  const [first, ...others] = firstStep.inputs.map((input) => variableOf(program, input));
  return `${first}.concat(${others.join(', ')})`;
}

/** Verbs are chained. A helper takes the table so far as an argument, so it starts a new assignment to the variable. */
function assignChain(variable: string, start: string, steps: JsStep[]): string {
  const values = [];
  let current = start;
  for (const step of steps) {
    if ('verb' in step) {
      current = appendVerb(current, step.verb);
      continue;
    }
    const isBareVariable = /^\w+$/.test(current);
    if (!isBareVariable) values.push(current);
    current = `${step.helper}(${[isBareVariable ? current : variable, ...step.args].join(', ')})`;
  }
  values.push(current);

  const keyword = values.length > 1 ? 'let' : 'const';
  return `${keyword} ${values.map((value) => `${variable} = ${value};`).join('\n')}`;
}

function print(script: Script): string {
  const { program, keys } = script;
  // `result` holds plain rows, so the table that they come from needs another name.
  const resultTable = program.uniqueName('figures');
  const tableName = (variable: string) => (variable === 'result' ? resultTable : variable);

  const blocks = sourceBlocks(
    script,
    '//',
    (source, method) => `const ${source.variable} = ${jsRead(source, method, program.schemaOf(source.scan))};`,
  );

  const hoist = createHoist(program, (name, code) => blocks.push(`const ${name} = ${code};`));
  for (const chain of program.chains) {
    const { start, steps } = chainSteps(program, chain);
    const operations = steps
      .filter((step) => step.step !== 'union' && step.step !== 'scan')
      .map((step) => jsStep(step, program, hoist));
    const variable = tableName(variableOf(program, chain));
    blocks.push(assignChain(variable, startingTable(program, steps[0], start), operations));
  }

  const rows = program.results.map((variable) => `${tableName(variable)}.objects()`);
  const result = keys ? jsObject(keys.map((key, index) => `${jsKey(key)}: ${rows[index]}`)) : rows[0];
  blocks.push(`export const result = ${result};`);

  const body = blocks.join('\n\n');
  const imports = ["import * as aq from 'arquero';"];
  if (body.includes('await readTable(')) imports.push("import { readTable } from 'crossdeck/core';");
  return joinSections(script, '//', [imports.join('\n'), ...usedHelpers(body, HELPERS), body]);
}

export const js: Printer = {
  extension: 'mjs',
  isSql: false,
  reads: ['json', 'kit'],
  // Rows are plain objects, in which a name such as `constructor` already has a value.
  allowsColumn: (name) => name !== '' && !(name in Object.prototype),
  reserved: [...KEYWORDS, ...NAMES_IN_USE, ...Object.keys(HELPERS)],
  print,
};
