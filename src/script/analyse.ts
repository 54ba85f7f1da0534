// Splits JavaScript into statements, and finds by parsing which names each reads and changes.
import { parse, type AnyNode, type Comment, type Pattern, type Program } from 'acorn';
import { full } from 'acorn-walk';
import { analyze } from 'eslint-scope';

/** What some code does to the names at the top of a script. */
export interface Effects {
  reads: string[];
  /** Names that are assigned. */
  writes: string[];
  /** Names whose value is changed in place, and those of them whose members are. */
  changes: string[];
  changesDeeply: string[];
  /** For each name that is called, the names that it is handed. */
  calls: [callee: string, handed: string[]][];
  /** Whether it changes something that it was handed. */
  changesArguments: boolean;
}

export interface Parsed {
  code: string;
  line: number;
  node: AnyNode;
  /** Where `code` starts in the text that the node's positions are of. */
  offset: number;
  declares: string[];
  effects: Effects;
  /** For a statement that only defines a function or a class: what calling that does. */
  deferred?: Effects;
  /** Names that come to hold another's value, or with `partly` its members. */
  shares: [name: string, other: string, partly: boolean][];
  linksTo: string[];
}

const MUTATORS = /^(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin|add|delete|clear|set([A-Z]\w*)?)$/;
const SHARERS = /^(filter|slice|find|findLast|at|concat|sort|reverse|toSorted|toReversed|flat|get)$/;
const MOST_CHARACTERS = 1_000_000;

/** The identifier at which a chain of members starts, and how many members follow it. */
function rootOf(node: AnyNode, depth = 0): [AnyNode & { type: 'Identifier' }, number] | undefined {
  if (node.type === 'Identifier') return [node, depth];
  if (node.type === 'ChainExpression') return rootOf(node.expression, depth);
  if (node.type === 'CallExpression' && SHARERS.test(methodOf(node))) return rootOf(node.callee, depth);
  return node.type === 'MemberExpression' ? rootOf(node.object, depth + 1) : undefined;
}

function methodOf(node: AnyNode): string {
  return node.type === 'CallExpression' &&
    node.callee.type === 'MemberExpression' &&
    node.callee.property.type === 'Identifier'
    ? node.callee.property.name
    : '';
}

function targetsOf(pattern: Pattern | null): AnyNode[] {
  if (!pattern) return [];
  if (pattern.type === 'ArrayPattern') return pattern.elements.flatMap(targetsOf);
  if (pattern.type === 'ObjectPattern') {
    return pattern.properties.flatMap((each) => targetsOf(each.type === 'Property' ? each.value : each));
  }
  return pattern.type === 'RestElement'
    ? targetsOf(pattern.argument)
    : pattern.type === 'AssignmentPattern'
      ? targetsOf(pattern.left)
      : [pattern];
}

/** @param outer the identifiers that name something at the top, and not a parameter, a local or a property */
function effectsOf(statement: AnyNode, outer: Map<object, { isWrite: boolean; isRead: boolean }>): Effects {
  const effects: Effects = {
    reads: [],
    writes: [],
    changes: [],
    changesDeeply: [],
    calls: [],
    changesArguments: false,
  };
  const walked: string[] = [];
  const fresh = new Set<string>();
  const namesAt = (nodes: AnyNode[]) =>
    nodes.flatMap((node) => (outer.has(rootOf(node)?.[0] ?? {}) ? (rootOf(node)?.[0].name as string) : []));
  const change = (target: AnyNode, more = 0) => {
    const [root, depth = 0] = rootOf(target) ?? [];
    if (!root || depth + more === 0) return;
    if (!outer.has(root)) effects.changesArguments ||= !fresh.has(root.name);
    else effects[depth + more > 1 ? 'changesDeeply' : 'changes'].push(root.name);
  };
  for (const [identifier, { isWrite, isRead }] of outer as Map<
    AnyNode & { name: string },
    { isWrite: boolean; isRead: boolean }
  >) {
    if (identifier.start < statement.start || identifier.end > statement.end) continue;
    if (isWrite) effects.writes.push(identifier.name);
    if (isRead) effects.reads.push(identifier.name);
  }
  full(statement, (node) => {
    if (
      node.type === 'VariableDeclarator' &&
      node.id.type === 'Identifier' &&
      /^(Array|Object|New)Expression$/.test(node.init?.type ?? '')
    ) {
      fresh.add(node.id.name);
    }
  });
  full(statement, (node) => {
    if (node.type === 'AssignmentExpression') targetsOf(node.left).forEach((target) => change(target));
    if (node.type === 'UpdateExpression' || (node.type === 'UnaryExpression' && node.operator === 'delete')) {
      change(node.argument);
    }
    if (node.type === 'ForOfStatement') walked.push(...namesAt([node.right]));
    if (node.type !== 'CallExpression') return;
    const method = methodOf(node);
    if (/^(assign|defineProperty)$/.test(method) && node.arguments[0]) change(node.arguments[0], 1);
    else if (
      MUTATORS.test(method) &&
      node.callee.type === 'MemberExpression' &&
      node.callee.object.type !== 'CallExpression'
    ) {
      change(node.callee);
    }
    if (method) walked.push(...namesAt([node.callee]));
    for (const callee of namesAt([node.callee])) effects.calls.push([callee, namesAt(node.arguments)]);
    if (method) for (const callback of namesAt(node.arguments)) effects.calls.push([callback, namesAt([node.callee])]);
  });
  // What a loop or a callback changes is a member of what it goes over.
  if (effects.changesArguments) effects.changesDeeply.push(...walked);
  return effects;
}

