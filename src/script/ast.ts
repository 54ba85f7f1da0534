// Small queries on Acorn's syntax trees.
import type { AnyNode, Identifier, Pattern } from 'acorn';

/** The methods whose result is, or contains, the very objects that their receiver holds. */
const SHARING_METHODS = /^(filter|slice|find|findLast|at|concat|sort|reverse|toSorted|toReversed|flat|get)$/;

/** For a call such as `rows.push(x)`, the name of the method. For any other node, an empty string. */
export function methodName(node: AnyNode): string {
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return '';
  const { property } = node.callee;
  return property.type === 'Identifier' ? property.name : '';
}

/**
 * The variable through which an expression reaches its value, and how many members it goes through.
 * For `rows[0].total`, that is `rows` and 2. A sharing method counts as a member, so `rows.find(f).total` is the same.
 */
export function accessPath(node: AnyNode, depth = 0): { root: Identifier; depth: number } | undefined {
  switch (node.type) {
    case 'Identifier':
      return { root: node, depth };
    case 'ChainExpression':
      return accessPath(node.expression, depth);
    case 'MemberExpression':
      return accessPath(node.object, depth + 1);
    case 'CallExpression':
      return SHARING_METHODS.test(methodName(node)) ? accessPath(node.callee, depth) : undefined;
    default:
      return undefined;
  }
}

/** The variables and members that the left side of an assignment writes to, with any destructuring resolved. */
export function assignmentTargets(pattern: Pattern | null): AnyNode[] {
  if (!pattern) return [];
  switch (pattern.type) {
    case 'ArrayPattern':
      return pattern.elements.flatMap(assignmentTargets);
    case 'ObjectPattern':
      return pattern.properties.flatMap((entry) => assignmentTargets(entry.type === 'Property' ? entry.value : entry));
    case 'RestElement':
      return assignmentTargets(pattern.argument);
    case 'AssignmentPattern':
      return assignmentTargets(pattern.left);
    default:
      return [pattern];
  }
}
