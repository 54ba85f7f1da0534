// A state as it is written in a URL: its JSON, deflated, in base64url.
import { readStreamBytes } from '../../../src/read/download.ts';
import type { BoardState } from '../../../src/state/document.ts';
import { MAX_STATE_LENGTH, restoreError } from '../../../src/state/validate.ts';

function toBase64Url(bytes: Uint8Array): string {
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
  return btoa(binary).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

function fromBase64Url(encoded: string) {
  const binary = atob(encoded.replaceAll('-', '+').replaceAll('_', '/'));
  return Uint8Array.from(binary, (char) => char.charCodeAt(0));
}

export async function encodeState(state: BoardState): Promise<string> {
  const deflated = new Blob([JSON.stringify(state)]).stream().pipeThrough(new CompressionStream('deflate-raw'));
  return toBase64Url(await readStreamBytes(deflated, 0, {}));
}

/** Returns the state's JSON. The size is limited while it is inflated, since a short link can expand enormously. */
export async function decodeState(encoded: string): Promise<string> {
  try {
    const inflated = new Blob([fromBase64Url(encoded)]).stream().pipeThrough(new DecompressionStream('deflate-raw'));
    const bytes = await readStreamBytes(inflated, 0, { limits: { bytes: MAX_STATE_LENGTH } });
    return new TextDecoder().decode(bytes);
  } catch (cause) {
    const isTooLarge = /limit/.test((cause as Error).message);
    throw restoreError(isTooLarge ? 'It is larger than 5 MB.' : 'The link is cut off or damaged.');
  }
}
