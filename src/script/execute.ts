// Runs one statement. This is the only place in Crossdeck where text is run as code.
//
// The top-level variables of a script are the properties of a scope object, so that they outlive the statement that
// declares them. A statement runs inside `with (scope)`, and its declarations are rewritten as assignments.
import type { AnyNode, ImportDeclaration } from 'acorn';
import type { ParsedStatement } from './parse.ts';

export type Scope = Record<string, unknown>;
export type Importer = (specifier: string) => Promise<unknown>;

/** What a statement wrote to the console. */
export interface ConsoleOutput {
  warnings: string[];
  messages: string[];
}

type CompiledStatement = (scope: Scope, importer?: Importer) => Promise<void>;

/** The export that a specifier asks for, or an empty string for `import * as name`. */
function importedName(specifier: ImportDeclaration['specifiers'][number]): string {
  if (specifier.type === 'ImportNamespaceSpecifier') return '';
  if (specifier.type === 'ImportDefaultSpecifier') return 'default';
  const { imported } = specifier;
  return imported.type === 'Identifier' ? imported.name : String(imported.value);
}

/** An import as a dynamic `import()`, and an assignment for each name. */
function rewriteImport({ specifiers, source }: ImportDeclaration, sourceText: string): string {
  const assignments = specifiers.map((specifier) => {
    const variable = specifier.local.name;
    const name = importedName(specifier);
    if (!name) return `${variable} = $module;`;
    const key = JSON.stringify(name);
    const message = JSON.stringify(`${String(source.value)} has no export "${name}".`);
    return `if (!(${key} in $module)) throw new Error(${message}); ${variable} = $module[${key}];`;
  });
  return `const $module = await ($import ?? ((name) => import(name)))(${sourceText}); ${assignments.join(' ')}`;
}

/** The code of a statement, with assignments in place of its declarations. */
function rewriteDeclarations({ node, code, offset }: ParsedStatement): string {
  const text = ({ start, end }: AnyNode) => code.slice(start - offset, end - offset);
  switch (node.type) {
    case 'VariableDeclaration':
      return node.declarations.map(({ id, init }) => `(${text(id)} = ${init ? text(init) : 'undefined'});`).join('\n');
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
      return `${node.id?.name} = ${text(node)};`;
    case 'ImportDeclaration':
      return rewriteImport(node, text(node.source));
    default:
      return text(node);
  }
}

function compile(statement: ParsedStatement): CompiledStatement {
  // `with` is not allowed in strict mode, so only the function inside it is strict.
  const body = `with ($scope) return (async () => { 'use strict';\n${rewriteDeclarations(statement)}\n})();`;
  try {
    // eslint-disable-next-line no-new-func
    return new Function('$scope', '$import', body) as CompiledStatement;
  } catch (error) {
    if (!(error instanceof EvalError)) throw error;
  }
  throw new Error(
    "The page's content security policy does not allow running code. It needs 'unsafe-eval' in script-src.",
  );
}

function formatLogged(value: unknown): string {
  return typeof value === 'object' && !(value instanceof Error) ? JSON.stringify(value) : String(value);
}

/**
 * Gives the scope a console that records what is written to it. Functions of earlier statements find it there too, so
 * their output counts as that of the statement that calls them.
 */
function captureConsole(scope: Scope): ConsoleOutput {
  const output: ConsoleOutput = { warnings: [], messages: [] };
  const warn = (...values: unknown[]) => {
    output.warnings.push(values.map(formatLogged).join(' '));
  };
  const log = (...values: unknown[]) => {
    output.messages.push(values.map(formatLogged).join(' '));
  };
  // It is not enumerable, so it is not among the results.
  Object.defineProperty(scope, 'console', {
    value: { ...console, warn, error: warn, log, info: log, debug: log },
    configurable: true,
  });
  return output;
}

/** Runs a statement in a scope, and returns what it wrote to the console. */
export async function execute(statement: ParsedStatement, scope: Scope, importer?: Importer): Promise<ConsoleOutput> {
  const output = captureConsole(scope);
  // `with` finds only the properties that exist.
  for (const name of statement.declares) {
    Object.defineProperty(scope, name, { value: scope[name], writable: true, enumerable: true, configurable: true });
  }
  await compile(statement)(scope, importer);
  return output;
}

/** Makes the variables of a `const` or an `import` read-only, once it has run. */
export function lockConstants({ node, declares }: ParsedStatement, scope: Scope): void {
  const isConstant =
    node.type === 'ImportDeclaration' || (node.type === 'VariableDeclaration' && node.kind === 'const');
  if (!isConstant) return;
  for (const name of declares) Object.defineProperty(scope, name, { writable: false });
}
