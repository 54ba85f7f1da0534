import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readTable } from '../../../src/core.ts';

const first = async (data, options) => {
  const table = await readTable(data, options);
  return [table.rows().map((row) => Object.values(row)[0]), table.warnings.join('\n')];
};
const column = (cells, delimiter = '\t') =>
  `v${delimiter}w\n${cells.map((cell) => `${cell}${delimiter}x`).join('\n')}\n`;

const READ = [
  [
    ['1,5', '-2', '1.234,56'],
    [1.5, -2, 1234.56],
  ],
  [
    ['1,234.5', '1,000', "1'000", '12,34,567'],
    [1234.5, 1000, 1000, 1234567],
  ],
  [
    ['1 234,5', '1\u00a0000'],
    [1234.5, 1000],
  ],
  [
    ['$5', '($1,200.50)', '-$3', '−4'],
    [5, -1200.5, -3, -4],
  ],
  [
    ['12,5 €', '3 €'],
    [12.5, 3],
  ],
  [
    ['1.1%', '50 %'],
    [0.011, 0.5],
  ],
  [
    ['.5', '1E3', '+2', '-inf'],
    [0.5, 1000, 2, -Infinity],
  ],
  [
    ['1', 'N/A', 'null', '#N/A', '.', 'NA'],
    [1, null, null, null, null, null],
  ],
  [
    ['a', 'N/A', '.'],
    ['a', 'N/A', '.'],
  ],
  [
    ['True', 'FALSE'],
    [true, false],
  ],
  [
    ['25/03/2024', '1/4/2024', '.'],
    ['2024-03-25', '2024-04-01', null],
  ],
  [
    ['3-25-2024 1:05 PM', '4-1-2024 12:00:30 am'],
    ['2024-03-25T13:05:00.000Z', '2024-04-01T00:00:30.000Z'],
  ],
  [
    ['01MAR2024', '5 March 2024', 'Mar 6, 2024', '07-Sep-2024', '2024/3/8'],
    ['2024-03-01', '2024-03-05', '2024-03-06', '2024-09-07', '2024-03-08'],
  ],
  [
    ['01MAR2024:08:00:00.25', '2024-03-01 08:00 +0530'],
    ['2024-03-01T08:00:00.250Z', '2024-03-01T02:30:00.000Z'],
  ],
  [
    ['01/01/2024', '02/02/2024'],
    ['2024-01-01', '2024-02-02'],
  ],
  [
    ['2024-03-01', '2024-03', '2024-04-02', '2024'],
    ['2024-03-01', '2024-03', '2024-04-02', '2024'],
  ],
  [
    ['1.2.10', '1.3.11'],
    ['1.2.10', '1.3.11'],
  ],
  [
    ['+4930123456', '+4940123456'],
    ['+4930123456', '+4940123456'],
  ],
];
for (const [cells, want] of READ) {
  test(`${cells.join(' | ')} is read with no warning`, async () =>
    assert.deepEqual(await first(column(cells)), [want, '']));
}

/** Cells that raise a warning, and the options that settle it. */
const UNSURE = [
  [
    ['01/02/2024', '03/04/2024'],
    /v is read as text.*day or its month.*date-format/,
    { dateFormat: 'MM/DD/YYYY' },
    ['2024-01-02', '2024-03-04'],
  ],
  [['25/03/24', '26/03/69'], /two-digit years/, { dateFormat: 'dmy' }, ['2024-03-25', '1969-03-26']],
  [['1,234', '5,678'], /v is read as text.*"1,234".*decimal=/, { decimal: ',' }, [1.234, 5.678]],
  [
    ['1', '2', 'tbd', '4'],
    /v is read as text.*"tbd" in row 3 among its numbers.*missing/,
    { missing: ['tbd'] },
    [1, 2, null, 4],
  ],
  [
    ['2024-01-01', '2024-02-30', '2024-01-03'],
    /"2024-02-30" in row 2 among its dates/,
    { types: { V: 'text' } },
    ['2024-01-01', '2024-02-30', '2024-01-03'],
  ],
  [['DE', 'NA', 'FR'], /v holds two-letter codes.*missing=/, { missing: { v: [] } }, ['DE', 'NA', 'FR']],
  [['$5', '€6'], /different units \(\$, €\)/, { types: { v: 'number' } }, [5, 6]],
];
for (const [cells, warning, options, want] of UNSURE) {
  test(`${cells.join(' | ')} raises a warning, which ${Object.keys(options)} settles`, async () => {
    assert.match((await first(column(cells)))[1], warning);
    assert.deepEqual(await first(column(cells), options), [want, '']);
  });
}

