// The entry `crossdeck/register`: every element's class, and a way to register them. Importing it registers nothing.
import { ALL_ELEMENTS } from './generated/all.ts';
import { defineAll } from './internal/base/define.ts';

export * from './generated/classes.ts';
export type { EventDetails } from './internal/base/events.ts';
export { configure, type Settings } from './internal/base/settings.ts';
export * from '../src/core.ts';
export * from './blocks.ts';

/** Registers every element: as `<viz-card>` or, with the prefix `cd`, as `<cd-viz-card>`. */
export function register(prefix = ''): void {
  defineAll(ALL_ELEMENTS, prefix);
}
