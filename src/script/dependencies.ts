// Finds the statements that some variables depend on. Here, `total` depends on all but `other`:
//
//   const rows = await load();
//   const large = rows.filter(isLarge);
//   for (const row of large) row.amount *= 2;   mutates members of `large`, and so of `rows`
//   const other = 1;
//   const total = sum(rows);
import type { Alias } from './aliases.ts';
import type { Effects } from './effects.ts';
import type { ParsedStatement } from './parse.ts';

/** The variables that a statement touches, also through the functions that it calls and through aliases. */
export interface Footprint {
  /** Those that it needs. They include those that it assigns, because their declarations are needed. */
  reads: Set<string>;
  /** Those that it declares, assigns, mutates, or is linked to by a comment. */
  writes: Set<string>;
}

/** What calling each top-level function does, by its name. */
type Functions = Map<string, Effects>;

/** The effects of a statement, and of every function that it mentions, directly or through other functions. */
function withCalledFunctions(direct: Effects, functions: Functions): { effects: Effects[]; reads: Set<string> } {
  const effects = [direct];
  const reads = new Set(direct.reads);
  // The loop also visits the names that it adds.
  for (const name of reads) {
    const called = functions.get(name);
    if (!called) continue;
    effects.push(called);
    for (const read of called.reads) reads.add(read);
  }
  return { effects, reads };
}

/** The variables whose values some effects mutate, with every variable that shares a mutated object. */
function mutatedVariables(effects: Effects[], functions: Functions, aliases: Alias[]): Set<string> {
  const mutatedByCalls = effects
    .flatMap(({ calls }) => calls)
    .filter(({ callee }) => functions.get(callee)?.mutatesArguments)
    .flatMap(({ args }) => args);
  const withMutatedMembers = new Set([...mutatedByCalls, ...effects.flatMap(({ mutatesMembers }) => mutatesMembers)]);
  const mutated = new Set([...withMutatedMembers, ...effects.flatMap(({ mutates }) => mutates)]);

  // Follow the aliases in both directions. The loop also visits the names that it adds.
  for (const variable of mutated) {
    for (const { name, original, membersOnly } of aliases) {
      if (variable !== name && variable !== original) continue;
      if (membersOnly && !withMutatedMembers.has(variable)) continue;
      const other = variable === name ? original : name;
      mutated.add(other);
      // An alias may be a member of its original.
      if (withMutatedMembers.has(variable) || variable === name) withMutatedMembers.add(other);
    }
  }
  return mutated;
}

/** Returns the footprint of each statement of a script. */
export function findFootprints(statements: readonly ParsedStatement[]): Footprint[] {
  const functions: Functions = new Map();
  for (const { declares, effectsWhenCalled } of statements) {
    if (effectsWhenCalled) for (const name of declares) functions.set(name, effectsWhenCalled);
  }

  const earlierAliases: Alias[] = [];
  return statements.map((statement) => {
    const { effects, reads } = withCalledFunctions(statement.effects, functions);
    const assigned = effects.flatMap(({ assigns }) => assigns);
    const mutated = mutatedVariables(effects, functions, earlierAliases);
    earlierAliases.push(...statement.aliases);
    return {
      reads: new Set([...reads, ...assigned]),
      writes: new Set([...statement.declares, ...assigned, ...mutated, ...statement.linksTo]),
    };
  });
}

/** The statements that have to run for some variables to get their final values. Imports are always included. */
export function statementsNeededFor(
  statements: readonly ParsedStatement[],
  names: readonly string[],
): Set<ParsedStatement> {
  // If a result is a function, it needs what it reads when it is called.
  const neededNames = new Set(names);
  for (const name of neededNames) {
    const definition = statements.findLast(({ declares }) => declares.includes(name));
    for (const read of definition?.effectsWhenCalled?.reads ?? []) neededNames.add(read);
  }

  // Going backwards, a statement is needed if it writes what a later one needs.
  const footprints = findFootprints(statements);
  const needed = new Set<ParsedStatement>();
  for (let index = statements.length - 1; index >= 0; index--) {
    const { reads, writes } = footprints[index];
    const isImport = statements[index].node.type === 'ImportDeclaration';
    if (!isImport && ![...writes].some((name) => neededNames.has(name))) continue;
    needed.add(statements[index]);
    for (const name of reads) neededNames.add(name);
  }

  // A function can be declared below its use.
  for (const statement of statements) {
    if (statement.node.type === 'FunctionDeclaration' && neededNames.has(statement.declares[0])) needed.add(statement);
  }
  return needed;
}
