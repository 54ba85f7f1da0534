// Pieces of code that know how tightly they bind, so that brackets stand only where they are needed.

export const RANK = { or: 1, and: 2, not: 3, compare: 4, add: 5, multiply: 6, power: 7, atom: 9 } as const;

export interface Code {
  text: string;
  rank: number;
}

export const atom = (text: string): Code => ({ text, rank: text.startsWith('-') ? RANK.add : RANK.atom });

const OPERATORS: [RegExp, number][] = [
  [/ \? |=> /, 0],
  [/ (\|\|?|OR|\?\?) /, RANK.or],
  [/ (&&?|AND) /, RANK.and],
  [/^(!|NOT )/, RANK.not],
  [/ ([<>]=?|[=!]==?|=|<>|~|IS|IN|BETWEEN|%in%) /, RANK.compare],
  [/^-| [-+] /, RANK.add],
  [/ ([*/%]|%%) /, RANK.multiply],
  [/\^|\*\*/, RANK.power],
];

/** The loosest operator of a template that stands outside all brackets. */
function rankOf(template: string): number {
  let bare = template
    .replace(/'[^']*'|"[^"]*"/g, '_')
    .replace(/^CASE .* END$/, '_')
    .replace(/BETWEEN \S+ AND/, 'BETWEEN');
  for (let before; before !== bare;) [before, bare] = [bare, bare.replace(/[([][^()[\]]*[)\]]/g, '_')];
  return OPERATORS.find(([pattern]) => pattern.test(bare))?.[1] ?? RANK.atom;
}

export const bracketed = ({ text, rank }: Code, least: number) => (rank < least ? `(${text})` : text);

/** Fills a template, in which `$1` is the first argument and `$*` all of them. */
export function fill(template: string, args: readonly Code[]): Code {
  const rank = rankOf(template);
  // Beside one operator, an argument only has to bind tighter than that. Among several, it gets brackets to be safe.
  const least =
    /^\$1 (\S+ \$2|IS (NOT )?NULL|BETWEEN \$2 AND \$3)$/.test(template) && rank > RANK.not ? rank + 1 : RANK.atom;
  const text = template.replace(/\$([\d*])/g, (_, which: string, at: number) => {
    if (which === '*') return args.map((arg) => arg.text).join(', ');
    const isApart =
      /(\(|\[|, |WHEN |THEN |ELSE )$/.test(template.slice(0, at)) &&
      /^([),\]]| (THEN|WHEN|ELSE|END|AS) ?)/.test(template.slice(at + 2));
    return bracketed(args[Number(which) - 1], isApart ? 0 : least);
  });
  return template === '$1' ? args[0] : { text, rank };
}

/** Some conditions with `and` or `or` between them. One kind within the other gets brackets, for the reader's sake. */
export function chained(parts: readonly Code[], operator: string, rank: number): Code {
  const distinct = [...new Map(parts.map((part) => [part.text, part])).values()];
  if (distinct.length === 1) return distinct[0];
  return {
    text: distinct.map((part) => (part.rank === rank ? part.text : bracketed(part, RANK.not))).join(` ${operator} `),
    rank,
  };
}

export const indented = (text: string, by = '  ') => text.replace(/(?<=^|\n)(?=[^\n])/g, by);

const WIDTH = 96;

/** A list between brackets: on one line where it fits, and else an entry a line or, for short entries, as many as fit. */
export function listed(open: string, entries: readonly string[], close: string): string {
  const line = open + entries.join(', ') + close;
  if (line.length <= WIDTH && !line.includes('\n')) return line;
  const lines: string[] = [];
  const packs = entries.length > 6 && entries.every((entry) => entry.length < 32);
  for (const entry of entries) {
    if (packs && lines.length && lines[lines.length - 1].length + entry.length < WIDTH - 8) {
      lines[lines.length - 1] += `, ${entry}`;
    } else lines.push(entry);
  }
  return `${open.trimEnd()}\n${indented(lines.join(',\n'))}\n${close.trimStart()}`;
}

/** Any text as a comment. A line break in it must not start a line of code. */
export const comment = (mark: string, text: string) => `${mark} ${text.replace(/[\p{Cc}\p{Cf}\u2028\u2029]+/gu, ' ')}`;

/** A name that every language takes for a variable, unlike any that is `taken`, to which it is added. */
export function uniqueName(wanted: string, taken: Set<string>): string {
  const plain = wanted
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/[^A-Za-z0-9]+/g, '_')
    .replace(/^_|_$/g, '')
    .slice(0, 40);
  const base = /^[A-Za-z]/.test(plain) ? plain : `data${plain && '_'}${plain}`;
  let name = base;
  for (let number = 2; taken.has(name.toLowerCase()); number++) name = `${base}_${number}`;
  taken.add(name.toLowerCase());
  return name;
}

/** The helpers that some code calls, and those that they call, in the order of their table. */
export function helpersFor(code: string, helpers: Readonly<Record<string, string>>): string[] {
  const used = new Set<string>();
  const visit = (text: string) => {
    for (const name of Object.keys(helpers)) {
      if (!used.has(name) && new RegExp(`(?<!\\w|(?<!\\.)\\.)${name}\\(`).test(text)) {
        visit((used.add(name), helpers[name]));
      }
    }
  };
  visit(code);
  return Object.keys(helpers).flatMap((name) => (used.has(name) ? helpers[name].trim() : []));
}
