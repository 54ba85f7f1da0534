// SQL has no function for bins, so a `bin` step becomes a `derive`.
//
//   edges 0, 10, 20, 30  ->  case(x == 30, 20, between(x, 0, 30), floor(x / 10) * 10)
//   edges 0, 1, 5, 30    ->  case(between(x, 0, 30), case(x < 1, 0, x < 5, 1, 5))
import { column, literal, type Expr } from '../../expr/expr.ts';
import { derive } from '../../plan/build.ts';
import type { Bin, Plan } from '../../plan/plan.ts';
import type { ColumnType } from '../../table/types.ts';
import { booleanCall, numberCall, typedCall, typedLiteral } from './typed-expr.ts';

/** More bins than this are halved first, so that a row does not have to be compared with every edge. */
const MAX_BINS_IN_CASE = 40;

/**
 * The width of the bins, if they are equally wide and their edges are multiples of an integer width. Only then is a
 * division exact at every edge.
 */
function integerWidth({ edges }: Bin): number | undefined {
  const start = Number(edges[0]);
  const width = Number(edges[1]) - start;
  if (!Number.isInteger(width)) return undefined;
  return edges.every((edge, index) => edge === start + index * width && edge % width === 0) ? width : undefined;
}

function roundDown(value: Expr, width: number): Expr {
  if (width === 1) return numberCall('floor', value);
  return numberCall('*', numberCall('floor', numberCall('/', value, width)), width);
}

/** @param type the type of the column that is binned */
export function binAsExpression(step: Bin, type: ColumnType): Plan {
  const { input, name, labels, upper } = step;
  const value = column(step.of);
  const edges = step.edges.map((edge) => typedLiteral(edge, type));
  const lastBin = edges.length - 2;
  const lastEdge = edges[lastBin + 1];
  const isInRange = booleanCall('between', value, edges[0], lastEdge);

  const caseOf = (...args: Expr[]) => typedCall(labels ? 'text' : type, 'case', ...args);
  const resultFor = (bin: number) => (labels ? literal(labels[bin]) : edges[upper ? bin + 1 : bin]);

  // Even bins are found by arithmetic. The last edge is special, because it belongs to the bin below it.
  const width = type === 'number' && !labels ? integerWidth(step) : undefined;
  if (width !== undefined) {
    const lowerEdge = roundDown(value, width);
    const result = upper ? numberCall('+', lowerEdge, width) : lowerEdge;
    return derive(input, name, caseOf(booleanCall('==', value, lastEdge), resultFor(lastBin), isInRange, result));
  }

  // Other bins are found by comparing with their edges. `first` and `last` are bins, and both are included.
  const isBelow = (bin: number) => booleanCall('<', value, edges[bin]);
  const search = (first: number, last: number): Expr => {
    if (first === last) return resultFor(first);
    if (last - first >= MAX_BINS_IN_CASE) {
      const middle = (first + last) >> 1;
      return caseOf(isBelow(middle), search(first, middle - 1), search(middle, last));
    }
    const branches = [];
    for (let bin = first; bin < last; bin++) branches.push(isBelow(bin + 1), resultFor(bin));
    return caseOf(...branches, resultFor(last));
  };
  return derive(input, name, caseOf(isInRange, search(0, lastBin)));
}
