// Prints each step of a plan as an operation on an Arquero table.
import type { Aggregate, Bin, Density, Join, Limit, Plan, SortKey, Step } from '../../plan/plan.ts';
import { requireColumn, type Schema } from '../../plan/schema.ts';
import { variableOf, type Program } from '../program.ts';
import { MAX_INLINE_VALUES, type Hoist } from '../script.ts';
import { JsExpressions } from './expr.ts';
import { jsMeasure } from './measures.ts';
import { jsArray, jsColumn, jsKey, jsList, jsObject, jsText, jsTexts, perRow, selectVerb } from './syntax.ts';

/** A call of a method of the table, which Arquero calls a verb, or of a helper whose first argument is the table. */
export type JsStep = { verb: string } | { helper: string; args: string[] };

function deriveVerb(columns: [name: string, code: string][]): string {
  return `derive(${jsObject(columns.map(([name, code]) => `${jsKey(name)}: ${perRow(code)}`))})`;
}

function binVerb({ name, of, edges, labels, upper }: Bin, schema: Schema, hoist: Hoist): string {
  const breaks = hoist('breaks', jsList(edges, requireColumn(schema, of).type));
  const edgeValues = upper ? `${breaks}.slice(1)` : breaks;
  const values = labels ? hoist('labels', jsTexts(labels)) : edgeValues;
  return deriveVerb([[name, `${values}[bin(${jsColumn(of)}, ${breaks})] ?? null`]]);
}

function joinStep(step: Join | Step<'semijoin'>, program: Program): JsStep {
  const other = variableOf(program, step.other);
  const matching = [`on: ${jsArray(step.on.map(jsTexts))}`];
  if (step.missingMatches) matching.push('missingMatches: true');
  if (step.step === 'semijoin') return { helper: 'semiJoin', args: [other, jsObject(matching)] };

  const take = jsObject(step.take.map(([from, to]) => `${jsKey(to)}: ${jsText(from)}`));
  return { helper: 'join', args: [other, jsObject([`kind: '${step.kind}'`, ...matching, `take: ${take}`])] };
}

/** Whether a step only counts the rows of groups with no infinite key. Arquero's verbs get that much right. */
function isPlainCount({ by, measures }: Aggregate, schema: Schema): boolean {
  if (!by.length || measures.length !== 1) return false;
  const [{ stat, of, weight, only }] = measures;
  const countsRows = stat === 'count' && of === undefined && weight === undefined && !only;
  return countsRows && by.every((name) => requireColumn(schema, name).finite);
}

function measureStep(step: Aggregate | Step<'window'>, schema: Schema): JsStep {
  const { by, measures } = step;
  if (step.step === 'aggregate' && isPlainCount(step, schema)) {
    return { verb: `groupby(${by.map(jsText).join(', ')})\n.count({ as: ${jsText(measures[0].name)} })` };
  }
  const functions = measures.map((measure) => `${jsKey(measure.name)}: (rows) => ${jsMeasure(measure, schema)}`);
  const helper = step.step === 'window' ? 'withGroupFigures' : 'summarise';
  return { helper, args: [jsTexts(by), jsObject(functions)] };
}

function densityOptions({ by, of, weight, part }: Density): string {
  const options = [`by: ${jsTexts(by)}`, `of: ${jsText(of)}`];
  if (weight !== undefined) options.push(`weight: ${jsText(weight)}`);
  if (part !== undefined) options.push(`selected: ${jsText(part)}`);
  return jsObject(options);
}

function completeOptions({ by, name, values, zero }: Step<'complete'>, schema: Schema, hoist: Hoist): string {
  const list = jsList(values, requireColumn(schema, name).type);
  const expected = values.length > MAX_INLINE_VALUES ? hoist('expected', list) : list;
  return jsObject([`by: ${jsTexts(by)}`, `name: ${jsText(name)}`, `values: ${expected}`, `zero: ${jsTexts(zero)}`]);
}

function sortKeyOptions({ name, descending, first }: SortKey, schema: Schema): string {
  const options = [`name: ${jsText(name)}`];
  if (descending) options.push('descending: true');
  if (first?.length) options.push(`first: ${jsList(first, requireColumn(schema, name).type)}`);
  return jsObject(options);
}

function limitStep({ count, offset = 0, of, last }: Limit): JsStep {
  if (of !== undefined) return { helper: 'leading', args: [jsText(of), String(count)] };
  if (count === 0) return { verb: 'filter(() => false)' };
  return { verb: last ? `slice(-${count})` : `slice(${offset}, ${offset + count})` };
}

function selectVerbs({ columns }: Step<'select'>): string {
  const selectsColumnTwice = new Set(columns.map(([from]) => from)).size < columns.length;
  if (!selectsColumnTwice) return selectVerb(columns);

  // Arquero's select has one name for each column, so the copies are derived first.
  const copies = deriveVerb(columns.map(([from, to]) => [to, jsColumn(from)]));
  return `${copies}\n.${selectVerb(columns.map(([, to]) => [to, to]))}`;
}

export function jsStep(step: Exclude<Plan, { step: 'scan' | 'union' }>, program: Program, hoist: Hoist): JsStep {
  const schema = program.schemaOf(step.input);
  const expressions = new JsExpressions(schema);
  switch (step.step) {
    case 'filter':
      return { verb: `filter(${perRow(expressions.condition(step.where).text)})` };
    case 'derive':
      return { verb: deriveVerb([[step.name, expressions.value(step.expr).text]]) };
    case 'bin':
      return { verb: binVerb(step, schema, hoist) };
    case 'semijoin':
    case 'join':
      return joinStep(step, program);
    case 'aggregate':
    case 'window':
      return measureStep(step, schema);
    case 'density':
      return { helper: 'densityCurves', args: [densityOptions(step)] };
    case 'complete':
      return { helper: 'fillGaps', args: [completeOptions(step, schema, hoist)] };
    case 'sort':
      return { helper: 'sortedBy', args: step.by.map((key) => sortKeyOptions(key, schema)) };
    case 'limit':
      return limitStep(step);
    case 'select':
      return { verb: selectVerbs(step) };
    default:
      throw new Error(`A ${step.step} step cannot be written as JavaScript.`);
  }
}
