// The stored form of stacks: `{ version, stacks: [{ name, blocks }] }`.
import { isRecord } from '../read/objects.ts';
import type { StackSpec } from './definitions.ts';

export const MAX_STACKS = 100;
export const MAX_BLOCKS = 200;

const VERSION = 1;

export const toStoredStacks = (stacks: StackSpec[]) => ({ version: VERSION, stacks });

export function fromStoredStacks(stored: unknown): StackSpec[] {
  const { version, stacks } = isRecord(stored) ? stored : ({} as Record<string, unknown>);
  if (typeof version === 'number' && version > VERSION) {
    throw new Error(`They are of version ${version}, and this Crossdeck reads up to ${VERSION}. Use a newer one.`);
  }
  if (version !== VERSION) throw new TypeError('They have no version.');
  return toPlainStacks(stacks);
}

/**
 * Checks the structure of stacks that come from outside, and returns a copy in plain JSON. The fields are not checked
 * here, because a block's type may be defined later.
 */
export function toPlainStacks(stacks: unknown): StackSpec[] {
  if (!Array.isArray(stacks)) throw new TypeError('The stacks must be a list.');
  if (stacks.length > MAX_STACKS) throw new Error(`A workspace holds at most ${MAX_STACKS} stacks.`);

  const names = new Set<string>();
  for (const stack of stacks) {
    if (!isRecord(stack) || typeof stack.name !== 'string' || !stack.name.trim()) {
      throw new TypeError('A stack needs a name.');
    }
    if (names.has(stack.name)) throw new Error(`Two stacks are called "${stack.name}".`);
    names.add(stack.name);
    checkBlocks(stack.name, stack.blocks);
  }
  return JSON.parse(JSON.stringify(stacks, replaceInfinity)) as StackSpec[];
}

function checkBlocks(stackName: string, blocks: unknown): void {
  if (!Array.isArray(blocks)) throw new TypeError(`The blocks of ${stackName} must be a list.`);
  if (blocks.length > MAX_BLOCKS) {
    throw new Error(`A stack holds at most ${MAX_BLOCKS} blocks, and ${stackName} has ${blocks.length}.`);
  }
  const untyped = blocks.findIndex((block) => !isRecord(block) || typeof block.type !== 'string');
  if (untyped >= 0) throw new TypeError(`Block ${untyped + 1} of ${stackName} needs a type.`);
}

/** JSON would turn an infinite number into `null`. */
function replaceInfinity(_key: string, value: unknown): unknown {
  if (value === Infinity) return 'Inf';
  if (value === -Infinity) return '-Inf';
  return value;
}
