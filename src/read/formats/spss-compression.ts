// The rows of an SPSS file are stored as they are, as bytecode, or (in a .zsav file) as bytecode in zlib blocks.
import { checkLimit, damagedFileError, type ReadOptions } from '../options.ts';
import { inflate } from './inflate.ts';
import type { Cursor } from './spss-cursor.ts';
import { SLOT_BYTES, type Dictionary } from './spss-dictionary.ts';

/** The number that stands for a missing one. */
export const SYSTEM_MISSING = -Number.MAX_VALUE;

// The values of `compression` in the header.
const UNCOMPRESSED = 0;
const BYTECODE = 1;
const ZLIB = 2;

// The commands of the bytecode. Any other is a small integer plus the bias.
const PADDING = 0;
const END_OF_DATA = 252;
const LITERAL_SLOT = 253;
const SPACES_SLOT = 254;
const MISSING_SLOT = 255;
const COMMANDS_PER_BLOCK = 8;

const SPACE = 0x20;
const INT64_BYTES = 8;
/** The trailer of a .zsav file has the bias, a zero and the block size before its list of blocks. */
const TRAILER_PREFIX_BYTES = 20;
/** zlib compresses no better than about a thousand to one. */
const MAX_ZLIB_RATIO = 1100;

/** Returns the rows as plain slots. The dictionary's cursor must be at their start. */
export async function decompressRows(dictionary: Dictionary, options: ReadOptions): Promise<Uint8Array> {
  const { cursor, compression } = dictionary;
  switch (compression) {
    case UNCOMPRESSED:
      return cursor.take(cursor.remaining);
    case BYTECODE:
      return expandBytecode(cursor.take(cursor.remaining), dictionary, options);
    case ZLIB:
      return expandBytecode(await inflateBlocks(cursor, options), dictionary, options);
    default:
      throw damagedFileError('SPSS');
  }
}

async function inflateBlocks(cursor: Cursor, options: ReadOptions): Promise<Uint8Array> {
  const blocks = readBlockList(cursor);
  const totalSize = blocks.reduce((sum, { size }) => sum + Math.abs(size), 0);
  if (totalSize > MAX_ZLIB_RATIO * cursor.bytes.length) throw damagedFileError('SPSS');
  checkLimit(options, 'unpackedBytes', totalSize);

  const bytecode = new Uint8Array(totalSize);
  let filled = 0;
  for (const { offset, size, compressedSize } of blocks) {
    cursor.offset = offset;
    const block = await inflate(cursor.take(compressedSize), 'deflate', 'SPSS', options);
    if (block.length !== size) throw damagedFileError('SPSS');
    bytecode.set(block, filled);
    filled += size;
  }
  return bytecode;
}

/** The data starts with its own offset and that of a trailer, which lists the blocks. */
function readBlockList(cursor: Cursor) {
  cursor.skip(INT64_BYTES);
  const trailerOffset = cursor.int64();
  cursor.offset = trailerOffset;
  cursor.skip(TRAILER_PREFIX_BYTES);

  return cursor.list(cursor.int32(), () => {
    cursor.skip(INT64_BYTES); // The offset that it would have in an uncompressed file.
    const offset = cursor.int64();
    const size = cursor.int32();
    const compressedSize = cursor.int32();
    return { offset, size, compressedSize };
  });
}

function expandBytecode(bytecode: Uint8Array, { bias, cursor }: Dictionary, options: ReadOptions): Uint8Array {
  // A first pass only counts, so that the limit is checked before the memory is allocated.
  const size = SLOT_BYTES * forEachSlot(bytecode);
  checkLimit(options, 'unpackedBytes', size);

  const data = new Uint8Array(size);
  const view = new DataView(data.buffer);
  const { isLittleEndian } = cursor;
  forEachSlot(bytecode, (slot, command, literalOffset) => {
    const offset = slot * SLOT_BYTES;
    if (command === LITERAL_SLOT) {
      for (let index = 0; index < SLOT_BYTES; index++) data[offset + index] = bytecode[literalOffset + index];
    } else if (command === SPACES_SLOT) {
      data.fill(SPACE, offset, offset + SLOT_BYTES);
    } else {
      view.setFloat64(offset, command === MISSING_SLOT ? SYSTEM_MISSING : command - bias, isLittleEndian);
    }
  });
  return data;
}

/**
 * Visits the command for each slot, and returns the number of slots. Bytecode is a series of blocks. Each has 8 commands
 * of one byte, followed by 8 bytes for each of them that is a `LITERAL_SLOT`.
 */
function forEachSlot(
  bytecode: Uint8Array,
  visit?: (slot: number, command: number, literalOffset: number) => void,
): number {
  let slot = 0;
  let blockStart = 0;
  while (blockStart < bytecode.length) {
    const commandsEnd = Math.min(blockStart + COMMANDS_PER_BLOCK, bytecode.length);
    let literalOffset = blockStart + COMMANDS_PER_BLOCK;
    for (let offset = blockStart; offset < commandsEnd; offset++) {
      const command = bytecode[offset];
      if (command === END_OF_DATA) return slot;
      if (command === PADDING) continue;
      if (command === LITERAL_SLOT && literalOffset + SLOT_BYTES > bytecode.length) throw damagedFileError('SPSS');

      visit?.(slot, command, literalOffset);
      slot++;
      if (command === LITERAL_SLOT) literalOffset += SLOT_BYTES;
    }
    blockStart = literalOffset;
  }
  return slot;
}
