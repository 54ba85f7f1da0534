import { describeElement } from './story.js';

export default {
  title: 'Data/data-source',
  ...describeElement('data-source', { before: '', after: '<data-table></data-table>' }),
};

export const File = { args: { name: 'penguins', src: 'data/penguins.json' } };

export const Database = {
  args: { name: 'adsl', database: 'duckdb', 'database-url': 'duckdb/', src: 'data/a-adsl.csv' },
};

export const Inline = {
  args: { name: 't', labels: '{"n": "Number"}' },
  parameters: { inside: '<script type="text/csv">\nletter,n\na,1\nb,2\n</script>' },
};

export const Mistake = {
  args: { name: 't' },
  parameters: { inside: '<script type="text/csv">\nletter,n\na,1\nb,2,3\n</script>' },
};