const isCallable = (node?: AnyNode | null) =>
  /^(Function|ArrowFunction|Class)(Expression|Declaration)$/.test(node?.type ?? '');

function sharesOf(node: AnyNode): Parsed['shares'] {
  const pairs =
    node.type === 'VariableDeclaration'
      ? node.declarations.map(({ id, init }) => [id, init] as const)
      : node.type === 'ExpressionStatement' && node.expression.type === 'AssignmentExpression'
        ? [[node.expression.left, node.expression.right] as const]
        : [];
  return pairs.flatMap(([pattern, value]) => {
    const parts =
      value?.type === 'ArrayExpression'
        ? value.elements
        : value?.type === 'ObjectExpression'
          ? value.properties.map((each) => (each.type === 'Property' ? each.value : each))
          : [value];
    return parts.flatMap((part) => {
      const [origin] = (part && rootOf(part.type === 'SpreadElement' ? part.argument : part)) ?? [];
      const partly =
        part !== value || (value?.type === 'CallExpression' && !/^(find|at|get|sort|reverse)/.test(methodOf(value)));
      return origin
        ? targetsOf(pattern).flatMap((target): Parsed['shares'] =>
            target.type === 'Identifier' ? [[target.name, origin.name, partly]] : [],
          )
        : [];
    });
  });
}

export function statementsOf(code: string): Parsed[] {
  if (code.length > MOST_CHARACTERS) {
    throw new Error('The code is longer than 1,000,000 characters. Load data from a file.');
  }
  const comments: Comment[] = [];
  const program: Program = parse(code, {
    ecmaVersion: 'latest',
    sourceType: 'module',
    ranges: true,
    locations: true,
    onComment: comments,
  });
  const { scopes } = analyze(program as never, { ecmaVersion: 2022, sourceType: 'module', fallback: 'iteration' });
  const top = scopes[1];
  const references = scopes
    .flatMap((scope) => scope.references)
    .filter(({ resolved }) => !resolved || resolved.scope === top);
  const outer = new Map(
    references.map((each) => [each.identifier, { isWrite: each.isWrite(), isRead: each.isRead() }]),
  );
  let from = 0;
  return program.body.flatMap((outermost): Parsed[] => {
    // A comment belongs to the statement on whose line it stands, and else to the next.
    const trailing = comments.find(
      ({ start, end }) => start >= outermost.end && /^[ \t]*$/.test(code.slice(outermost.end, start)) && end,
    );
    const start = from + (/^\s*/.exec(code.slice(from))?.[0].length ?? 0);
    const end = trailing?.end ?? outermost.end;
    from = end;
    const node = outermost.type === 'ExportNamedDeclaration' ? outermost.declaration : outermost;
    if (!node || node.type === 'EmptyStatement') return [];
    if (node.type.startsWith('Export')) {
      throw new SyntaxError(`Line ${node.loc?.start.line}: results go by name, so there is no default export.`);
    }
    const effects = effectsOf(node, outer);
    const defines =
      isCallable(node) ||
      (node.type === 'VariableDeclaration' && node.declarations.every(({ init }) => isCallable(init)));
    const declares = top.variables
      .filter(({ identifiers }) => identifiers.some(({ range = [0] }) => range[0] >= node.start && range[0] < node.end))
      .map(({ name }) => name);
    const notes = comments
      .filter((each) => each.start >= start && each.end <= end)
      .flatMap(
        ({ value }) =>
          /@linksto\s+([^\n*]*)/
            .exec(value)?.[1]
            .split(/[\s,]+/)
            .filter(Boolean) ?? [],
      );
    const none: Effects = {
      reads: [],
      writes: declares,
      changes: [],
      changesDeeply: [],
      calls: [],
      changesArguments: false,
    };
    const deferred = defines
      ? { ...effects, writes: effects.writes.filter((name) => !declares.includes(name)) }
      : undefined;
    return [
      {
        code: code.slice(start, end),
        offset: start,
        line: node.loc?.start.line ?? 0,
        node,
        declares,
        effects: defines ? none : effects,
        deferred,
        shares: sharesOf(node),
        linksTo: notes,
      },
    ];
  });
}
