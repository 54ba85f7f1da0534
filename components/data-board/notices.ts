// The failures that a board shows once, for all its elements: code that is missing, and a database that is down.
import type { Graph } from '../../src/board/graph.ts';
import { text } from '../../src/i18n/text.ts';
import { missingCode } from '../../src/reactive/lazy.ts';
import { error, type Problem } from '../../src/reactive/outcome.ts';
import { LoadError } from '../../src/util/load-code.ts';
import { awaitsFilteringTag } from '../../src/board/filters/awaited-filters.ts';

/** Queries can fail for many different reasons at once. Each view still has its own reason, in its note. */
const MAX_SHARED_CAUSES = 3;

/**
 * The error for code that has not loaded, with what that means for the figures on show.
 * @param isStateMissing whether the code that restores and saves the board's state is among it
 */
export function missingCodeProblems(graph: Graph, isStateMissing: boolean): Problem[] {
  if (!missingCode.get().size) return [];

  const sentences = [new LoadError().message, 'The connection may be down, or the site may have been updated.'];
  if (isStateMissing) sentences.push('Until then, links and saved filters are not applied, and changes are not saved.');
  if (awaitsFilteringTag(graph.state, 'failed')) {
    sentences.push('The figures lack any filters that the missing parts would set.');
  }
  // After an update of the site, and in browsers that remember a failed import, only a reload helps.
  const action = { label: text('reloadPage'), run: () => location.reload() };
  return [{ ...error(sentences.join(' ')), canRetry: true, action }];
}

/** The causes behind the views' notes, each once. Missing code has its own message. */
export function sharedProblems(graph: Graph): Problem[] {
  const causes = new Set(graph.problems.flatMap(({ sharedCause }) => sharedCause ?? []));
  if (missingCode.get().size) causes.delete(new LoadError().message);
  return [...causes].slice(0, MAX_SHARED_CAUSES).map((cause) => ({ ...error(cause), canRetry: true }));
}
