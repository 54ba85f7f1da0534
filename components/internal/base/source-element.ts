import { property } from 'lit/decorators.js';
import type { Graph } from '../../../src/board/graph.ts';
import { sourceProblems } from '../../../src/board/links/key-checks.ts';
import type { Source, SourceSpec } from '../../../src/board/sources/source.ts';
import type { Problem } from '../../../src/reactive/outcome.ts';
import type { FileOptions, Limits } from '../../../src/read/options.ts';
import type { TableInput } from '../../../src/read/read-table.ts';
import type { ColumnType, Value } from '../../../src/table/types.ts';
import { parseJson, parseList, parseNames, type Json, type List } from '../../../src/util/attributes.ts';
import { DeclaringElement } from './declaring-element.ts';

/** The missing-value texts: a JSON object with a list for each column, or one list for all columns. */
function parseMissing(missing: List | Record<string, string[]> | undefined): FileOptions['missing'] {
  const isByColumn = typeof missing === 'string' ? missing.trimStart().startsWith('{') : !Array.isArray(missing);
  const parsed = isByColumn ? parseJson(missing, 'missing') : parseList(missing as List, 'missing');
  return parsed as FileOptions['missing'];
}

/** An element that adds a table to the board. It has the options that describe the table and say how to read it. */
export abstract class SourceElement extends DeclaringElement {
  /** The name of the dataset. */
  @property() name?: string;
  /** Rows, columns, a `File`, a file's text or bytes, or a table from `readTable`. */
  @property({ attribute: false }) data?: TableInput;
  /** The name to display for the dataset. */
  @property() label?: string;
  /** The columns that identify a row. */
  @property({ attribute: 'primary-key' }) primaryKey?: List;
  /** The set of datasets that this one belongs to, such as a study. By default it belongs to every set. */
  @property() set?: string;
  /** A label for each column, as JSON: `{"AGE": "Age in years"}`. */
  @property() labels?: Json<Record<string, string>>;
  /** The order of a column's values, as JSON: `{"SEVERITY": ["mild", "severe"]}`, or `{"visit": {"by": "visit_no"}}` to order it by another column. */
  @property() levels?: Json<Record<string, Value[] | { by: string }>>;
  /** The labels to display for a column's values, as JSON: `{"SEX": {"F": "Female"}}`. */
  @property({ attribute: 'value-labels' }) valueLabels?: Json<Record<string, Record<string, string>>>;
  /** The types of some columns, as JSON: `{"zip": "text"}`. The types are `number`, `text`, `boolean`, `date` and `datetime`. */
  @property() types?: Json<Record<string, ColumnType>>;
  /** The texts or value labels that mean a missing value: one list for all columns, or a JSON object with a list for each column. */
  @property() missing?: List | Record<string, string[]>;
  /** The encoding of a text file, if it is not UTF-8, UTF-16 or Windows-1252. */
  @property() encoding?: string;
  /** The field delimiter: one character, or `tab`. */
  @property() delimiter?: string;
  /** The decimal mark. */
  @property() decimal?: '.' | ',';
  /** The order of a date's parts: `dmy`, `mdy` or `ymd`. */
  @property({ attribute: 'date-format' }) dateFormat?: string;
  /** The number of lines above the header. */
  @property({ type: Number }) skip?: number;
  /** A workbook's sheet, or a SAS library's member, by name or position. */
  @property() sheet?: string | number;
  /** Overrides the size limits, as JSON: `bytes`, `unpackedBytes`, `columns`, `cells` and `depth`. */
  @property() limits?: Json<Partial<Limits>>;

  /** A kind of dataset that an extension has defined, such as `matrix`. */
  @property() kind?: string;
  /** The options for that kind, as JSON. */
  @property() options?: Json<Record<string, unknown>>;

  protected get source(): Source | undefined {
    return this.graph?.catalog.sources.get(this);
  }

  /** Where the table comes from. */
  protected abstract origin(): Partial<SourceSpec>;

  protected declare(graph: Graph): void {
    const spec = {
      kind: this.kind,
      label: this.label,
      set: this.set,
      encoding: this.encoding,
      delimiter: this.delimiter,
      decimal: this.decimal,
      dateFormat: this.dateFormat,
      skip: this.skip,
      sheet: this.sheet,
      primaryKey: parseNames(this.primaryKey, 'primaryKey'),
      missing: parseMissing(this.missing),
      labels: parseJson<object>(this.labels, 'labels'),
      levels: parseJson<object>(this.levels, 'levels'),
      valueLabels: parseJson<object>(this.valueLabels, 'valueLabels'),
      types: parseJson<object>(this.types, 'types'),
      limits: parseJson<object>(this.limits, 'limits'),
      options: parseJson<object>(this.options, 'options'),
      ...this.origin(),
    };
    // Removing an attribute sets its property to `null`, which must count as unset.
    const setOptions = Object.entries(spec).filter(([, value]) => value != null);
    graph.catalog.setSource(this, { ...Object.fromEntries(setOptions), name: this.name ?? '' });
  }

  protected withdraw(graph: Graph): void {
    graph.catalog.withdraw(this);
  }

  protected boardProblems(graph: Graph): Problem[] {
    return sourceProblems(graph, this);
  }
}
