const MAX_EDITS = 3;
/** A name is allowed one edit for about this many characters. */
const CHARACTERS_PER_EDIT = 3;
/** Comparing takes quadratic time, so a longer name gets no suggestion. */
const MAX_NAME_LENGTH = 100;
const MAX_LISTED = 12;

/** The number of insertions, deletions, substitutions and swaps of neighbours that turn `a` into `b`. */
export function editDistance(a: string, b: string): number {
  // `distances[i][j]` is the distance between the first i characters of `a` and the first j of `b`.
  const distances = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    distances[i] = [i];
    for (let j = 1; j <= b.length; j++) {
      const deletion = distances[i - 1][j] + 1;
      const insertion = distances[i][j - 1] + 1;
      const substitution = distances[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      const isSwapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const swap = isSwapped ? distances[i - 2][j - 2] + 1 : Infinity;
      distances[i][j] = Math.min(deletion, insertion, substitution, swap);
    }
  }
  return distances[a.length][b.length];
}

/** The candidate that a name is most likely a typo of, if any is close enough. The first wins a tie. */
export function closestName(name: string, candidates: readonly string[], maxEdits = MAX_EDITS): string | undefined {
  if (name.length > MAX_NAME_LENGTH) return undefined;
  let closest: string | undefined;
  let allowedEdits = Math.min(maxEdits, Math.round(name.length / CHARACTERS_PER_EDIT));
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - name.length) > allowedEdits) continue;
    const edits = editDistance(name.toLowerCase(), candidate.toLowerCase());
    if (edits <= allowedEdits) {
      closest = candidate;
      allowedEdits = edits - 1;
    }
  }
  return closest;
}

/** A sentence for an error about an unknown name. It offers the closest known name, or else lists the first few. */
export function suggest(name: string, known: readonly string[]): string {
  const closest = closestName(name, known);
  if (closest !== undefined) return `Did you mean "${closest}"?`;
  if (known.length === 0) return 'There are none yet.';

  const listed = known.slice(0, MAX_LISTED).join(', ');
  const more = known.length > MAX_LISTED ? ` and ${known.length - MAX_LISTED} more` : '';
  return `Choose from ${listed}${more}.`;
}

/** Returns the value of an option if it is one of those allowed, and otherwise throws. */
export function oneOf<T extends string>(option: string, value: string, allowed: readonly T[]): T {
  if (allowed.includes(value as T)) return value as T;
  throw new Error(`${option} cannot be "${value}". ${suggest(value, allowed)}`);
}
