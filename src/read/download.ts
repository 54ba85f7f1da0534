import { pacer } from '../util/scheduling.ts';
import { checkLimit, type Limits, type ReadOptions } from './options.ts';

/** All the bytes of a stream, in one array. `expected` is how many there should be, where that is known. */
export async function drain(
  stream: ReadableStream<Uint8Array> | null,
  expected: number,
  options: ReadOptions,
  limit: keyof Limits = 'bytes',
): Promise<Uint8Array> {
  const reader = stream?.getReader();
  const pace = pacer(options.signal);
  try {
    checkLimit(options, limit, expected);
    let bytes = new Uint8Array(expected);
    let size = 0;
    for (let part; (part = (await reader?.read())?.value); size += part.length) {
      // Parts that have already arrived are read without a break, unless one is taken.
      await pace();
      checkLimit(options, limit, size + part.length);
      if (size + part.length > bytes.length) {
        const before = bytes;
        (bytes = new Uint8Array(Math.max(size * 2, size + part.length))).set(before);
      }
      bytes.set(part, size);
      if (size < expected) options.progress?.(size / expected);
    }
    return bytes.subarray(0, size);
  } finally {
    reader?.cancel().catch(() => {});
  }
}

export async function bodyOf(response: Response, options: ReadOptions): Promise<Uint8Array> {
  const remedy = [401, 403].includes(response.status) ? 'Check the credentials.' : 'Check the address.';
  if (!response.ok) throw new Error(`The server answered ${response.status}. ${remedy}`);
  return drain(response.body, Number(response.headers.get('content-length')), options).catch((cause: unknown) => {
    throw cause instanceof TypeError ? new Error('The download was cut off.') : cause;
  });
}

export function download(src: string, init: RequestInit): Promise<Response> {
  return fetch(src, init).catch(() => {
    throw new Error('It could not be fetched. Check the address, and that its server allows this page (CORS).');
  });
}
