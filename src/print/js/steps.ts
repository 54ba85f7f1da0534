import type { Join, Measure, Plan, SortKey, Step } from '../../plan/plan.ts';
import { shapeIn, type Schema } from '../../plan/schema.ts';
import { isTemporal } from '../../table/types.ts';
import { listed } from '../code.ts';
import type { Program } from '../program.ts';
import { jsColumn, JsExpressions, jsKey, jsList, jsText } from './expr.ts';

/** A step is a verb of Arquero's, or a helper whose first argument is the table. */
export type JsStep = { verb: string } | { helper: string; args: string[] };

const QUANTILES: Record<string, number> = { q1: 0.25, median: 0.5, q3: 0.75 };
const PLAIN: Record<string, string> = { count: 'size', sum: 'sum', sd: 'sd', se: 'standardError', ci: 'marginOfError' };

export const object = (entries: readonly string[]) => (entries.length ? listed('{ ', entries, ' }') : '{}');
const names = (all: readonly string[]) => jsList(all, 'text');
const perRow = (code: string) => `aq.escape((d) => ${code})`;

function figure({ stat, of, weight, only }: Measure, schema: Schema): string {
  const rows = only ? `rows.filter((d) => ${new JsExpressions(schema).holds(only).text})` : 'rows';
  if (of === undefined && weight === undefined) return `${rows}.length`;
  if (stat === 'sole') return `${rows}.map((d) => ${jsColumn(of as string)})[0]`;
  const values = `sample(${[rows, jsText((of ?? weight) as string), ...(weight === undefined ? [] : [jsText(weight)])].join(', ')})`;
  if (Object.hasOwn(PLAIN, stat)) return `${PLAIN[stat]}(${values})`;
  if (stat === 'distinct') return `new Set(${values}.map(({ value }) => value)).size`;
  if (stat === 'outliers') return `fenced(${values}, false).map(({ value }) => value)`;
  if (/^(min|max)$|whisker/.test(stat)) {
    return `${stat.endsWith('whisker') ? `fenced(${values})` : values}.at(${/^(min|low)/.test(stat) ? 0 : -1})?.value`;
  }
  const middle = stat === 'mean' ? `mean(${values})` : `quantile(${values}, ${QUANTILES[stat]})`;
  const { type } = shapeIn(schema, of as string);
  return isTemporal(type) ? `${type === 'date' ? 'asDay' : 'asInstant'}(${middle})` : middle;
}

/** Counts of plain groups are what Arquero's own verbs give. Its other aggregates treat missing and infinite values their own way. */
const isCount = ({ stat, of, weight, only }: Measure) =>
  stat === 'count' && of === undefined && weight === undefined && !only;

function sortKey({ name, descending, first }: SortKey, schema: Schema): string {
  return object([
    `name: ${jsText(name)}`,
    ...(descending ? ['descending: true'] : []),
    ...(first?.length ? [`first: ${jsList(first, shapeIn(schema, name).type)}`] : []),
  ]);
}

const matching = ({ on, missingMatches }: Join | Step<'semijoin'>) => [
  `on: ${listed('[', on.map(names), ']')}`,
  ...(missingMatches ? ['missingMatches: true'] : []),
];

/** @param before takes what has to be assigned ahead of the chain, and gives its name */
export function jsStep(
  step: Exclude<Plan, { step: 'scan' | 'union' }>,
  { schemaOf, nameOf }: Program,
  before: (hint: string, code: string) => string,
): JsStep {
  const schema = schemaOf(step.input);
  const expressions = new JsExpressions(schema);
  const derive = (name: string, code: string) => ({ verb: `derive(${object([`${jsKey(name)}: ${perRow(code)}`])})` });
  switch (step.step) {
    case 'filter':
      return { verb: `filter(${perRow(expressions.holds(step.where).text)})` };
    case 'derive':
      return derive(step.name, expressions.value(step.expr).text);
    case 'bin': {
      const breaks = before('breaks', jsList(step.edges, shapeIn(schema, step.of).type));
      const values = step.labels
        ? before('labels', jsList(step.labels, 'text'))
        : step.upper
          ? `${breaks}.slice(1)`
          : breaks;
      return derive(step.name, `${values}[bin(${jsColumn(step.of)}, ${breaks})] ?? null`);
    }
    case 'semijoin':
      return { helper: 'semiJoin', args: [`${nameOf.get(step.other)}`, object(matching(step))] };
    case 'join': {
      const take = object(step.take.map(([from, to]) => `${jsKey(to)}: ${jsText(from)}`));
      return {
        helper: 'join',
        args: [`${nameOf.get(step.other)}`, object([`kind: '${step.kind}'`, ...matching(step), `take: ${take}`])],
      };
    }
    case 'aggregate':
    case 'window': {
      const { by, measures } = step;
      if (
        step.step === 'aggregate' &&
        by.length &&
        measures.length === 1 &&
        isCount(measures[0]) &&
        by.every((name) => shapeIn(schema, name).finite)
      ) {
        return { verb: `groupby(${by.map(jsText).join(', ')})\n.count({ as: ${jsText(measures[0].name)} })` };
      }
      const figures = object(measures.map((measure) => `${jsKey(measure.name)}: (rows) => ${figure(measure, schema)}`));
      return { helper: step.step === 'window' ? 'withGroupFigures' : 'summarise', args: [names(by), figures] };
    }
    case 'density': {
      const given = Object.entries({ of: step.of, weight: step.weight, selected: step.part }).flatMap(([key, name]) =>
        name === undefined ? [] : `${key}: ${jsText(name)}`,
      );
      return { helper: 'densityCurves', args: [object([`by: ${names(step.by)}`, ...given])] };
    }
    case 'complete': {
      const values = jsList(step.values, shapeIn(schema, step.name).type);
      return {
        helper: 'fillGaps',
        args: [
          object([
            `by: ${names(step.by)}`,
            `name: ${jsText(step.name)}`,
            `values: ${step.values.length > 6 ? before('expected', values) : values}`,
            `zero: ${names(step.zero)}`,
          ]),
        ],
      };
    }
    case 'sort':
      return { helper: 'sortedBy', args: step.by.map((key) => sortKey(key, schema)) };
    case 'limit': {
      const { count, offset = 0, of, last } = step;
      if (of !== undefined) return { helper: 'leading', args: [jsText(of), String(count)] };
      return {
        verb: count === 0 ? 'filter(() => false)' : last ? `slice(-${count})` : `slice(${offset}, ${offset + count})`,
      };
    }
    case 'select': {
      const { columns } = step;
      const hasCopies = new Set(columns.map(([from]) => from)).size < columns.length;
      if (hasCopies) {
        return {
          verb: `derive(${object(columns.map(([from, to]) => `${jsKey(to)}: ${perRow(jsColumn(from))}`))})\n.${listed(
            'select(',
            columns.map(([, to]) => jsText(to)),
            ')',
          )}`,
        };
      }
      return {
        verb: listed(
          'select(',
          columns.map(([from, to]) => (from === to ? jsText(to) : `{ ${jsKey(from)}: ${jsText(to)} }`)),
          ')',
        ),
      };
    }
    default:
      throw new Error(`A ${step.step} step cannot be written as JavaScript.`);
  }
}
