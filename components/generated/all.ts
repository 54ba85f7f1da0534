// Generated from components/elements.ts by `npm run manifest`.
import { DataBoard } from '../data-board/data-board.component.ts';
import { DataScope } from '../data-scope/data-scope.component.ts';
import { ViewDefaults } from '../view-defaults/view-defaults.component.ts';
import { DataSource } from '../data-source/data-source.component.ts';
import { FileDrop } from '../file-drop/file-drop.component.ts';
import { DataLink } from '../data-link/data-link.component.ts';
import { DataFilter } from '../data-filter/data-filter.component.ts';
import { DataMerge } from '../data-merge/data-merge.component.ts';
import { DataTransform } from '../data-transform/data-transform.component.ts';
import { ValueColors } from '../value-colors/value-colors.component.ts';
import { PicksSelector } from '../picks-selector/picks-selector.component.ts';
import { FilterPanel } from '../filter-panel/filter-panel.component.ts';
import { SnapshotMenu } from '../snapshot-menu/snapshot-menu.component.ts';
import { ValueBox } from '../value-box/value-box.component.ts';
import { VizCard } from '../viz-card/viz-card.component.ts';
import { DataTable } from '../data-table/data-table.component.ts';
import { SummaryTable } from '../summary-table/summary-table.component.ts';
import { CodeView } from '../code-view/code-view.component.ts';
import { ReportMenu } from '../report-menu/report-menu.component.ts';
import { AppShell } from '../app-shell/app-shell.component.ts';
import { AppPage } from '../app-page/app-page.component.ts';
import { PageBreak } from '../page-break/page-break.component.ts';
import { CardGrid } from '../card-grid/card-grid.component.ts';
import { TabGroup } from '../tab-group/tab-group.component.ts';
import { TabPanel } from '../tab-panel/tab-panel.component.ts';
import { MarkdownText } from '../markdown-text/markdown-text.component.ts';
import { CalloutBox } from '../callout-box/callout-box.component.ts';
import { FilterInput } from '../filter-input/filter-input.component.ts';
import { NamedIcon } from '../named-icon/named-icon.component.ts';
import { LoadingOverlay } from '../loading-overlay/loading-overlay.component.ts';
import { BlockStack } from '../block-stack/block-stack.component.ts';
import { BlockWorkspace } from '../block-workspace/block-workspace.component.ts';
import { BoardModule } from '../board-module/board-module.component.ts';

export const ALL_ELEMENTS = {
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
  'block-stack': BlockStack,
  'block-workspace': BlockWorkspace,
  'board-module': BoardModule,
};
