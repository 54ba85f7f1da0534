// Decides which modules of the bundle load together. A chunk is a feature, which loads when a page first uses it.
import path from 'node:path';
import { root } from './run.js';

const elements = (...tags) => tags.map((tag) => `components/${tag}/${tag}.component.ts`);

/** Each chunk, with the modules where it starts. Any other dynamic import gets a chunk named after its file. */
const CHUNKS = {
  common: ['components/bundle.ts'],
  derive: [...elements('data-merge', 'data-transform'), 'src/derive/query.ts', 'src/extend/charts/query-chart.ts'],
  extend: ['components/extend.ts', ...elements('board-module')],
  'binary-formats': ['src/read/formats/binary.ts', 'src/read/formats/spss.ts', 'src/read/formats/xpt.ts'],
  arrow: ['src/read/formats/arrow.ts'],
  parquet: ['src/read/formats/parquet.ts'],
  xlsx: ['src/read/formats/xlsx.ts'],
  'sql-printer': ['src/print/sql/query.ts', 'src/print/sql/duckdb.ts', 'src/print/program.ts'],
  sql: ['src/board/sources/remote-source.ts', 'src/databases.ts'],
  export: [
    'src/export/export.ts',
    'components/internal/export/code-panel.ts',
    'components/internal/export/report-panel.ts',
    'components/viz-card/export/files.ts',
    ...elements('code-view', 'report-menu'),
  ],
  'saved-state': [
    'src/board/saved-state/restore.ts',
    'src/board/saved-state/to-teal.ts',
    'components/data-board/persistence.ts',
    ...elements('snapshot-menu'),
  ],
  shapes: ['components/viz-card/svg/shapes.ts', 'src/charts/geo.ts'],
  highcharts: ['components/viz-card/highcharts/renderer.ts'],
  popups: ['components/internal/controls/anchor.ts'],
  layout: [
    ...elements('app-shell', 'app-page', 'page-break', 'card-grid', 'tab-group', 'tab-panel'),
    ...elements('callout-box', 'named-icon', 'loading-overlay', 'filter-input'),
  ],
  markdown: elements('markdown-text'),
  'data-table': elements('data-table'),
  'summary-table': elements('summary-table'),
  'file-drop': elements('file-drop'),
  blocks: ['components/blocks.ts', ...elements('block-stack', 'block-workspace')],
  timeline: ['extensions/timeline/index.ts'],
  'scatter-3d': ['extensions/scatter-3d/index.ts'],
};

/** The chunks that others build on, with those others. A module that only such a group imports goes into its base. */
const DEPENDENTS = {
  derive: ['extend', 'timeline', 'scatter-3d', 'blocks'],
  shapes: ['highcharts'],
  'sql-printer': ['sql', 'export'],
  extend: ['timeline', 'scatter-3d'],
  markdown: ['blocks'],
  'data-table': ['blocks'],
};

/** @param users the chunks that import the module */
function chunkFor(id, users) {
  if (users.includes('common')) return 'common';
  const base = users.find((chunk) => users.every((user) => user === chunk || DEPENDENTS[chunk]?.includes(user)));
  if (base) return base;
  // A shared library is a chunk of its own. The rest are small helpers.
  return /node_modules[\\/](?:@[^\\/]+[\\/])?([^\\/]+)/.exec(id)?.[1] ?? 'helpers';
}

/** A plugin that fills a map from modules to the names of their chunks. The entries stay files of their own. */
export const assignChunks = (chunkNames, entries) => ({
  name: 'assign-chunks',
  buildEnd() {
    const usersByModule = new Map();
    for (const [chunk, files] of Object.entries(CHUNKS)) {
      // A set's iterator also visits what is added on the way, so this follows every static import.
      const reached = new Set(files.map((file) => path.join(root, file)));
      for (const id of reached) {
        for (const imported of this.getModuleInfo(id).importedIds) reached.add(imported);
        usersByModule.set(id, [...(usersByModule.get(id) ?? []), chunk]);
      }
    }
    for (const entry of entries) usersByModule.delete(path.join(root, entry));
    for (const [id, users] of usersByModule) chunkNames.set(id, chunkFor(id, users));
  },
});
