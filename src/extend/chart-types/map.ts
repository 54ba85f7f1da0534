import type { Feature } from 'geojson';
import { text } from '../../i18n/text.ts';
import type { Value } from '../../table/types.ts';
import { toValue } from '../../table/values.ts';
import type { BuildChart } from '../../charts/chart-type.ts';
import { colorScale } from '../../charts/color-scale.ts';
import { loadOutlines } from '../../charts/load-outlines.ts';
import { Groups } from '../../charts/groups.ts';
import { neededCategory, shareOf, statisticOf, summarised, summaryPlan } from '../../charts/summarised.ts';
import { COLOR_SCALE_OPTIONS, STATISTIC_OPTIONS, X_CATEGORY_OPTIONS } from '../../charts/options.ts';
import { defineChartType } from '../charts/registry.ts';

/** A choropleth: a statistic for each code in `x`, as the colour of its region. */
const build: BuildChart = (context) => {
  const { options, formats } = context;
  const x = neededCategory(context, 'x');
  const groups = new Groups(context, { x, color: undefined });
  const statistic = statisticOf(context);
  const { layer, find, nameOf } = loadOutlines(options);

  const regions = new Map<Feature, Value>();
  const unmatched: string[] = [];
  for (const code of groups.all(x).filter((each) => each !== null)) {
    const found = find(code);
    const other = found.map((feature) => regions.get(feature)).find((each) => each !== undefined);
    if (other !== undefined) {
      throw new Error(`"${other}" and "${code}" are both ${nameOf(found[0])}. Make them one with x-map.`);
    }
    for (const feature of found) regions.set(feature, code);
    if (!found.length) unmatched.push(String(code));
  }
  const codes = formats.some(unmatched, 8);
  const warning = unmatched.length
    ? `${x.field.variable} has codes that match no region of the map: ${codes}. Correct them with x-map, or set geo or geo-key.`
    : undefined;

  return summarised(groups, statistic, summaryPlan(groups, statistic), (rows) => {
    const drawn = rows.filter((row) => row.value !== null && row.x !== null && find(row.x).length);
    const positions = drawn.map(({ value }) => statistic.position(value) ?? NaN);
    const scale = colorScale(context, positions, options.colorLabel ?? statistic.title, (at) =>
      statistic.write(toValue(at, statistic.type)),
    );
    const panels = groups.panels(drawn, (own) => {
      const marks = own.flatMap((row) =>
        find(row.x).map((feature) => {
          const share = shareOf(groups, statistic, row);
          const name = nameOf(feature);
          return {
            ...share,
            feature,
            label: name && name !== share.label ? `${share.label}, ${name}` : share.label,
            paint: scale.paintAt(scale.shareOf(share.value)),
          };
        }),
      );
      return [layer(marks)];
    });
    return {
      panels,
      legends: drawn.length ? [scale.legend] : [],
      warning,
      note: warning && text('unmatched', { codes }),
    };
  });
};

defineChartType('map', {
  needs: ['x'],
  takes: ['y', 'of', 'weight'],
  unlisted: ['y'],
  facets: true,
  options: [...X_CATEGORY_OPTIONS, ...COLOR_SCALE_OPTIONS, ...STATISTIC_OPTIONS, 'errorBars', 'geo', 'geoKey'],
  draws: ['regions'],
  build,
});
