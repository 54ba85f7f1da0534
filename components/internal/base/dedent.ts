const OUTER_BLANK_LINES = /^\s*\n|\n\s*$/g;

/** Removes the blank lines around a text that is written in HTML, and its first line's indentation from every line. */
export function dedent(text: string): string {
  const lines = text.replace(OUTER_BLANK_LINES, '').split('\n');
  const [indent] = /^[ \t]*/.exec(lines[0]) as string[];
  return lines.map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line)).join('\n');
}
