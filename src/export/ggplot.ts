// A chart as ggplot2 draws it, from the `result` of its script.
import type { Chart } from '../charts/model.ts';
import type { ChartOptions } from '../charts/options.ts';
import { listed } from '../print/code.ts';
import { rText } from '../print/r/expr.ts';

type Has = (column: string) => boolean;

const inOrder = (name: string) => `factor(${name}, levels = unique(${name}), exclude = NULL)`;
const fill = (has: Has, as = 'fill') => (has('color') ? [`${as} = ${inOrder('color')}`] : []);
const DODGE = 'position = position_dodge(0.9)';

/** For each type, what is mapped, and the layers. */
const TYPES: Record<string, (has: Has, options: ChartOptions, chart: Chart) => [string[], string[]]> = {
  bar: (has) => [
    [inOrder('x'), 'value', ...fill(has)],
    [
      `geom_col(${DODGE})`,
      ...(has('low') ? [`geom_errorbar(aes(ymin = low, ymax = high), width = 0.2, ${DODGE})`] : []),
    ],
  ],
  stackedbar: (has) => [[inOrder('x'), 'value', ...fill(has)], ['geom_col(position = position_stack(reverse = TRUE))']],
  histogram: (has) =>
    has('color')
      ? [['x0 + (x1 - x0) / 2', 'value', ...fill(has), 'width = as.numeric(x1) - as.numeric(x0)'], ['geom_col()']]
      : [['xmin = x0', 'xmax = x1', 'ymin = 0', 'ymax = value'], ['geom_rect(colour = "white")']],
  timeline: (has, { shape = 'line' }, { x }) => [
    [
      x?.kind === 'band' ? inOrder('x') : 'x',
      'value',
      ...fill(has, shape === 'line' ? 'colour' : 'fill'),
      `group = ${has('color') ? inOrder('color') : 1}`,
    ],
    [
      shape === 'line'
        ? 'geom_line()'
        : shape === 'area'
          ? 'geom_area(position = "identity", alpha = 0.4)'
          : 'geom_area()',
    ],
  ],
  density: (has) => [['x', 'value', ...fill(has, 'colour')], ['geom_line()']],
  heatmap: () => [[inOrder('x'), inOrder('y'), 'fill = value'], ['geom_tile(colour = "white")']],
  scatter: (has, { trend }, { legends }) => [
    ['x', 'y', ...(legends[0]?.kind === 'ramp' ? ['colour = color'] : fill(has, 'colour'))],
    [
      `geom_point(${has('size') ? 'aes(size = size), ' : ''}alpha = 0.6)`,
      ...(trend
        ? [`geom_smooth(${has('weight') ? 'aes(weight = weight), ' : ''}method = "lm", formula = y ~ x, se = FALSE)`]
        : []),
    ],
  ],
  boxplot: (has) => [
    [has('x') ? inOrder('x') : '""', ...fill(has)],
    [
      `geom_boxplot(aes(ymin = low, lower = q1, middle = median, upper = q3, ymax = high), stat = "identity", ${DODGE})`,
      `geom_point(aes(y = outlier), ${DODGE},\n  data = ~ mutate(slice(.x, rep(seq_len(n()), lengths(outliers))), outlier = do.call(c, .x$outliers)))`,
    ],
  ],
  violin: (has) => [
    [has('x') ? inOrder('x') : '""', 'y', ...fill(has), 'violinwidth = value / max(value)'],
    [`layer(geom = "violin", stat = "identity", ${DODGE}, params = list(orientation = "x"))`],
  ],
  pie: () => [
    ['1', 'value', `fill = ${inOrder('x')}`],
    ['geom_col(position = "fill")', 'coord_polar("y")'],
  ],
};

export function ggplotOf(chart: Chart, options: ChartOptions, columns: readonly string[]): string {
  const has: Has = (name) => columns.includes(name);
  const type = options.type ?? 'bar';
  const isOwn = Object.hasOwn(TYPES, type);
  if (!isOwn && !(has('x') && has('value'))) return '';
  const [mapping, layers] = TYPES[isOwn ? type : 'bar'](has, options, chart);
  const { titles } = chart;
  const colour = type === 'heatmap' ? titles.value : type === 'pie' ? titles.x : titles.color;
  const labels = {
    title: options.heading ?? chart.heading,
    x: type === 'pie' ? '' : chart.x?.title || titles.x || '',
    y: type === 'pie' ? '' : chart.y?.title || titles.y || titles.value || '',
    [mapping.some((each) => each.startsWith('colour')) ? 'colour' : 'fill']: colour,
  };
  const parts = [
    `ggplot(result, ${listed('aes(', mapping, ')')})`,
    ...layers,
    ...(chart.flipped ? ['coord_flip()'] : []),
    ...(has('facet') ? [`facet_wrap(~ ${inOrder('facet')})`] : []),
    listed(
      'labs(',
      Object.entries(labels).flatMap(([name, label]) =>
        label === undefined ? [] : `${name} = ${label ? rText(label) : 'NULL'}`,
      ),
      ')',
    ),
    'theme_minimal()',
  ];
  const note = isOwn
    ? ''
    : `# ggplot2 has no ${type.replace(/\W/g, ' ')} of its own, so the figures are drawn as bars.\n`;
  return `\nlibrary(ggplot2)\n\n${note}picture <- ${parts.join(' +\n').replaceAll('\n', '\n  ')}\n\nif (interactive()) print(picture)\n`;
}
