// A tag whose code has not arrived cannot declare its filter, or apply its restored selection.
import { awaitedElements } from '../../reactive/lazy.ts';
import { attempt } from '../../reactive/outcome.ts';
import type { ViewerState } from '../../state/viewer-state.ts';

const TAGS_WITH_FILTER = ['filter-input', 'app-page'];
const TAGS_WITH_SELECTION = [
  'data-table',
  'event-timeline',
  'scatter-3d',
  'board-module',
  'block-stack',
  'block-workspace',
];

/** Whether the code of a tag that may narrow the board's rows is still on its way (`pending`), or missing (`failed`). */
export function awaitsFilteringTag(state: ViewerState, status: 'pending' | 'failed'): boolean {
  const mayNarrow = (tag: string) =>
    TAGS_WITH_FILTER.includes(tag) || (TAGS_WITH_SELECTION.includes(tag) && state.entries('selections').size > 0);
  return [...awaitedElements.get()].some(([tag, load]) => mayNarrow(tag) && attempt(load).status === status);
}
