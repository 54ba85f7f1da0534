// Builds the text of code in any of the three languages. A piece of code knows its precedence, so that brackets are
// printed only where they are needed.

/** A higher number binds more tightly. The order is the same in R, SQL and JavaScript. */
export const PRECEDENCE = {
  lowest: 0,
  or: 1,
  and: 2,
  not: 3,
  compare: 4,
  add: 5,
  multiply: 6,
  power: 7,
  atom: 9,
} as const;

export interface Code {
  text: string;
  /** That of its outermost operator. */
  precedence: number;
}

/** A name, a constant or a call. A negative constant binds like a subtraction. */
export function atom(text: string): Code {
  return { text, precedence: text.startsWith('-') ? PRECEDENCE.add : PRECEDENCE.atom };
}

/** The text of some code, in brackets if it binds less tightly than `minimum`. */
export function bracket({ text, precedence }: Code, minimum: number): string {
  return precedence < minimum ? `(${text})` : text;
}

/** The operators of all three languages, loosest first. */
const OPERATORS: [pattern: RegExp, precedence: number][] = [
  [/ \? |=> /, PRECEDENCE.lowest],
  [/ (\|\|?|OR|\?\?) /, PRECEDENCE.or],
  [/ (&&?|AND) /, PRECEDENCE.and],
  [/^(!|NOT )/, PRECEDENCE.not],
  [/ ([<>]=?|[=!]==?|=|<>|~|IS|IN|BETWEEN|%in%) /, PRECEDENCE.compare],
  [/^-| [-+] /, PRECEDENCE.add],
  [/ ([*/%]|%%) /, PRECEDENCE.multiply],
  [/\^|\*\*/, PRECEDENCE.power],
];

/** The precedence of the loosest operator that stands outside all quotes and brackets. */
function templatePrecedence(template: string): number {
  let outermost = template
    .replace(/'[^']*'|"[^"]*"/g, '_')
    .replace(/^CASE .* END$/, '_')
    .replace(/BETWEEN \S+ AND/, 'BETWEEN');

  // Collapse the brackets, from the inside out.
  let previous;
  do {
    previous = outermost;
    outermost = outermost.replace(/[([][^()[\]]*[)\]]/g, '_');
  } while (outermost !== previous);

  return OPERATORS.find(([pattern]) => pattern.test(outermost))?.[1] ?? PRECEDENCE.atom;
}

const SINGLE_OPERATOR = /^\$1 (\S+ \$2|IS (NOT )?NULL|BETWEEN \$2 AND \$3)$/;
// An argument between these two never needs brackets.
const OPENS_ARGUMENT = /(\(|\[|, |WHEN |THEN |ELSE )$/;
const CLOSES_ARGUMENT = /^([),\]]| (THEN|WHEN|ELSE|END|AS) ?)/;

/**
 * Fills a template, in which `$1` is the first argument and `$*` is all of them.
 * With `a + b` and `c`, the template `$1 * $2` becomes `(a + b) * c`, and `pow($1, $2)` becomes `pow(a + b, c)`.
 */
export function fillTemplate(template: string, args: readonly Code[]): Code {
  if (template === '$1') return args[0];
  const precedence = templatePrecedence(template);

  // Beside one operator, an argument only has to bind more tightly. Among several, it gets brackets to be safe.
  const minimum = SINGLE_OPERATOR.test(template) && precedence > PRECEDENCE.not ? precedence + 1 : PRECEDENCE.atom;
  const text = template.replace(/\$([\d*])/g, (placeholder, position: string, offset: number) => {
    if (position === '*') return args.map((arg) => arg.text).join(', ');
    const arg = args[Number(position) - 1];
    const isDelimited =
      OPENS_ARGUMENT.test(template.slice(0, offset)) &&
      CLOSES_ARGUMENT.test(template.slice(offset + placeholder.length));
    return isDelimited ? arg.text : bracket(arg, minimum);
  });
  return { text, precedence };
}

/** The template for a function or an operator that a language writes just as plans do. */
export const defaultTemplate = (name: string) => (/^\w/.test(name) ? `${name}($*)` : `$1 ${name} $2`);

/** Joins conditions with an `and` or an `or`, without repeats. One inside the other gets brackets, for the reader. */
export function joinConditions(conditions: readonly Code[], operator: string, precedence: number): Code {
  const distinct = [...new Map(conditions.map((condition) => [condition.text, condition])).values()];
  if (distinct.length === 1) return distinct[0];
  const texts = distinct.map((part) => (part.precedence === precedence ? part.text : bracket(part, PRECEDENCE.not)));
  return { text: texts.join(` ${operator} `), precedence };
}

/** Indents every line that is not empty. */
export const indentLines = (text: string, indent = '  ') => text.replace(/(?<=^|\n)(?=[^\n])/g, indent);

const LINE_WIDTH = 96;
/** Leaves room for the indent and the commas. */
const PACKED_LINE_WIDTH = LINE_WIDTH - 8;
// A list is packed if it has more entries than the first number, and each is shorter than the second.
const FEW_ENTRIES = 6;
const LONG_ENTRY = 32;

/** Puts as many entries on each line as fit. */
function packLines(entries: readonly string[]): string[] {
  const lines: string[] = [];
  for (const entry of entries) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + entry.length < PACKED_LINE_WIDTH) lines[last] += `, ${entry}`;
    else lines.push(entry);
  }
  return lines;
}

/** A list in brackets, on one line if it fits. Otherwise each entry gets a line, unless there are many short ones. */
export function formatList(open: string, entries: readonly string[], close: string): string {
  const line = open + entries.join(', ') + close;
  if (line.length <= LINE_WIDTH && !line.includes('\n')) return line;

  const canPack = entries.length > FEW_ENTRIES && entries.every((entry) => entry.length < LONG_ENTRY);
  const lines = canPack ? packLines(entries) : entries;
  return `${open.trimEnd()}\n${indentLines(lines.join(',\n'))}\n${close.trimStart()}`;
}

/** `name(a, b)`, wrapped if it is long. */
export const formatCall = (name: string, args: readonly string[]) => formatList(`${name}(`, args, ')');

/** Any text as a comment of one line. A line break in the text must not be able to start a line of code. */
export function comment(marker: string, text: string): string {
  return `${marker} ${text.replace(/[\p{Cc}\p{Cf}\u2028\u2029]+/gu, ' ')}`;
}

const MAX_NAME_LENGTH = 40;

/**
 * Turns any text into an identifier that is valid in every language: "2 cafés" becomes `data_2_cafes`.
 * @param taken the names in use, in lower case. The new name differs from them, and is added.
 */
export function uniqueName(hint: string, taken: Set<string>): string {
  const withoutAccents = hint.normalize('NFD').replace(/\p{M}/gu, '');
  let base = withoutAccents
    .replace(/[^A-Za-z0-9]+/g, '_')
    .replace(/^_|_$/g, '')
    .slice(0, MAX_NAME_LENGTH);
  if (!/^[A-Za-z]/.test(base)) base = base ? `data_${base}` : 'data';

  let name = base;
  for (let suffix = 2; taken.has(name.toLowerCase()); suffix++) name = `${base}_${suffix}`;
  taken.add(name.toLowerCase());
  return name;
}
