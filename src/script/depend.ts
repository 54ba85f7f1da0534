// Which statements some names depend on.
import type { Effects, Parsed } from './analyse.ts';

export interface Reach {
  reads: Set<string>;
  /** Every name that is declared, assigned, changed in place, or tied to it by hand. */
  sets: Set<string>;
}

/** What each statement reads and sets, with what the functions that it calls do, and what shares a value that it changes. */
export function reachesOf(statements: readonly Parsed[]): Reach[] {
  const functions = new Map(
    statements.flatMap(({ declares, deferred }) => (deferred ? declares.map((name) => [name, deferred] as const) : [])),
  );
  const shares: Parsed['shares'] = [];
  return statements.map(({ effects, declares, linksTo, shares: own }) => {
    const reads = new Set(effects.reads);
    const all: Effects[] = [effects];
    for (const name of reads) {
      const called = functions.get(name);
      if (called) all.push(called);
      for (const each of called?.reads ?? []) reads.add(each);
    }
    const handed = all.flatMap(({ calls }) =>
      calls.flatMap(([callee, names]) => (functions.get(callee)?.changesArguments ? names : [])),
    );
    const deeply = new Set([...handed, ...all.flatMap(({ changesDeeply }) => changesDeeply)]);
    const changed = new Set([...deeply, ...all.flatMap(({ changes }) => changes)]);
    for (const name of changed) {
      for (const [a, b, partly] of shares) {
        const other = a === name ? b : b === name ? a : undefined;
        if (other === undefined || (partly && !deeply.has(name))) continue;
        changed.add(other);
        if (deeply.has(name) || a === name) deeply.add(other);
      }
    }
    shares.push(...own);
    const writes = all.flatMap((each) => each.writes);
    return { reads: new Set([...reads, ...writes]), sets: new Set([...declares, ...writes, ...changed, ...linksTo]) };
  });
}

export function neededFor(statements: readonly Parsed[], names: readonly string[]): Set<Parsed> {
  const reaches = reachesOf(statements);
  const needed = new Set(names);
  for (const name of needed) {
    for (const each of statements.findLast(({ declares }) => declares.includes(name))?.deferred?.reads ?? []) {
      needed.add(each);
    }
  }
  const kept = new Set<Parsed>();
  for (const [index, statement] of [...statements.entries()].reverse()) {
    if (statement.node.type !== 'ImportDeclaration' && ![...reaches[index].sets].some((name) => needed.has(name))) {
      continue;
    }
    kept.add(statement);
    for (const name of reaches[index].reads) needed.add(name);
  }
  // A function can be declared below its use.
  for (const statement of statements) {
    if (statement.node.type === 'FunctionDeclaration' && needed.has(statement.declares[0])) kept.add(statement);
  }
  return kept;
}
