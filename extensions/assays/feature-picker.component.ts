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

function ask(board: BoardReader, from: string | undefined) {
  const { kind, options } = board.describe(from ?? '');
  if (kind !== 'matrix') throw new Error(`${from} is no matrix. Give its source kind="matrix".`);
  const features = String(options?.rows);
  return board.rows(features).select(board.describe(features).primaryKey ?? []);
}

/**
 * Lets the viewer search the features of a matrix that the filters keep. Views use the pick like a column, by `@name`.
 * It comes from `crossdeck/assays`.
 *
 * @tag feature-picker
 * @fires {CustomEvent<{ name: string, selected: PicksLists }>} picks-change - What is selected has changed.
 * @csspart card - The control's box.
 * @csspart problem - A mistake.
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
  /** Where a board lays it out. */
  static readonly arranged = 'controls';

  /** The name by which views use it. */
  @property() name?: string;
  /** The matrix. */
  @property() from?: string;
  /** What is being picked. The default is its name. */
  @property() label?: string;
  /** The features at the start. The default is the first. */
  @property() selected?: string | readonly string[];
  /** Lets several be picked. */
  @property({ converter: (written) => written !== null && written !== 'false' }) multiple?: boolean | '';
  /** The id of its board, for an element that lies outside it. */
  @property() board?: string;

  readonly #link = new BoardController(this, { ask: (board) => ask(board, this.from) });
  #picks?: HTMLElement;
  #kept?: { table: Table | undefined; names: Set<string>; offers(column: { name: string; type: string }): boolean };

  protected override render() {
    const { name, label, from, board, selected = [] } = this;
    const { value: table, status } = this.#link;
    if (status === 'error') return this.#link.card({ heading: label ?? name ?? '', height: 80 }, () => nothing);
    if (!this.#kept || this.#kept.table !== table) {
      const names = new Set(table?.values(table.columns[0].name).map(String));
      this.#kept = { table, names, offers: (column) => (table ? names.has(column.name) : column.type === 'number') };
    }
    const { names, offers } = this.#kept;
    const wanted = (typeof selected === 'string' ? selected.split(',') : (selected ?? []))
      .map((each) => each.trim())
      .filter(Boolean);
    const start = wanted.filter((each) => !table || names.has(each));
    this.#picks ??= document.createElement(tagOf('picks-selector'));
    this.#picks.setAttribute('exportparts', 'card, problem');
    const multiple = this.multiple === '' || !!this.multiple;
    return from
      ? Object.assign(this.#picks, {
          name,
          label,
          board,
          multiple,
          ordered: multiple,
          datasets: [from],
          variables: offers,
          selectedVariables: wanted.length ? start : undefined,
        })
      : nothing;
  }
}
