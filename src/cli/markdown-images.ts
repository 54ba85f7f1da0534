// Changes the URLs of the images in Markdown, and leaves the rest as it is written.
import { decodeEntitiesWith } from '../dashboard/entities.ts';
import { tokensOfType } from '../dashboard/markdown.ts';

/** The kinds of item whose `text` is Markdown. */
export const MARKDOWN_KINDS = ['text', 'callout', 'card', 'accordion'];

/** What comes before a URL, in `![alt](url)` or `[label]: url`. It also matches in links, code and plain text. */
const BEFORE_URL = /\][(:][ \t]*(?:\r?\n[ \t>]*)?<?(?=[^\s)>])/g;
/** A position in the source, between two characters for private use. */
const MARKER = /^\uE000(\d+)\uE001/;

/** The browser knows every name. These are the ones that a URL may need. */
const NAMED_ENTITIES: Record<string, string> = { '&amp;': '&', '&lt;': '<', '&gt;': '>', '&quot;': '"', '&apos;': "'" };

/** The URLs of a text's images, by where each starts. */
function imageUrls(source: string): Map<number, string> {
  // The parser gives no positions. So each possible URL is marked with its own, and the parser picks out the images.
  const marked = source.replace(BEFORE_URL, (before, index: number) => `${before}\uE000${index + before.length}\uE001`);
  const urls = new Map<number, string>();
  for (const { href } of tokensOfType(marked, 'image')) {
    const [marker, position] = MARKER.exec(href) ?? [];
    if (marker) urls.set(Number(position), href.slice(marker.length));
  }
  return urls;
}

/** Where a URL ends in the source, which may have backslashes that the parser has removed. */
function endOfUrl(source: string, start: number, url: string): number {
  let end = start;
  for (const character of url.split('')) {
    const isEscaped = source[end] === '\\' && source[end + 1] === character;
    end += isEscaped ? 2 : 1;
  }
  return end;
}

/** @param replace returns the new URL, which must need no escaping, or the same one */
export function replaceImageUrls(source: string, replace: (url: string) => string): string {
  let result = '';
  let copiedUpTo = 0;
  for (const [start, written] of [...imageUrls(source)].sort(([a], [b]) => a - b)) {
    const url = decodeEntitiesWith(written, (entity) => NAMED_ENTITIES[entity] ?? entity);
    const newUrl = replace(url);
    if (newUrl === url) continue;
    result += source.slice(copiedUpTo, start) + newUrl;
    copiedUpTo = endOfUrl(source, start, written);
  }
  return result + source.slice(copiedUpTo);
}
