import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { test } from 'node:test';
import zlib from 'node:zlib';
import { DuckDBInstance } from '@duckdb/node-api';
import * as sheets from '@e965/xlsx';
import * as arrow from '@uwdata/flechette';
import fc from 'fast-check';
import lz4 from 'lz4js';
import { readTable } from '../../../src/core.ts';
import { SEED } from '../helpers.js';

const fixture = (name) => fs.readFileSync(path.join(import.meta.dirname, '../../fixtures', name));
const rowsOf = async (data, options) => (await readTable(data, options)).rows();

const PEOPLE = [
  { name: 'Zoë', score: 1.1, day: '2024-03-01', at: '2024-03-01T08:30:15.000Z' },
  { name: 'Bo', score: -1000.3, day: '1899-12-31', at: '1960-01-01T00:00:00.000Z' },
  { name: null, score: null, day: null, at: null },
];
const withColumns = (columns) =>
  PEOPLE.map((row, index) => ({
    ...row,
    ...Object.fromEntries(Object.entries(columns).map(([name, values]) => [name, values[index]])),
  }));
const clock = ['08:30:15', '00:00:00', null];
const long = { a_name_of_more_than_eight: [0, 1e-7, 123456789012] };

test('SAS transport, versions 5 and 8', async () => {
  assert.deepEqual(await rowsOf(fixture('people-v5.xpt')), withColumns({ clock }));
  const table = await readTable(fixture('people-v8.xpt'));
  assert.deepEqual(table.rows(), withColumns({ clock, ...long }));
  assert.deepEqual(
    table.columns.flatMap(({ label }) => label ?? []),
    ['Größe', 'A label that is a good deal longer than forty characters'],
  );
});

for (const packing of ['none', 'byte', 'zsav']) {
  test(`SPSS, packed as ${packing}, with labels, long texts and user-defined missing values`, async () => {
    const table = await readTable(fixture(`people-${packing}.sav`));
    const more = {
      answer: [1, 2, null],
      income: [null, 10, null],
      code: ['a long code', 'x', null],
      essay: ['é'.repeat(200) + 'z'.repeat(300), 'short', null],
    };
    assert.deepEqual(table.rows(), withColumns({ clock, ...long, ...more }));
    assert.deepEqual(
      table.columns.flatMap(({ valueLabels }) => valueLabels ?? []),
      [{ 1: 'Yes', 2: 'Nö' }, { 'a long code': 'Long' }],
    );
    assert.equal(table.columns[1].label, 'Größe');
  });
}

test('Parquet, with each packing', async (context) => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'crossdeck-'));
  context.after(() => fs.rmSync(folder, { recursive: true }));
  const database = await (await DuckDBInstance.create()).connect();
  const values = `('Zoë', 1.1::DOUBLE, DATE '2024-03-01', TIMESTAMP '2024-03-01 08:30:15', 0.57::DECIMAL(9, 2), 9007199254740993, true),
    ('Bo', -1000.3, '1899-12-31', '1960-01-01', 1.15, 1, false), (NULL, NULL, NULL, NULL, NULL, NULL, NULL)`;
  for (const packing of ['uncompressed', 'snappy', 'zstd', 'gzip']) {
    const file = path.join(folder, packing);
    await database.run(
      `COPY (FROM (VALUES ${values}) t(name, score, day, "at", price, id, ok)) TO '${file}' (FORMAT parquet, COMPRESSION ${packing})`,
    );
    assert.deepEqual(
      await rowsOf(fs.readFileSync(file)),
      withColumns({ price: [0.57, 1.15, null], id: ['9007199254740993', '1', null], ok: [true, false, null] }),
    );
    await assert.rejects(readTable(fs.readFileSync(file).subarray(0, -9)), /Parquet file is cut off/);
  }
  database.closeSync();
});

