/**
 * The JavaScript source of the functions that an exported script may need, by name. A script includes only those that it
 * calls, in this order. All of this text, with its comments, is output.
 */
export const HELPERS = {
  bytesAt: `
async function bytesAt(address) {
  if (!/^https?:/.test(address)) return (await import('node:fs/promises')).readFile(address);
  const response = await fetch(address);
  if (!response.ok) throw new Error(\`\${address} answered \${response.status}.\`);
  return new Uint8Array(await response.arrayBuffer());
}`,
  textAt: `
const textAt = async (address, encoding) => new TextDecoder(encoding).decode(await bytesAt(address));`,
  parsed: `
/** A parser for a column of a file. Arquero gives null for an empty cell, whatever the parser. */
const parsed = (missing, convert = String) => (text) => (missing.includes(text) ? null : convert(text));`,
  timeOf: `
/** A time in UTC, from its numbers in some order of year, month, day, hour, minute and second. */
function timeOf(text, order) {
  const numbers = text.match(/\\d+/g);
  const [Y, m, d, H, M, S] = [...'YmdHMS'].map((part) => Number(numbers[order.indexOf(part)] ?? 0));
  const milliseconds = Number((numbers[order.indexOf('f')] ?? '').padEnd(3, '0').slice(0, 3));
  return Date.UTC(Y, m - 1, d, H, M, S, milliseconds);
}`,
  orNull: `
const orNull = (x) => (Number.isNaN(x) ? null : x);`,
  asInstant: `
const asInstant = (time) => (Number.isFinite(time) ? new Date(Math.floor(time)).toISOString() : null);`,
  asDay: `
const asDay = (time) => asInstant(time)?.slice(0, 10) ?? null;`,
  textAsNumber: `
const textAsNumber = (text) => (/^\\s*$|^\\s*0[box]/i.test(text) ? null : orNull(Number(text.replace(/Inf$/, 'Infinity'))));`,
  allOf: `
const allOf = (...parts) => (parts.includes(false) ? false : parts.includes(null) ? null : true);`,
  anyOf: `
const anyOf = (...parts) => (parts.includes(true) ? true : parts.includes(null) ? null : false);`,
  modulo: `
const modulo = (x, y) => (x % y !== 0 && x % y < 0 !== y < 0 ? (x % y) + y : x % y);`,
  roundToEven: `
function roundToEven(x, digits = 0) {
  const scale = 10 ** Math.abs(Math.trunc(digits));
  const whole = Math.floor(digits < 0 ? x / scale : x * scale);
  if (!(Math.abs(whole) < 2 ** 52)) return x;
  const [below, above] = [whole, whole + 1].map((each) => (digits < 0 ? each * scale : each / scale));
  return x - below < above - x || (x - below === above - x && whole % 2 === 0) ? below : above;
}`,
  compare: `
const compare = (a, b) => (a < b ? -1 : a > b ? 1 : 0);`,
  compareText: `
/** Text is ordered without regard to case first, and the same in every locale. */
const compareText = (a, b) => compare(a.toLowerCase(), b.toLowerCase()) || compare(a, b);`,
  sortedBy: `
/** Sorts by some keys. Values that are listed as first come first, and missing ones last. */
function sortedBy(table, ...keys) {
  const places = new Map(keys.map((key) => [key, new Map(key.first?.map((value, place) => [value, place]).reverse())]));
  const order = (a, b, key) => {
    if (a === null || b === null) return (a === null) - (b === null);
    const place = (value) => places.get(key).get(value) ?? key.first?.length ?? 0;
    return (key.descending ? -1 : 1) * (place(a) - place(b) || (typeof a === 'string' ? compareText(a, b) : compare(a, b)));
  };
  const rows = table.objects().sort((a, b) => keys.reduce((found, key) => found || order(a[key.name], b[key.name], key), 0));
  return tableOf(rows, table.columnNames());
}`,
  tableOf: `
const tableOf = (rows, names) => aq.table(new Map(names.map((name) => [name, rows.map((row) => row[name] ?? null)])));`,
  leading: `
/** The rows that have one of the first values of a column. */
function leading(table, name, count) {
  const first = [...new Set(table.array(name))].slice(0, count);
  return table.filter(aq.escape((d) => first.includes(d[name])));
}`,
  keyOf: `
const keyOf = (row, names) => JSON.stringify(names.map((name) => (row[name] === null ? null : String(row[name]))));`,
  matches: `
/** Gives a function from a row to the rows of another table that match it. */
function matches(other, own, theirs, missingMatches) {
  const index = new Map();
  for (const row of other.objects()) {
    if (!missingMatches && theirs.some((name) => row[name] === null)) continue;
    if (!index.get(keyOf(row, theirs))?.push(row)) index.set(keyOf(row, theirs), [row]);
  }
  return (row) => index.get(keyOf(row, own)) ?? [];
}`,
  semiJoin: `
function semiJoin(table, other, { on, missingMatches }) {
  const partners = matches(other, on.map(([own]) => own), on.map(([, theirs]) => theirs), missingMatches);
  return table.filter(aq.escape((d) => partners(d).length > 0));
}`,
  join: `
/** A join that keeps the order of the rows, and fills with null. \`take\` gives each new column's origin. */
function join(table, other, { kind, on, take, missingMatches }) {
  const partners = matches(other, on.map(([own]) => own), on.map(([, theirs]) => theirs), missingMatches);
  const pair = (row, partner) => ({ ...row, ...Object.fromEntries(Object.entries(take).map(([to, from]) => [to, partner[from]])) });
  const rows = table.objects().flatMap((row) => (partners(row).length || kind === 'inner' ? partners(row) : [{}]).map((each) => pair(row, each)));
  if (kind === 'full') {
    const owners = matches(table, on.map(([, theirs]) => theirs), on.map(([own]) => own), missingMatches);
    for (const lone of other.objects())
      if (!owners(lone).length) rows.push(pair(Object.fromEntries(on.map(([own, theirs]) => [own, lone[theirs]])), lone));
  }
  return tableOf(rows, [...new Set([...table.columnNames(), ...Object.keys(take)])]);
}`,
  groupsOf: `
function groupsOf(table, by) {
  const groups = new Map(by.length ? [] : [['[]', []]]);
  for (const row of table.objects()) if (!groups.get(keyOf(row, by))?.push(row)) groups.set(keyOf(row, by), [row]);
  return [...groups.values()];
}`,
  figuresOf: `
const figuresOf = (rows, measures) => Object.fromEntries(Object.entries(measures).map(([name, measure]) => [name, orNull(measure(rows))]));`,
  summarise: `
/** One row for each group, with a figure for each measure. */
const summarise = (table, by, measures) =>
  tableOf(groupsOf(table, by).map((rows) => ({ ...rows[0], ...figuresOf(rows, measures) })), [...by, ...Object.keys(measures)]);`,
  withGroupFigures: `
function withGroupFigures(table, by, measures) {
  const figures = new Map(groupsOf(table, by).map((rows) => [keyOf(rows[0], by), figuresOf(rows, measures)]));
  return table.derive(new Map(Object.keys(measures).map((name) => [name, aq.escape((d) => figures.get(keyOf(d, by))[name])])));
}`,
  fillGaps: `
/** Adds a row for each of the values that a group lacks. */
function fillGaps(table, { by, name, values, zero }) {
  const gaps = groupsOf(table, by).flatMap((rows) =>
    values
      .filter((value) => !rows.some((row) => row[name] === value))
      .map((value) => Object.fromEntries([...by.map((key) => [key, rows[0][key]]), [name, value], ...zero.map((key) => [key, 0])])),
  );
  return tableOf([...table.objects(), ...gaps], table.columnNames());
}`,
  bin: `
/** A value's bin, or -1. Bins are [a, b), and the last is closed at both ends. */
const bin = (x, breaks) => (x === null || x > breaks.at(-1) ? -1 : breaks.slice(0, -1).findLastIndex((edge) => edge <= x));`,
  sample: `
/** The values of a column in order, each with its weight. A row with no value or no weight is left out. */
const sample = (rows, name, weight) =>
  rows
    .map((row) => ({ row, value: row[name], weight: weight === undefined ? 1 : row[weight] }))
    .filter(({ value, weight }) => value !== null && weight > 0)
    .map((each) => ({ ...each, x: typeof each.value === 'string' ? Date.parse(each.value) : each.value }))
    .sort((a, b) => compare(a.x, b.x));`,
  size: `
const size = (values) => values.reduce((total, { weight }) => total + weight, 0);`,
  sum: `
const sum = (values, term = (x) => x) => values.reduce((total, { x, weight }) => total + weight * term(x), 0);`,
  mean: `
const mean = (values) => sum(values) / size(values);`,
  sd: `
function sd(values) {
  if (size(values) <= 1) return NaN;
  const origin = values[0].x;
  const middle = sum(values, (x) => x - origin) / size(values);
  return Math.sqrt(sum(values, (x) => (x - origin - middle) ** 2) / (size(values) - 1));
}`,
  standardError: `
const standardError = (values) => sd(values) / Math.sqrt(size(values));`,
  marginOfError: `
/** Half the width of the 95% interval of the mean, by Student's t. */
function marginOfError(values) {
  const df = size(values) - 1;
  if (df < 1) return NaN;
  // With t = sqrt(df) * tan(angle), the density is proportional to cos(angle) ** (df - 1). Newton's method finds the angle.
  const area = (end) => {
    const terms = Array.from({ length: 20001 }, (_, i) => (i % 20000 ? 2 + 2 * (i % 2) : 1) * Math.cos((end * i) / 20000) ** (df - 1));
    return (terms.reduce((a, b) => a + b) * end) / 60000;
  };
  const wanted = 0.95 * area(Math.min(Math.PI / 2, 12 / Math.sqrt(df)));
  let angle = Math.atan(1.96 / Math.sqrt(df));
  for (let round = 0; round < 10; round++) angle -= (area(angle) - wanted) / Math.cos(angle) ** (df - 1);
  return Math.sqrt(df) * Math.tan(angle) * standardError(values);
}`,
  quantile: `
/** R's type 7, where whole weights repeat their rows. With other weights, the value at which that share is reached. */
function quantile(values, p) {
  if (!values.length) return NaN;
  const past = (weight, reached = 0) => (values.find((each) => (reached += each.weight) > weight) ?? values.at(-1)).x;
  const total = size(values);
  if (values.some(({ weight }) => weight % 1)) return (past(p * total * (1 - 1e-12)) + past(p * total * (1 + 1e-12))) / 2;
  const position = (total - 1) * p;
  const [below, above] = [past(Math.floor(position)), past(Math.ceil(position))];
  return below === above ? below : (1 - (position % 1)) * below + (position % 1) * above;
}`,
  fenced: `
/** The values within 1.5 interquartile ranges of the box, or those beyond. */
function fenced(values, inside = true) {
  const [q1, q3] = [quantile(values, 0.25), quantile(values, 0.75)];
  return values.filter(({ x }) => (x >= q1 - 1.5 * (q3 - q1) && x <= q3 + 1.5 * (q3 - q1)) === inside);
}`,
  densityCurves: `
/** A Gaussian kernel density at 512 points for each group. \`part\` is what the selected rows add to it. */
function densityCurves(table, { by, of, weight, selected }) {
  const points = groupsOf(table, by).flatMap((rows) => {
    const values = sample(rows, of, weight).filter(({ x }) => Number.isFinite(x));
    if (values.length < 2) return [];
    const plain = values.map(({ x }) => ({ x, weight: 1 }));
    const spread = Math.min(sd(plain), (quantile(plain, 0.75) - quantile(plain, 0.25)) / 1.34) || sd(plain) || Math.abs(plain[0].x) || 1;
    const width = 0.9 * spread * values.length ** -0.2;
    const [from, to] = [values[0].x - 3 * width, values.at(-1).x + 3 * width];
    const [chosen, scale] = [values.filter(({ row }) => row[selected]), size(values) * width * Math.sqrt(2 * Math.PI)];
    return Array.from({ length: 512 }, (_, index) => {
      const at = from + (index * (to - from)) / 511;
      const kernel = (x) => Math.exp(-0.5 * ((at - x) / width) ** 2) / scale;
      return { ...rows[0], at, density: sum(values, kernel), part: sum(chosen, kernel) };
    });
  });
  return tableOf(points, [...by, 'at', 'density', 'part']);
}`,
};
