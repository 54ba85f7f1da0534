// Shortens labels in the middle where cutting off their ends would make them read alike:
//
//   APPLICATION SITE ERYTHEMA    APPLICATION S…    APP…ERYTHEMA
//   APPLICATION SITE PRURITUS    APPLICATION S…    APP…PRURITUS

/** Returns the lines of a text in the room that the label with this index has. A line that is cut ends with "…". */
type Fit = (text: string, index: number) => string[];

/** How many characters of its start a shortened label keeps, if there is room. */
const HEAD_LENGTHS = [24, 16, 11, 8, 5, 3, 1, 0];
/** Matches the last word of a text, or as much of it as there is. */
const LAST_WORD = /[\p{L}\p{N}.]*$/u;

const withoutSpaces = (text: string) => text.replace(/\s/g, '');

/** The start that two texts have in common. */
function commonStart(text: string, other = ''): string {
  let start = '';
  for (const character of text) {
    if (!other.startsWith(character, start.length)) break;
    start += character;
  }
  return start;
}

/** For each label, the longest start that it shares with another. In sorted order, that other is a neighbour. */
function sharedStarts(labels: readonly string[]): Map<string, string> {
  const sorted = [...new Set(labels)].sort();
  return new Map(
    sorted.map((label, index) => {
      const before = commonStart(label, sorted[index - 1]);
      const after = commonStart(label, sorted[index + 1]);
      return [label, before.length > after.length ? before : after];
    }),
  );
}

/** Whether some lines show nothing of a text beyond a start of it. */
function endsWithin(lines: string[], start: string): boolean {
  const shown = withoutSpaces(lines.join(''));
  return shown.endsWith('…') && withoutSpaces(start).startsWith(shown.slice(0, -1));
}

/** Leaves out as much of the start that a label shares with others as it takes to show where it differs. */
function shortenStart(label: string, shared: string, fit: (text: string) => string[]): string[] | undefined {
  const wordStart = shared.search(LAST_WORD);
  // Keep the whole word in which it differs. If that is too long, as in an id, keep what follows the shared start.
  for (const cut of [wordStart, shared.length]) {
    const rest = label.slice(cut);
    if (!cut || !rest) continue;
    const start = [...label.slice(0, cut).trimEnd()];
    for (const length of HEAD_LENGTHS.filter((each) => each < start.length)) {
      const lines = fit(`${start.slice(0, length).join('').trimEnd()}…${rest}`);
      const isComplete = withoutSpaces(lines.join('')).endsWith(withoutSpaces(rest));
      const showsDifference = lines.join('').length > 1 && !endsWithin(lines, `…${shared.slice(cut)}`);
      if (isComplete || (length === 0 && showsDifference)) return lines;
    }
  }
  return undefined;
}

/** Returns a function from a label's index to its lines, in which it can be told from the other labels. */
export function fitDistinctly(labels: readonly string[], fit: Fit): (index: number) => string[] {
  let starts: Map<string, string> | undefined;
  return (index) => {
    const label = labels[index];
    const lines = fit(label, index);
    if (!lines.at(-1)?.endsWith('…')) return lines;

    starts ??= sharedStarts(labels);
    const shared = starts.get(label) ?? '';
    if (!endsWithin(lines, shared)) return lines;
    return shortenStart(label, shared, (text) => fit(text, index)) ?? lines;
  };
}
