const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** A text as HTML, for an element's content or an attribute in double quotes. */
export const escapeHtml = (text: string) => text.replace(/[&<>"]/g, (char) => ENTITIES[char]);

/** An address, unless it would run code. Browsers skip blanks and control characters in a scheme. */
export function safeUrl(address: string, isMedia = false): string | undefined {
  const scheme = /^([a-z][a-z\d+.-]*):/i.exec(address.replace(/[\s\p{Cc}]/gu, ''))?.[1].toLowerCase();
  return !scheme ||
    ['http', 'https', 'mailto', 'tel'].includes(scheme) ||
    (isMedia && /^data:(image|video)\//.test(address))
    ? address
    : undefined;
}
