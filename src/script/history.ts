// The statements that a workspace has run, and the two operations on them: forking a scope, and merging two histories.
import { findFootprints, type Footprint } from './dependencies.ts';
import { execute, lockConstants, type ConsoleOutput, type Scope } from './execute.ts';
import type { ParsedStatement } from './parse.ts';
import { deepCopy, deepEqual } from './values.ts';

export interface PendingEntry {
  statement: ParsedStatement;
  /** A value that was passed in and cannot be written as code. The statement then only declares its variable. */
  external?: { value: unknown };
}

/** A statement that has run. */
export type Entry = PendingEntry & ConsoleOutput;

/** Some entries, and the variables that they left behind. */
export interface History {
  entries: readonly Entry[];
  scope: Scope;
}

export const footprintsOf = (entries: readonly PendingEntry[]) =>
  findFootprints(entries.map(({ statement }) => statement));

/** A new scope with copies of the values, in which code can run without changing the original. */
export async function forkScope(values: Scope, entries: readonly Entry[]): Promise<Scope> {
  const scope = Object.assign(Object.create(null) as Scope, deepCopy({ ...values }));
  const footprints = footprintsOf(entries);
  for (const [index, { statement }] of entries.entries()) {
    // A function sees the scope in which it was defined, so it is defined again, unless a later statement changed it.
    const isFunction = statement.effectsWhenCalled && statement.node.type !== 'ClassDeclaration';
    const changesIt = ({ writes }: Footprint) => statement.declares.some((name) => writes.has(name));
    if (isFunction && !footprints.slice(index + 1).some(changesIt)) await execute(statement, scope);
    lockConstants(statement, scope);
  }
  return scope;
}

/**
 * The entries of one history that the other lacks. If it has a statement three times and the other once, two are
 * new.
 */
function entriesOnlyIn(entries: readonly Entry[], others: readonly Entry[]): Entry[] {
  return entries.filter((entry) => {
    const isEqual = ({ statement, external }: Entry) =>
      statement.code === entry.statement.code && deepEqual(external, entry.external);
    return entries.filter(isEqual).indexOf(entry) >= others.filter(isEqual).length;
  });
}

/** The entries that only one history has, and all that they read and write. */
function divergence({ entries }: History, other: History): Footprint & { entries: Entry[] } {
  const unshared = entriesOnlyIn(entries, other.entries);
  const footprints = footprintsOf(entries).filter((_, index) => unshared.includes(entries[index]));
  return {
    entries: unshared,
    reads: new Set(footprints.flatMap(({ reads }) => [...reads])),
    writes: new Set(footprints.flatMap(({ writes }) => [...writes])),
  };
}

/**
 * Appends to `first` the statements that only `second` has, and takes over their results without running them again.
 * It rejects if running them in that order could have had other results.
 */
export async function mergeHistories(first: History, second: History): Promise<History> {
  const onlyFirst = divergence(first, second);
  const onlySecond = divergence(second, first);

  const isUsedBySecond = (name: string) => onlySecond.writes.has(name) || onlySecond.reads.has(name);
  // The same statement can have had different results, for example if it drew random numbers.
  const secondNames = Object.keys(second.scope);
  const differsUnexplained = (name: string) =>
    secondNames.includes(name) &&
    !onlyFirst.writes.has(name) &&
    !onlySecond.writes.has(name) &&
    !deepEqual(first.scope[name], second.scope[name]);
  const conflict = [...onlyFirst.writes].find(isUsedBySecond) ?? Object.keys(first.scope).find(differsUnexplained);
  if (conflict !== undefined) {
    throw new Error(`The workspaces cannot be joined, because their histories disagree about "${conflict}".`);
  }

  const entries = [...first.entries, ...onlySecond.entries];
  const newValues = Object.entries(second.scope).filter(([name]) => onlySecond.writes.has(name));
  return { entries, scope: await forkScope({ ...first.scope, ...Object.fromEntries(newValues) }, entries) };
}
