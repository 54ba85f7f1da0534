import { attempt } from '../../../src/reactive/outcome.ts';

const ENTITY = /&(#x[\da-f]+|#\d+|\w+);/gi;

const NAMED_ENTITIES: Record<string, string> = {
  amp: '&',
  lt: '<',
  gt: '>',
  quot: '"',
  apos: "'",
  nbsp: '\u00a0',
  ndash: '–',
  mdash: '—',
  hellip: '…',
  copy: '©',
  times: '×',
  plusmn: '±',
  le: '≤',
  ge: '≥',
};

function decodeEntity(name: string): string | undefined {
  if (!name.startsWith('#')) return Object.hasOwn(NAMED_ENTITIES, name) ? NAMED_ENTITIES[name] : undefined;

  // With a leading zero, `Number` reads both forms: `#169` as 0169, and `#xA9` as 0xA9.
  const codePoint = Number(`0${name.slice(1)}`);
  return attempt(() => String.fromCodePoint(codePoint)).value;
}

/** Decodes numeric HTML entities and the common named ones. Unknown and invalid entities stay as they are. */
export function decodeEntities(source: string): string {
  return source.replace(ENTITY, (entity, name: string) => decodeEntity(name) ?? entity);
}
