import { drain } from '../download.ts';
import { cutOff, type ReadOptions } from '../options.ts';

/** Unpacks as a stream, so that it can stop at the limit. */
export async function inflate(
  bytes: Uint8Array,
  format: CompressionFormat,
  name: string,
  options: ReadOptions,
): Promise<Uint8Array> {
  let at = 0;
  // Small pieces keep each step's output small, however well they were packed.
  const pieces = new ReadableStream<BufferSource>({
    pull: (stream) => (at < bytes.length ? stream.enqueue(bytes.slice(at, (at += 1 << 14))) : stream.close()),
  });
  return drain(pieces.pipeThrough(new DecompressionStream(format)), 0, options, 'unpackedBytes').catch(
    (cause: Error) => {
      throw cause.name === 'AbortError' || /limit/.test(cause.message) ? cause : cutOff(name);
    },
  );
}
