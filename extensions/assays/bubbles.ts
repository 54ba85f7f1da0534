// A dot plot of expression. For each group of `x` and each column of `y`, a dot's colour is the mean, and its area is the
// percent of values above 0.
import {
  defineChartType,
  defineTexts,
  type Query,
  type Value,
  type View,
  type ViewField,
} from '../../components/extend.ts';

const text = defineTexts({
  bubblesMean: ['Mean', 'Mittelwert'],
  bubblesPercent: ['Percent above 0', 'Prozent über 0'],
  bubblesRows: ['Rows with a value', 'Zeilen mit Wert'],
  bubblesHeading: ['Expression by {group}', 'Expression nach {group}'],
});

const MAX_FEATURES = 100;
const LEGEND_PERCENTS = [10, 50, 100];

/** A row of the chart's data. `y` is the label of a feature, such as a gene. */
type Bubble = { x: Value; y: string; mean: number; percent: number; n: number };

/** In pixels. A dot of one pixel still shows where the percent is 0. */
const radiusOf = (percent: number) => Math.max(1, Math.sqrt(percent));

function summariseFeature(view: View, { name, type, variable }: ViewField): Query {
  if (type !== 'number') throw new Error(`${variable} holds ${type}, and y of a bubbles chart needs numbers.`);
  return view.compute('above', `100 * (${name} > 0)`).summarise(
    ['x'],
    [
      { name: 'mean', stat: 'mean', of: name },
      { name: 'percent', stat: 'mean', of: 'above' },
      { name: 'n', stat: 'count', of: name },
    ],
  );
}

/** Two genes can share a symbol, and each needs a row of its own. */
function uniqueLabels(features: ViewField[]): string[] {
  return features.map(({ title, variable }) => {
    const isShared = features.filter((other) => other.title === title).length > 1;
    return isShared ? `${title} (${variable})` : title;
  });
}

defineChartType('bubbles', {
  needs: ['x', 'y'],
  lists: ['y'],
  options: ['colorMin', 'colorMax', 'palette'],
  draws: ['dots'],

  ask({ view }) {
    const features = view.fields('y');
    if (features.length > MAX_FEATURES) throw new Error(`A bubbles chart takes at most ${MAX_FEATURES} columns.`);
    const [first, ...rest] = features.map((feature) => summariseFeature(view, feature));
    return first.bind(rest, { name: 'y', values: uniqueLabels(features) }).select(['x', 'y', 'mean', 'percent', 'n']);
  },

  draw(data, { view, write, scale }) {
    const x = view.column('x');
    const groups = [...new Set(data.values('x'))];
    const features = [...new Set(data.values('y') as string[])];
    const bubbles = data.rows().filter(({ mean }) => mean !== null) as Bubble[];
    const means = bubbles.map(({ mean }) => mean);
    const colorOf = scale(text('bubblesMean'), means);

    const marks = bubbles.map((bubble) => ({
      label: `${bubble.y}, ${write.value(bubble.x, x)}`,
      x: groups.indexOf(bubble.x) + 0.5,
      y: features.indexOf(bubble.y) + 0.5,
      radius: radiusOf(bubble.percent),
      color: colorOf(bubble.mean),
      value: bubble.mean,
      select: { x: bubble.x },
      tip: [
        [text('bubblesMean'), write.number(bubble.mean)],
        [text('bubblesPercent'), write.percent(bubble.percent)],
        [text('bubblesRows'), write.number(bubble.n)],
      ] as const,
    }));
    const sizes = LEGEND_PERCENTS.map((percent) => ({ label: write.percent(percent), radius: radiusOf(percent) }));

    return {
      heading: text('bubblesHeading', { group: x.label ?? '' }),
      x: { title: x.label ?? '', labels: groups.map((group) => write.value(group, x)) },
      y: { title: '', labels: features },
      layers: [{ kind: 'dots', marks }],
      legends: [{ title: text('bubblesPercent'), sizes }],
    };
  },
});
