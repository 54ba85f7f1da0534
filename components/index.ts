// Registers every element.
import './data-board/data-board.ts';
import './data-scope/data-scope.ts';
import './view-defaults/view-defaults.ts';
import './data-source/data-source.ts';
import './file-drop/file-drop.ts';
import './data-link/data-link.ts';
import './data-filter/data-filter.ts';
import './data-merge/data-merge.ts';
import './data-transform/data-transform.ts';
import './value-colors/value-colors.ts';
import './picks-selector/picks-selector.ts';
import './filter-panel/filter-panel.ts';
import './snapshot-menu/snapshot-menu.ts';
import './value-box/value-box.ts';
import './viz-card/viz-card.ts';
import './data-table/data-table.ts';
import './summary-table/summary-table.ts';
import './code-view/code-view.ts';
import './report-menu/report-menu.ts';

export * from './register.ts';
