// A choropleth: a statistic for each code in `x`, as the colour of its region.
import type { Feature } from 'geojson';
import {
  aggregateChart,
  aggregatePlan,
  chartStatistic,
  toShare,
  valueColorScale,
} from '../../charts/aggregate-chart.ts';
import { requiredCategory, type Category } from '../../charts/category.ts';
import type { ChartContext } from '../../charts/context.ts';
import type { Outlines } from '../../charts/geo.ts';
import { Groups } from '../../charts/groups.ts';
import { loadOutlines } from '../../charts/load-outlines.ts';
import type { Chart } from '../../charts/model.ts';
import { categoryOptions, COLOR_SCALE_OPTIONS, STATISTIC_OPTIONS } from '../../charts/options.ts';
import { ungroupedColumns } from '../../charts/statistic-format.ts';
import { text } from '../../i18n/text.ts';
import type { QueryBatch } from '../../plan/query-batch.ts';
import type { Row, Value } from '../../table/types.ts';
import { defineChartType } from '../charts/registry.ts';

defineChartType('map', {
  needs: ['x'],
  takes: ['y', 'of', 'weight'],
  unlisted: ['y'],
  facets: true,
  options: [
    ...categoryOptions('x'),
    'sort',
    'limit',
    ...COLOR_SCALE_OPTIONS,
    ...STATISTIC_OPTIONS,
    'errorBars',
    'geo',
    'geoKey',
  ],
  draws: ['regions'],
  build,
});

const MAX_CODES_IN_MESSAGE = 8;

function build(context: ChartContext): QueryBatch<Chart> {
  const x = requiredCategory(context, 'x');
  const groups = new Groups(context, { x, color: undefined });
  const statistic = chartStatistic(context);
  const outlines = withoutClashingAliases(withLabels(loadOutlines(context.options), x), groups.all(x));

  const unmatched = unmatchedCodes(groups.all(x), outlines);
  const codes = context.formats.shortList(unmatched, MAX_CODES_IN_MESSAGE);
  const warning = unmatched.length
    ? `${x.field.variable} has codes that match no region of the map: ${codes}. Correct them with x-map, or set geo or geo-key.`
    : undefined;

  return aggregateChart(groups, statistic, aggregatePlan(groups, statistic), (rows) => {
    const drawn = rows.filter((row) => row.value !== null && row.x !== null && outlines.find(row.x).length);
    const scale = valueColorScale(context, statistic, drawn);
    const toRegions = (row: Row) => {
      const share = toShare(groups, statistic, row);
      const paint = scale.paintAt(scale.shareOf(share.value));
      return outlines.find(row.x).map((feature) => {
        const name = outlines.nameOf(feature);
        const label = name && name !== share.label ? `${share.label}, ${name}` : share.label;
        return { ...share, feature, label, paint };
      });
    };
    return {
      panels: groups.panels(drawn, (panelRows) => [outlines.layer(panelRows.flatMap(toRegions))]),
      legends: drawn.length ? [scale.legend] : [],
      ungrouped: ungroupedColumns(statistic),
      warnings: warning ? [warning] : [],
      warningInNote: warning,
      note: warning && text('unmatched', { codes }),
    };
  });
}

/** A code with a value label, such as 4 for "France", stands for the region that its label names, if there is one. */
function withLabels(outlines: Outlines, x: Category): Outlines {
  if (!x.field.valueLabels) return outlines;
  const find = (code: Value) => {
    const named = outlines.find(x.label(code));
    return named.length ? named : outlines.find(code);
  };
  return { ...outlines, find };
}

/** If the data has both "GB" and "UK", the alias is left to match nothing, and so is listed for the author to merge. */
function withoutClashingAliases(outlines: Outlines, codes: Value[]): Outlines {
  const regionOf = (code: Value) => outlines.find(code)[0];
  const hasRival = (alias: Value) => codes.some((code) => code !== alias && regionOf(code) === regionOf(alias));
  const clashing = new Set(codes.filter((code) => outlines.isAlias(code) && hasRival(code)));
  return { ...outlines, find: (code) => (clashing.has(code) ? [] : outlines.find(code)) };
}

/** Returns the codes that match no region. Throws if two codes match the same one, which can have only one colour. */
function unmatchedCodes(codes: Value[], outlines: Outlines): string[] {
  const codeOfRegion = new Map<Feature, Value>();
  const unmatched: string[] = [];
  for (const code of codes) {
    if (code === null) continue;
    const regions = outlines.find(code);
    const taken = regions.find((region) => codeOfRegion.has(region));
    if (taken) {
      const name = outlines.nameOf(regions[0]);
      throw new Error(`"${codeOfRegion.get(taken)}" and "${code}" are both ${name}. Make them one with x-map.`);
    }
    for (const region of regions) codeOfRegion.set(region, code);
    if (!regions.length) unmatched.push(String(code));
  }
  return unmatched;
}
