// Every element's class, and a way to register them. Importing this registers nothing.
import { COMMON } from './common.ts';
import { defineAll } from './internal/base/define.ts';
import { SnapshotMenu } from './snapshot-menu/snapshot-menu.component.ts';
import { DataTable } from './data-table/data-table.component.ts';
import { SummaryTable } from './summary-table/summary-table.component.ts';
import { CodeView } from './code-view/code-view.component.ts';
import { ReportMenu } from './report-menu/report-menu.component.ts';
import { AppShell } from './app-shell/app-shell.component.ts';
import { AppPage } from './app-page/app-page.component.ts';
import { PageBreak } from './page-break/page-break.component.ts';
import { CardGrid } from './card-grid/card-grid.component.ts';
import { TabGroup } from './tab-group/tab-group.component.ts';
import { TabPanel } from './tab-panel/tab-panel.component.ts';
import { MarkdownText } from './markdown-text/markdown-text.component.ts';
import { CalloutBox } from './callout-box/callout-box.component.ts';
import { FilterInput } from './filter-input/filter-input.component.ts';
import { NamedIcon } from './named-icon/named-icon.component.ts';
import { LoadingOverlay } from './loading-overlay/loading-overlay.component.ts';
import { BlockStack } from './block-stack/block-stack.component.ts';
import { BlockWorkspace } from './block-workspace/block-workspace.component.ts';
import { BoardModule } from './board-module/board-module.component.ts';
import { FileDrop } from './file-drop/file-drop.component.ts';
import { DataMerge } from './data-merge/data-merge.component.ts';
import { DataTransform } from './data-transform/data-transform.component.ts';

export {
  AppShell,
  AppPage,
  PageBreak,
  CardGrid,
  TabGroup,
  TabPanel,
  MarkdownText,
  CalloutBox,
  FilterInput,
  NamedIcon,
  LoadingOverlay,
  SnapshotMenu,
  DataTable,
  SummaryTable,
  CodeView,
  BlockStack,
  BlockWorkspace,
  BoardModule,
  FileDrop,
  DataMerge,
  DataTransform,
  ReportMenu,
};
export {
  DataBoard,
  DataFilter,
  DataLink,
  DataScope,
  DataSource,
  FilterPanel,
  PicksSelector,
  ValueBox,
  ValueColors,
  ViewDefaults,
  VizCard,
} from './common.ts';
export type { EventDetails } from './internal/base/events.ts';
export { configure, type Settings } from './internal/base/settings.ts';
export * from '../src/core.ts';
export * from './blocks.ts';

const ELEMENTS = {
  ...COMMON,
  'data-transform': DataTransform,
  'data-merge': DataMerge,
  'file-drop': FileDrop,
  'snapshot-menu': SnapshotMenu,
  'data-table': DataTable,
  'summary-table': SummaryTable,
  'code-view': CodeView,
  'report-menu': ReportMenu,
  'app-shell': AppShell,
  'app-page': AppPage,
  'page-break': PageBreak,
  'card-grid': CardGrid,
  'tab-group': TabGroup,
  'tab-panel': TabPanel,
  'markdown-text': MarkdownText,
  'callout-box': CalloutBox,
  'filter-input': FilterInput,
  'named-icon': NamedIcon,
  'loading-overlay': LoadingOverlay,
  'board-module': BoardModule,
  'block-workspace': BlockWorkspace,
  'block-stack': BlockStack,
};

/** Registers every element: as `<viz-card>` or, with the prefix `cd`, as `<cd-viz-card>`. */
export function register(prefix = ''): void {
  defineAll(ELEMENTS, prefix);
}