test('Arrow, as a file, as a stream and packed', async () => {
  const listOf = (name, convert = (value) => value) => PEOPLE.map((row) => row[name] && convert(row[name]));
  const columns = {
    name: listOf('name'),
    score: listOf('score'),
    day: listOf('day', Date.parse),
    at: listOf('at', Date.parse),
    n: Array(3).fill(7n),
  };
  const table = arrow.tableFromArrays(columns, {
    types: { day: arrow.dateDay(), at: arrow.timestamp(arrow.TimeUnit.MICROSECOND) },
  });
  for (const format of ['file', 'stream']) {
    assert.deepEqual(await rowsOf(arrow.tableToIPC(table, { format })), withColumns({ n: [7, 7, 7] }));
  }
  arrow.setCompressionCodec(arrow.CompressionType.LZ4_FRAME, { encode: (bytes) => lz4.compress(bytes) });
  const packed = arrow.tableToIPC(arrow.tableFromArrays({ x: new Float64Array(5000).fill(2) }), {
    format: 'file',
    codec: arrow.CompressionType.LZ4_FRAME,
  });
  assert.deepEqual([packed.length < 5000, (await rowsOf(packed))[4999]], [true, { x: 2 }]);
  await assert.rejects(readTable(packed, { limits: { unpackedBytes: 1000 } }), /unpackedBytes/);
});

test('xlsx, under a title, by sheet, with values and not their looks', async () => {
  const cell = (v, z) => ({ t: 'n', v, z });
  const book = sheets.utils.book_new();
  const rows = [
    ['Doses'],
    [],
    ['site', 'day', 'at', 'share', 'zip'],
    ['a, "b"', cell(45352, 'm/d/yy'), cell(45352.5, 'd-mmm-yy h:mm'), cell(0.12345, '0%'), cell(501, '00000')],
  ];
  sheets.utils.book_append_sheet(book, sheets.utils.aoa_to_sheet(rows, { origin: 'B2' }), 'Doses');
  sheets.utils.book_append_sheet(book, sheets.utils.aoa_to_sheet([['x'], [1]]), 'Notes');
  const bytes = sheets.write(book, { type: 'buffer', bookType: 'xlsx' });
  const table = await readTable(bytes);
  assert.deepEqual(table.rows(), [
    { site: 'a, "b"', day: '2024-03-01', at: '2024-03-01T12:00:00.000Z', share: 0.12345, zip: '00501' },
  ]);
  assert.match(table.warnings.join(), /Doses, Notes.*Set sheet/);
  for (const sheet of ['notes', 2]) assert.deepEqual(await rowsOf(bytes, { sheet }), [{ x: 1 }]);
  await assert.rejects(readTable(bytes, { sheet: 'Dosis' }), /Did you mean "Doses"/);
  await assert.rejects(readTable(bytes, { limits: { unpackedBytes: 1000 } }), /unpackedBytes/);
});

test('xlsx keeps answers such as "1,2" as text, unless types says otherwise', async () => {
  const book = sheets.utils.book_new();
  sheets.utils.book_append_sheet(book, sheets.utils.aoa_to_sheet([['q'], ['1,2'], [3]]), 'Answers');
  const bytes = sheets.write(book, { type: 'buffer', bookType: 'xlsx' });
  const table = await readTable(bytes);
  assert.deepEqual(table.values('q'), ['1,2', '3']);
  assert.match(table.warnings.join(), /list of codes/);
  assert.deepEqual(await rowsOf(bytes, { types: { q: 'number' } }), [{ q: 1.2 }, { q: 3 }]);
});

const DATASET = {
  datasetJSONVersion: '1.1.0',
  records: 2,
  columns: [
    ['ID', 'string'],
    ['DAY', 'date'],
    ['DOSE', 'decimal'],
  ].map(([name, dataType]) => ({ name, dataType, label: `The ${name}` })),
};
const DATASET_ROWS = [
  ['1', '2024-03-01', '1.50'],
  ['', '', null],
];
const asLines = (documents) => documents.map((each) => JSON.stringify(each)).join('\r\n');

