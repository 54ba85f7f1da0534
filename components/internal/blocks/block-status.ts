// Decides which message a block's card shows. A problem is reported once, as close to its cause as possible: beside
// the field, or else under the block. The blocks below it only say that they are waiting.
import type { BlockSpec } from '../../../src/blocks/definitions.ts';
import { blockingOutcome } from '../../../src/blocks/read-fields.ts';
import { blockTitle, type BlockState } from '../../../src/blocks/stack.ts';
import { text } from '../../../src/i18n/text.ts';
import type { StackRunner } from './stack-runner.ts';
import { echoesOf, problemsOf, type Problem } from '../../../src/reactive/outcome.ts';

export interface BlockStatus {
  /** The index of the earlier block that holds this one up. */
  blockedBy?: number;
  problem?: Problem;
  /** Why the block has no result, if that is not an error of its own. */
  note?: string;
  /** The CSS class that colours the block's number. */
  tone: 'broken' | 'waiting' | '';
}

/** An error in building the block's plan, unless one of its fields shows it. */
function planError(block: BlockSpec, { definition, outcome, form }: BlockState): Problem | undefined {
  if (!definition) return undefined;
  if (outcome.status === 'upstream') return block.folded ? echoesOf(outcome)[0] : undefined;
  if (outcome.status !== 'failed') return undefined;

  const showsDefaultForm = form && !block.folded && !definition.form;
  return showsDefaultForm && blockingOutcome(form) ? undefined : problemsOf(outcome)[0];
}

function noteFor(
  block: BlockSpec,
  { definition, outcome, form }: BlockState,
  blockedBy: number | undefined,
  blocks: readonly BlockSpec[],
): string | undefined {
  if (!definition) return text('unknownKept');
  if (blockedBy !== undefined && outcome.status !== 'pending' && blocks[blockedBy]) {
    return text('blockWaits', { number: blockedBy + 1, block: blockTitle(blocks[blockedBy]) });
  }
  if (outcome.status !== 'idle') return undefined;

  const isShownByField = !block.folded && form?.fields.some(({ status }) => status === 'idle');
  return isShownByField ? undefined : outcome.message;
}

export function blockStatus(runner: StackRunner, index: number, block: BlockSpec, state: BlockState): BlockStatus {
  const { definition, outcome } = state;
  const { failure } = runner;

  // In an outage, a block keeps showing its stale result instead of waiting for the block that failed.
  const followsFailure = failure && failure.index < index && !runner.blockState(index)?.isStale;
  const blockedBy = state.waitsFor ?? (followsFailure ? failure.index : undefined);
  const problem = failure?.index === index ? failure.problem : planError(block, state);
  const note = noteFor(block, state, blockedBy, runner.stack.blocks);

  let tone: BlockStatus['tone'] = '';
  if (!definition || problem || outcome.status === 'failed') tone = 'broken';
  else if (note || outcome.status !== 'ready') tone = 'waiting';

  return { blockedBy, problem, note, tone };
}
