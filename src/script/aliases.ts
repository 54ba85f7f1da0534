// Finds the variables that a statement makes share objects. To mutate one of them then changes the other too.
import type { AnyNode, Expression, Pattern } from 'acorn';
import { accessPath, assignmentTargets, methodName } from './ast.ts';

/**
 * After `b = a` or `b = a.find(f)`, `b` is `a` or a member of it. After `b = a.filter(f)` or `b = [...a]`, `b` is a new
 * container, and only the members are shared.
 */
export interface Alias {
  name: string;
  original: string;
  membersOnly: boolean;
}

/** The sharing methods that return their receiver or one of its members, and not a new array. */
const RETURNS_EXISTING_OBJECT = /^(find|at|get|sort|reverse)/;

/** The assignments that a statement consists of, each as its left and its right side. */
function assignmentsIn(statement: AnyNode): [Pattern, Expression | null | undefined][] {
  if (statement.type === 'VariableDeclaration') return statement.declarations.map(({ id, init }) => [id, init]);
  if (statement.type === 'ExpressionStatement' && statement.expression.type === 'AssignmentExpression') {
    return [[statement.expression.left, statement.expression.right]];
  }
  return [];
}

/** The expressions that an array or object literal is built from. Returns undefined for any other node. */
function literalParts(value: Expression): AnyNode[] | undefined {
  let parts: AnyNode[];
  if (value.type === 'ArrayExpression') {
    parts = value.elements.filter((element) => element !== null);
  } else if (value.type === 'ObjectExpression') {
    parts = value.properties.map((entry) => (entry.type === 'Property' ? entry.value : entry));
  } else {
    return undefined;
  }
  return parts.map((part) => (part.type === 'SpreadElement' ? part.argument : part));
}

export function findAliases(statement: AnyNode): Alias[] {
  const aliases: Alias[] = [];
  for (const [pattern, value] of assignmentsIn(statement)) {
    if (!value) continue;
    const parts = literalParts(value);
    const returnsNewArray = value.type === 'CallExpression' && !RETURNS_EXISTING_OBJECT.test(methodName(value));
    const membersOnly = parts !== undefined || returnsNewArray;
    const variables = assignmentTargets(pattern).filter((target) => target.type === 'Identifier');

    for (const part of parts ?? [value]) {
      const original = accessPath(part)?.root.name;
      if (original === undefined) continue;
      for (const { name } of variables) aliases.push({ name, original, membersOnly });
    }
  }
  return aliases;
}
