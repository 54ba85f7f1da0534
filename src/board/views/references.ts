import { attempt } from '../../reactive/outcome.ts';
import type { ColumnInfo } from '../../table/types.ts';
import { suggest } from '../../util/suggest.ts';
import type { Catalog } from '../catalog.ts';
import type { Dataset } from '../dataset.ts';
import type { Picks } from '../picks/registry.ts';
import type { ResolvedPicks } from '../picks/resolved.ts';

/** A column of a dataset. */
export interface Reference {
  dataset: Dataset;
  info: ColumnInfo;
  /** The name of the picks, if the column was written as `@picks.COLUMN`. */
  via?: string;
}

const isPicksName = (name: string) => name.startsWith('@');

/**
 * Resolves the names in one view's attributes to columns. These forms are tried in order:
 *
 * - `AGE`: a column of the view's default dataset, even if it looks like one of the other forms.
 * - `@x`: the variables that are selected in the picks called `x`.
 * - `@x.AVAL`: a column of the dataset that is selected in those picks.
 * - `ADSL.AGE`: a column of another dataset.
 */
export class References {
  /** The picks that the names resolved so far have used. */
  readonly usedPicks = new Set<string>();
  /** The dataset that a bare name belongs to. */
  readonly defaultDataset: Dataset;

  /** @param names all the names that the view uses, from which its dataset is inferred if it has no `from` */
  constructor(
    readonly board: { catalog: Catalog; picks: Picks },
    from: string | undefined,
    names: readonly string[],
  ) {
    if (!from) this.defaultDataset = this.#inferDataset(names);
    else if (isPicksName(from) && !board.catalog.has(from)) this.defaultDataset = this.#parsePicks(from).picks.dataset;
    else this.defaultDataset = board.catalog.get(from);
  }

  #inferDataset(names: readonly string[]): Dataset {
    // Of the datasets that the names mention, prefer one that has all the bare names.
    const picked = names.filter(isPicksName).map((name) => this.#parsePicks(name).picks.dataset);
    const qualified = names.map((name) => this.#parseQualified(name)?.dataset).filter((each) => each !== undefined);
    const mentioned = [...picked, ...qualified];
    const bareNames = names.filter((name) => !isPicksName(name) && !this.#parseQualified(name));
    if (mentioned.length) {
      return mentioned.find((dataset) => bareNames.every((name) => dataset.find(name))) ?? mentioned[0];
    }

    // Otherwise the board must have just one. Stacks come last: one that the viewer adds must not break the page.
    const { catalog } = this.board;
    const stacks = catalog.stackNames();
    const declared = catalog.names().filter((name) => !stacks.includes(name));
    const candidates = declared.length ? declared : catalog.names();
    if (candidates.length === 1) return catalog.get(candidates[0]);
    throw new Error(`Name the dataset with from. ${suggest('', catalog.names())}`);
  }

  /** Parses `@picks` or `@picks.COLUMN`, and records the picks as used. A picks' name can itself contain a dot. */
  #parsePicks(name: string): { picks: ResolvedPicks; via: string; variable?: string } {
    const text = name.slice(1);
    const dot = text.indexOf('.');
    const hasColumn = !this.board.picks.has(text) && dot >= 0;
    const via = hasColumn ? text.slice(0, dot) : text;
    const picks = this.board.picks.get(via);
    this.usedPicks.add(via);
    return { picks, via, variable: hasColumn ? text.slice(dot + 1) : undefined };
  }

  /** Parses `dataset.COLUMN`. Both parts can contain dots, so the longest dataset name that matches wins. */
  #parseQualified(name: string): { dataset: Dataset; variable: string } | undefined {
    const { catalog } = this.board;
    const prefixes = catalog.names().filter((dataset) => name.startsWith(`${dataset}.`));
    if (!prefixes.length) return undefined;
    const [longest] = prefixes.sort((a, b) => b.length - a.length);
    return { dataset: catalog.get(longest), variable: name.slice(longest.length + 1) };
  }

  /** The columns that a name stands for: one or, for picks, as many as are selected. */
  resolve(name: string): Reference[] {
    const info = this.defaultDataset.find(name);
    if (info) return [{ dataset: this.defaultDataset, info }];

    if (isPicksName(name)) {
      const { picks, via, variable } = this.#parsePicks(name);
      const { dataset } = picks;
      if (variable === undefined) return picks.variables.map((selected) => ({ dataset, info: selected }));
      return [{ dataset, info: dataset.column(variable), via }];
    }

    const qualified = this.#parseQualified(name);
    if (qualified) return [{ dataset: qualified.dataset, info: qualified.dataset.column(qualified.variable) }];

    // The name is unknown. Without a better hint, `column` throws with the closest column name.
    this.defaultDataset.requireColumns();
    this.#throwIfMeantForOtherDataset(name);
    return [{ dataset: this.defaultDataset, info: this.defaultDataset.column(name) }];
  }

  #throwIfMeantForOtherDataset(name: string): void {
    const { catalog } = this.board;
    const [prefix] = name.split('.');
    const hint = suggest(prefix, catalog.names());
    const isMisspeltDataset = name.includes('.') && hint.startsWith('Did');
    if (isMisspeltDataset) throw new Error(`There is no dataset "${prefix}". ${hint}`);

    const other = catalog.active().find((source) => attempt(() => source.dataset).value?.find(name));
    if (other) {
      throw new Error(
        `${this.defaultDataset.name} has no column "${name}". Did you mean "${other.dataset.name}.${name}"?`,
      );
    }
  }

  /** Like `resolve`, where exactly one column is needed. */
  one(name: string): Reference {
    const found = this.resolve(name);
    if (found.length !== 1) throw new Error(`${name} holds ${found.length} variables, and one is needed here.`);
    return found[0];
  }
}
