export type Decode = (bytes: Uint8Array) => string;

/** What Windows-1252 has from 0x80 to 0x9f. Some versions of Node leave these as control characters. */
const WINDOWS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

export function decoderFor(encoding: string, fatal = false): Decode {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(encoding, { fatal });
  } catch (cause) {
    throw new Error(`"${encoding}" is no encoding. Use a name such as utf-8, windows-1251 or shift_jis.`, { cause });
  }
  if (decoder.encoding !== 'windows-1252') return (bytes) => decoder.decode(bytes);
  return (bytes) => decoder.decode(bytes).replace(/[\x80-\x9f]/g, (char) => WINDOWS[char.charCodeAt(0) - 0x80]);
}

/** Decodes text that names no encoding: as UTF-8 where it is that, and else as Windows-1252. */
export function guessingDecoder(): Decode & { fellBack: boolean } {
  const strict = decoderFor('utf-8', true);
  const legacy = decoderFor('windows-1252');
  const decode = (bytes: Uint8Array): string => {
    try {
      return strict(bytes);
    } catch {
      decode.fellBack = true;
      return legacy(bytes);
    }
  };
  decode.fellBack = false;
  return decode;
}

/** Text with no byte-order mark, in which ASCII is itself: UTF-16, and any encoding that is named, become UTF-8. */
export function asciiSafe(bytes: Uint8Array, encoding?: string): Uint8Array {
  const [first, second] = bytes;
  const zeros = (start: number) =>
    bytes.subarray(0, 200).filter((byte, at) => at % 2 === start && !byte).length > Math.min(200, bytes.length) / 3;
  const wide =
    (first === 0xff && second === 0xfe) || (first && zeros(1))
      ? 'utf-16le'
      : (first === 0xfe && second === 0xff) || (second && zeros(0))
        ? 'utf-16be'
        : undefined;
  if (first === 0xef && second === 0xbb && bytes[2] === 0xbf) return bytes.subarray(3);
  const from = wide ?? encoding;
  return from ? new TextEncoder().encode(decoderFor(from)(bytes)) : bytes;
}
