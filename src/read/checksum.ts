/** The SHA-256 of some bytes, in hex. */
export async function checksumOf(bytes: Uint8Array): Promise<string> {
  // A page that is served without HTTPS has no `subtle`.
  const digest = globalThis.crypto.subtle
    ? new Uint8Array(await crypto.subtle.digest('SHA-256', bytes as BufferSource))
    : (await import('@noble/hashes/sha2.js')).sha256(bytes);
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
}
