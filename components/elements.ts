// The one list of elements. After a change, run `npm run manifest`: it writes the imports in ./generated from this list.

export interface ElementInfo {
  /** Its class has the same name in PascalCase, and lives in `<tag>/<tag>.component.ts`. */
  tag: string;
  /** Nearly every page has it, so `dist/crossdeck.js` loads it at once. Other elements load when their tag appears. */
  isCore?: boolean;
  /** It is exported by this entry of the package, and not by the main one. */
  entry?: string;
  /** It lives in `extensions/<entry>`. */
  isExtension?: boolean;
  /** `dist/crossdeck.js` never loads it: a page must import its entry. */
  isOptIn?: boolean;
}

/** In the order of their registration. The board comes first, so that the others find it as they are defined. */
export const ELEMENTS: ElementInfo[] = [
  { tag: 'data-board', isCore: true },
  { tag: 'data-scope', isCore: true },
  { tag: 'view-defaults', isCore: true },
  { tag: 'data-source', isCore: true },
  { tag: 'file-drop' },
  { tag: 'data-link', isCore: true },
  { tag: 'data-filter', isCore: true },
  { tag: 'data-merge' },
  { tag: 'data-transform' },
  { tag: 'value-colors', isCore: true },
  { tag: 'picks-selector', isCore: true },
  { tag: 'filter-panel', isCore: true },
  { tag: 'snapshot-menu' },
  { tag: 'value-box', isCore: true },
  { tag: 'viz-card', isCore: true },
  { tag: 'data-table' },
  { tag: 'summary-table' },
  { tag: 'code-view' },
  { tag: 'report-menu' },
  { tag: 'app-shell' },
  { tag: 'app-page' },
  { tag: 'page-break' },
  { tag: 'card-grid' },
  { tag: 'tab-group' },
  { tag: 'tab-panel' },
  { tag: 'markdown-text' },
  { tag: 'callout-box' },
  { tag: 'filter-input' },
  { tag: 'named-icon' },
  { tag: 'loading-overlay' },
  { tag: 'block-stack' },
  { tag: 'block-workspace' },
  { tag: 'board-module' },
  { tag: 'data-script', entry: 'script', isOptIn: true },
  { tag: 'event-series', entry: 'timeline', isExtension: true },
  { tag: 'event-timeline', entry: 'timeline', isExtension: true },
  { tag: 'feature-picker', entry: 'assays', isExtension: true, isOptIn: true },
  { tag: 'scatter-3d', entry: 'scatter-3d', isExtension: true },
];
