// Runs one statement. This is the only place in the kit where text is run as code.
import type { AnyNode } from 'acorn';
import type { Parsed } from './analyse.ts';

export type Scope = Record<string, unknown>;
export type Importer = (specifier: string) => Promise<unknown>;

/** A declaration as assignments to the scope, where later statements find its names. */
function bodyOf({ node, code, offset }: Parsed): string {
  const text = ({ start, end }: AnyNode) => code.slice(start - offset, end - offset);
  if (node.type === 'VariableDeclaration') {
    return node.declarations.map(({ id, init }) => `(${text(id)} = ${init ? text(init) : 'undefined'});`).join('\n');
  }
  if (node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration') {
    return `${node.id?.name} = ${text(node)};`;
  }
  if (node.type !== 'ImportDeclaration') return text(node);
  const parts = node.specifiers.map((each) => {
    const member =
      each.type === 'ImportNamespaceSpecifier'
        ? ''
        : each.type === 'ImportDefaultSpecifier'
          ? 'default'
          : each.imported.type === 'Identifier'
            ? each.imported.name
            : String(each.imported.value);
    const missing = JSON.stringify(`${String(node.source.value)} has no export "${member}".`);
    return member
      ? `if (!(${JSON.stringify(member)} in $module)) throw new Error(${missing}); ${each.local.name} = $module[${JSON.stringify(member)}];`
      : `${each.local.name} = $module;`;
  });
  return `const $module = await ($import ?? ((name) => import(name)))(${text(node.source)}); ${parts.join(' ')}`;
}

/** Runs a statement in a scope, and gives what it said on the console. */
export async function execute(
  statement: Parsed,
  scope: Scope,
  importer?: Importer,
): Promise<{ warnings: string[]; messages: string[] }> {
  const said = { warnings: [] as string[], messages: [] as string[] };
  const into =
    (list: string[]) =>
    (...parts: unknown[]) =>
      void list.push(
        parts
          .map((part) => (typeof part === 'object' && !(part instanceof Error) ? JSON.stringify(part) : String(part)))
          .join(' '),
      );
  const warn = into(said.warnings);
  const log = into(said.messages);
  // Functions of earlier statements speak through the scope too, so what they say goes to the statement that called them.
  Object.defineProperty(scope, 'console', {
    value: { ...console, warn, error: warn, log, info: log, debug: log },
    configurable: true,
  });
  for (const name of statement.declares) {
    Object.defineProperty(scope, name, { value: scope[name], writable: true, enumerable: true, configurable: true });
  }
  let run: (scope: Scope, importer?: Importer) => Promise<void>;
  try {
    // eslint-disable-next-line no-new-func
    run = new Function(
      '$scope',
      '$import',
      `with ($scope) return (async () => { 'use strict';\n${bodyOf(statement)}\n})();`,
    ) as typeof run;
  } catch (cause) {
    throw cause instanceof EvalError
      ? new Error(
          "The page's content security policy does not allow running code. It needs 'unsafe-eval' in script-src.",
        )
      : cause;
  }
  await run(scope, importer);
  return said;
}

export const isConstant = ({ node }: Parsed) =>
  node.type === 'ImportDeclaration' || (node.type === 'VariableDeclaration' && node.kind === 'const');
