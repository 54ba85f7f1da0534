// Prints each step of a plan as calls in a dplyr pipe.
import { conjuncts, type Expr } from '../../expr/expr.ts';
import type { Aggregate, Bin, Density, Join, Limit, Plan, Rename, SortKey, Step } from '../../plan/plan.ts';
import { requireColumn, type Schema } from '../../plan/schema.ts';
import { formatCall } from '../code.ts';
import { canBeNaN } from '../passes/typed-expr.ts';
import { variableOf, type Program } from '../program.ts';
import { MAX_INLINE_VALUES, type Hoist } from '../script.ts';
import { rExpr, rName, rText, rTexts, rVector } from './expr.ts';
import { rMeasure } from './measures.ts';

const selectArgument = ([from, to]: Rename) => (from === to ? rName(to) : `${rName(to)} = ${rName(from)}`);
const groupBy = (names: readonly string[]) => formatCall('group_by', names.map(rName));

/** Whether a NaN can arise anywhere in a numeric expression, and so reach its result. */
function mayReturnNaN(expr: Expr, schema: Schema): boolean {
  if (expr.kind !== 'call' || expr.type !== 'number') return false;
  return canBeNaN(expr, schema) || expr.args.some((arg) => mayReturnNaN(arg, schema));
}

function deriveCall({ name, expr }: Step<'derive'>, schema: Schema, { groupKeys }: Program): string {
  const { text } = rExpr(expr, schema);
  // dplyr would put NaN and NA in separate groups.
  const value = groupKeys.has(name) && mayReturnNaN(expr, schema) ? `without_nan(${text})` : text;
  return formatCall('mutate', [`${rName(name)} = ${value}`]);
}

function binCall({ name, of, edges, labels, upper }: Bin, schema: Schema, hoist: Hoist): string {
  const breaks = hoist('breaks', rVector(edges, requireColumn(schema, of).type));
  const values = labels ? hoist('labels', rVector(labels, 'text')) : breaks;
  const index = `bin(${rName(of)}, ${breaks})${upper ? ' + 1' : ''}`;
  return `mutate(${rName(name)} = ${values}[${index}])`;
}

/** The arguments of a join that say which rows match. */
function matchArguments({ on, missingMatches }: Pick<Join, 'on' | 'missingMatches'>): string[] {
  if (!on.length) return ['by = character()'];
  const keys = on.map(([left, right]) => (left === right ? rText(left) : `${rName(left)} = ${rText(right)}`));
  const isOneName = on.length === 1 && on[0][0] === on[0][1];
  const by = isOneName ? `by = ${keys[0]}` : `by = c(${keys.join(', ')})`;
  return missingMatches ? [by] : [by, 'na_matches = "never"'];
}

function joinCalls(step: Join, program: Program): string[] {
  const { take, missingMatches } = step;

  // dplyr drops the other side's keys. So if one is also taken, the join uses a copy of it.
  const isTaken = (key: string) => take.some((rename) => rename.includes(key));
  const keys = step.on.map(([, right]): Rename => [right, isTaken(right) ? program.uniqueName('key') : right]);
  const on = step.on.map(([left], index) => [left, keys[index][1]] as const);

  // dplyr takes every column of the other side, so that side is narrowed first.
  const columns = [...new Set([...keys, ...take].map(selectArgument))];
  const takesAllUnchanged =
    columns.length === program.schemaOf(step.other).size && columns.every((column) => !column.includes(' = '));
  const variable = variableOf(program, step.other);
  const other = takesAllUnchanged ? variable : formatCall('select', [variable, ...columns]);
  const join = formatCall(`${on.length ? step.kind : 'full'}_join`, [other, ...matchArguments({ on, missingMatches })]);

  // dplyr would keep both of two columns with one name, so the one that is replaced is dropped first.
  const replaced = take.filter(([, to]) => program.schemaOf(step.input).has(to)).map(([, to]) => `-${rName(to)}`);
  return replaced.length ? [formatCall('select', replaced), join] : [join];
}

