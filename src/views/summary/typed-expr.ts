// The values of a summary table's `data`, as expressions. Sections can have different types for the same column.
import { call, column, literal, type Expr } from '../../expr/expr.ts';
import type { Field } from '../../plan/frame.ts';
import type { ColumnType } from '../../table/types.ts';

export interface TypedExpr {
  expr: Expr;
  type: ColumnType;
}

export const typedColumn = (name: string, type: ColumnType): TypedExpr => ({ expr: column(name), type });

/** The value of the column `variable` in `data`. */
export const variableName = (field?: Field): TypedExpr => ({
  expr: literal(field?.variable ?? null, 'text'),
  type: 'text',
});

/** The type of a column that has to hold all of some expressions: the type that they share, or else text. */
export function commonType(values: TypedExpr[]): ColumnType {
  return values.every(({ type }) => type === values[0].type) ? values[0].type : 'text';
}

/** Converts an expression to a type that `commonType` returned. */
export const convert = ({ expr, type }: TypedExpr, to: ColumnType): Expr =>
  type === to ? expr : call('as_text', expr);
