import { isPresent } from '../../expr/expr.ts';
import { text } from '../../i18n/text.ts';
import { filter, INTERNAL_PREFIX } from '../../plan/build.ts';
import type { Plan } from '../../plan/plan.ts';
import { toCell, toValue } from '../../table/values.ts';
import { parseList, wholeNumber } from '../../util/attributes.ts';
import { barOf, reachOf, stacker } from '../../charts/bars.ts';
import { automaticBins, givenBins } from '../../charts/binning.ts';
import { continuousField, type BuildChart } from '../../charts/chart-type.ts';
import { Groups } from '../../charts/groups.ts';
import type { Bar } from '../../charts/model.ts';
import { PART, scaleAxis } from '../../charts/statistic.ts';
import { statisticOf, summarised } from '../../charts/summarised.ts';
import { colorAs } from '../../charts/ggplot-mapping.ts';
import { COLOR_CATEGORY_OPTIONS, STATISTIC_OPTIONS } from '../../charts/options.ts';
import { defineChartType } from '../charts/registry.ts';

/** A statistic, the count by default, in bins of `x`. Colours are stacked. */
const build: BuildChart = (context) => {
  const { frame, options, formats } = context;
  const field = continuousField(context, 'x', 'bar');
  const breaks = parseList(options.xBreaks, 'xBreaks');
  const bins = breaks?.length
    ? givenBins(frame, field, breaks, 'x-breaks', formats)
    : automaticBins(frame, field, wholeNumber(options.bins, 'bins', 2000), formats);
  const { edges } = bins;
  if (!edges.every(Number.isFinite)) {
    throw new Error('A histogram cannot draw a bin with no end. Use type="bar" with these breaks.');
  }
  const groups = new Groups(context);
  const statistic = statisticOf(context);
  if (groups.color || statistic.type !== 'number') statistic.mustAddUp();

  const name = `${INTERNAL_PREFIX}bin`;
  const binned = filter(
    { step: 'bin', input: groups.prepare(frame.rows), name, of: field.name, edges: bins.values },
    isPresent(name),
  );
  const within = [...(groups.facet ? ['facet'] : []), ...(groups.color ? ['x0'] : [])];
  const figures = statistic.plan(binned, [{ name, channel: 'x0' }, ...groups.list], within);
  const by = groups.list.map(({ channel }) => channel);
  const zero = statistic.hasParts ? ['value', 'highlighted', PART] : [];
  const filled: Plan = { step: 'complete', input: figures, by, name: 'x0', values: bins.values.slice(0, -1), zero };
  const plan = groups.arrange(statistic.withoutEmptyShares(filled, within), 'value', true, [{ name: 'x0' }]);

  const places = new Map(edges.map((edge, index) => [edge, index]));
  const placeOf = (x0: unknown) => places.get(toCell(x0 as number, field.type) as number) as number;
  const question = summarised(groups, statistic, plan, (rows) => {
    const all: Bar[] = [];
    const panels = groups.panels(rows, (own) => {
      const startOf = stacker();
      const marks = own
        .filter(({ value }) => value !== null && (value !== 0 || !groups.color))
        .map((row) => {
          const index = placeOf(row.x0);
          const span = edges.slice(index, index + 2);
          const mark = groups.mark(row, { label: bins.label(index), clause: bins.clause(span[0], span[1]) });
          return barOf(statistic, row, mark, span, startOf(index, row.value as number));
        });
      all.push(...marks);
      return [{ kind: 'bars', marks, apart: !statistic.hasParts, stacked: true }];
    });
    const axis = scaleAxis(formats, field.type, options.xLabel ?? (options.heading ? field.title : ''), edges);
    return {
      heading:
        statistic.stat === 'count' && !groups.list.length ? field.title : groups.heading(statistic.title, field.title),
      panels,
      x: {
        ...axis,
        nice: false,
        whole: bins.whole,
        ...(breaks?.length && field.type === 'number' && { stops: edges }),
      },
      y: statistic.axis(
        reachOf(all),
        options.yLabel ?? (statistic.stat === 'count' && !statistic.weight ? '' : undefined),
      ),
      brush: { x: bins.brush() },
      empty: rows.every(
        ({ value }) => value === null || (value === 0 && statistic.stat !== 'sum' && statistic.hasParts),
      ),
      titles: {
        x0: text('from'),
        x1: text('to'),
        ...groups.titles,
        value: statistic.title,
        highlighted: text('highlighted'),
      },
    };
  });
  return {
    ...question,
    read(tables) {
      const chart = question.read(tables);
      return {
        ...chart,
        plan: { step: 'bin', input: plan, name: 'x1', of: 'x0', edges: bins.values, upper: true },
        rows: () =>
          chart.rows().map((row) => ({ x0: row.x0, x1: toValue(edges[placeOf(row.x0) + 1], field.type), ...row })),
      };
    },
  };
};

defineChartType('histogram', {
  needs: ['x'],
  takes: ['color', 'y', 'of', 'weight'],
  unlisted: ['y'],
  facets: true,
  options: [...COLOR_CATEGORY_OPTIONS, ...STATISTIC_OPTIONS, 'errorBars', 'bins', 'xBreaks', 'xLabel', 'yLabel'],
  draws: ['bars'],
  build,
  ggplot({ has }) {
    if (!has('color')) {
      return { aes: ['xmin = x0', 'xmax = x1', 'ymin = 0', 'ymax = value'], layers: ['geom_rect(colour = "white")'] };
    }
    return {
      aes: ['x0 + (x1 - x0) / 2', 'value', ...colorAs('fill', has), 'width = as.numeric(x1) - as.numeric(x0)'],
      layers: ['geom_col()'],
    };
  },
});