function measureCalls({ step, by, measures }: Aggregate | Step<'window'>, schema: Schema): string[] {
  const args = measures.map((measure) => `${rName(measure.name)} = ${rMeasure(measure, schema)}`);
  if (step === 'window') {
    const mutate = formatCall('mutate', args);
    return by.length ? [groupBy(by), mutate, 'ungroup()'] : [mutate];
  }
  if (!measures.length) return [formatCall('distinct', by.map(rName))];

  // By itself, summarise drops only the last level of grouping.
  if (by.length > 1) args.push('.groups = "drop"');
  const summarise = formatCall('summarise', args);
  return by.length ? [groupBy(by), summarise] : [summarise];
}

function densityCalls({ by, of, weight, part }: Density): string[] {
  // In group_modify, `.x` is the group's rows.
  const reference = (name: string) => (by.length ? `.x$${rName(name)}` : rName(name));
  const args = [reference(of)];
  if (weight !== undefined) args.push(reference(weight));
  if (part !== undefined) args.push(`selected = ${reference(part)}`);

  const curve = `density_curve(${args.join(', ')})`;
  return by.length ? [groupBy(by), `group_modify(~ ${curve})`, 'ungroup()'] : [`with(${curve})`];
}

function completeCall({ by, name, values, zero }: Step<'complete'>, schema: Schema, hoist: Hoist): string {
  const vector = rVector(values, requireColumn(schema, name).type);
  const expected = values.length > MAX_INLINE_VALUES ? hoist('expected', vector) : vector;
  return formatCall('fill_gaps', [
    `by = ${rTexts(by)}`,
    `values = tibble(${rName(name)} = ${expected})`,
    `zero = ${rTexts(zero)}`,
  ]);
}

function sortArguments({ name, descending, first = [] }: SortKey, schema: Schema): string[] {
  const column = rName(name);
  const { type } = requireColumn(schema, name);
  const leadingValues = first.filter((value) => value !== null);

  const args = [];
  if (leadingValues.length) args.push(`listed_first(${column}, ${rVector(leadingValues, type)})`);
  args.push(type === 'text' ? `text_rank(${column})` : column);
  return descending ? args.map((arg) => `desc(${arg})`) : args;
}

function limitCall({ count, offset, of, last }: Limit): string {
  if (of !== undefined) return `filter(${rName(of)} %in% head(unique(${rName(of)}), ${count}))`;
  // Before dplyr 1.1, slice_head(n = 0) keeps every row.
  if (!count) return 'filter(FALSE)';
  if (offset) return `slice(${offset} + seq_len(${count}))`;
  return last ? `slice_tail(n = ${count})` : `slice_head(n = ${count})`;
}

/** Returns the calls of a pipe that carry out one step. */
export function rStep(step: Plan, program: Program, hoist: Hoist): string[] {
  if (step.step === 'scan') return [];
  if (step.step === 'union') {
    const parts = step.inputs.map((input) => variableOf(program, input));
    return [formatCall('bind_rows', parts)];
  }

  const schema = program.schemaOf(step.input);
  switch (step.step) {
    case 'filter': {
      const conditions = conjuncts(step.where).map((condition) => rExpr(condition, schema).text);
      return [formatCall('filter', conditions)];
    }
    case 'derive':
      return [deriveCall(step, schema, program)];
    case 'bin':
      return [binCall(step, schema, hoist)];
    case 'semijoin':
      return [formatCall('semi_join', [variableOf(program, step.other), ...matchArguments(step)])];
    case 'join':
      return joinCalls(step, program);
    case 'aggregate':
    case 'window':
      return measureCalls(step, schema);
    case 'density':
      return densityCalls(step);
    case 'complete':
      return [completeCall(step, schema, hoist)];
    case 'sort': {
      const args = step.by.flatMap((key) => sortArguments(key, schema));
      return [formatCall('arrange', args)];
    }
    case 'limit':
      return [limitCall(step)];
    case 'select':
      return [formatCall('select', step.columns.map(selectArgument))];
    default:
      throw new Error(`A ${step.step} step cannot be written as R.`);
  }
}
