import { checkSize } from './limits.ts';

/** The bytes at an address. `progress` hears the share that has arrived, where the server states a length. */
export async function download(src: string, signal?: AbortSignal, progress?: (share: number) => void): Promise<Blob> {
  const response = await fetch(src, { signal }).catch(() => {
    throw new Error('It could not be fetched. Check the address, and that its server allows this page (CORS).');
  });
  if (!response.ok) throw new Error(`The server answered ${response.status}. Check the address.`);
  const expected = Number(response.headers.get('content-length'));
  const parts: Uint8Array<ArrayBuffer>[] = [];
  const reader = response.body?.getReader();
  try {
    checkSize(expected);
    for (let size = 0, part; (part = (await reader?.read())?.value);) {
      parts.push(part);
      checkSize((size += part.length));
      if (expected) progress?.(Math.min(1, size / expected));
    }
  } finally {
    reader?.cancel().catch(() => {});
  }
  return new Blob(parts);
}
