// Decodes character references, such as `&micro;` and `&#181;`, by the rules of CommonMark.

const ENTITY = /&(?:#(\d{1,7})|#x([\da-f]{1,6})|[a-z][a-z\d]{1,30});/gi;
const MAX_CODE_POINT = 0x10ffff;
const REPLACEMENT = '\uFFFD';

function characterAt(codePoint: number): string {
  if (codePoint === 0 || codePoint > MAX_CODE_POINT) return REPLACEMENT;
  return String.fromCodePoint(codePoint).replace(/\p{Surrogate}/u, REPLACEMENT);
}

/**
 * @param decodeNamed is given `&`, letters and digits, and `;`, and nothing else. It returns an unknown entity as it is.
 */
export function decodeEntitiesWith(source: string, decodeNamed: (entity: string) => string): string {
  return source.replace(ENTITY, (entity, decimal?: string, hexadecimal?: string) => {
    if (decimal) return characterAt(Number(decimal));
    return hexadecimal ? characterAt(Number.parseInt(hexadecimal, 16)) : decodeNamed(entity);
  });
}
