// The dataset kind `matrix`: a row for each sample, and a column for each feature, which is made when it is used.
import {
  defineDatasetKind,
  type KindRequest,
  type KindResult,
  type Table,
  type Value,
} from '../../components/extend.ts';
import { isMarket, readMarket, type Matrix } from './market.ts';

const OPTIONS = ['rows', 'columns', 'assay', 'label', 'transposed'];

/** The ids of the features or of the samples, from the table that describes them. */
async function sideOf({ source, options, name: own }: KindRequest, side: 'rows' | 'columns') {
  const name = options[side];
  if (typeof name !== 'string') {
    throw new Error(
      `It needs options with ${side}: the source that describes its ${side === 'rows' ? 'features' : 'samples'}.`,
    );
  }
  const { table, primaryKey = [] } = await source(name);
  const assay = side === 'columns' && options.assay !== undefined ? String(options.assay) : undefined;
  const [key, another] = primaryKey.filter((column) => column !== assay);
  if (key === undefined || another !== undefined) {
    throw new Error(`${name} needs a primary-key of one column${assay ? `, beside ${assay}` : ''}.`);
  }
  const assays = assay === undefined ? undefined : table.values(assay);
  const ids = table.values(key).filter((_, row) => !assays || assays[row] === own);
  const type = table.columns.find((column) => column.name === key)?.type ?? 'text';
  return { name, table, key, type, assay, ids };
}

type Side = Awaited<ReturnType<typeof sideOf>>;

/** The ids of a side for the names that a file has. One that the side lacks could never be filtered, so it is refused. */
function matched(names: Value[], { ids, name, key }: Side): Value[] {
  const known = new Map(ids.map((id) => [String(id), id]));
  const strays = names.filter((each) => !known.has(String(each)));
  if (strays.length) {
    throw new Error(
      `${name} has no ${key} "${strays[0]}"${strays.length > 1 ? `, nor ${strays.length - 1} more of the matrix` : ''}.`,
    );
  }
  return names.map((each) => known.get(String(each)) as Value);
}

/** A table whose first column names the rows, and whose head names the columns. */
function denseOf(table: Table, isTransposed: boolean): { matrix: Matrix; features: Value[]; samples: Value[] } {
  const [first, ...rest] = table.columns;
  const odd = rest.find(({ name, type }) => type !== 'number' && table.values(name).some((value) => value !== null));
  if (odd) {
    throw new Error(`Its column "${odd.name}" holds ${odd.type}. After the first, every column must hold numbers.`);
  }
  const down = table.values(first.name);
  const across = rest.map(({ name }) => name);
  const [features, samples] = isTransposed ? [across, down] : [down, across];
  const cell = (feature: number, sample: number) =>
    isTransposed ? table.value(across[feature], sample) : table.value(across[sample], feature);
  const row = (feature: number) =>
    Float64Array.from(samples, (_, sample) => (cell(feature, sample) as number | null) ?? NaN);
  return { matrix: { height: features.length, width: samples.length, row }, features, samples };
}

async function read(request: KindRequest): Promise<KindResult> {
  const { options, name } = request;
  const stray = Object.keys(options).find((option) => !OPTIONS.includes(option));
  if (stray) throw new Error(`A matrix has no option "${stray}". Choose from ${OPTIONS.join(', ')}.`);
  const [bytes, rows, columns] = await Promise.all([
    request.bytes(),
    sideOf(request, 'rows'),
    sideOf(request, 'columns'),
  ]);
  const isTransposed = options.transposed === true;
  const dense = isMarket(bytes) ? undefined : denseOf(await request.table(), isTransposed);
  const matrix = dense?.matrix ?? (await readMarket(bytes, isTransposed, request.progress));
  const [features, samples] = dense
    ? [matched(dense.features, rows), matched(dense.samples, columns)]
    : [rows.ids, columns.ids];
  if (matrix.height !== features.length || matrix.width !== samples.length) {
    const hint =
      matrix.height === samples.length && matrix.width === features.length ? ' Switch the option transposed.' : '';
    throw new Error(
      `It has ${matrix.height} features and ${matrix.width} samples, but ${rows.name} lists ${features.length} and ${columns.name} ${samples.length}.${hint}`,
    );
  }
  if (samples.includes(null) || features.includes(null) || new Set(samples).size < samples.length) {
    throw new Error('Every feature and every sample needs an id of its own.');
  }
  const texts = options.label === undefined ? [] : rows.table.values(String(options.label));
  const labels = new Map(texts.map((label, at) => [rows.ids[at], label === null ? undefined : String(label)]));
  const keys = [
    { name: columns.key, type: columns.type, values: () => samples },
    ...(columns.assay === undefined
      ? []
      : [{ name: columns.assay, type: 'text' as const, values: () => samples.map(() => name) }]),
  ];
  return {
    length: samples.length,
    columns: [
      ...keys,
      ...features.map((id, at) => ({
        name: String(id),
        type: 'number' as const,
        label: labels.get(id),
        values: () => matrix.row(at),
      })),
    ],
    parent: { name: columns.name, by: keys.map((key) => key.name) },
    holds: [rows.name],
  };
}

defineDatasetKind('matrix', { read });
