// Reads the attributes in which a view names its columns.
import { select } from '../../expr/selector.ts';
import { incompleteColumns } from '../../plan/profile.ts';
import { attempt } from '../../reactive/outcome.ts';
import type { Reference, References } from './references.ts';

/** What a view puts on a channel such as `x`: one name, or a list of names or a selector. */
export type ChannelSpec = string | { list: string | readonly string[] } | undefined;

/** Matches what only a selector has: a call, a range, a logical operator, or an entry that starts with a minus. */
const SELECTOR_SYNTAX = /[(:!&|]|(^|,)\s*-/;
const MAX_QUOTED_LENGTH = 80;

function splitList(list: string | readonly string[]): readonly string[] {
  return typeof list === 'string' ? list.split(',').map((name) => name.trim()) : list;
}

/** The names on a channel, as they are written. */
export function channelNames(channel: ChannelSpec): readonly string[] {
  if (!channel) return [];
  return typeof channel === 'string' ? [channel] : splitList(channel.list);
}

/** Column names can contain commas and operators, so text is read as names wherever the dataset has such columns. */
function resolveList(references: References, list: string | readonly string[]): Reference[] {
  const dataset = references.defaultDataset;
  const isOneColumn = typeof list === 'string' && dataset.find(list);
  const names = isOneColumn ? [list] : splitList(list);
  if (typeof list === 'string' && SELECTOR_SYNTAX.test(list) && !names.every((name) => dataset.find(name))) {
    const { lookUp } = references.board.catalog.board.metadata;
    const columns = select(list, {
      items: dataset.columns,
      notFoundPrefix: `${dataset.name} has no column`,
      incomplete: () => incompleteColumns(lookUp, dataset.scan, dataset.columns),
    });
    return columns.map((info) => ({ dataset, info }));
  }
  return names.filter(Boolean).flatMap((name) => references.resolve(name));
}

/** The columns on a channel. */
export function resolveChannel(references: References, channel: ChannelSpec): Reference[] {
  if (!channel) return [];
  return typeof channel === 'string' ? references.resolve(channel) : resolveList(references, channel.list);
}

/** Runs `parse`, and starts its error message with the attribute that it was reading. */
export function inExpression<T>(attribute: string, text: string, parse: () => T): T {
  const outcome = attempt(parse);
  if (outcome.status === 'ready') return outcome.value;
  // Anything but a failure, such as `Pending`, must pass unchanged, so let it be thrown again.
  if (outcome.status !== 'failed') return parse();
  const quoted = text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text;
  throw new Error(`In ${attribute}="${quoted}": ${outcome.message}`);
}
