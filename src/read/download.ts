import { createPacer } from '../util/scheduling.ts';
import { checkLimit, type Limits, type ReadOptions } from './options.ts';

const UNAUTHORIZED = 401;
const FORBIDDEN = 403;
const TOO_MANY_REQUESTS = 429;
const FIRST_SERVER_ERROR = 500;

function adviceFor(status: number): string {
  if (status === UNAUTHORIZED || status === FORBIDDEN) return 'Check the credentials.';
  return status === TOO_MANY_REQUESTS || status >= FIRST_SERVER_ERROR ? 'Try again later.' : 'Check the address.';
}

/** `fetch`, with an error that names the likely causes. A browser does not tell a script why a request failed. */
export function download(src: string, init: RequestInit): Promise<Response> {
  return fetch(src, init).catch(() => {
    throw new Error('It could not be fetched. Check the address, and that its server allows this page (CORS).');
  });
}

/** The bytes of a successful response. Any other response throws. */
export async function readResponseBytes(response: Response, options: ReadOptions): Promise<Uint8Array> {
  if (!response.ok) {
    throw new Error(`The server answered ${response.status}. ${adviceFor(response.status)}`);
  }

  const expectedSize = Number(response.headers.get('content-length'));
  return readStreamBytes(response.body, expectedSize, options).catch((cause: unknown) => {
    // A stream reports a network failure as a TypeError.
    throw cause instanceof TypeError ? new Error('The download was cut off.') : cause;
  });
}

/**
 * Reads a whole stream into one array, and stops with an error as soon as it is over the limit.
 * @param expectedSize 0 if it is not known. The stream can turn out longer, as a compressed response does.
 */
export async function readStreamBytes(
  stream: ReadableStream<Uint8Array> | null,
  expectedSize: number,
  options: ReadOptions,
  limit: keyof Limits = 'bytes',
): Promise<Uint8Array> {
  const reader = stream?.getReader();
  const pace = createPacer(options.signal);
  try {
    checkLimit(options, limit, expectedSize);
    let bytes: Uint8Array = new Uint8Array(expectedSize);
    let size = 0;
    while (reader) {
      const { value: chunk } = await reader.read();
      if (!chunk) break;

      options.onBytes?.();
      // Chunks that have already arrived would otherwise be read without ever yielding to the event loop.
      await pace();
      const newSize = size + chunk.length;
      checkLimit(options, limit, newSize);
      if (newSize > bytes.length) bytes = resized(bytes, Math.max(size * 2, newSize));
      bytes.set(chunk, size);
      if (size < expectedSize) options.progress?.(size / expectedSize);
      size = newSize;
    }
    return bytes.subarray(0, size);
  } finally {
    reader?.cancel().catch(() => {});
  }
}

function resized(bytes: Uint8Array, length: number): Uint8Array {
  const larger = new Uint8Array(length);
  larger.set(bytes);
  return larger;
}
