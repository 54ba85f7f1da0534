// Runs a user's JavaScript statement by statement, and keeps the code together with its results. So a dataset that a
// script prepared can be exported with just the statements that it depends on.
import { statementsNeededFor } from './dependencies.ts';
import { execute, lockConstants, type Importer, type Scope } from './execute.ts';
import { footprintsOf, forkScope, mergeHistories, type Entry, type History, type PendingEntry } from './history.ts';
import { parseStatements, type ParsedStatement } from './parse.ts';
import { maskSecrets } from './secrets.ts';
import { deepCopy, deepEqual, toLiteral } from './values.ts';

/** A statement that has run, and what it wrote to the console. Secrets are masked. */
export interface Statement {
  code: string;
  warnings: string[];
  messages: string[];
}

interface State extends History {
  secrets: readonly string[];
  importer?: Importer;
  isVerified?: boolean;
}

const IDENTIFIER = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u;
/** How many characters of code an error message quotes. */
const MAX_QUOTE_LENGTH = 200;

/** A statement has failed. `workspace` has the results of the statements before it. */
export class ScriptError extends Error {
  constructor(
    message: string,
    readonly statement: string,
    readonly workspace: Workspace,
  ) {
    super(message);
  }
}

function failureMessage(line: number, reason: string, code: string): string {
  const oneLine = code.replace(/^\s*\/\/.*\n/gm, '').replace(/\s+/g, ' ');
  const quote = oneLine.length > MAX_QUOTE_LENGTH ? `${oneLine.slice(0, MAX_QUOTE_LENGTH)}…` : oneLine;
  const sentence = reason.endsWith('.') ? reason : `${reason}.`;
  return `Line ${line} failed: ${sentence} In: ${quote}`;
}

/** Ends a statement, so that the next cannot continue it. One that may end in a comment is left as it is. */
function withSemicolon(code: string): string {
  return /[;}]$/.test(code) || code.includes('//') ? code : `${code};`;
}

/** The statement that declares a value that is passed in. */
function declareValue(name: string, value: unknown): PendingEntry {
  const literal = toLiteral(value);
  if (literal) return { statement: parseStatements(`const ${name} = ${literal};`)[0] };
  return { statement: parseStatements(`let ${name};`)[0], external: { value: deepCopy(value) } };
}

/** Named results, and the code that created them. A workspace is immutable: its methods return new workspaces. */
export class Workspace {
  readonly #state: State;

  /** @internal */
  constructor(state: State) {
    this.#state = state;
  }

  /** The names of its results. */
  get names(): string[] {
    return Object.keys(this.#state.scope);
  }

  /** Whether `verify` has confirmed that the code reproduces the results. */
  get isVerified(): boolean {
    return this.#state.isVerified ?? false;
  }

  /** The statements that have run, in order. */
  get statements(): Statement[] {
    return this.#state.entries.map((entry) => ({
      code: this.#displayCode(entry),
      warnings: entry.warnings.map((warning) => this.#mask(warning)),
      messages: entry.messages.map((message) => this.#mask(message)),
    }));
  }

