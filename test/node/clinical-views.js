// A seeded clinical table with blanks and with texts whose natural order is not the plain one, and views of it.
import { random } from '../../scripts/example-data/tools.js';
import { Query } from '../../src/derive/query.ts';
import { keptRows } from '../../src/derive/rows.ts';
import { boardWith, SEEDS } from './random-views.js';

export const CLINICAL_SEEDS = SEEDS.filter((seed) => seed % 3 === 0);

/** The values of each column, in the order in which they must be shown. */
export const ORDERS = {
  WEEK: ['Day -7', 'Day -1', 'Day 1', 'week 2', 'Week 10', 'Week 12'],
  INCOME: ['< $25,000', '$25,000', '$100,000', '$1,000,000'],
  SITE: ['Århus', 'Évian', "o'k", 'Zug'],
  MONTH: ['Jan', 'Feb', 'Apr', 'Dec'],
  // By AVISITN, and by POSITION.
  AVISIT: ['Screening', 'Baseline', 'Week 2', 'End'],
  PHASE: ['Run-in', 'Dose', 'Follow-up'],
};

export function clinicalRows(seed) {
  const { below } = random(seed * 31 + 5);
  return Array.from({ length: 60 }, (_, id) => {
    // The first rows have every value.
    const pick = (values) => values[id < values.length ? values.length - 1 - id : below(values.length)];
    const row = Object.fromEntries(Object.entries(ORDERS).map(([name, values]) => [name, pick(values)]));
    return {
      id,
      ...row,
      SITE: id > 9 && !below(6) ? null : row.SITE,
      AVISITN: ORDERS.AVISIT.indexOf(row.AVISIT) * 10 + below(3),
      POSITION: ORDERS.PHASE.indexOf(row.PHASE),
      DTHFL: pick([null, null, 'Y']),
      REASON: pick([null, 'Death', 'lost']),
      AVAL: below(50),
    };
  });
}

export function clinicalBoard(source) {
  const levels = { PHASE: { by: 'POSITION' } };
  const created = boardWith([{ name: 'visits', primaryKey: ['id'], levels, ...source }], { keys: 'cdisc' });
  const { graph } = created;
  const firstRows = () =>
    graph.runOnce(() => {
      const { rows } = new Query(keptRows(graph, 'visits')).sort(['INCOME', 'MONTH']).head(25);
      return { plans: [rows.dataset.scan], read: ([table]) => table.rows() };
    });
  return { ...created, firstRows };
}

const conditionsOn = (name) => [
  `${name} != "Y"`,
  `${name} == ""`,
  `${name} < "M" & AVAL > 9`,
  `${name} %in% c("", "lost")`,
  `!(upper(${name}) %in% c("", "Y"))`,
  `!contains(${name}, "Y") | nchar(${name}) > 4`,
];

/** @param blankColumns the columns to compare, which must have blanks */
export const clinicalViews = (blankColumns) => [
  ...Object.keys(ORDERS).map((x) => ({ type: 'bar', x })),
  { type: 'bar', x: 'WEEK', color: 'INCOME', limit: 4 },
  { type: 'bar', x: 'MONTH', xOrder: 'Dec', facet: 'SITE', includeMissing: true, limit: 2 },
  { type: 'timeline', x: 'AVISIT', color: 'MONTH', stat: 'mean', of: 'AVAL' },
  { type: 'bar', x: 'SITE', color: 'DTHFL', stat: 'percent' },
  { type: 'bar', x: 'DTHFL', stat: 'percent' },
  { type: 'timeline', x: 'AVISIT', color: 'DTHFL', stat: 'percent' },
  { type: 'value', of: 'DTHFL', stat: 'percent', where: '!(AVAL > 9) | AVAL > 20' },
  { type: 'boxplot', x: 'INCOME', y: 'AVAL' },
  { type: 'summary', variables: ['WEEK', 'MONTH', 'DTHFL', 'AVAL'], by: 'INCOME' },
  { type: 'summary', variables: ['MONTH', 'WEEK'], nested: true },
  ...blankColumns.flatMap(conditionsOn).map((where) => ({ type: 'bar', x: 'SITE', where })),
];

/** Some rows as a Dataset-JSON file. */
export function datasetJson(rows) {
  const names = Object.keys(rows[0]);
  const isNumber = (name) => rows.some((row) => typeof row[name] === 'number');
  return JSON.stringify({
    datasetJSONVersion: '1.1.0',
    columns: names.map((name) => ({ name, dataType: isNumber(name) ? 'float' : 'string' })),
    rows: rows.map((row) => names.map((name) => row[name] ?? '')),
  });
}
