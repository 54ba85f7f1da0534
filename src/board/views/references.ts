import { attempt } from '../../reactive/outcome.ts';
import type { ColumnInfo } from '../../table/types.ts';
import { suggest } from '../../util/suggest.ts';
import type { Catalog } from '../catalog.ts';
import type { Dataset } from '../dataset.ts';
import type { Picks } from '../picks/picks.ts';

/** A column, and the picks through which it was named as `@picks.COLUMN`. */
export interface Reference {
  dataset: Dataset;
  info: ColumnInfo;
  via?: string;
}

/** Turns the names in a view's attributes into columns. */
export class References {
  /** The picks that the names so far have used. */
  readonly usedPicks = new Set<string>();
  /** The dataset that a bare name belongs to. */
  readonly own: Dataset;

  /** @param names all that the view names, from which its dataset follows where it has no `from` */
  constructor(
    readonly board: { catalog: Catalog; picks: Picks },
    from: string | undefined,
    names: readonly string[],
  ) {
    const { catalog } = board;
    const implied = () => {
      const picked = names.filter((name) => name.startsWith('@')).map((name) => this.#picks(name).picks.dataset);
      const named = [...picked, ...names.flatMap((name) => this.#qualified(name)?.dataset ?? [])];
      const bare = names.filter((name) => !name.startsWith('@') && !this.#qualified(name));
      if (named.length) return named.find((dataset) => bare.every((name) => dataset.find(name))) ?? named[0];
      // A stack that the viewer adds must not break the views of the page.
      const stacks = catalog.stackNames();
      const declared = catalog.names().filter((name) => !stacks.includes(name));
      const [only, another] = declared.length ? declared : catalog.names();
      if (only !== undefined && another === undefined) return catalog.get(only);
      throw new Error(`Name the dataset with from. ${suggest('', catalog.names())}`);
    };
    this.own = !from
      ? implied()
      : from.startsWith('@') && !catalog.has(from)
        ? this.#picks(from).picks.dataset
        : catalog.get(from);
  }

  #picks(name: string) {
    const dot = this.board.picks.has(name.slice(1)) ? -1 : name.indexOf('.');
    const via = name.slice(1, dot < 0 ? undefined : dot);
    const picks = this.board.picks.get(via);
    this.usedPicks.add(via);
    return { picks, via, variable: dot < 0 ? undefined : name.slice(dot + 1) };
  }

  #qualified(name: string): { dataset: Dataset; variable: string } | undefined {
    const { catalog } = this.board;
    const [prefix] = catalog
      .names()
      .filter((each) => name.startsWith(`${each}.`))
      .sort((a, b) => b.length - a.length);
    return prefix === undefined ? undefined : { dataset: catalog.get(prefix), variable: name.slice(prefix.length + 1) };
  }

  /** The columns that a name stands for: one, or for picks as many as are selected. */
  resolve(name: string): Reference[] {
    const { own } = this;
    const info = own.find(name);
    if (info) return [{ dataset: own, info }];
    if (name.startsWith('@')) {
      const { picks, via, variable } = this.#picks(name);
      const { dataset } = picks;
      return variable === undefined
        ? picks.variables.map((each) => ({ dataset, info: each }))
        : [{ dataset, info: dataset.column(variable), via }];
    }
    const qualified = this.#qualified(name);
    if (qualified) return [{ dataset: qualified.dataset, info: qualified.dataset.column(qualified.variable) }];
    return [{ dataset: own, info: this.#explained(name) }];
  }

  /** Throws the error for an unknown name, with a hint where it belongs to another dataset. */
  #explained(name: string): ColumnInfo {
    const { catalog } = this.board;
    const [prefix, ...rest] = name.split('.');
    const hint = suggest(prefix, catalog.names());
    if (rest.length && hint.startsWith('Did')) throw new Error(`There is no dataset "${prefix}". ${hint}`);
    const elsewhere = catalog.active().find((source) => attempt(() => source.dataset).value?.find(name));
    if (elsewhere) {
      throw new Error(`${this.own.name} has no column "${name}". Did you mean "${elsewhere.dataset.name}.${name}"?`);
    }
    return this.own.column(name);
  }

  one(name: string): Reference {
    const found = this.resolve(name);
    if (found.length !== 1) throw new Error(`${name} holds ${found.length} variables, and one is needed here.`);
    return found[0];
  }
}