  /** Returns a copy of a result. */
  get(name: string): unknown {
    this.#assertHas(name);
    return deepCopy(this.#state.scope[name]);
  }

  /** Returns a result as a source for a board. Exported code then comes with the statements that created it. */
  dataset(name: string): { name: string; data: never; preparation: string } {
    return { name, data: this.get(name) as never, preparation: this.code([name]) };
  }

  /** Returns all the code, or only the statements that the named results depend on. */
  code(names?: readonly string[]): string {
    let { entries } = this.#state;
    if (names) {
      names.forEach((name) => this.#assertHas(name));
      const statements = entries.map(({ statement }) => statement);
      const needed = statementsNeededFor(statements, names);
      entries = entries.filter(({ statement }) => needed.has(statement));
    }

    const lines = entries.map((entry) => withSemicolon(this.#displayCode(entry)));
    if (!this.isVerified) lines.unshift('// This code was not verified: it may not give the same results again.');
    return lines.map((line) => `${line}\n`).join('');
  }

  /**
   * Runs code, statement by statement. It rejects with a `ScriptError` if one fails.
   * @param options `linksTo` makes the named results depend on every statement of the code, as `// @linksto` does
   * for one
   */
  async run(code: string, { linksTo = [] }: { linksTo?: readonly string[] } = {}): Promise<Workspace> {
    const entries = this.#parse(code).map((statement) => ({
      statement: { ...statement, linksTo: [...statement.linksTo, ...linksTo] },
    }));
    return this.#runEntries(entries);
  }

  /** Adds values as variables. With `secret`, they must be strings, and are masked in all code, output and errors. */
  async with(
    values: Readonly<Record<string, unknown>>,
    { secret = false }: { secret?: boolean } = {},
  ): Promise<Workspace> {
    const secrets = [...this.#state.secrets];
    const entries = [];
    for (const [name, value] of Object.entries(values)) {
      if (!IDENTIFIER.test(name)) throw new Error(`"${name}" cannot be the name of a variable.`);
      if (secret) {
        if (typeof value !== 'string' || !value) throw new Error(`The secret ${name} must be a text.`);
        secrets.push(value);
      }
      entries.push(declareValue(name, value));
    }
    return this.#runEntries(entries, secrets);
  }

  /** Combines two workspaces. It rejects if, after their shared history, one has changed what the other uses. */
  async join(other: Workspace): Promise<Workspace> {
    const first = this.#state;
    const second = other.#state;
    return new Workspace({
      ...(await mergeHistories(first, second)),
      secrets: [...first.secrets, ...second.secrets],
      importer: first.importer ?? second.importer,
    });
  }

  /**
   * Runs all the code again from scratch. Resolves to a verified workspace, or rejects and names the results that
   * differ.
   */
  async verify(): Promise<Workspace> {
    const { entries, scope, secrets, importer } = this.#state;
    const externalNames = entries.filter(({ external }) => external).flatMap(({ statement }) => statement.declares);
    if (externalNames.length) {
      throw new Error(`The code cannot be verified, because no code gives ${externalNames.join(', ')}.`);
    }

    const rerun = await new Workspace({ entries: [], scope: {}, secrets, importer }).#runEntries(entries);
    const differing = this.names.filter((name) => !deepEqual(scope[name], rerun.#state.scope[name]));
    if (differing.length) throw new Error(`The code does not give the same results again: ${differing.join(', ')}.`);
    return new Workspace({ ...this.#state, isVerified: true });
  }

  #mask(text: string): string {
    return maskSecrets(text, this.#state.secrets);
  }

  #displayCode({ statement, external }: Entry): string {
    if (external) return `// ${statement.declares[0]} was handed in, and no code here gives it.`;
    return this.#mask(statement.code);
  }

  #assertHas(name: string): void {
    // The scope has a console for scripts to use, which is not a result.
    if (Object.hasOwn(this.#state.scope, name) && name !== 'console') return;
    throw new Error(`The workspace has no "${name}". It has ${this.names.join(', ') || 'nothing yet'}.`);
  }

  #parse(code: string): ParsedStatement[] {
    try {
      return parseStatements(code);
    } catch (cause) {
      // Acorn's errors have a location.
      const { message, loc } = cause as Error & { loc?: { line: number } };
      const line = loc ? (code.split('\n')[loc.line - 1] ?? '') : '';
      const quote = line.trim().slice(0, MAX_QUOTE_LENGTH);
      const location = quote ? ` In: ${quote}` : '';
      throw new ScriptError(this.#mask(`The code cannot be read: ${message}${location}`), this.#mask(quote), this);
    }
  }

  /** Runs statements in a fork of the scope, and returns the workspace that has them. */
  async #runEntries(pending: readonly PendingEntry[], secrets = this.#state.secrets): Promise<Workspace> {
    const { importer } = this.#state;
    const entries = [...this.#state.entries];
    const scope = await forkScope(this.#state.scope, entries);
    const footprints = footprintsOf([...entries, ...pending]).slice(entries.length);

    // Hoist the function declarations, as JavaScript does.
    for (const { statement } of pending) {
      const isFunction = statement.node.type === 'FunctionDeclaration';
      if (isFunction && !(statement.declares[0] in scope)) await execute(statement, scope);
    }

    for (const [index, { statement, external }] of pending.entries()) {
      // If the statement fails halfway, its changes must not stay. Only one that writes to old values needs a copy.
      const declared = entries.flatMap((entry) => entry.statement.declares);
      let backup: Scope = Object.fromEntries(declared.map((name) => [name, scope[name]]));
      if (declared.some((name) => footprints[index].writes.has(name))) backup = deepCopy(backup);

      try {
        const duplicate = statement.declares.find((name) => declared.includes(name));
        if (duplicate !== undefined) {
          throw new Error(`"${duplicate}" is declared already. Assign to it, or use another name.`);
        }
        const output = await execute(statement, scope, importer);
        entries.push({ statement, external, ...output });
        if (external) scope[statement.declares[0]] = deepCopy(external.value);
        lockConstants(statement, scope);
      } catch (cause) {
        const code = maskSecrets(statement.code, secrets);
        const reason = maskSecrets(cause instanceof Error ? cause.message : String(cause), secrets);
        const before = new Workspace({ entries, scope: await forkScope(backup, entries), secrets, importer });
        throw new ScriptError(failureMessage(statement.line, reason, code), code, before);
      }
    }
    return new Workspace({ entries, scope, secrets, importer });
  }
}

/**
 * Creates an empty workspace.
 * @param options `import` loads the modules that the code imports, for a host whose `import()` would not find them
 */
export const workspace = (options: { import?: Importer } = {}) =>
  new Workspace({ entries: [], scope: {}, secrets: [], importer: options.import });
