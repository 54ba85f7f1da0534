// Generated from components/elements.ts by `npm run manifest`.
import { DataBoard } from '../data-board/data-board.component.ts';
import { DataScope } from '../data-scope/data-scope.component.ts';
import { ViewDefaults } from '../view-defaults/view-defaults.component.ts';
import { DataSource } from '../data-source/data-source.component.ts';
import { DataLink } from '../data-link/data-link.component.ts';
import { DataFilter } from '../data-filter/data-filter.component.ts';
import { ValueColors } from '../value-colors/value-colors.component.ts';
import { PicksSelector } from '../picks-selector/picks-selector.component.ts';
import { FilterPanel } from '../filter-panel/filter-panel.component.ts';
import { ValueBox } from '../value-box/value-box.component.ts';
import { VizCard } from '../viz-card/viz-card.component.ts';

export const CORE_ELEMENTS = {
  'data-board': DataBoard,
  'data-scope': DataScope,
  'view-defaults': ViewDefaults,
  'data-source': DataSource,
  'data-link': DataLink,
  'data-filter': DataFilter,
  'value-colors': ValueColors,
  'picks-selector': PicksSelector,
  'filter-panel': FilterPanel,
  'value-box': ValueBox,
  'viz-card': VizCard,
};