test('other columns and the delimiter settle what one column cannot', async () => {
  assert.deepEqual(await first('a;b\n1.234;2,5'), [[1234], '']);
  assert.deepEqual(await first('a;b\n1.234;2.5'), [[1.234], '']);
  assert.deepEqual(await first('a,b\n"1,234",x'), [[1234], '']);
  assert.deepEqual(await first('a,b\n01/02/2024,25/02/2024'), [['2024-02-01'], '']);
  assert.match((await first('a;b\n1.234;2'))[1], /decimal mark or a thousands separator/);
});

test('answers such as "1,2" in a comma-separated file are not taken for decimals', async () => {
  const answers = column(['"1,2"', '3', '"2,10"'], ',');
  const [values, warning] = await first(answers);
  assert.deepEqual(values, ['1,2', '3', '2,10']);
  assert.match(warning, /v is read as text.*"1,2" may be a list of codes.*types/);
  assert.deepEqual(await first(answers, { types: { v: 'text' } }), [['1,2', '3', '2,10'], '']);
  assert.deepEqual(await first(answers, { types: { v: 'number' } }), [[1.2, 3, 2.1], '']);
  assert.deepEqual(await first(answers, { decimal: ',' }), [[1.2, 3, 2.1], '']);
  assert.deepEqual((await first('a,b\n"1,234","1,2"'))[0], [1234], 'they do not decide for other columns');
  for (const [cell, number] of Object.entries({ '1,05': 1.05, '7,5': 7.5, '2,2': 2.2, '-1,5': -1.5, '0,5': 0.5 })) {
    assert.deepEqual(await first(column(['"1,2"', `"${cell}"`], ',')), [[1.2, number], '']);
  }
});

test('a type that is given makes what does not fit missing, and says so', async () => {
  const [values, warning] = await first('a\n007\nx\ny', { types: { a: 'number' } });
  assert.deepEqual(values, [7, null, null]);
  assert.match(warning, /"x" in row 2 and 1 more/);
  assert.deepEqual(await first([{ a: 20240301 }, { a: -99 }], { types: { a: 'date' }, missing: ['-99'] }), [
    ['2024-03-01', null],
    '',
  ]);
  await assert.rejects(readTable('age\n1', { types: { aeg: 'text' } }), /no column "aeg". Did you mean "age"/);
});

test('titles, gaps, padding and short rows give the clean table', async () => {
  const want = [
    { a: 1, b: 'x', c: 2 },
    { a: 3, b: 'y', c: null },
  ];
  for (const text of [
    'sep=|\r\na|b|c\r\n1|x|2\r\n3|y|\r\n',
    'Doses, by site\nMarch\n\na,b,c\n1,x,2\n3,y\n',
    'Doses;;;;\n;;;;\na;b;c;;\n1;x;2;;\n;;;;\n3;y;;;\n\n',
    ' a , b , c \r 1 , "x" , 2 \r 3 , y , \r\x1a',
  ]) {
    assert.deepEqual((await readTable(text)).rows(), want, text);
  }
  assert.deepEqual((await readTable('x,y,z\na b c\n1 x 2\n3 y\n', { skip: 1, delimiter: ' ' })).rows(), want);
});

test('a header is not taken for a title', async () => {
  assert.deepEqual((await readTable('name,\nAda,x\nBo,y')).length, 2);
  assert.deepEqual((await readTable('"",a\n"1",5')).length, 1);
  await assert.rejects(readTable('x\n1,5\n2,5'), /Line 2 has more cells/);
});

test('encodings are told, or named', async () => {
  const wide = Buffer.from('a\tb\nZü€\t1', 'utf16le');
  for (const bytes of [
    wide,
    Buffer.concat([Buffer.of(0xff, 0xfe), wide]),
    Buffer.from(wide).swap16(),
    Buffer.from('a,b\nZ\xfc\x80,1', 'latin1'),
  ]) {
    assert.deepEqual(await first(bytes), [['Zü€'], '']);
  }
  const cyrillic = Buffer.from('a,b\n\xcc\xee\xf1\xea\xe2\xe0,1', 'latin1');
  assert.match((await first(cyrillic))[1], /Set encoding/);
  assert.deepEqual(await first(cyrillic, { encoding: 'windows-1251' }), [['Москва'], '']);
});

test('a header alone and a cut-off last row each get their message', async () => {
  assert.match((await first('a,b\n'))[1], /header, and no rows/);
  assert.match((await first('a,b,c\n1,2,3\n4,5'))[1], /cut off/);
});

test('a column of mostly new texts still finds its repeats', async () => {
  const cells = Array.from({ length: 150_000 }, (_, index) => `id${index % 140_000}`);
  const table = await readTable(`a,n\n${cells.map((cell, index) => `${cell},${index / 4}`).join('\n')}`);
  assert.deepEqual(
    [table.vector('a').cells.length, table.value('a', 149_999), table.value('n', 149_999)],
    [140_001, 'id9999', 37_499.75],
  );
});
