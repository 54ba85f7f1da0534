// Prints a program as an R script, with a dplyr pipe for each source and each chain.
import { indentLines } from '../code.ts';
import { chainSteps, variableOf } from '../program.ts';
import { createHoist, joinSections, sourceBlocks, usedHelpers, type Printer, type Script } from '../script.ts';
import { KEYWORDS, rName } from './expr.ts';
import { HELPERS } from './helpers.ts';
import { allowsColumn, rRead } from './read.ts';
import { rStep } from './steps.ts';

const MUTATE = 'mutate(';

/** The arguments of a call of `mutate`, without their indent. */
function mutateArguments(call: string): string {
  const inside = call.slice(MUTATE.length, -1).trim();
  return inside.replace(/\n {2}/g, '\n');
}

/** Merges neighbouring calls of `mutate` into one. */
function mergeMutates(calls: string[]): string[] {
  const merged: string[] = [];
  for (const call of calls) {
    const previous = merged.at(-1);
    if (previous?.startsWith(MUTATE) && call.startsWith(MUTATE)) {
      const args = `${mutateArguments(previous)},\n${mutateArguments(call)}`;
      merged[merged.length - 1] = `${MUTATE}\n${indentLines(args)}\n)`;
    } else {
      merged.push(call);
    }
  }
  return merged;
}

function assignPipe(variable: string, [first, ...rest]: string[]): string {
  const lines = [first, ...rest.map((call) => indentLines(call))];
  return `${variable} <- ${lines.join(' |>\n')}`;
}

/** Loads dplyr. Also switches to a UTF-8 locale if the code has non-ASCII text, decodes a file or changes case. */
function preamble(body: string): string {
  const library = 'library(dplyr, warn.conflicts = FALSE)';
  const withoutComments = body.replace(/^#.*/gm, '');
  if (!/[^\0-~]|UTF-8-BOM|latin1|to(low|upp)er\(/.test(withoutComments)) return library;
  return `${library}\nif (!l10n_info()$\`UTF-8\`) invisible(Sys.setlocale("LC_CTYPE", "C.UTF-8"))`;
}

function print(script: Script): string {
  const { program, keys } = script;
  const blocks = sourceBlocks(script, '#', (source, method) =>
    assignPipe(source.variable, rRead(source, method, program.schemaOf(source.scan))),
  );

  const hoist = createHoist(program, (name, code) => blocks.push(`${name} <- ${code}`));
  for (const chain of program.chains) {
    const { start, steps } = chainSteps(program, chain);
    const calls = mergeMutates(steps.flatMap((step) => rStep(step, program, hoist)));
    blocks.push(assignPipe(variableOf(program, chain), start ? [start, ...calls] : calls));
  }

  if (keys) {
    const entries = keys.map((key, index) => `${rName(key)} = ${program.results[index]}`);
    blocks.push(`result <- list(\n${indentLines(entries.join(',\n'))}\n)`);
  }

  const body = blocks.join('\n\n');
  return joinSections(script, '#', [preamble(body), ...usedHelpers(body, HELPERS), body]);
}

export const r: Printer = {
  extension: 'R',
  isSql: false,
  reads: ['json', 'xpt', 'sav'],
  allowsColumn,
  // `picture` is the variable for the ggplot of a chart.
  reserved: [...KEYWORDS, ...Object.keys(HELPERS), 'picture'],
  print,
};
