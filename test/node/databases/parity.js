// The one suite that every database has to pass: it gives the memory engine's answers, and refuses what that refuses.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readTable } from '../../../src/core.ts';
import { createRewriter } from '../../../src/plan/walk.ts';
import { differenceOf } from '../helpers.js';
import { boardWith, NAMES, randomBoard, SEEDS, tablesOf } from '../random-views.js';
import { CLINICAL_SEEDS, clinicalBoard, clinicalRows, clinicalViews } from '../clinical-views.js';
import { pipelineBoard } from '../blocks/pipelines.js';

/** The tables with each gap filled from the first row, which has none. */
const complete = (tables) =>
  Object.fromEntries(
    Object.entries(tables).map(([name, rows]) => [
      name,
      rows.map((row) => Object.fromEntries(Object.entries(row).map(([key, value]) => [key, value ?? rows[0][key]]))),
    ]),
  );

/** A page of rows as a database lists it, with text in the plain order. */
async function plainPage({ ask, graph }, view) {
  const withPlainKeys = createRewriter((step) =>
    step.step === 'sort' ? { ...step, by: step.by.map((key) => ({ ...key, plain: true })) } : step,
  );
  const { plan } = await ask(view);
  return (await graph.engine.run(withPlainKeys(plan))).rows();
}

