// Every element's class, and a way to register them. Importing this registers nothing.
import { DataBoard } from './data-board/data-board.component.ts';
import { DataFilter } from './data-filter/data-filter.component.ts';
import { DataLink } from './data-link/data-link.component.ts';
import { DataMerge } from './data-merge/data-merge.component.ts';
import { DataScope } from './data-scope/data-scope.component.ts';
import { DataSource } from './data-source/data-source.component.ts';
import { DataTable } from './data-table/data-table.component.ts';
import { DataTransform } from './data-transform/data-transform.component.ts';
import { FileDrop } from './file-drop/file-drop.component.ts';
import { FilterPanel } from './filter-panel/filter-panel.component.ts';
import { PicksSelector } from './picks-selector/picks-selector.component.ts';
import { SnapshotMenu } from './snapshot-menu/snapshot-menu.component.ts';
import { SummaryTable } from './summary-table/summary-table.component.ts';
import { ValueBox } from './value-box/value-box.component.ts';
import { ValueColors } from './value-colors/value-colors.component.ts';
import { ViewDefaults } from './view-defaults/view-defaults.component.ts';
import { VizCard } from './viz-card/viz-card.component.ts';
import { define } from './shared/define.ts';

export {
  DataBoard,
  DataFilter,
  DataLink,
  DataMerge,
  DataScope,
  DataSource,
  DataTable,
  DataTransform,
  FileDrop,
  FilterPanel,
  PicksSelector,
  SnapshotMenu,
  SummaryTable,
  ValueBox,
  ValueColors,
  ViewDefaults,
  VizCard,
};
export type { EventDetails } from './shared/events.ts';
export { configure, type Settings } from './shared/settings.ts';
export * from '../src/core.ts';

/** The board comes first, so that the others find it as they are defined. */
const ELEMENTS = {
  'data-board': DataBoard,
  'data-scope': DataScope,
  'view-defaults': ViewDefaults,
  'data-source': DataSource,
  'file-drop': FileDrop,
  'data-link': DataLink,
  'data-filter': DataFilter,
  'data-merge': DataMerge,
  'data-transform': DataTransform,
  'value-colors': ValueColors,
  'picks-selector': PicksSelector,
  'filter-panel': FilterPanel,
  'snapshot-menu': SnapshotMenu,
  'value-box': ValueBox,
  'viz-card': VizCard,
  'data-table': DataTable,
  'summary-table': SummaryTable,
};

/** Registers every element: as `<viz-card>` or, with the prefix `cd`, as `<cd-viz-card>`. */
export function register(prefix = ''): void {
  for (const [tag, element] of Object.entries<CustomElementConstructor>(ELEMENTS)) {
    // A class can have only one name, so each prefix gets a subclass.
    define(prefix ? `${prefix.replace(/-$/, '')}-${tag}` : tag, prefix ? class extends element {} : element);
  }
}
