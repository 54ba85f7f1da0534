// A text that is compared with a labelled number stands for the code that has this label:
//
//   q1 == "Agree"                         ->  q1 == 4
//   q1 %in% c("Agree", "Strongly agree")  ->  q1 %in% c(4, 5)
import type { ColumnInfo, Value } from '../table/types.ts';
import { tryCell } from '../table/values.ts';
import { suggest } from '../util/suggest.ts';
import { literal, type Expr } from './expr.ts';

type LabelLookup = (name: string) => Pick<ColumnInfo, 'type' | 'valueLabels'>;

interface LabelledColumn {
  name: string;
  labels: [code: number, label: string][];
}

const COMPARISONS = ['==', '!=', '<', '<=', '>', '>=', 'between'];

const isText = (expr: Expr) => expr.kind === 'literal' && typeof expr.value === 'string';

function labelledColumn(expr: Expr | undefined, lookup: LabelLookup): LabelledColumn | undefined {
  if (expr?.kind !== 'column') return undefined;
  const { type, valueLabels } = lookup(expr.name);
  if (type !== 'number' || !valueLabels) return undefined;

  const labels: LabelledColumn['labels'] = [];
  for (const [key, label] of Object.entries(valueLabels)) {
    if (key && Number.isFinite(Number(key))) labels.push([Number(key), String(label)]);
  }
  return labels.length ? { name: expr.name, labels } : undefined;
}

/** The codes that a text stands for. If it could be a code or the label of another one, it is the code. */
function codesOf(text: string, { name, labels }: LabelledColumn): number[] {
  const asNumber = tryCell(text, 'number');
  const codes = labels.filter(([, label]) => label === text).map(([code]) => code);
  const isCode = !codes.length || labels.some(([code]) => code === asNumber);
  if (typeof asNumber === 'number' && isCode) return [asNumber];
  if (codes.length) return codes;

  const known = [...new Set(labels.map(([, label]) => label))];
  throw new Error(`${name} has no value label "${text}". ${suggest(text, known)}`);
}

/** The entries of a list that an operand is tested against, with each label replaced by its codes. */
export function listWithCodes(operand: Expr, values: Value[], lookup: LabelLookup): Value[] {
  const column = values.some((value) => typeof value === 'string') ? labelledColumn(operand, lookup) : undefined;
  if (!column) return values;
  return values.flatMap((value): Value[] => (typeof value === 'string' ? codesOf(value, column) : [value]));
}

/** The arguments of a call. If it is a comparison, each label is replaced by its code. */
export function argumentsWithCodes(name: string, args: Expr[], lookup: LabelLookup): Expr[] {
  if (!COMPARISONS.includes(name) || !args.some(isText)) return args;
  const operand = args.find((arg) => !isText(arg));
  const column = labelledColumn(operand, lookup);
  if (!column) return args;

  return args.map((arg) => {
    if (arg.kind !== 'literal' || typeof arg.value !== 'string') return arg;
    const codes = codesOf(arg.value, column);
    if (codes.length === 1) return literal(codes[0]);
    throw new Error(`"${arg.value}" is the label of ${codes.join(' and ')}. Use one of those codes, or %in%.`);
  });
}
