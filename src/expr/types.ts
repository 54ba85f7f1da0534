import type { ColumnInfo, ColumnType } from '../table/types.ts';
import type { Expr } from './expr.ts';
import { FUNCTIONS } from './library.ts';

export interface TypedExpr {
  expr: Expr;
  type: ColumnType;
  /** Set if the missing values that it returns are blanks. */
  blanks?: ColumnInfo['blanks'];
  /** If it reads a column with blanks: what a comparison uses in place of `expr`. See blanks.ts. */
  compared?: Expr;
}

export const isNullLiteral = ({ expr }: TypedExpr) => expr.kind === 'literal' && expr.value === null;

/** The type to which a function's `same` arguments are converted. */
export function sharedType(args: TypedExpr[]): ColumnType {
  // `NA` fits any type, so it has no say.
  const known = args.filter((arg) => !isNullLiteral(arg));
  const types = known.map(({ type }) => type);

  // Of two types that can be mixed, the wider one wins.
  if (types.includes('datetime')) return 'datetime';
  if (types.includes('date')) return 'date';
  if (types.includes('boolean') && types.includes('number')) return 'number';

  // Otherwise a column wins over a constant, so that an error blames the constant.
  const deciding = known.find(({ expr }) => expr.kind !== 'literal') ?? known[0] ?? args[0];
  return deciding.type;
}

/** The type of an expression that has been checked. */
export function inferType(expr: Expr, columnType: (name: string) => ColumnType): ColumnType {
  if (expr.kind === 'column') return columnType(expr.name);
  if (expr.kind === 'literal') return expr.type;
  if (expr.kind !== 'call') return 'boolean';
  if (expr.type) return expr.type;

  const { returns: gives, takes } = FUNCTIONS[expr.name];
  if (gives !== 'same') return gives;
  const sameArgs = expr.args.slice(takes.indexOf('same'));
  return sharedType(sameArgs.map((arg) => ({ expr: arg, type: inferType(arg, columnType) })));
}
