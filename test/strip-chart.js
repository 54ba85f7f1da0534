// A third party's chart type, as docs/chart-types.md shows it.
import { defineChartType } from '../components/extend.ts';

defineChartType('strip', {
  label: 'Strip plot',
  needs: ['x', 'y'],
  facets: true,
  options: ['xLabel'],
  draws: ['dots'],
  brush: { x: 'x' },

  // The view has a column for each channel that the card sets: x, y and perhaps facet.
  ask({ view }) {
    const channels = view.columns.map(({ name }) => name);
    return view
      .where('!is.na(x) & !is.na(y)')
      .highlighted('is_highlighted')
      .summarise(channels, [
        { name: 'count', stat: 'count' },
        { name: 'highlighted', stat: 'mean', of: 'is_highlighted' },
      ])
      .sort(['y', 'x']);
  },

  draw(data, { view, options, write }) {
    const x = view.field('x');
    const y = view.field('y');
    const categories = [...new Set(data.values('y'))];
    const toDot = (row) => ({
      x: x.type === 'number' ? row.x : Date.parse(row.x),
      y: categories.indexOf(row.y) + 0.5,
      radius: Math.min(12, 3 * Math.sqrt(row.count)),
      label: `${write.value(row.y, y)}, ${write.value(row.x, x)}`,
      tip: [['Rows', write.number(row.count)]],
      value: row.count,
      select: { x: row.x, y: row.y },
      highlight: row.highlighted,
    });
    return {
      heading: `${x.title} by ${y.title}`,
      x: { title: options.xLabel ?? x.title },
      y: { title: '', labels: categories.map((value) => write.value(value, y)) },
      // This is called once for each panel, with the rows of that panel.
      layers: (rows) => [{ kind: 'dots', marks: rows.map(toDot) }],
    };
  },

  ggplot: ({ inOrder }) => ({
    aes: ['x', inOrder('y'), 'size = count'],
    layers: ['geom_point(alpha = 0.6)'],
  }),
});
