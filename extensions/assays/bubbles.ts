import { defineChartType, defineTexts, type Value } from '../../components/extend.ts';

const t = defineTexts({
  bubblesMean: ['Mean', 'Mittelwert'],
  bubblesPercent: ['Percent above 0', 'Prozent über 0'],
  bubblesRows: ['Rows with a value', 'Zeilen mit Wert'],
  bubblesHeading: ['Expression by {group}', 'Expression nach {group}'],
});
const MOST_FEATURES = 100;

/** The area stands for the percent. A ring of one pixel still shows where that is 0. */
const radiusOf = (percent: number) => Math.max(1, Math.sqrt(percent));

// For each group of x and each column of y: the mean as a colour, and the percent that is above 0 as a size.
defineChartType('bubbles', {
  needs: ['x', 'y'],
  lists: ['y'],
  ask({ view }) {
    const features = view.fields('y');
    if (features.length > MOST_FEATURES) throw new Error(`A bubbles chart takes at most ${MOST_FEATURES} columns.`);
    const [first, ...rest] = features.map(({ name, type, variable }) => {
      if (type !== 'number') throw new Error(`${variable} holds ${type}, and y of a bubbles chart needs numbers.`);
      return view.compute('above', `100 * (${name} > 0)`).summarise(
        ['x'],
        [
          { name: 'mean', stat: 'mean', of: name },
          { name: 'percent', stat: 'mean', of: 'above' },
          { name: 'n', stat: 'count', of: name },
        ],
      );
    });
    // Two genes can share a symbol, and each needs a row of its own.
    const labels = features.map(({ title, variable }) =>
      features.filter((other) => other.title === title).length > 1 ? `${title} (${variable})` : title,
    );
    return first.bind(rest, { name: 'y', values: labels }).select(['x', 'y', 'mean', 'percent', 'n']);
  },
  draw(data, { view, write, scale }) {
    const rows = data.rows() as { x: Value; y: string; mean: number | null; percent: number; n: number }[];
    const groups = [...new Set(data.values('x'))];
    const features = [...new Set(data.values('y') as string[])];
    const x = view.column('x');
    const measured = rows.filter(({ mean }) => mean !== null);
    const colorOf = scale(
      t('bubblesMean'),
      measured.map(({ mean }) => mean as number),
    );
    const marks = measured.map((row) => ({
      label: `${row.y}, ${write.value(row.x, x)}`,
      x: groups.indexOf(row.x) + 0.5,
      y: features.indexOf(row.y) + 0.5,
      radius: radiusOf(row.percent),
      color: colorOf(row.mean as number),
      value: row.mean as number,
      select: { x: row.x },
      tip: [
        [t('bubblesMean'), write.number(row.mean as number)],
        [t('bubblesPercent'), write.percent(row.percent)],
        [t('bubblesRows'), write.number(row.n)],
      ] as const,
    }));
    return {
      heading: t('bubblesHeading', { group: x.label ?? '' }),
      x: { title: x.label ?? '', labels: groups.map((group) => write.value(group, x)) },
      y: { title: '', labels: features },
      layers: [{ kind: 'dots', marks }],
      legends: [
        {
          title: t('bubblesPercent'),
          sizes: [10, 50, 100].map((percent) => ({ label: write.percent(percent), radius: radiusOf(percent) })),
        },
      ],
    };
  },
});
