import { comment, helpersFor, indented } from '../code.ts';
import { linksOf } from '../program.ts';
import type { Printer } from '../script.ts';
import { KEYWORDS, rName } from './expr.ts';
import { HELPERS } from './helpers.ts';
import { allowsColumn, rRead } from './read.ts';
import { rStep } from './steps.ts';

/** Neighbouring calls of `mutate` as one. */
function folded(calls: string[]): string[] {
  const inside = (call: string) =>
    call
      .slice('mutate('.length, -1)
      .trim()
      .replace(/\n {2}/g, '\n');
  return calls.reduce<string[]>((all, call) => {
    const before = all.at(-1);
    return before?.startsWith('mutate(') && call.startsWith('mutate(')
      ? [...all.slice(0, -1), `mutate(\n${indented(`${inside(before)},\n${inside(call)}`)}\n)`]
      : [...all, call];
  }, []);
}

const piped = (name: string, [first, ...rest]: string[]) =>
  `${name} <- ${[first, ...rest.map((call) => indented(call))].join(' |>\n')}`;

export const r: Printer = {
  extension: 'R',
  isSql: false,
  reads: ['json', 'xpt', 'sav'],
  allowsColumn,
  reserved: [...KEYWORDS, ...Object.keys(HELPERS), 'picture'],

  print({ program, heading, readMethodOf, keys }) {
    const blocks = program.sources.map((source) => {
      const reading = readMethodOf(source);
      return [
        ...reading.notes.map((note) => comment('#', note)),
        piped(source.variable, rRead(source, reading, program.schemaOf(source.scan))),
      ].join('\n');
    });
    const constants = new Map<string, string>();
    const before = (hint: string, code: string) => {
      if (!constants.has(code)) blocks.push(`${constants.set(code, program.free(hint)).get(code)} <- ${code}`);
      return constants.get(code) as string;
    };
    for (const end of program.chains) {
      const { start, steps } = linksOf(program, end);
      const calls = folded(steps.flatMap((step) => rStep(step, program, before)));
      blocks.push(piped(program.nameOf.get(end) as string, start ? [start, ...calls] : calls));
    }
    if (keys) {
      blocks.push(
        `result <- list(\n${indented(keys.map((key, index) => `${rName(key)} = ${program.results[index]}`).join(',\n'))}\n)`,
      );
    }
    const body = blocks.join('\n\n');
    const locale = /[^\0-~]|UTF-8-BOM|latin1|to(low|upp)er\(/.test(body.replace(/^#.*/gm, ''))
      ? '\nif (!l10n_info()$`UTF-8`) invisible(Sys.setlocale("LC_CTYPE", "C.UTF-8"))'
      : '';
    return `${[heading.map((line) => comment('#', line)).join('\n'), `library(dplyr, warn.conflicts = FALSE)${locale}`, ...helpersFor(body, HELPERS), body].join('\n\n')}\n`;
  },
};
