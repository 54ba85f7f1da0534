// Registers every element. The board comes first, so that the others find it as they are defined.
export { DataBoard } from './data-board/data-board.ts';
export { DataScope } from './data-scope/data-scope.ts';
export { ViewDefaults } from './view-defaults/view-defaults.ts';
export { DataSource } from './data-source/data-source.ts';
export { DataLink } from './data-link/data-link.ts';
export { DataFilter } from './data-filter/data-filter.ts';
export { DataMerge } from './data-merge/data-merge.ts';
export { DataTransform } from './data-transform/data-transform.ts';
export { ValueColors } from './value-colors/value-colors.ts';
export { PicksSelector } from './picks-selector/picks-selector.ts';
export { FilterPanel } from './filter-panel/filter-panel.ts';
export { ValueBox } from './value-box/value-box.ts';
export { VizCard } from './viz-card/viz-card.ts';
export { DataTable } from './data-table/data-table.ts';
export { SummaryTable } from './summary-table/summary-table.ts';

export { configure, type Settings } from './shared/settings.ts';
export * from '../src/core.ts';
