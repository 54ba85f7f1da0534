const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const SAFE_SCHEMES = ['http', 'https', 'mailto', 'tel'];

/** Escapes a text for an element's content, or for an attribute in double quotes. */
export const escapeHtml = (text: string) => text.replace(/[&<>"]/g, (char) => ENTITIES[char]);

/** Control characters that part words. Word and Excel write a line break in a cell as a vertical tab. */
const CONTROL_SPACE = /[\v\f\u0085]/g;
/** The other control characters but for tabs and line ends, half of a surrogate pair, and U+FFFE and its like. */
const FORBIDDEN = /[^\P{Control}\t\n\r]|\p{Surrogate}|\p{Noncharacter_Code_Point}/gu;

/** Replaces the characters that XML or HTML do not allow, even escaped: by a space, or else by U+FFFD. */
export const replaceForbiddenCharacters = (text: string) =>
  text.replace(CONTROL_SPACE, ' ').replace(FORBIDDEN, '\uFFFD');

/**
 * Returns the URL, or `undefined` if it could run code.
 * @param isMedia whether it is the source of an image or a video, which may also be a `data:` URL
 */
export function safeUrl(url: string, isMedia = false): string | undefined {
  // Browsers skip whitespace and control characters in a scheme, so `java\nscript:` would run.
  const compact = url.replace(/[\s\p{Cc}]/gu, '');
  const scheme = /^([a-z][a-z\d+.-]*):/i.exec(compact)?.[1].toLowerCase();
  if (!scheme || SAFE_SCHEMES.includes(scheme)) return url;
  return isMedia && /^data:(image|video)\//.test(url) ? url : undefined;
}
