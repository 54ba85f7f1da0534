// Finds what one statement does to the top-level variables of a script. It goes by syntax alone, so it is a good guess
// and no proof. Where it misses a dependency, the author adds a `// @linksto` comment.
import type { AnyNode, CallExpression } from 'acorn';
import { full } from 'acorn-walk';
import { accessPath, assignmentTargets, methodName } from './ast.ts';

export interface Effects {
  reads: string[];
  /** `rows = []` */
  assigns: string[];
  /** `rows.push(row)` */
  mutates: string[];
  /** `rows[0].total = 1` */
  mutatesMembers: string[];
  /** Each top-level function that is called, with the top-level variables that are passed to it. */
  calls: { callee: string; args: string[] }[];
  /** Whether it mutates a parameter, or any other local variable whose value it may not have created. */
  mutatesArguments: boolean;
}

/** The identifiers that refer to a top-level or global variable, and not to a parameter, a local or a property. */
export type TopLevelReferences = Map<AnyNode, { name: string; isRead: boolean; isWrite: boolean }>;

const MUTATING_METHODS =
  /^(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin|add|delete|clear|set([A-Z]\w*)?)$/;
/** As in `Object.assign(target, ...)`. */
const MUTATES_FIRST_ARGUMENT = /^(assign|defineProperty)$/;

export function noEffects(): Effects {
  return { reads: [], assigns: [], mutates: [], mutatesMembers: [], calls: [], mutatesArguments: false };
}

/** The variables that a statement initialises with a new array or object. To mutate those affects nothing else. */
function freshVariables(statement: AnyNode): Set<string> {
  const names = new Set<string>();
  full(statement, (node) => {
    if (node.type !== 'VariableDeclarator' || node.id.type !== 'Identifier') return;
    if (/^(Array|Object|New)Expression$/.test(node.init?.type ?? '')) names.add(node.id.name);
  });
  return names;
}

class EffectFinder {
  readonly #effects = noEffects();
  readonly #fresh: Set<string>;
  /** The top-level variables that a loop or a method may go through. */
  readonly #iterated: string[] = [];

  constructor(
    readonly statement: AnyNode,
    readonly references: TopLevelReferences,
  ) {
    this.#fresh = freshVariables(statement);
  }

  find(): Effects {
    const { statement } = this;
    const effects = this.#effects;
    for (const [{ start, end }, { name, isRead, isWrite }] of this.references) {
      if (start < statement.start || end > statement.end) continue;
      if (isWrite) effects.assigns.push(name);
      if (isRead) effects.reads.push(name);
    }
    full(statement, (node) => this.#visit(node));

    // What a loop or a callback mutates is taken to be a member of what it goes through.
    if (effects.mutatesArguments) effects.mutatesMembers.push(...this.#iterated);
    return effects;
  }

  #visit(node: AnyNode): void {
    switch (node.type) {
      case 'AssignmentExpression':
        for (const target of assignmentTargets(node.left)) this.#recordWrite(target);
        break;
      case 'UpdateExpression':
        this.#recordWrite(node.argument);
        break;
      case 'UnaryExpression':
        if (node.operator === 'delete') this.#recordWrite(node.argument);
        break;
      case 'ForOfStatement':
        this.#iterated.push(...this.#topLevelRoots([node.right]));
        break;
      case 'CallExpression':
        this.#visitCall(node);
        break;
    }
  }

  #visitCall(call: CallExpression): void {
    const { callee } = call;
    const method = methodName(call);

    // In `rows.slice().sort()`, only the result of the first call is mutated.
    const hasStoredReceiver = callee.type === 'MemberExpression' && callee.object.type !== 'CallExpression';
    if (MUTATES_FIRST_ARGUMENT.test(method) && call.arguments[0]) this.#recordWrite(call.arguments[0], 1);
    else if (MUTATING_METHODS.test(method) && hasStoredReceiver) this.#recordWrite(callee);

    const callees = this.#topLevelRoots([callee]);
    const args = this.#topLevelRoots(call.arguments);
    for (const name of callees) this.#effects.calls.push({ callee: name, args });
    if (!method) return;

    // `rows.forEach(fix)` calls `fix` with the members of `rows`.
    this.#iterated.push(...callees);
    for (const callback of args) this.#effects.calls.push({ callee: callback, args: callees });
  }

  /** @param extraDepth 1 if what is written is a member of `target`, and not `target` itself */
  #recordWrite(target: AnyNode, extraDepth = 0): void {
    const path = accessPath(target);
    if (!path) return;
    const { root } = path;
    const depth = path.depth + extraDepth;
    // An assignment to the variable itself is known from its reference.
    if (depth === 0) return;

    if (!this.references.has(root)) this.#effects.mutatesArguments ||= !this.#fresh.has(root.name);
    else if (depth === 1) this.#effects.mutates.push(root.name);
    else this.#effects.mutatesMembers.push(root.name);
  }

  /** The top-level variables through which some expressions reach their values. */
  #topLevelRoots(nodes: AnyNode[]): string[] {
    const roots = nodes.map((node) => accessPath(node)?.root).filter((root) => root !== undefined);
    return roots.filter((root) => this.references.has(root)).map(({ name }) => name);
  }
}

export function findEffects(statement: AnyNode, references: TopLevelReferences): Effects {
  return new EffectFinder(statement, references).find();
}
