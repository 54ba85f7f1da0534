/** The elements that the script for a page loads only where the page has them. */
const ON_DEMAND: Record<string, () => Promise<CustomElementConstructor>> = {
  'file-drop': async () => (await import('./file-drop/file-drop.component.ts')).FileDrop,
  'data-merge': async () => (await import('./data-merge/data-merge.component.ts')).DataMerge,
  'data-transform': async () => (await import('./data-transform/data-transform.component.ts')).DataTransform,
  'snapshot-menu': async () => (await import('./snapshot-menu/snapshot-menu.component.ts')).SnapshotMenu,
  'data-table': async () => (await import('./data-table/data-table.component.ts')).DataTable,
  'summary-table': async () => (await import('./summary-table/summary-table.component.ts')).SummaryTable,
  'code-view': async () => (await import('./code-view/code-view.component.ts')).CodeView,
  'report-menu': async () => (await import('./report-menu/report-menu.component.ts')).ReportMenu,
  'app-shell': async () => (await import('./app-shell/app-shell.component.ts')).AppShell,
  'app-page': async () => (await import('./app-page/app-page.component.ts')).AppPage,
  'page-break': async () => (await import('./page-break/page-break.component.ts')).PageBreak,
  'card-grid': async () => (await import('./card-grid/card-grid.component.ts')).CardGrid,
  'tab-group': async () => (await import('./tab-group/tab-group.component.ts')).TabGroup,
  'tab-panel': async () => (await import('./tab-panel/tab-panel.component.ts')).TabPanel,
  'markdown-text': async () => (await import('./markdown-text/markdown-text.component.ts')).MarkdownText,
  'callout-box': async () => (await import('./callout-box/callout-box.component.ts')).CalloutBox,
  'filter-input': async () => (await import('./filter-input/filter-input.component.ts')).FilterInput,
  'named-icon': async () => (await import('./named-icon/named-icon.component.ts')).NamedIcon,
  'loading-overlay': async () => (await import('./loading-overlay/loading-overlay.component.ts')).LoadingOverlay,
  'block-stack': async () => (await import('./block-stack/block-stack.component.ts')).BlockStack,
  'block-workspace': async () => (await import('./block-workspace/block-workspace.component.ts')).BlockWorkspace,
  'board-module': async () => (await import('./board-module/board-module.component.ts')).BoardModule,
  'event-series': async () => (await import('../extensions/timeline/event-series.component.ts')).EventSeries,
  'event-timeline': async () => (await import('../extensions/timeline/event-timeline.component.ts')).EventTimeline,
  'scatter-3d': async () => (await import('../extensions/scatter-3d/scatter-3d.component.ts')).Scatter3d,
};

/** The classes of those of some tags that are the kit's, by their names without the prefix. */
export async function fetchElements(tags: string[], prefix: string): Promise<Record<string, CustomElementConstructor>> {
  const start = prefix && `${prefix.replace(/-$/, '')}-`;
  const names = Object.keys(ON_DEMAND).filter((name) => tags.includes(start + name));
  return Object.fromEntries(await Promise.all(names.map(async (name) => [name, await ON_DEMAND[name]()] as const)));
}
