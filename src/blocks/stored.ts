// The stored form of stacks: `{ version, stacks: [{ name, blocks }] }`.
import type { StackSpec } from './definitions.ts';
import { isRecord } from './read-fields.ts';

export const VERSION = 1;
export const MAX_STACKS = 100;
export const MAX_BLOCKS = 200;

/** Stacks from outside as plain JSON. It throws where they have the wrong shape, and looks no deeper than a block's type. */
export function plainStacks(given: unknown): StackSpec[] {
  if (!Array.isArray(given)) throw new TypeError('The stacks must be a list.');
  if (given.length > MAX_STACKS) throw new Error(`A workspace holds at most ${MAX_STACKS} stacks.`);
  const names = new Set<string>();
  for (const stack of given) {
    if (!isRecord(stack) || typeof stack.name !== 'string' || !stack.name.trim()) {
      throw new TypeError('A stack needs a name.');
    }
    const { name, blocks } = stack;
    if (names.has(name)) throw new Error(`Two stacks are called "${name}".`);
    names.add(name);
    if (!Array.isArray(blocks)) throw new TypeError(`The blocks of ${name} must be a list.`);
    if (blocks.length > MAX_BLOCKS) {
      throw new Error(`A stack holds at most ${MAX_BLOCKS} blocks, and ${name} has ${blocks.length}.`);
    }
    const odd = blocks.findIndex((block) => !isRecord(block) || typeof block.type !== 'string');
    if (odd >= 0) throw new TypeError(`Block ${odd + 1} of ${name} needs a type.`);
  }
  const spelled = (_: string, value: unknown) => (value === Infinity ? 'Inf' : value === -Infinity ? '-Inf' : value);
  return JSON.parse(JSON.stringify(given, spelled)) as StackSpec[];
}

export function readStored(stored: unknown): StackSpec[] {
  const version = isRecord(stored) ? stored.version : undefined;
  if (typeof version === 'number' && version > VERSION) {
    throw new Error(`They are of version ${version}, and this Crossdeck reads up to ${VERSION}. Use a newer one.`);
  }
  if (version !== VERSION) throw new TypeError('They have no version.');
  return plainStacks((stored as { stacks: unknown }).stacks);
}
