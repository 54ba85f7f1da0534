// Parses the text of a JSON file, which has one document, or one on each line (NDJSON).
import { guessingDecoder } from '../decode.ts';
import { checkLimit, damagedFileError, type FileOptions } from '../options.ts';

const QUOTE = 0x22;
const OPEN_BRACKET = 0x5b;
const BACKSLASH = 0x5c;
const CLOSE_BRACKET = 0x5d;
const OPEN_BRACE = 0x7b;
const CLOSE_BRACE = 0x7d;

/** A first line that is a whole document, followed by the start of another. */
const DOCUMENT_PER_LINE = /^\s*[{[][^\n]*[}\]][ \t\r]*\n\s*[{[]/;

const MAY_NEED_REPAIR = /\d{16}|NaN|Infinity/;
/** A string, NaN, Infinity, or an integer of 16 digits or more. Strings are matched so that their insides are not. */
const REPAIRABLE_TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|NaN|-?Infinity|(?<![\d.eE+-])-?\d{16,}(?![\d.eE])/g;

export function parseDocuments(bytes: Uint8Array, options: FileOptions): unknown[] {
  checkNesting(bytes, options);
  const text = guessingDecoder()(bytes);
  const isPerLine = DOCUMENT_PER_LINE.test(text);

  const documents: unknown[] = [];
  for (const [index, source] of (isPerLine ? text.split('\n') : [text]).entries()) {
    if (!source.trim()) continue;
    try {
      documents.push(parseLeniently(source));
    } catch (cause) {
      const subject = isPerLine ? `Line ${index + 1}` : 'This';
      throw new Error(`${subject} is not valid JSON: ${(cause as Error).message}.`, { cause });
    }
  }
  return documents;
}

/** Throws, before anything is parsed, if the text is nested too deeply or ends inside a string or a bracket. */
function checkNesting(bytes: Uint8Array, options: FileOptions): void {
  let depth = 0;
  let maxDepth = 0;
  let isInString = false;
  for (let offset = 0; offset < bytes.length; offset++) {
    const byte = bytes[offset];
    if (byte === QUOTE) {
      isInString = !isInString;
    } else if (isInString) {
      if (byte === BACKSLASH) offset++;
    } else if (byte === CLOSE_BRACKET || byte === CLOSE_BRACE) {
      depth--;
    } else if (byte === OPEN_BRACKET || byte === OPEN_BRACE) {
      depth++;
      if (depth <= maxDepth) continue;
      maxDepth = depth;
      checkLimit(options, 'depth', depth);
    }
  }
  if (depth > 0 || isInString) throw damagedFileError('JSON');
}

/** Accepts the NaN and Infinity that Python writes, and turns integers that a double cannot hold into text. */
function parseLeniently(text: string): unknown {
  return JSON.parse(MAY_NEED_REPAIR.test(text) ? text.replace(REPAIRABLE_TOKEN, repairToken) : text);
}

function repairToken(token: string): string {
  if (token.startsWith('"') || Number.isSafeInteger(Number(token))) return token;
  if (token === 'NaN') return 'null';
  // This is valid JSON, and overflows to infinity.
  if (token.endsWith('Infinity')) return token.replace('Infinity', '1e999');
  return `"${token}"`;
}
