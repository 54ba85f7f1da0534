import { property } from 'lit/decorators.js';
import type { Graph } from '../../../src/board/graph.ts';
import { sourceProblems } from '../../../src/board/links/key-checks.ts';
import type { Source, SourceSpec } from '../../../src/board/sources/source.ts';
import type { Problem } from '../../../src/reactive/outcome.ts';
import type { FileOptions, Limits } from '../../../src/read/options.ts';
import type { TableInput } from '../../../src/read/read-table.ts';
import type { ColumnType, Value } from '../../../src/table/types.ts';
import { parseJson, parseList, parseNames, type Json, type List } from '../../../src/util/attributes.ts';
import { DeclaringElement } from './declaration.ts';

/** An element that gives the board a table, with all that a page can say about one. */
export abstract class SourceElement extends DeclaringElement {
  /** The name of the dataset. */
  @property() name?: string;
  /** Rows, columns, a `File`, a file's text or bytes, or a table from `readTable`. */
  @property({ attribute: false }) data?: TableInput;
  /** What the screen calls the dataset. */
  @property() label?: string;
  /** The columns that tell its rows apart. */
  @property({ attribute: 'primary-key' }) primaryKey?: List;
  /** The set of datasets that it belongs to, such as one study. Without one, it belongs to all. */
  @property() set?: string;
  /** A label for each column, as JSON: `{"AGE": "Age in years"}`. */
  @property() labels?: Json<Record<string, string>>;
  /** The order of a column's values, as JSON: `{"SEVERITY": ["mild", "severe"]}`. */
  @property() levels?: Json<Record<string, Value[]>>;
  /** What the screen shows for a column's values, as JSON: `{"SEX": {"F": "Female"}}`. */
  @property({ attribute: 'value-labels' }) valueLabels?: Json<Record<string, Record<string, string>>>;
  /** The types of some columns, as JSON: `{"zip": "text"}`. The types are `number`, `text`, `boolean`, `date` and `datetime`. */
  @property() types?: Json<Record<string, ColumnType>>;
  /** The texts that mean a missing value: a list, or as JSON one for each of some columns. */
  @property() missing?: List | Record<string, string[]>;
  /** The encoding of a text that is none of UTF-8, UTF-16 and Windows-1252. */
  @property() encoding?: string;
  /** One character, or `tab`. */
  @property() delimiter?: string;
  /** The decimal mark. */
  @property() decimal?: '.' | ',';
  /** The order of a date's parts: `dmy`, `mdy` or `ymd`. */
  @property({ attribute: 'date-format' }) dateFormat?: string;
  /** The number of lines above the header. */
  @property({ type: Number }) skip?: number;
  /** A workbook's sheet, or a SAS library's member, by name or position. */
  @property() sheet?: string | number;
  /** Other limits, as JSON: `bytes`, `unpackedBytes`, `columns`, `cells` and `depth`. */
  @property() limits?: Json<Partial<Limits>>;

  /** A kind of dataset that an extension has defined, such as `matrix`. */
  @property() kind?: string;
  /** What that kind takes, as JSON. */
  @property() options?: Json<Record<string, unknown>>;

  protected get source(): Source | undefined {
    return this.graph?.catalog.sources.get(this);
  }

  /** Where the table comes from. */
  protected abstract origin(): Partial<SourceSpec>;

  protected declare(graph: Graph): void {
    const { name, kind, label, set, encoding, delimiter, decimal, dateFormat, skip, sheet, missing } = this;
    const isByColumn = typeof missing === 'string' ? missing.trimStart().startsWith('{') : !Array.isArray(missing);
    const spec = {
      kind,
      label,
      set,
      encoding,
      delimiter,
      decimal,
      dateFormat,
      skip,
      sheet,
      primaryKey: parseNames(this.primaryKey, 'primaryKey'),
      missing: (isByColumn
        ? parseJson(missing, 'missing')
        : parseList(missing as List, 'missing')) as FileOptions['missing'],
      ...Object.fromEntries(
        (['labels', 'levels', 'valueLabels', 'types', 'limits', 'options'] as const).map((option) => [
          option,
          parseJson<object>(this[option], option),
        ]),
      ),
      ...this.origin(),
    };
    // An attribute that was removed leaves `null`.
    graph.catalog.setSource(this, {
      ...Object.fromEntries(Object.entries(spec).filter(([, value]) => value != null)),
      name: name ?? '',
    });
  }

  protected withdraw(graph: Graph): void {
    graph.catalog.withdraw(this);
  }

  protected findings(graph: Graph): Problem[] {
    return sourceProblems(graph, this);
  }
}
