import { readStreamBytes } from '../download.ts';
import { damagedFileError, type ReadOptions } from '../options.ts';

/** Small chunks keep the output of each step small, however well the input was compressed. */
const CHUNK_BYTES = 1 << 14;

/**
 * Decompresses as a stream, so that it can stop at the limit before the memory is taken.
 * @param fileFormat what an error calls the file
 */
export async function inflate(
  bytes: Uint8Array,
  compression: CompressionFormat,
  fileFormat: string,
  options: ReadOptions,
): Promise<Uint8Array> {
  const output = inChunks(bytes).pipeThrough(new DecompressionStream(compression));
  return readStreamBytes(output, 0, options, 'unpackedBytes').catch((cause: Error) => {
    const wasStopped = cause.name === 'AbortError' || /limit/.test(cause.message);
    throw wasStopped ? cause : damagedFileError(fileFormat);
  });
}

function inChunks(bytes: Uint8Array): ReadableStream<BufferSource> {
  let offset = 0;
  return new ReadableStream({
    pull(controller) {
      const chunk = bytes.slice(offset, offset + CHUNK_BYTES);
      offset += CHUNK_BYTES;
      if (chunk.length) controller.enqueue(chunk);
      else controller.close();
    },
  });
}
