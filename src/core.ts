// The API that needs no DOM.
export type { Board, BoardFilters, StatePart } from './api/board.ts';
export type { ValueCount } from './board/filters/counts.ts';
export { createBoard, type BoardOptions, type CodeBoard } from './api/create-board.ts';
export type { Filter, FilterSpec } from './board/filters/filters.ts';
export type { Problem } from './reactive/outcome.ts';
export { datasets, picks, values, variables, type PicksSpec } from './board/picks/spec.ts';
export type { PicksLists } from './board/picks/resolved.ts';
export type { Condition } from './plan/conditions.ts';
export type { Loader } from './board/sources/source.ts';
export type { ReadOptions } from './read/options.ts';
export { readTable, type TableInput } from './read/read-table.ts';
export type { BoardState } from './state/document.ts';
export type { Table } from './table/table.ts';
export type { ColumnInfo, ColumnType, Row, Value } from './table/types.ts';
