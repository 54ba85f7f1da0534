import { statementsOf, type Parsed } from './analyse.ts';
import { neededFor, reachesOf } from './depend.ts';
import { execute, isConstant, type Importer, type Scope } from './execute.ts';
import { copied, isSame, literalOf } from './values.ts';

/** A statement that was run, with its secrets masked. */
export interface Statement {
  code: string;
  warnings: string[];
  messages: string[];
}

interface Entry extends Omit<Statement, 'code'> {
  parsed: Parsed;
  /** For a value that was handed in and that no code gives. */
  given?: { value: unknown };
}

interface Contents {
  entries: readonly Entry[];
  scope: Scope;
  secrets: readonly string[];
  importer?: Importer;
  isVerified?: boolean;
}

const MASK = '•••';

/** A statement has failed. `workspace` has the results of those before it. */
export class ScriptError extends Error {
  constructor(
    message: string,
    readonly statement: string,
    readonly workspace: Workspace,
  ) {
    super(message);
  }
}

function masked(text: string, secrets: readonly string[]): string {
  const spellings = secrets.flatMap((secret) => [
    JSON.stringify(secret).slice(1, -1),
    secret.replace(/['\\]/g, '\\$&'),
    encodeURIComponent(secret),
    secret,
  ]);
  return spellings.reduce((all, secret) => all.replaceAll(secret, MASK), text);
}

/** Named results, and the code that made them. A workspace never changes: each method gives another. */
export class Workspace {
  readonly #own: Contents;

  /** @internal */
  constructor(own: Contents) {
    this.#own = own;
  }

  /** The names of its results. */
  get names(): string[] {
    return Object.keys(this.#own.scope);
  }

  /** Whether `verify` has found that its code gives its results. */
  get isVerified(): boolean {
    return !!this.#own.isVerified;
  }

  get statements(): Statement[] {
    return this.#own.entries.map((entry) => ({
      code: this.#written(entry),
      warnings: entry.warnings.map(this.#mask),
      messages: entry.messages.map(this.#mask),
    }));
  }

  readonly #mask = (text: string) => masked(text, this.#own.secrets);

  #written({ parsed, given }: Entry): string {
    return given ? `// ${parsed.declares[0]} was handed in, and no code here gives it.` : this.#mask(parsed.code);
  }

  #check(name: string): string {
    if (!Object.hasOwn(this.#own.scope, name) || name === 'console') {
      throw new Error(`The workspace has no "${name}". It has ${this.names.join(', ') || 'nothing yet'}.`);
    }
    return name;
  }

  /** A copy of a result. */
  get(name: string): unknown {
    return copied(this.#own.scope[this.#check(name)]);
  }

  /** A result as a source for a board. Exported code then comes with the statements that made it. */
  dataset(name: string): { name: string; data: never; preparation: string } {
    return { name, data: this.get(name) as never, preparation: this.code([name]) };
  }

  /** All its code, or only the statements that some names depend on. */
  code(names?: readonly string[]): string {
    const { entries, isVerified } = this.#own;
    const needed =
      names &&
      neededFor(
        entries.map(({ parsed }) => parsed),
        names.map((name) => this.#check(name)),
      );
    const lines = entries
      .filter(({ parsed }) => !needed || needed.has(parsed))
      .map((entry) =>
        this.#written(entry).replace(/(?<![;}])$/, (end, _, all: string) => (all.includes('//') ? end : ';')),
      );
    return [
      ...(isVerified ? [] : ['// This code was not verified: it may not give the same results again.']),
      ...lines,
      '',
    ].join('\n');
  }

  /** A scope of its own with copies of some values. Functions are defined again, so that they see the copies. */
  static async #forked(values: Scope, entries: readonly Entry[]): Promise<Scope> {
    const scope = Object.assign(Object.create(null) as Scope, copied({ ...values }));
    const reaches = reachesOf(entries.map(({ parsed }) => parsed));
    for (const [index, { parsed }] of entries.entries()) {
      const isCurrent = !reaches.slice(index + 1).some(({ sets }) => parsed.declares.some((name) => sets.has(name)));
      if (parsed.deferred && isCurrent && parsed.node.type !== 'ClassDeclaration') await execute(parsed, scope);
      for (const name of isConstant(parsed) ? parsed.declares : []) {
        Object.defineProperty(scope, name, { writable: false });
      }
    }
    return scope;
  }

  async #after(added: readonly Pick<Entry, 'parsed' | 'given'>[], secrets = this.#own.secrets): Promise<Workspace> {
    const { importer } = this.#own;
    const entries = [...this.#own.entries];
    const scope = await Workspace.#forked(this.#own.scope, entries);
    const reaches = reachesOf([...entries, ...added].map(({ parsed }) => parsed)).slice(entries.length);
    for (const { parsed } of added) {
      if (parsed.node.type === 'FunctionDeclaration' && !(parsed.declares[0] in scope)) await execute(parsed, scope);
    }
    for (const [index, { parsed, given }] of added.entries()) {
      const known = entries.flatMap((entry) => entry.parsed.declares);
      const before = Object.fromEntries(known.map((name) => [name, scope[name]]));
      // What a failing statement had changed by then must not stay.
      const saved = known.some((name) => reaches[index].sets.has(name)) ? copied(before) : before;
      try {
        const twice = parsed.declares.find((name) => known.includes(name));
        if (twice !== undefined) throw new Error(`"${twice}" is declared already. Assign to it, or use another name.`);
        entries.push({ parsed, given, ...(await execute(parsed, scope, importer)) });
        if (given) scope[parsed.declares[0]] = copied(given.value);
        for (const name of isConstant(parsed) ? parsed.declares : []) {
          Object.defineProperty(scope, name, { writable: false });
        }
      } catch (cause) {
        const statement = masked(parsed.code, secrets);
        const why = masked(cause instanceof Error ? cause.message : String(cause), secrets);
        const shown = statement.replace(/^\s*\/\/.*\n/gm, '').replace(/\s+/g, ' ');
        const message = `Line ${parsed.line} failed: ${why.replace(/\.?$/, '.')} In: ${shown.slice(0, 200)}${shown.length > 200 ? '…' : ''}`;
        throw new ScriptError(
          message,
          statement,
          new Workspace({ entries, scope: await Workspace.#forked(saved, entries), secrets, importer }),
        );
      }
    }
    return new Workspace({ entries, scope, secrets, importer });
  }

  /**
   * Runs code, statement by statement.
   * @param options `linksTo` ties every statement of the code to some names, as `// @linksto` does for one
   */
  async run(code: string, { linksTo = [] }: { linksTo?: readonly string[] } = {}): Promise<Workspace> {
    let statements: Parsed[];
    try {
      statements = statementsOf(code);
    } catch (cause) {
      const line =
        code.split('\n')[((cause as { loc?: { line: number } }).loc?.line ?? 0) - 1]?.trim().slice(0, 200) ?? '';
      throw new ScriptError(
        this.#mask(`The code cannot be read: ${(cause as Error).message}${line && ` In: ${line}`}`),
        this.#mask(line),
        this,
      );
    }
    return this.#after(
      statements.map((parsed) => ({ parsed: { ...parsed, linksTo: [...parsed.linksTo, ...linksTo] } })),
    );
  }

  /** Hands in values under their names. With `secret`, they are texts that are masked wherever the workspace writes. */
  async with(
    values: Readonly<Record<string, unknown>>,
    { secret = false }: { secret?: boolean } = {},
  ): Promise<Workspace> {
    const added = Object.entries(values).map(([name, value]) => {
      if (!/^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name)) {
        throw new Error(`"${name}" cannot be the name of a variable.`);
      }
      if (secret && (typeof value !== 'string' || !value)) throw new Error(`The secret ${name} must be a text.`);
      const literal = literalOf(value);
      return {
        parsed: statementsOf(literal ? `const ${name} = ${literal};` : `let ${name};`)[0],
        given: literal ? undefined : { value: copied(value) },
      };
    });
    return this.#after(added, [...this.#own.secrets, ...(secret ? (Object.values(values) as string[]) : [])]);
  }

  /** Both workspaces as one. It rejects where one has changed, after their shared history, what the other uses. */
  async join(other: Workspace): Promise<Workspace> {
    const sides = [this.#own, other.#own];
    const [ours, theirs] = sides.map(({ entries }) => entries);
    const agree = (a: Entry, b?: Entry) => a.parsed.code === b?.parsed.code && isSame(a.given, b.given);
    const added = theirs.filter(
      (entry) =>
        !ours.some((each) => agree(each, entry)) ||
        theirs.filter((each) => agree(each, entry)).indexOf(entry) >= ours.filter((each) => agree(each, entry)).length,
    );
    const alone = ours.filter(
      (entry) =>
        ours.filter((each) => agree(each, entry)).indexOf(entry) >= theirs.filter((each) => agree(each, entry)).length,
    );
    const [mine, its] = [alone, added].map((own, side) => {
      const reaches = reachesOf(sides[side].entries.map(({ parsed }) => parsed)).filter((_, index) =>
        own.includes(sides[side].entries[index]),
      );
      return {
        sets: new Set(reaches.flatMap(({ sets }) => [...sets])),
        reads: new Set(reaches.flatMap(({ reads }) => [...reads])),
      };
    });
    const clash =
      [...mine.sets].find((name) => its.sets.has(name) || its.reads.has(name)) ??
      this.names.find(
        (name) =>
          other.names.includes(name) &&
          !mine.sets.has(name) &&
          !its.sets.has(name) &&
          !isSame(sides[0].scope[name], sides[1].scope[name]),
      );
    if (clash !== undefined) {
      throw new Error(`The workspaces cannot be joined, because their histories disagree about "${clash}".`);
    }
    const entries = [...ours, ...added];
    const values = {
      ...this.#own.scope,
      ...Object.fromEntries(Object.entries(other.#own.scope).filter(([name]) => its.sets.has(name))),
    };
    return new Workspace({
      entries,
      scope: await Workspace.#forked(values, entries),
      secrets: sides.flatMap(({ secrets }) => secrets),
      importer: sides[0].importer ?? sides[1].importer,
    });
  }

  /** Runs all the code afresh. Gives the workspace as verified, or rejects with the results that came out differently. */
  async verify(): Promise<Workspace> {
    const { entries, scope, secrets, importer } = this.#own;
    const outside = entries.flatMap(({ given, parsed }) => (given ? parsed.declares : []));
    if (outside.length) throw new Error(`The code cannot be verified, because no code gives ${outside.join(', ')}.`);
    const again = await new Workspace({ entries: [], scope: {}, secrets, importer }).#after(entries);
    const differing = this.names.filter((name) => !isSame(scope[name], again.#own.scope[name]));
    if (differing.length) throw new Error(`The code does not give the same results again: ${differing.join(', ')}.`);
    return new Workspace({ ...this.#own, isVerified: true });
  }
}

/** An empty workspace. `import` loads what its code imports, where the host's own `import()` would not find it. */
export const workspace = (options: { import?: Importer } = {}) =>
  new Workspace({ entries: [], scope: {}, secrets: [], importer: options.import });
