const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const SAFE_SCHEMES = ['http', 'https', 'mailto', 'tel'];

/** Escapes a text for an element's content, or for an attribute in double quotes. */
export const escapeHtml = (text: string) => text.replace(/[&<>"]/g, (char) => ENTITIES[char]);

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
