// The API that needs no DOM.
export type { Board, BoardFilters, StatePart } from './board/board.ts';
export type { ValueCount } from './board/counts.ts';
export { createBoard, type BoardOptions, type CodeBoard } from './board/create-board.ts';
export type { Filter, FilterSpec } from './board/filters.ts';
export type { Problem } from './board/outcome.ts';
export { datasets, picks, values, variables, type PicksSpec } from './board/picks-spec.ts';
export type { PicksLists } from './board/picks-resolved.ts';
export type { Condition } from './plan/conditions.ts';
export type { Loader } from './board/source.ts';
export type { ReadOptions } from './read/options.ts';
export { readTable, type TableInput } from './read/read-table.ts';
export type { BoardState } from './state/document.ts';
export type { Table } from './table/table.ts';
export type { ColumnInfo, ColumnType, Row, Value } from './table/types.ts';
