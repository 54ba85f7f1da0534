// The dataset kind `matrix`, for measurements of many features, such as genes, in many samples.
//
// The file has a row for each feature and a column for each sample. Two other sources annotate it: the option `rows`
// names the table of features, and `columns` the table of samples. The dataset is the other way round: it has a row for
// each sample, and a column for each feature. A column's values are computed only when it is used.
import {
  defineDatasetKind,
  type ColumnInfo,
  type KindRequest,
  type KindResult,
  type Table,
  type Value,
} from '../../components/extend.ts';
import { isMatrixMarket, readMatrixMarket, type Matrix } from './market.ts';

const OPTIONS = ['rows', 'columns', 'assay', 'label', 'transposed'];

/** The table that describes the features, or the samples. */
interface Annotation {
  sourceName: string;
  table: Table;
  idColumn: string;
  idType: ColumnInfo['type'];
  /** If the table has the samples of several matrices, the column with the name of each sample's matrix. */
  assayColumn?: string;
  /** The ids that belong to this matrix, in the table's order. */
  ids: Value[];
}

/** A matrix, with the id of each of its rows and columns. */
interface IdentifiedMatrix {
  matrix: Matrix;
  featureIds: Value[];
  sampleIds: Value[];
}

async function readAnnotation({ source, options, name }: KindRequest, option: 'rows' | 'columns'): Promise<Annotation> {
  const sourceName = options[option];
  if (typeof sourceName !== 'string') {
    const described = option === 'rows' ? 'features' : 'samples';
    throw new Error(`It needs options with ${option}: the source that describes its ${described}.`);
  }
  const { table, primaryKey = [] } = await source(sourceName);

  // The id is the one column of the primary key that is not the assay column.
  const assayColumn = option === 'columns' && options.assay !== undefined ? String(options.assay) : undefined;
  const idColumns = primaryKey.filter((column) => column !== assayColumn);
  if (idColumns.length !== 1) {
    throw new Error(`${sourceName} needs a primary-key of one column${assayColumn ? `, beside ${assayColumn}` : ''}.`);
  }
  const [idColumn] = idColumns;

  const assays = assayColumn === undefined ? undefined : table.values(assayColumn);
  const ids = table.values(idColumn).filter((_, row) => !assays || assays[row] === name);
  const idType = table.columns.find((column) => column.name === idColumn)?.type ?? 'text';
  return { sourceName, table, idColumn, idType, assayColumn, ids };
}

/** The id for each name in a file. A name that the annotation lacks could never be filtered, so it is an error. */
function matchIds(names: Value[], { ids, sourceName, idColumn }: Annotation): Value[] {
  const idsByName = new Map(ids.map((id) => [String(id), id]));
  const unknown = names.filter((name) => !idsByName.has(String(name)));
  if (unknown.length) {
    const others = unknown.length > 1 ? `, nor ${unknown.length - 1} more of the matrix` : '';
    throw new Error(`${sourceName} has no ${idColumn} "${unknown[0]}"${others}.`);
  }
  return names.map((name) => idsByName.get(String(name)) as Value);
}

/** Reads a table whose first column names the rows of a matrix, and whose header names the columns. */
function matrixFromTable(table: Table, isTransposed: boolean) {
  const [nameColumn, ...valueColumns] = table.columns;
  const nonNumeric = valueColumns.find(
    ({ name, type }) => type !== 'number' && table.values(name).some((value) => value !== null),
  );
  if (nonNumeric) {
    const { name, type } = nonNumeric;
    throw new Error(`Its column "${name}" holds ${type}. After the first, every column must hold numbers.`);
  }

  const rowNames = table.values(nameColumn.name);
  const columnNames = valueColumns.map(({ name }) => name);
  const featureNames: Value[] = isTransposed ? columnNames : rowNames;
  const sampleNames: Value[] = isTransposed ? rowNames : columnNames;
  const valueAt = (feature: number, sample: number) =>
    isTransposed ? table.value(columnNames[feature], sample) : table.value(columnNames[sample], feature);

  const matrix: Matrix = {
    height: featureNames.length,
    width: sampleNames.length,
    row: (feature) => Float64Array.from(sampleNames, (_, sample) => (valueAt(feature, sample) as number | null) ?? NaN),
  };
  return { matrix, featureNames, sampleNames };
}

