import { Signal } from 'signal-polyfill';
import type { Filter } from '../../../src/board/filters/filters.ts';
import type { Graph } from '../../../src/board/graph.ts';
import type { Formats } from '../../../src/i18n/format.ts';
import type { CardData } from './filter-data.ts';

/** The points at which extensions change a filter panel. It is a signal, so panels follow an extension that loads late. */
export const panelHooks = new Signal.State<{
  /** Renders the controls of a card, if an extension has its own for that filter. */
  card?(graph: Graph, filter: Filter, data: CardData, formats: Formats): unknown;
  /** Returns the datasets in the order in which to list them, each with its depth of nesting. */
  nest?(graph: Graph, names: string[]): Map<string, number>;
}>({});
