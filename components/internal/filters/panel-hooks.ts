import { Signal } from 'signal-polyfill';
import type { Filter } from '../../../src/board/filters/filters.ts';
import type { Graph } from '../../../src/board/graph.ts';
import type { Formats } from '../../../src/i18n/format.ts';
import type { CardData } from './filter-data.ts';

/** What extensions lay over a filter panel. */
export const panelHooks = new Signal.State<{
  /** The controls of a card, where an extension has some for it. */
  card?(graph: Graph, filter: Filter, data: CardData, formats: Formats): unknown;
  /** Datasets in the order of their nesting, each with its depth. */
  nest?(graph: Graph, names: string[]): Map<string, number>;
}>({});
