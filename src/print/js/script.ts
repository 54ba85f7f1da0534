import type { Schema } from '../../plan/schema.ts';
import { comment, helpersFor, indented, listed } from '../code.ts';
import { linksOf, type ProgramSource } from '../program.ts';
import type { Conversion, DelimitedFile, Printer, ReadMethod } from '../script.ts';
import { jsColumn, jsKey, jsList, jsText } from './expr.ts';
import { HELPERS } from './helpers.ts';
import { jsStep, object, type JsStep } from './steps.ts';

const WORDS =
  'aq d rows readTable await break case catch class const continue debugger default delete do else enum eval export extends false finally for function if implements import in instanceof interface let new null package private protected public return static super switch this throw true try typeof undefined var void while with yield arguments fetch Map Set Math Date JSON Number String Array Object RegExp Error Infinity NaN Uint8Array TextDecoder';

function converter({ type, decorated, decimalComma, format, trueTokens = [] }: Conversion): string | undefined {
  if (type === 'text') return undefined;
  if (type === 'boolean') return `(text) => ${jsList(trueTokens, 'text')}.includes(text)`;
  if (format) {
    return `(text) => ${type === 'date' ? 'asDay' : 'asInstant'}(timeOf(text, '${format.match(/(?<=%)./g)?.join('')}'))`;
  }
  const cleaned = `${decorated ? `.replace(/[^-0-9${decimalComma ? ',' : '.'}]/g, '')` : ''}${decimalComma ? ".replace(',', '.')" : ''}`;
  return cleaned ? `(text) => Number(text${cleaned})` : 'textAsNumber';
}

function delimited(
  { columns }: ProgramSource,
  { path, delimiter, skip, encoding, missing, columns: conversions }: DelimitedFile,
): string {
  const parsers = columns.map(([name]) => {
    const conversion = conversions.get(name) as Conversion;
    const tokens = [...missing, ...conversion.missing].filter(Boolean);
    const parser = `parsed(${[jsList(tokens, 'text'), converter(conversion) ?? []].flat().join(', ')})`.replace(
      'textAsNumber)',
      '(text) => textAsNumber(text))',
    );
    return `${jsKey(name)}: ${parser}`;
  });
  const options = [
    ...(delimiter === ',' ? [] : [`delimiter: ${jsText(delimiter)}`]),
    ...(skip ? [`skip: ${skip}`] : []),
    'autoType: false',
    `parse: ${object(parsers)}`,
  ];
  const text = `await textAt(${jsText(path)}${encoding === 'latin1' ? ", 'latin1'" : ''})`;
  // A file that tells an empty text from a missing one has a word for the latter.
  const blanks = columns.filter(([name]) => ![...missing, ...(conversions.get(name)?.missing ?? [])].includes(''));
  const read = `aq.fromCSV(${blanks.length ? `(${text}).replace(/"(?:[^"]|"")*"/g, (cell) => (cell === '""' ? '"\\0"' : cell))` : text}, ${object(options)})`;
  const restored = blanks.map(
    ([name]) => `${jsKey(name)}: aq.escape((d) => (${jsColumn(name)} === '\\0' ? '' : ${jsColumn(name)}))`,
  );
  return restored.length ? `${read}\n${indented(`.derive(${object(restored)})`)}` : read;
}

function read(source: ProgramSource, reading: ReadMethod, schema: Schema): string {
  const { columns } = source;
  if (reading.kind === 'inline') {
    return `aq.table(${object(columns.map(([name, as]) => `${jsKey(as)}: ${jsList(reading.table.values(name), schema.get(as)?.type ?? 'text')}`))})`;
  }
  const chosen = indented(
    `.${listed(
      'select(',
      columns.map(([name, as]) => (name === as ? jsText(as) : `{ ${jsKey(name)}: ${jsText(as)} }`)),
      ')',
    )}`,
  );
  if (reading.kind === 'delimited') return `${delimited(source, reading)}\n${chosen}`;
  if (!('path' in reading)) throw new Error('JavaScript cannot read this source.');
  const options =
    reading.kind === 'kit' && Object.keys(reading.options).length ? `, ${JSON.stringify(reading.options)}` : '';
  const rows =
    reading.kind === 'kit'
      ? `(await readTable(await bytesAt(${jsText(reading.path)})${options})).rows()`
      : `JSON.parse(await textAt(${jsText(reading.path)}))`;
  const table = `tableOf(${rows}, ${jsList(
    columns.map(([name]) => name),
    'text',
  )})`;
  return columns.every(([name, as]) => name === as) ? table : `${table}\n${chosen}`;
}

/** Verbs are chained. A helper takes the table so far, so it starts a statement of its own. */
function statements(name: string, start: string, steps: JsStep[]): string {
  const lines = [start];
  for (const step of steps) {
    if ('verb' in step) lines[lines.length - 1] += `\n${indented(`.${step.verb}`)}`;
    else if (lines.length === 1 && /^\w+$/.test(lines[0])) {
      lines[0] = `${step.helper}(${[lines[0], ...step.args].join(', ')})`;
    } else lines.push(`${step.helper}(${[name, ...step.args].join(', ')})`);
  }
  return lines
    .map((line, index) => `${index ? '' : lines.length > 1 ? 'let ' : 'const '}${name} = ${line};`)
    .join('\n');
}

export const js: Printer = {
  extension: 'mjs',
  isSql: false,
  reads: ['json', 'kit'],
  allowsColumn: (name) => name !== '' && !(name in Object.prototype),
  reserved: [...WORDS.split(' '), ...Object.keys(HELPERS)],

  print({ program, heading, readMethodOf, keys }) {
    const table = program.free('figures');
    const own = (name: string | undefined) => (name === 'result' ? table : `${name}`);
    const blocks = program.sources.map((source) => {
      const reading = readMethodOf(source);
      return [
        ...reading.notes.map((note) => comment('//', note)),
        `const ${source.variable} = ${read(source, reading, program.schemaOf(source.scan))};`,
      ].join('\n');
    });
    const constants = new Map<string, string>();
    const before = (hint: string, code: string) => {
      if (!constants.has(code)) blocks.push(`const ${constants.set(code, program.free(hint)).get(code)} = ${code};`);
      return constants.get(code) as string;
    };
    for (const end of program.chains) {
      const { start, steps } = linksOf(program, end);
      const [first, ...others] =
        steps[0].step === 'union' ? steps[0].inputs.map((input) => program.nameOf.get(input)) : [];
      const rest = steps.flatMap((step) =>
        step.step === 'union' || step.step === 'scan' ? [] : jsStep(step, program, before),
      );
      blocks.push(statements(own(program.nameOf.get(end)), start ?? `${first}.concat(${others.join(', ')})`, rest));
    }
    const rows = program.results.map((name) => `${own(name)}.objects()`);
    blocks.push(
      `export const result = ${keys ? object(keys.map((key, index) => `${jsKey(key)}: ${rows[index]}`)) : rows[0]};`,
    );
    const body = blocks.join('\n\n');
    const imports = [
      "import * as aq from 'arquero';",
      ...(body.includes('await readTable(') ? ["import { readTable } from 'crossdeck/core';"] : []),
    ];
    return `${[heading.map((line) => comment('//', line)).join('\n'), imports.join('\n'), ...helpersFor(body, HELPERS), body].join('\n\n')}\n`;
  },
};