async function readMatrix(
  request: KindRequest,
  bytes: Uint8Array,
  features: Annotation,
  samples: Annotation,
): Promise<IdentifiedMatrix> {
  const isTransposed = request.options.transposed === true;

  // A Matrix Market file has no names, so its rows and columns are in the order of the annotations.
  if (isMatrixMarket(bytes)) {
    const matrix = await readMatrixMarket(bytes, isTransposed, request.progress);
    return { matrix, featureIds: features.ids, sampleIds: samples.ids };
  }

  const { matrix, featureNames, sampleNames } = matrixFromTable(await request.table(), isTransposed);
  return { matrix, featureIds: matchIds(featureNames, features), sampleIds: matchIds(sampleNames, samples) };
}

function checkIds({ matrix, featureIds, sampleIds }: IdentifiedMatrix, features: Annotation, samples: Annotation) {
  const { height, width } = matrix;
  if (height !== featureIds.length || width !== sampleIds.length) {
    const listed = `${features.sourceName} lists ${featureIds.length} and ${samples.sourceName} ${sampleIds.length}`;
    const fitsTransposed = height === sampleIds.length && width === featureIds.length;
    const hint = fitsTransposed ? ' Switch the option transposed.' : '';
    throw new Error(`It has ${height} features and ${width} samples, but ${listed}.${hint}`);
  }

  if (sampleIds.includes(null) || featureIds.includes(null) || new Set(sampleIds).size < sampleIds.length) {
    throw new Error('Every feature and every sample needs an id of its own.');
  }
}

/** The label of each feature by its id, from the column that the option `label` names. */
function featureLabels({ table, ids }: Annotation, labelColumn: unknown): Map<Value, string | undefined> {
  const labels = labelColumn === undefined ? [] : table.values(String(labelColumn));
  return new Map(labels.map((label, row) => [ids[row], label === null ? undefined : String(label)]));
}

/** The columns that link the dataset to the table of samples. */
function sampleKeyColumns({ idColumn, idType, assayColumn }: Annotation, sampleIds: Value[], matrixName: string) {
  const id = { name: idColumn, type: idType, values: () => sampleIds };
  if (assayColumn === undefined) return [id];

  const assay = { name: assayColumn, type: 'text' as const, values: () => sampleIds.map(() => matrixName) };
  return [id, assay];
}

async function read(request: KindRequest): Promise<KindResult> {
  const { options, name } = request;
  const unknownOption = Object.keys(options).find((option) => !OPTIONS.includes(option));
  if (unknownOption) throw new Error(`A matrix has no option "${unknownOption}". Choose from ${OPTIONS.join(', ')}.`);

  // Read the file and its annotations, and check that they fit together.
  const [bytes, features, samples] = await Promise.all([
    request.bytes(),
    readAnnotation(request, 'rows'),
    readAnnotation(request, 'columns'),
  ]);
  const identified = await readMatrix(request, bytes, features, samples);
  checkIds(identified, features, samples);

  // Describe the dataset, in which each row of the matrix is a column.
  const { matrix, featureIds, sampleIds } = identified;
  const labels = featureLabels(features, options.label);
  const keyColumns = sampleKeyColumns(samples, sampleIds, name);
  const featureColumns = featureIds.map((id, index) => ({
    name: String(id),
    type: 'number' as const,
    label: labels.get(id),
    values: () => matrix.row(index),
  }));
  return {
    length: sampleIds.length,
    columns: [...keyColumns, ...featureColumns],
    parent: { name: samples.sourceName, by: keyColumns.map((column) => column.name) },
    holds: [features.sourceName],
  };
}

defineDatasetKind('matrix', { read });
