// Subjects and their lab results: twelve views and a panel, and the same questions in SQL.
const VIEWS = [
  ...['arm', 'sex', 'site'].map((x) => ({ from: 'subjects', x })),
  { from: 'subjects', x: 'age', step: 5, min: 15, max: 90 },
  { from: 'subjects', x: 'arm', of: 'age' },
  ...['test', 'visit', 'grade'].map((x) => ({ from: 'labs', x })),
  { from: 'labs', x: 'value', step: 5, min: 0, max: 100 },
  { from: 'labs', x: 'test', of: 'value' },
  { from: 'labs', x: 'visit', of: 'value' },
  { from: 'labs', x: 'subjects.arm' },
];
const CARDS = { subjects: ['arm', 'sex', 'site'], labs: ['test', 'grade'] };

/** The filter of a round: on the subjects, which travels down, or on the labs, which lifts. No two rounds are alike. */
function filterOf(way, round) {
  if (way === 'down') {
    return {
      from: 'subjects',
      variable: 'site',
      values: Array.from({ length: 15 }, (_, index) => `site${(round + index) % 30}`),
    };
  }
  return { from: 'labs', variable: 'test', values: [`test${round % 20}`], lift: true };
}

export async function crossdeck() {
  const { mount, settled } = await import('./crossdeck.js');
  const card = ({ from, x, of, step, min, max }) => {
    const breaks = step
      ? `type="histogram" x-breaks="${Array.from({ length: (max - min) / step + 1 }, (_, index) => min + index * step)}"`
      : '';
    return `<viz-card from="${from}" x="${x}" ${breaks} ${of ? `stat="mean" of="${of}"` : ''}></viz-card>`;
  };
  const filters = Object.entries(CARDS).flatMap(([from, names]) =>
    names.map((name) => `<data-filter from="${from}" variable="${name}"></data-filter>`),
  );
  await mount(`<data-source name="subjects" src="/data/subjects.csv"></data-source><data-source name="labs" src="/data/labs.csv"></data-source>
    <data-link parent="subjects" child="labs" by="id"></data-link>${filters.join('')}<filter-panel style="width: 300px; height: 700px"></filter-panel>${VIEWS.map(card).join('')}`);
  const { board } = document.querySelector('data-board');
  return async (way, round) => {
    board.filters.set({ from: way === 'down' ? 'labs' : 'subjects', variable: way === 'down' ? 'test' : 'site' });
    board.filters.set(filterOf(way, round));
    await settled();
    return [...document.querySelectorAll('viz-card')].map(({ data }) => data.map(({ value }) => value));
  };
}

export async function duckdb() {
  const { connection } = await (
    await import('./duckdb.js')
  ).startDuckDb({ subjects: '/data/subjects.csv', labs: '/data/labs.csv' });
  const column = async (sql) => Array.from((await connection.query(sql)).getChildAt(0), Number);
  return async (way, round) => {
    const { from, variable, values } = filterOf(way, round);
    const test = `${variable} IN (${values.map((value) => `'${value}'`)})`;
    // The kept rows are found once, and shared by all the queries.
    const kept =
      way === 'down'
        ? { subjects: `FROM subjects WHERE ${test}`, labs: 'FROM labs SEMI JOIN kept_subjects USING (id)' }
        : { labs: `FROM labs WHERE ${test}`, subjects: 'FROM subjects SEMI JOIN kept_labs USING (id)' };
    for (const [name, rows] of Object.entries(kept)) {
      await connection.query(`CREATE OR REPLACE TEMP TABLE kept_${name} AS ${rows}`);
    }
    await column('SELECT count(*), count(DISTINCT id), (SELECT count(*) FROM kept_subjects) FROM kept_labs');
    for (const [table, names] of Object.entries(CARDS)) {
      for (const name of names) {
        if (table !== from || name !== variable) await column(`SELECT count(*) FROM kept_${table} GROUP BY ${name}`);
      }
    }
    const figures = [];
    for (const { from: table, x, of, step } of VIEWS) {
      const rows = x.includes('.') ? 'kept_labs JOIN subjects USING (id)' : `kept_${table}`;
      const group = step ? `floor(${x} / ${step})` : x;
      // Charts put site2 before site10.
      const order = step ? group : `length(${x}::TEXT), ${x}`;
      figures.push(
        await column(`SELECT ${of ? `avg(${of})` : 'count(*)'} FROM ${rows} GROUP BY ${group} ORDER BY ${order}`),
      );
    }
    return figures;
  };
}
