// Writes HTML elements as a person would: indented, and with lists as plain comma-separated text.
import { attributeName } from '../util/attributes.ts';
import { escapeHtml } from '../util/markup.ts';

/** Lines of HTML. An entry can contain line breaks. Those are never indented, since that would change its text. */
export type Lines = string[];

/** These options are lines of prose, so a comma in them does not separate entries. */
const PROSE_OPTIONS = ['subtitle', 'footer'];

/** Whether an entry of a list reads the same without JSON's quotes. */
const needsNoQuotes = (entry: unknown) =>
  typeof entry === 'number' ||
  (typeof entry === 'string' && /^[\p{L}\p{N}@](?:[\p{L}\p{N} _.=]*[\p{L}\p{N}])?$/u.test(entry));

function attributeText(name: string, value: unknown): string {
  const isPlainList = Array.isArray(value) && value.length > 0 && value.every(needsNoQuotes);
  if (isPlainList && !PROSE_OPTIONS.includes(name)) return value.join(', ');
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}

function attribute([name, value]: [string, unknown]): string {
  if (!/^[a-z][a-zA-Z]*$/.test(name) || /^on/i.test(name)) throw new Error(`"${name}" cannot be an option.`);
  if (value == null) return '';
  if (value === true) return ` ${attributeName(name)}`;

  // JSON is easier to read between single quotes.
  const escaped = escapeHtml(attributeText(name, value));
  const useSingleQuotes = escaped.includes('&quot;') && !escaped.includes("'");
  const quoted = useSingleQuotes ? `'${escaped.replaceAll('&quot;', '"')}'` : `"${escaped}"`;
  return ` ${attributeName(name)}=${quoted}`;
}

export const openingTag = (tag: string, options: object) =>
  `<${tag}${Object.entries(options).map(attribute).join('')}>`;

/** An element around some HTML. Lines are indented, and a string stays on the element's own line. */
export function element(tag: string, options: object = {}, children: string | Lines = ''): Lines {
  if (typeof children === 'string' || !children.length) return [`${openingTag(tag, options)}${children}</${tag}>`];
  return [openingTag(tag, options), ...children.map((line) => `  ${line}`), `</${tag}>`];
}

/** An element around some text, or nothing if there is no text. */
export function textElement(tag: string, text: string | undefined, options = {}): Lines {
  return text ? element(tag, options, escapeHtml(text)) : [];
}

/** JSON that cannot end the script element that it is in. */
export const jsonForScript = (value: unknown) => JSON.stringify(value).replaceAll('<', '\\u003c');
