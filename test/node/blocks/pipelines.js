// Seeded stacks of every transform, each with SQL that was written by hand and shares no code with the kit's.
import { Workspace } from '../../../src/blocks/workspace.ts';
import { random } from '../../../scripts/example-data/tools.js';
import { boardWith, NAMES as N, tablesOf } from '../random-views.js';

const q = (name) => `"${name.replaceAll('"', '""')}"`;
const e = (name) => `\`${name.replace(/[`\\]/g, '\\$&')}\``;
const list = (...names) => names.map(q).join(', ');
const [g, h, x, n, day, time, flag, w, k] = ['g', 'h', 'x', 'n', 'day', 'time', 'flag', 'w', 'k'].map((key) =>
  q(N[key]),
);
const byText = (name, way = '') => `strip_accents(lower(${name})) ${way} NULLS LAST, ${name} ${way}`;

/** Each case is `[name, blocks after the dataset, SQL over visits and people, whether the order counts]`. */
export function casesOf(seed) {
  const { below } = random(seed * 104729 + 7);
  const count = seed ? 1 + below(12) : 0;
  const bound = below(6);
  const filter = (condition, sql) => [
    `filter ${JSON.stringify(condition)}`,
    [{ type: 'filter', conditions: [condition] }],
    `FROM visits WHERE ${sql} ORDER BY id`,
  ];
  const join = (kind, sql) => [
    `${kind} join`,
    [
      { type: 'select', columns: ['id', N.k, N.g] },
      { type: 'join', with: 'few', kind, by: [{ left: N.k, right: 'id' }] },
    ],
    `WITH few AS (SELECT id, ${g}, ${n} FROM people WHERE ${n} >= 2) ${sql}`,
    false,
  ];
  const joined = (kind) =>
    `SELECT v.id, coalesce(v.${k}, few.id) AS ${k}, v.${g}, few.${g} AS ${q(`${N.g}_2`)}, few.${n} FROM visits v ${kind} JOIN few ON v.${k} = few.id`;
  const stats = {
    count: 'count($)',
    distinct: 'count(DISTINCT $)',
    sum: 'coalesce(sum($), 0)',
    mean: 'avg($)',
    median: 'quantile_cont($, 0.5)',
    min: 'min($)',
    max: 'max($)',
    sd: 'stddev_samp($)',
    q1: 'quantile_cont($, 0.25)',
    q3: 'quantile_cont($, 0.75)',
  };
  return [
    filter({ variable: N.g, values: ['a', "o'k", null] }, `${g} IN ('a', 'o''k') OR ${g} IS NULL`),
    filter({ variable: N.g, test: 'not in', values: ['a', 'B'] }, `${g} NOT IN ('a', 'B') OR ${g} IS NULL`),
    filter({ variable: N.x, range: [-3.5, null] }, `${x} >= -3.5 AND isfinite(${x})`),
    ...['<', '<=', '>', '>='].map((test) => filter({ variable: N.n, test, value: bound }, `${n} ${test} ${bound}`)),
    filter({ variable: N.time, test: '>', value: '2024-03-10' }, `${time} >= '2024-03-11'`),
    filter({ variable: N.time, test: '<=', value: '2024-03-10' }, `${time} < '2024-03-11'`),
    filter({ variable: N.day, test: '<', value: '2024-01-15' }, `${day} < '2024-01-15'`),
    filter({ variable: N.h, test: 'contains', text: '%_' }, `contains(${h}, '%_')`),
    filter({ variable: N.flag, test: 'missing' }, `${flag} IS NULL`),
    filter({ variable: N.day, test: 'present' }, `${day} IS NOT NULL`),
    [
      'any condition, and an expression',
      [
        {
          type: 'filter',
          match: 'any',
          where: `${e(N.w)} > 0`,
          conditions: [
            { variable: N.flag, values: [true] },
            { variable: N.n, test: '>', value: 4 },
          ],
        },
      ],
      `FROM visits WHERE (${flag} OR ${n} > 4) AND ${w} > 0 ORDER BY id`,
    ],
    ['select', [{ type: 'select', columns: [N.day, 'id'] }], `SELECT ${day}, id FROM visits ORDER BY id`],
    [
      'drop',
      [{ type: 'select', columns: [N.day, N.h], drop: true }],
      `SELECT * EXCLUDE (${day}, ${h}) FROM visits ORDER BY id`,
    ],
    [
      'rename, swapping two',
      [
        {
          type: 'rename',
          columns: [
            { from: N.g, to: N.n },
            { from: N.n, to: N.g },
          ],
        },
        { type: 'select', columns: [N.g, N.n] },
      ],
      `SELECT ${n} AS ${g}, visits.${g} AS ${n} FROM visits ORDER BY id`,
    ],
    [
      'compute, and replace',
      [
        { type: 'compute', name: 'new one', expression: `${e(N.n)} * 2 + ${e(N.w)}` },
        { type: 'compute', name: N.n, expression: '`new one` > 5' },
      ],
      `SELECT * REPLACE (${n} * 2 + ${w} > 5 AS ${n}), visits.${n} * 2 + ${w} AS "new one" FROM visits ORDER BY id`,
    ],
    [
      'sort',
      [{ type: 'sort', by: [N.g, { column: N.x, descending: true }] }],
      `FROM visits ORDER BY ${byText(g)}, ${x} DESC NULLS LAST, id`,
    ],
    [
      'head',
      [
        { type: 'sort', by: [{ column: N.h, descending: true }] },
        { type: 'head', count },
      ],
      `FROM visits ORDER BY ${byText(h, 'DESC')}, id LIMIT ${count}`,
    ],
    [
      'tail, then a filter',
      [
        { type: 'sort', by: [N.n] },
        { type: 'tail', count: 30 },
        { type: 'filter', where: e(N.flag) },
      ],
      `FROM (FROM visits ORDER BY ${n} DESC NULLS FIRST, id DESC LIMIT 30) WHERE ${flag} ORDER BY ${n} NULLS LAST, id`,
    ],
    [
      'distinct',
      [{ type: 'distinct', columns: [N.flag, N.g] }],
      `SELECT DISTINCT ${flag}, ${g} FROM visits ORDER BY ${flag} NULLS LAST, ${byText(g)}`,
    ],
    [
      'summarise',
      [
        {
          type: 'summarise',
          by: [N.g, N.flag],
          measures: [
            { stat: 'count', name: 'rows' },
            ...Object.keys(stats).map((stat) => ({ stat, name: stat, of: N.w })),
            { stat: 'max', of: N.day },
          ],
        },
      ],
      `SELECT ${g}, ${flag}, count(*) AS rows, ${Object.entries(stats).map(([stat, sql]) => `${sql.replace('$', () => w)} AS ${q(stat)}`)}, max(${day}) AS ${q(`max_${N.day}`)}
       FROM visits GROUP BY 1, 2 ORDER BY ${byText(g)}, ${flag} NULLS LAST`,
    ],
    [
      'a weighted summary of all rows',
      [{ type: 'summarise', weight: N.w, measures: [{ stat: 'count' }, { stat: 'mean', of: N.n, name: 'm' }] }],
      `SELECT sum(${w}) AS count, sum(${w} * ${n}) / sum(${w}) FILTER (${n} IS NOT NULL) AS m FROM visits`,
    ],
    ...['left', 'inner', 'full'].map((kind) => join(kind, joined(kind))),
    ...['semi', 'anti'].map((kind) =>
      join(kind, `SELECT v.id, v.${k}, v.${g} FROM visits v ${kind} JOIN few ON v.${k} = few.id`),
    ),
    [
      'a join of many to many',
      [
        { type: 'select', columns: ['id', N.n] },
        { type: 'join', with: 'few', by: [N.n], kind: 'inner', manyToMany: true },
        { type: 'select', columns: ['id', 'id_2'] },
      ],
      `SELECT v.id, p.id AS id_2 FROM visits v JOIN people p USING (${n}) WHERE p.${n} >= 2`,
      false,
    ],
    [
      'bind',
      [
        { type: 'select', columns: [N.day, 'id', N.flag] },
        { type: 'bind', with: ['few'], label: 'from' },
      ],
      `SELECT * EXCLUDE (part) FROM (SELECT 'visits' AS "from", ${list(N.day, 'id', N.flag)}, 1 AS part FROM visits
       UNION ALL BY NAME SELECT 'few' AS "from", id, ${g}, ${n}, 2 AS part FROM people WHERE ${n} >= 2) ORDER BY part, id`,
    ],
    [
      'longer',
      [
        { type: 'select', columns: ['id', N.x, N.w, N.g] },
        { type: 'longer', columns: [N.x, N.w] },
      ],
      `SELECT id, ${g}, name, value FROM (SELECT id, ${list(N.x, N.w, N.g)} FROM visits)
       UNPIVOT INCLUDE NULLS (value FOR name IN (${x}, ${w})) ORDER BY name = '${N.w}', id`,
    ],
    [
      'wider, with a statistic',
      [{ type: 'wider', names: N.flag, values: N.n, by: [N.g], stat: 'max' }],
      `SELECT ${g}, max(${n}) FILTER (NOT ${flag}) AS "false", max(${n}) FILTER (${flag}) AS "true", max(${n}) FILTER (${flag} IS NULL) AS NA
       FROM visits GROUP BY 1 ORDER BY ${byText(g)}`,
    ],
    ...[[N.g, N.h], [N.x, N.w], [N.day], [N.flag], [N.time]].map((columns) => [
      `longer and wider again: ${columns}`,
      [
        { type: 'select', columns: ['id', ...columns] },
        { type: 'longer', columns, names: 'what', values: 'cell' },
        { type: 'wider', names: 'what', values: 'cell' },
      ],
      `SELECT id, ${list(...columns)} FROM visits ORDER BY id`,
    ]),
  ];
}

/** A board with a stack for each case, called by its place. */
export function pipelineBoard(seed, sourceOf = (_, data) => ({ data })) {
  const made = boardWith(
    Object.entries(tablesOf(seed)).map(([name, data]) => ({ name, primaryKey: ['id'], ...sourceOf(name, data) })),
  );
  const cases = casesOf(seed).map(([title, blocks, sql, isOrdered = true], at) => ({
    title,
    sql,
    isOrdered,
    name: `s${at}`,
    blocks: [{ type: 'dataset', from: 'visits' }, ...blocks],
  }));
  const few = [
    { type: 'dataset', from: 'people' },
    { type: 'select', columns: ['id', N.g, N.n] },
    { type: 'filter', where: `${e(N.n)} >= 2` },
  ];
  const workspace = new Workspace(made.graph, 'workspace 1');
  workspace.declare([{ name: 'few', blocks: few }, ...cases.map(({ name, blocks }) => ({ name, blocks }))]);
  return { ...made, cases, workspace };
}
