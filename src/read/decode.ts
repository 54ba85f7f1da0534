// From bytes to text.
export type Decode = (bytes: Uint8Array) => string;

/** A decoder that remembers whether any text so far was not UTF-8. */
export type GuessingDecode = Decode & { fellBack: boolean };

/** The characters of Windows-1252 from 0x80 to 0x9f. Some versions of Node decode these bytes as control characters. */
const WINDOWS_1252_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const FIRST_EXTRA = 0x80;

// Byte-order marks.
const UTF8_BOM = [0xef, 0xbb, 0xbf];
const UTF16LE_BOM = [0xff, 0xfe];
const UTF16BE_BOM = [0xfe, 0xff];

const UTF16_SAMPLE_BYTES = 200;

export const startsWithBytes = (bytes: Uint8Array, prefix: readonly number[]) =>
  prefix.every((byte, index) => bytes[index] === byte);

/** One character for each byte, so that a pattern can match bytes. The bytes become arguments, so keep them few. */
export const byteString = (bytes: Uint8Array) => String.fromCharCode(...bytes);

/** @param fatal whether invalid bytes throw. Otherwise they become U+FFFD. */
export function decoderFor(encoding: string, fatal = false): Decode {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(encoding, { fatal });
  } catch (cause) {
    throw new Error(`"${encoding}" is no encoding. Use a name such as utf-8, windows-1251 or shift_jis.`, { cause });
  }
  if (decoder.encoding !== 'windows-1252') return (bytes) => decoder.decode(bytes);

  const extraCharacter = (control: string) => WINDOWS_1252_EXTRAS[control.charCodeAt(0) - FIRST_EXTRA];
  return (bytes) => decoder.decode(bytes).replace(/[\x80-\x9f]/g, extraCharacter);
}

/** Decodes text of an unknown encoding: as UTF-8 if it is valid UTF-8, and otherwise as Windows-1252. */
export function guessingDecoder(): GuessingDecode {
  const utf8 = decoderFor('utf-8', true);
  const windows1252 = decoderFor('windows-1252');
  const decode = (bytes: Uint8Array): string => {
    try {
      return utf8(bytes);
    } catch {
      decode.fellBack = true;
      return windows1252(bytes);
    }
  };
  decode.fellBack = false;
  return decode;
}

/**
 * Prepares text for parsers that look for ASCII bytes, such as commas and quotes. A byte-order mark is dropped, and
 * UTF-16 or a named encoding is converted to UTF-8. What the bytes show of their encoding wins over the name.
 */
export function toAsciiCompatible(bytes: Uint8Array, encoding?: string): Uint8Array {
  if (startsWithBytes(bytes, UTF8_BOM)) return bytes.subarray(UTF8_BOM.length);
  const from = detectUtf16(bytes) ?? encoding;
  return from ? new TextEncoder().encode(decoderFor(from)(bytes)) : bytes;
}

/** Without a byte-order mark, UTF-16 shows itself by its zeros: every other byte of a Latin text is one. */
function detectUtf16(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, UTF16_SAMPLE_BYTES);
  const hasZerosAt = (parity: number) => {
    const zeros = sample.filter((byte, offset) => offset % 2 === parity && byte === 0);
    return zeros.length > sample.length / 3;
  };

  if (startsWithBytes(bytes, UTF16LE_BOM) || (bytes[0] && hasZerosAt(1))) return 'utf-16le';
  if (startsWithBytes(bytes, UTF16BE_BOM) || (bytes[1] && hasZerosAt(0))) return 'utf-16be';
  return undefined;
}