test('JSON as lines, wrapped, with long numbers, and as Dataset-JSON', async () => {
  assert.deepEqual(await rowsOf(asLines(PEOPLE)), PEOPLE);
  assert.deepEqual(await rowsOf(JSON.stringify({ count: 3, data: PEOPLE }, null, 2)), PEOPLE);
  assert.deepEqual(await rowsOf('[{"id": 9007199254740993, "x": NaN, "y": 0.1234567890123456789}]'), [
    { id: '9007199254740993', x: null, y: 0.12345678901234568 },
  ]);
  for (const text of [JSON.stringify({ ...DATASET, rows: DATASET_ROWS }), asLines([DATASET, ...DATASET_ROWS])]) {
    const table = await readTable(text);
    assert.deepEqual(
      [table.rows(), table.columns[1].label],
      [
        [
          { ID: '1', DAY: '2024-03-01', DOSE: 1.5 },
          { ID: null, DAY: null, DOSE: null },
        ],
        'The DAY',
      ],
    );
  }
  await assert.rejects(readTable(asLines([DATASET, DATASET_ROWS[0]])), /cut off/);
  await assert.rejects(readTable('[{"a": 1}, {"a"'), /cut off/);
});

test('gzip is unpacked, whatever it holds', async () => {
  assert.deepEqual(await rowsOf(zlib.gzipSync('a\n1')), [{ a: 1 }]);
  assert.equal((await rowsOf(zlib.gzipSync(fixture('people-v5.xpt')))).length, 3);
  await assert.rejects(readTable(zlib.gzipSync('a\n1\n2\n3').subarray(0, 20)), /gzip file is cut off/);
});

test('formats that are not read are named, with what to do', async () => {
  const refusal = (bytes, message) => assert.rejects(readTable(bytes), message);
  await refusal(Buffer.from('<stata_dta><header>'), /Stata.*export delimited/);
  await refusal(
    Buffer.concat([Buffer.alloc(12), Buffer.of(0xc2, 0xea, 0x81, 0x60), Buffer.alloc(200)]),
    /sas7bdat.*transport/,
  );
  await refusal(zlib.gzipSync(Buffer.from('X\n\0\0\0\x03\0\x04\x02\x02')), /\.rds.*write\.csv/);
});

test('limits are refused by name, and can be raised', async () => {
  const past = (data, limits, name) =>
    assert.rejects(readTable(data, { limits }), new RegExp(`limit of [\\d,]+ for ${name}`));
  await past(new Blob(['a\n1234']), { bytes: 5 }, 'bytes');
  await past(zlib.gzipSync(Buffer.alloc(5e7, 'a\n')), { unpackedBytes: 1e6 }, 'unpackedBytes');
  await past('a,'.repeat(200_000), {}, 'columns');
  await past('['.repeat(1e6), {}, 'depth');
  await past(
    Array.from({ length: 100 }, (_, index) => ({ [index]: 1 })),
    { cells: 1000 },
    'cells',
  );
  assert.equal((await readTable(`[{"a": ${'['.repeat(70)}${']'.repeat(70)}}]`, { limits: { depth: 100 } })).length, 1);
});

const SAMPLES = {
  ...Object.fromEntries(
    ['people-v5.xpt', 'people-v8.xpt', 'people-none.sav', 'people-byte.sav', 'people-zsav.sav'].map((name) => [
      name,
      fixture(name),
    ]),
  ),
  csv: Buffer.from('Title\n\nsite;"day";dose\n"Zü\nrich";25.03.2024;1.234,5\nNA;2024-03-01T08:00;(5 %)\n'),
  json: Buffer.from(JSON.stringify({ ...DATASET, rows: DATASET_ROWS })),
};

for (const [name, sample] of Object.entries(SAMPLES)) {
  test(`any damage to ${name} gives a table or a sentence`, async () => {
    const edit = fc.tuple(fc.nat(sample.length - 1), fc.oneof(fc.nat(255), fc.constantFrom(0, 32, 127, 255)));
    let refused = 0;
    await fc.assert(
      fc.asyncProperty(
        fc.array(edit, { maxLength: 12 }),
        fc.option(fc.nat(sample.length), { freq: 2 }),
        async (edits, cut) => {
          const bytes = Uint8Array.from(sample);
          for (const [at, byte] of edits) bytes[at] = byte;
          const outcome = await readTable(bytes.subarray(0, cut ?? bytes.length)).catch((error) => error);
          if (!(outcome instanceof Error)) return assert.equal(outcome.rows().length, outcome.length);
          assert.ok(outcome.constructor === Error && /^[A-Z"].*\.$/s.test(outcome.message), outcome);
          refused++;
        },
      ),
      { seed: SEED, numRuns: 400 },
    );
    assert.ok(refused > 20 && refused < 400);
  });
}
