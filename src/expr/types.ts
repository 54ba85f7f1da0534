import type { ColumnType } from '../table/types.ts';
import type { Expr } from './expr.ts';
import { FUNCTIONS } from './library.ts';
import { OPERATORS, type Definition } from './operators.ts';

export const definitionOf = (name: string): Definition => OPERATORS[name] ?? FUNCTIONS[name];

export interface Typed {
  expr: Expr;
  type: ColumnType;
}

export const isNull = ({ expr }: Typed) => expr.kind === 'literal' && expr.value === null;

/** The type that arguments share: that of the columns among them, and otherwise that of the constants. */
export function sharedType(args: Typed[]): ColumnType {
  const known = args.filter((arg) => !isNull(arg));
  const types = known.map(({ type }) => type);
  if (types.includes('datetime')) return 'datetime';
  if (types.includes('date')) return 'date';
  if (types.includes('boolean') && types.includes('number')) return 'number';
  return (known.find(({ expr }) => expr.kind !== 'literal') ?? known[0] ?? args[0]).type;
}

/** The type of an expression that has been checked. */
export function typeOf(expr: Expr, columnType: (name: string) => ColumnType): ColumnType {
  if (expr.kind === 'column') return columnType(expr.name);
  if (expr.kind === 'literal') return expr.type;
  if (expr.kind !== 'call') return 'boolean';
  if (expr.type) return expr.type;
  const { gives, takes } = definitionOf(expr.name);
  if (gives !== 'same') return gives;
  return sharedType(
    expr.args.slice(takes.indexOf('same')).map((arg) => ({ expr: arg, type: typeOf(arg, columnType) })),
  );
}
