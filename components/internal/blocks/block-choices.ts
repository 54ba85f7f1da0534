// Which blocks the viewer may add at a position, and which may be moved.
import { blockTypes, resolveBlockText, type BlockSpec } from '../../../src/blocks/definitions.ts';
import { definitionForBlock, findPlacementError, type Stack } from '../../../src/blocks/stack.ts';
import { attempt } from '../../../src/reactive/outcome.ts';
import type { IconName } from '../base/icons.ts';
import type { Option } from '../controls/option-list.ts';

export type BlockOption = Option & { type: string };

/** The icon for a block's type, or else for its role. */
const ICONS = new Map<string, IconName>(
  Object.entries({
    data: 'table',
    transform: 'more',
    output: 'chart',
    filter: 'filter',
    select: 'check',
    rename: 'pen',
    compute: 'formula',
    sort: 'down',
    head: 'up',
    tail: 'down',
    distinct: 'boolean',
    summarise: 'number',
    join: 'plus',
    bind: 'plus',
    longer: 'undo',
    wider: 'redo',
    table: 'table',
    value: 'number',
    text: 'text',
  } as const),
);

/** Data comes first, then transforms, then outputs. A block of an unknown type is never out of order. */
function isInOrder(blocks: readonly BlockSpec[], index: number): boolean {
  const definition = definitionForBlock(blocks[index]);
  return !definition || !findPlacementError(definition.role, blocks.slice(0, index));
}

function countMisplaced(blocks: readonly BlockSpec[]): number {
  return blocks.filter((_, index) => !isInOrder(blocks, index)).length;
}

/** A stack can already be out of order, so an edit is allowed as long as it does not make that worse. */
export function keepsOrder(before: readonly BlockSpec[], after: readonly BlockSpec[]): boolean {
  return countMisplaced(after) <= countMisplaced(before);
}

/** The types of block that can be inserted at an index. */
export function insertableBlocks(stack: Stack, index: number): BlockOption[] {
  const { blocks } = stack;
  const input = index > 0 ? stack.stateAt(index - 1).outcome.value : undefined;
  const datasets = stack.board.datasets();

  const hasNothingToOffer = (type: string) => {
    if (type === 'dataset') return datasets.every(({ isStack }) => isStack);
    return type === 'stack' && !datasets.some(({ isStack }) => isStack);
  };

  const options: BlockOption[] = [];
  for (const [type, { label, description, role = 'transform', fits }] of blockTypes.all) {
    const withBlock = blocks.toSpliced(index, 0, { type });
    if (!isInOrder(withBlock, index) || !keepsOrder(blocks, withBlock)) continue;

    const refusesInput = input && attempt(() => fits?.(input)).value === false;
    if (refusesInput || hasNothingToOffer(type)) continue;

    const iconName = ICONS.get(type) ?? ICONS.get(role) ?? 'more';
    options.push({ type, name: resolveBlockText(label), label: resolveBlockText(description), icon: [iconName] });
  }
  return options;
}
