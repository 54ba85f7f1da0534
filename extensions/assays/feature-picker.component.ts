import { property } from 'lit/decorators.js';
import {
  BoardController,
  cardStyles,
  css,
  LitElement,
  nothing,
  tagOf,
  type BoardReader,
  type Table,
} from '../../components/extend.ts';

const ERROR_CARD_HEIGHT = 80;

/** Whether the picker offers a column of the matrix. */
type ColumnPredicate = (column: { name: string; type: string }) => boolean;

/** The features that the filters keep. While the query has no result, `table` is undefined. */
interface FilteredFeatures {
  table: Table | undefined;
  ids: Set<string>;
  isOffered: ColumnPredicate;
}

/** The ids of a matrix's features, from the filtered rows of the table that describes them. */
function queryFeatureIds(board: BoardReader, matrixName: string | undefined) {
  const { kind, options } = board.describe(matrixName ?? '');
  if (kind !== 'matrix') throw new Error(`${matrixName} is no matrix. Give its source kind="matrix".`);

  const featureSource = String(options?.rows);
  return board.rows(featureSource).select(board.describe(featureSource).primaryKey ?? []);
}

function filteredFeatures(table: Table | undefined): FilteredFeatures {
  const ids = new Set(table?.values(table.columns[0].name).map(String));
  return { table, ids, isOffered: (column) => (table ? ids.has(column.name) : column.type === 'number') };
}

function parseNames(names: string | readonly string[] | undefined): string[] {
  const list = typeof names === 'string' ? names.split(',') : (names ?? []);
  return list.map((name) => name.trim()).filter(Boolean);
}

/**
 * Lets the viewer search and pick among the features of a matrix that the filters keep. Views use the pick like a
 * column, as `@name`. Import it from `crossdeck/assays`.
 *
 * @tag feature-picker
 * @fires {CustomEvent<{ name: string, selected: PicksLists }>} picks-change - The picked features have changed.
 * @csspart card - The control's box.
 * @csspart problem - An error message.
 */
export class FeaturePicker extends LitElement {
  static override styles = [
    cardStyles,
    css`
      :host {
        display: grid;
      }
    `,
  ];
  /** Makes a board lay it out among the other controls. */
  static readonly arranged = 'controls';

  /** The name by which views refer to the pick. */
  @property() name?: string;

  /** The name of the matrix dataset. */
  @property() from?: string;

  /** The label of the control. The default is its name. */
  @property() label?: string;

  /** The features that are picked at the start. The default is the first feature. */
  @property() selected?: string | readonly string[];

  /** Lets the viewer pick several features. */
  @property({ converter: (attribute) => attribute !== null && attribute !== 'false' }) multiple?: boolean | '';

  /** The id of its board, if the element lies outside that board. */
  @property() board?: string;

  readonly #controller = new BoardController(this, { ask: (board) => queryFeatureIds(board, this.from) });
  /** The `<picks-selector>` that does the picking. Its tag depends on the kit's prefix, so no template can name it. */
  #selector?: HTMLElement;
  /** Cached for each result, so that the selector gets a new predicate only when the features have changed. */
  #features?: FilteredFeatures;

  #renderSelector({ table, ids, isOffered }: FilteredFeatures) {
    const { name, label, from, board } = this;
    this.#selector ??= document.createElement(tagOf('picks-selector'));
    this.#selector.setAttribute('exportparts', 'card, problem');
    if (!from) return nothing;

    const requested = parseNames(this.selected);
    const available = requested.filter((id) => !table || ids.has(id));
    // A framework can set a bare attribute as a property, with the empty string as its value.
    const multiple = this.multiple === '' || Boolean(this.multiple);
    return Object.assign(this.#selector, {
      name,
      label,
      board,
      multiple,
      ordered: multiple,
      datasets: [from],
      variables: isOffered,
      selectedVariables: requested.length ? available : undefined,
    });
  }

  protected override render() {
    const { value: table, status } = this.#controller;
    if (status === 'error') {
      const heading = this.label ?? this.name ?? '';
      return this.#controller.card({ heading, height: ERROR_CARD_HEIGHT }, () => nothing);
    }

    if (!this.#features || this.#features.table !== table) this.#features = filteredFeatures(table);
    return this.#renderSelector(this.#features);
  }
}
