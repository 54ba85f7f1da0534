import { loadCode } from '../util/load-code.ts';

/** The SHA-256 of some bytes, in hexadecimal. */
export async function sha256Hex(bytes: Uint8Array): Promise<string> {
  const digest = await sha256(bytes);
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

async function sha256(bytes: Uint8Array): Promise<Uint8Array> {
  if (globalThis.crypto.subtle) return new Uint8Array(await crypto.subtle.digest('SHA-256', bytes as BufferSource));

  // A page that is served without HTTPS has no `subtle`.
  const fallback = await loadCode(import('@noble/hashes/sha2.js'));
  return fallback.sha256(bytes);
}
