// Splits JavaScript into its top-level statements, and analyses each.
import { parse, type AnyNode, type Comment, type Program } from 'acorn';
import { analyze } from 'eslint-scope';
import { findAliases, type Alias } from './aliases.ts';
import { findEffects, noEffects, type Effects, type TopLevelReferences } from './effects.ts';

export interface ParsedStatement {
  /** Its text, with its comments. */
  code: string;
  line: number;
  /** Without any `export` around it. */
  node: AnyNode;
  /** Where `code` starts in the parsed text, which the positions in `node` refer to. */
  offset: number;
  declares: string[];
  /** What running the statement does. */
  effects: Effects;
  /** For a statement that only defines functions or a class: what calling them does. */
  effectsWhenCalled?: Effects;
  aliases: Alias[];
  /** The variables that the author says it affects, with `// @linksto name`. */
  linksTo: string[];
}

const MAX_CODE_LENGTH = 1_000_000;

/** Finds the references to the top-level variables, and which of those variables a statement declares. */
function analyseScopes(program: Program) {
  const { scopes } = analyze(program as never, { ecmaVersion: 2022, sourceType: 'module', fallback: 'iteration' });
  // The first scope is the global one.
  const moduleScope = scopes[1];

  // A variable that an earlier run declared is unresolved here, like a global.
  const references: TopLevelReferences = new Map();
  for (const reference of scopes.flatMap((scope) => scope.references)) {
    const { identifier, resolved } = reference;
    if (resolved && resolved.scope !== moduleScope) continue;
    const use = { name: identifier.name, isRead: reference.isRead(), isWrite: reference.isWrite() };
    references.set(identifier as AnyNode, use);
  }

  const declaredBy = ({ start, end }: AnyNode) =>
    moduleScope.variables
      .filter(({ identifiers }) => identifiers.some(({ range = [0] }) => range[0] >= start && range[0] < end))
      .map(({ name }) => name);
  return { references, declaredBy };
}

function isFunctionOrClass(node?: AnyNode | null): boolean {
  return /^(Function|ArrowFunction|Class)(Expression|Declaration)$/.test(node?.type ?? '');
}

function onlyDefinesFunctions(node: AnyNode): boolean {
  if (node.type === 'VariableDeclaration') return node.declarations.every(({ init }) => isFunctionOrClass(init));
  return isFunctionOrClass(node);
}

/** A definition only assigns its own names. The rest of its effects happen when it is called. */
function splitEffects(node: AnyNode, declares: string[], effects: Effects) {
  if (!onlyDefinesFunctions(node)) return { effects };
  return {
    effects: { ...noEffects(), assigns: declares },
    effectsWhenCalled: { ...effects, assigns: effects.assigns.filter((name) => !declares.includes(name)) },
  };
}

function linkedNames({ value }: Comment): string[] {
  const list = /@linksto\s+([^\n*]*)/.exec(value)?.[1] ?? '';
  return list.split(/[\s,]+/).filter(Boolean);
}

/** Where a statement's text ends. A comment right after it on the same line is its own. Others go with the next. */
function endWithComment(statement: AnyNode, code: string, comments: Comment[]): number {
  const trailing = comments.find(
    ({ start }) => start >= statement.end && /^[ \t]*$/.test(code.slice(statement.end, start)),
  );
  return (trailing ?? statement).end;
}

export function parseStatements(code: string): ParsedStatement[] {
  if (code.length > MAX_CODE_LENGTH) {
    throw new Error('The code is longer than 1,000,000 characters. Load data from a file.');
  }
  const comments: Comment[] = [];
  const program = parse(code, {
    ecmaVersion: 'latest',
    sourceType: 'module',
    ranges: true,
    locations: true,
    onComment: comments,
  });
  const { references, declaredBy } = analyseScopes(program);

  const statements: ParsedStatement[] = [];
  let end = 0;
  for (const topLevel of program.body) {
    // The text starts at the first comment or code after the previous statement.
    const start = code.length - code.slice(end).trimStart().length;
    end = endWithComment(topLevel, code, comments);

    // Every top-level variable is a result, so `export` adds nothing.
    const node = topLevel.type === 'ExportNamedDeclaration' ? topLevel.declaration : topLevel;
    if (!node || node.type === 'EmptyStatement') continue;
    if (node.type.startsWith('Export')) {
      throw new SyntaxError(`Line ${node.loc?.start.line}: results go by name, so there is no default export.`);
    }

    const declares = declaredBy(node);
    statements.push({
      code: code.slice(start, end),
      line: node.loc?.start.line ?? 0,
      node,
      offset: start,
      declares,
      ...splitEffects(node, declares, findEffects(node, references)),
      aliases: findAliases(node),
      linksTo: comments.filter((comment) => comment.start >= start && comment.end <= end).flatMap(linkedNames),
    });
  }
  return statements;
}
