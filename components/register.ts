// Every element's class, and a way to register them. Importing this registers nothing.
import { COMMON } from './common.ts';
import { defineAll } from './shared/define.ts';
import { SnapshotMenu } from './snapshot-menu/snapshot-menu.component.ts';
import { DataTable } from './data-table/data-table.component.ts';
import { SummaryTable } from './summary-table/summary-table.component.ts';
import { CodeView } from './code-view/code-view.component.ts';
import { ReportMenu } from './report-menu/report-menu.component.ts';

export { SnapshotMenu, DataTable, SummaryTable, CodeView, ReportMenu };
export {
  DataBoard,
  DataFilter,
  DataLink,
  DataMerge,
  DataScope,
  DataSource,
  DataTransform,
  FileDrop,
  FilterPanel,
  PicksSelector,
  ValueBox,
  ValueColors,
  ViewDefaults,
  VizCard,
} from './common.ts';
export type { EventDetails } from './shared/events.ts';
export { configure, type Settings } from './shared/settings.ts';
export * from '../src/core.ts';

const ELEMENTS = {
  ...COMMON,
  'snapshot-menu': SnapshotMenu,
  'data-table': DataTable,
  'summary-table': SummaryTable,
  'code-view': CodeView,
  'report-menu': ReportMenu,
};

/** Registers every element: as `<viz-card>` or, with the prefix `cd`, as `<cd-viz-card>`. */
export function register(prefix = ''): void {
  defineAll(ELEMENTS, prefix);
}
