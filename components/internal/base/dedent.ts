/** Takes away the blank lines around a text in a page, and the indentation of its first line from all its lines. */
export function dedented(written: string): string {
  const lines = written.replace(/^\s*\n|\n\s*$/g, '').split('\n');
  const [indent] = /^[ \t]*/.exec(lines[0]) as string[];
  return lines.map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line)).join('\n');
}