/** @param database has a `connection`, and `load(name, table)`, which gives any `types` that the source needs */
export function paritySuite(title, database) {
  let count = 0;
  async function sourcesOf(tables) {
    const sources = {};
    for (const [name, data] of Object.entries(tables)) {
      const table = `${name} ${++count}`;
      sources[name] = {
        table,
        connection: database.connection,
        types: await database.load(table, await readTable(data)),
      };
    }
    return sources;
  }
  const boardOver = async (tables) =>
    boardWith(Object.entries(await sourcesOf(tables)).map(([name, source]) => ({ name, ...source })));

  const boards = [
    ...SEEDS.map((seed) => [seed, tablesOf(seed), '']),
    ...SEEDS.filter((seed) => seed % 3 === 1).map((seed) => [seed, complete(tablesOf(seed)), ', with no gaps']),
  ];
  for (const [seed, tables, variant] of boards) {
    test(`${title} gives the memory engine's answers on random board ${seed}${variant}`, async () => {
      const sources = await sourcesOf(tables);
      // On some boards one table stays in the page.
      const local = [undefined, undefined, 'people', undefined, 'visits', 'my notes'][seed % 6];
      const here = randomBoard(seed, (name) => ({ data: tables[name] }));
      const there = randomBoard(seed, (name) => (name === local ? { data: tables[name] } : sources[name]));
      const dataOf = async (board, view) => {
        const isListedByDatabase = view.type === 'table' && local !== 'visits';
        return isListedByDatabase && board === here ? plainPage(board, view) : (await board.ask(view)).data;
      };
      const questions = [
        ...here.views.map((view) => [JSON.stringify(view), (board) => dataOf(board, view)]),
        ...Object.keys(sources).map((name) => [`the rows of ${name}`, ({ board }) => board.rows(name)]),
      ];
      const faults = await Promise.all(
        questions.map(async ([name, ask]) => {
          const fault = await ask(there).then(
            async (got) => differenceOf(got, await ask(here)),
            ({ message }) => message,
          );
          return fault ? `${name}: ${fault}` : [];
        }),
      );
      assert.deepEqual(faults.flat(), []);
    });
  }

  for (const seed of CLINICAL_SEEDS) {
    test(`${title} compares flags and orders categories as in memory, with seed ${seed}`, async () => {
      const visits = clinicalRows(seed);
      const here = clinicalBoard({ data: visits });
      const there = clinicalBoard((await sourcesOf({ visits })).visits);
      for (const view of clinicalViews(['DTHFL'])) {
        const [got, want] = await Promise.all([there.ask(view), here.ask(view)]);
        assert.equal(differenceOf(got.data, want.data), undefined, JSON.stringify(view));
      }
      assert.deepEqual(await there.firstRows(), await here.firstRows());
    });
  }

  test(`${title} lists its rows in one order, however many are asked for`, async () => {
    const { board } = await boardOver({ t: ['S2', 'S10', 'S1', 'S11'].map((id) => ({ id })) });
    const ids = async (limit) => (await board.rows('t', { limit })).map(({ id }) => id);
    assert.deepEqual(await ids(2), ['S1', 'S10']);
    assert.deepEqual(await ids(4), ['S1', 'S10', 'S11', 'S2']);
  });

  test(`${title} gives the same rows for every block`, async () => {
    const sources = await sourcesOf(tablesOf(2));
    const here = pipelineBoard(2);
    const there = pipelineBoard(2, (name) => sources[name]);
    const faults = [];
    for (const { name, title: block } of here.cases) {
      const fault = await there.board.rows(name).then(
        async (got) => differenceOf(got, await here.board.rows(name)),
        ({ message }) => message,
      );
      if (fault) faults.push(`${block}: ${fault}`);
    }
    assert.deepEqual(faults, []);
  });

  test(`${title} gives the same merges, counts and problems`, async () => {
    const tables = tablesOf(1);
    const sources = await sourcesOf(tables);
    const answers = [];
    for (const sourceOf of [(name) => ({ data: tables[name] }), (name) => sources[name]]) {
      const { board } = boardWith(Object.keys(tables).map((name) => ({ name, primaryKey: ['id'], ...sourceOf(name) })));
      const picks = { p: 'people', v: 'visits', n: 'my notes' };
      for (const child of [picks.v, picks.n]) board.addLink({ parent: 'people', child, by: [`${NAMES.k} = id`] });
      for (const [name, choices] of Object.entries(picks)) {
        board.addPicks(name, { datasets: { choices: [choices] }, variables: { selected: [NAMES.x] } });
      }
      for (const join of ['inner', 'left', 'full']) board.addMerge({ name: join, picks: ['p', 'v'], join });
      board.addMerge({ name: 'multiplied', picks: ['v', 'n'] });
      board.filters.set({ id: 'g', from: 'visits', variable: NAMES.g, values: ['a', 'b', null] });
      answers.push({
        rows: await Promise.all(['inner', 'left', 'full'].map((name) => board.rows(name))),
        counts: await board.filters.counts('g'),
        problems: await board.settled().then(() => board.problems),
      });
    }
    assert.match(JSON.stringify(answers[0].problems), /would multiply rows/);
    assert.equal(differenceOf(answers[1], answers[0]), undefined);
  });

  test(`in ${title}, names and values stay data`, async () => {
    const awkward = ["'; DROP TABLE t; --", '\\', "\\'", '"`', 'a\nb', 'a\u2028b', '$1 ? {x} %s', '/*', ' '];
    const name = '"; `\\\'\n--';
    const { board } = await boardOver({ t: awkward.map((value, id) => ({ id, [name]: value })) });
    for (const [id, value] of awkward.entries()) {
      board.filters.set({ from: 't', variable: name, values: [value] });
      assert.deepEqual(await board.rows('t'), [{ id, [name]: value }]);
    }
  });

  test(`${title} refuses a negative weight, until it is filtered out`, async () => {
    const { board, ask } = await boardOver({ visits: [{ w: 2 }, { w: -1 }] });
    await assert.rejects(ask({ type: 'bar', x: 'w', weight: 'w' }), /weight is negative/);
    board.filters.set({ from: 'visits', variable: 'w', range: [0, null] });
    assert.deepEqual((await ask({ type: 'bar', x: 'w', weight: 'w' })).data, [{ x: 2, value: 2 }]);
  });

  test(`${title} gives the curve of many values, and a sample of many points`, async () => {
    const visits = Array.from({ length: 21_000 }, (_, id) => ({ id, v: Math.sin(id) * (id % 97) }));
    const here = boardWith([{ name: 'visits', data: visits }]);
    const there = await boardOver({ visits });
    const [want, got] = await Promise.all([here, there].map(({ ask }) => ask({ type: 'density', x: 'v' })));
    assert.equal(differenceOf(got.data, want.data), undefined);
    const { chart, data } = await there.ask({ type: 'scatter', x: 'id', y: 'v' });
    assert.deepEqual([data.length, chart.note], [20_000, 'A random sample: 20,000 of 21,000 points']);
    assert.ok(
      data.some(({ x }) => x > 20_500) &&
        data.every(({ x, y }) => y === visits[x].v || Math.abs(y / visits[x].v - 1) < 1e-14),
    );
  });

  test(`${title} keeps 64-bit integers apart, and reads a time with a zone as its instant`, async () => {
    await database.run(database.edges);
    const { board } = boardWith([{ name: 'edges', connection: database.connection }]);
    board.filters.set({ from: 'edges', variable: 'huge', values: ['9007199254740993'] });
    assert.deepEqual(await board.rows('edges'), [
      { huge: '9007199254740993', small: 5, instant: '2024-03-01T08:00:00.000Z' },
    ]);
  });
}
