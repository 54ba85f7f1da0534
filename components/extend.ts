// The entry `crossdeck/extend`: all that an extension may use. It has Lit too, for pages with no bundler.
export { css, html, LitElement, nothing } from 'lit';
export { defineChartType, type ChartDefinition, type ChartLayer, type ChartMark } from '../src/extend/chart-types.ts';
export type { KindDefinition, KindRequest, KindResult } from '../src/extend/dataset-kinds.ts';
export { defineModule, type ModuleContext, type ModuleDefinition } from '../src/extend/modules.ts';
export type { Answered, BoardReader } from '../src/extend/board-reader.ts';
export type { View, ViewField, ViewRequest } from '../src/extend/view.ts';
export type { Writing } from '../src/extend/writing.ts';
export type { Condition } from '../src/plan/conditions.ts';
export type { Query } from '../src/derive/query.ts';
export { timeTicks, type TimeInterval } from '../src/table/calendar.ts';
export type { Table } from '../src/table/table.ts';
export { toWallTime } from '../src/table/time.ts';
export type { ColumnInfo, Row, Value } from '../src/table/types.ts';
export { BoardController } from './extend/controller.ts';
export { defineFilterCard } from './extend/filter-cards.ts';
export { subscribe, type BoardLink } from './extend/link.ts';
export {
  cardStyles,
  categoryColor,
  defineElement,
  defineTexts,
  downloadCsv,
  picker,
  rampColor,
  tagOf,
  tooltip,
} from './extend/helpers.ts';
export { defineDatasetKind, defineReader } from './extend/sources.ts';
export { isPrinting } from './internal/base/print-stage.ts';
export { Virtualizer } from './internal/controls/virtualizer.ts';
