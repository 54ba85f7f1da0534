// The built-in chart types, in the order of the chart block's menu. To add one, write a file in chart-types/ and
// import it here: see docs/chart-types.md.
import './chart-types/bar.ts';
import './chart-types/histogram.ts';
import './chart-types/scatter.ts';
import './chart-types/stackedbar.ts';
import './chart-types/timeline.ts';
import './chart-types/density.ts';
import './chart-types/boxplot.ts';
import './chart-types/violin.ts';
import './chart-types/heatmap.ts';
import './chart-types/treemap.ts';
import './chart-types/pie.ts';
import './chart-types/map.ts';

// All other code reaches the registry through this file, so the built-in types are defined before a page can replace one.
export type { ChartDefinition } from './charts/definition.ts';
export type { ChartLayer, ChartMark } from './charts/drawing.ts';
export { chartType, chartTypeNames, defineChartType, findChartType, takesList } from './charts/registry.ts';
export type { ChartType } from './charts/registry.ts';
