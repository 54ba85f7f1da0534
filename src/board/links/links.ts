import { Signal } from 'signal-polyfill';
import type { KeyPair } from '../../plan/plan.ts';
import { Pending } from '../../reactive/lazy.ts';
import type { MetadataCache } from '../../reactive/metadata-cache.ts';
import { attempt, problemsOf, UpstreamError, warning, type Outcome, type Problem } from '../../reactive/outcome.ts';
import { Registry, sameJson } from '../../reactive/signals.ts';
import type { Catalog } from '../catalog.ts';
import type { Dataset, Link } from '../dataset.ts';
import { cdiscKey, cdiscLinks, explainNoLinks, isStandardName } from './cdisc.ts';
import { linkProblems, repeatedKeys, standardKeyProblems } from './key-checks.ts';
import { pathsFrom } from './paths.ts';

export interface LinkSpec {
  parent: string;
  child: string;
  /** Key columns: `"id"`, or `"customer_id = id"` with the child's first. The default is the parent's primary key. */
  by?: string | readonly string[];
}

interface ResolvedLinks {
  /** For the owner of each declared link, that link or why it cannot be used. */
  outcomes: Map<object, Outcome<Link>>;
  /** The links that `keys="cdisc"` added. */
  standard: Link[];
  /** The declared links that work, and the standard ones. */
  usable: Link[];
  /** The usable links, and those that still wait for their data and so have no keys yet. */
  forest: Link[];
}

/** Parses one entry of `by`: `id`, or `customer_id = id`. */
function parseKeyPair(entry: string, parent: Dataset, child: Dataset): KeyPair {
  // A column's name can itself contain an equals sign.
  const names = child.find(entry) ? [entry] : entry.split(/==?/);
  const [childKey, parentKey = childKey] = names.map((name) => name.trim());
  const isSwapped = !child.find(childKey) && child.find(parentKey) && parent.find(childKey);
  if (isSwapped) {
    throw new Error(
      `${child.name} has no column "${childKey}". The child's column comes first: write by="${parentKey} = ${childKey}".`,
    );
  }
  return [child.column(childKey).name, parent.column(parentKey).name];
}

function parseKeyPairs(by: LinkSpec['by'], parent: Dataset, child: Dataset): KeyPair[] {
  if (parent.isBlank || child.isBlank) return [];
  const written = typeof by === 'string' ? by.split(',') : by;
  const listed = written?.filter((entry) => entry.trim());
  const entries = listed?.length ? listed : parent.details.primaryKey;
  if (!entries) {
    throw new Error(`The link from ${parent.name} to ${child.name} needs by, or a primary-key on ${parent.name}.`);
  }
  return entries.map((entry) => parseKeyPair(entry, parent, child));
}

/**
 * The links between a board's sources, and their primary keys.
 *
 * The links form a forest, so there is at most one path between two datasets. `FilterPropagator` and `JoinPlanner` rely
 * on that. Links are accepted in the order of declaration, and one that would close a loop is left out with an error.
 */
export class Links {
  readonly declared = new Registry<LinkSpec>();
  /** Whether the board has `keys="cdisc"`. */
  readonly cdisc = new Signal.State(false);

  readonly #resolved = new Signal.Computed((): ResolvedLinks => {
    const outcomes = new Map<object, Outcome<Link>>();
    const usable: Link[] = [];
    const forest: Link[] = [];
    for (const [owner, spec] of this.declared.entries()) {
      const outcome = attempt(() => this.#resolve(spec, forest));
      outcomes.set(owner, outcome);
      if (outcome.status === 'pending') forest.push({ ...spec, on: [] });
      if (outcome.value && !usable.includes(outcome.value)) {
        usable.push(outcome.value);
        forest.push(outcome.value);
      }
    }

    // A standard link is added only between datasets that are not connected yet.
    const standard: Link[] = [];
    for (const link of this.#standardCandidates()) {
      if (pathsFrom(link.parent, forest).has(link.child)) continue;
      standard.push(link);
      forest.push(link);
    }
    return { outcomes, standard, usable: [...usable, ...standard], forest };
  });

  constructor(
    readonly catalog: Catalog,
    readonly metadata: MetadataCache,
  ) {}

  #loadedSources(): Dataset[] {
    const sources = this.catalog.sourceNames().map((name) => attempt(() => this.catalog.get(name)).value);
    return sources.filter((dataset) => dataset !== undefined);
  }

  #standardCandidates(): Link[] {
    return this.cdisc.get() ? cdiscLinks(this.#loadedSources()) : [];
  }

  #checkLinkable(name: string): void {
    const { catalog } = this;
    if (!catalog.has(name)) {
      const isInOtherSet = catalog.sources.values().some((source) => source.spec.get().name === name);
      if (isInOtherSet) throw new UpstreamError(`${name} is not in this set.`);
    } else if (!catalog.sourceNames().includes(name)) {
      throw new Error(`${name} is derived, and follows the links of its sources. Link those instead.`);
    }
  }

  #resolve({ parent, child, by }: LinkSpec, earlier: Link[]): Link {
    if (!parent || !child) throw new Error('A link needs a parent and a child.');
    this.#checkLinkable(parent);
    this.#checkLinkable(child);
    const resolveKeys = () => parseKeyPairs(by, this.catalog.get(parent), this.catalog.get(child));
    const path = pathsFrom(parent, earlier).get(child);
    if (!path) return { parent, child, on: resolveKeys() };

    // The two are connected already. That is fine only if this very link is declared twice.
    const existing = path.length === 1 ? path[0].link : undefined;
    if (existing?.parent === parent && sameJson(existing.on, resolveKeys())) return existing;
    const loop = [parent, ...path.map((hop) => hop.to), parent].join(' – ');
    throw new Error(`These links form a loop: ${loop}. Load one of the tables under a second name, and link to that.`);
  }

  /** The links that can be used now. */
  all(): Link[] {
    return this.#resolved.get().usable;
  }

  /** The parent that `keys="cdisc"` gives a blank dataset, if not even its name suggests that it will have USUBJID. */
  guessedParent(name: string): string | undefined {
    const link = this.#resolved.get().standard.find(({ child }) => child === name);
    return link && !isStandardName(name) && this.catalog.get(name).isBlank ? link.parent : undefined;
  }

  /** Throws `Pending` until every dataset whose filters can reach this one has loaded. */
  awaitLinked(name: string): void {
    // Standard links depend on the columns, so any source that is loading may turn out to be linked.
    if (this.cdisc.get() && this.catalog.isLoading) throw new Pending();
    for (const linked of pathsFrom(name, this.#resolved.get().forest).keys()) {
      if (attempt(() => this.catalog.get(linked)).status === 'pending') throw new Pending();
    }
  }

  /** The declared primary key or else the standard one, if that is unique in the data. */
  primaryKey(dataset: Dataset): readonly string[] | undefined {
    const declared = dataset.details.primaryKey;
    if (declared || !this.cdisc.get()) return declared;
    const standard = cdiscKey(dataset);
    return standard && !repeatedKeys(this.metadata.lookUp, dataset, standard) ? standard : undefined;
  }

  /** Checks a link against the data. There are no problems until the checks have run. */
  #check(link: Link): Problem[] {
    if (!link.on.length) return [];
    const { catalog, metadata } = this;
    const check = () => linkProblems(metadata.lookUp, link, catalog.get(link.parent), catalog.get(link.child));
    return attempt(check).value ?? [];
  }

  problemsOf(owner: object): Problem[] {
    const outcome = this.#resolved.get().outcomes.get(owner);
    if (!outcome) return [];
    return outcome.value ? this.#check(outcome.value) : problemsOf(outcome);
  }

  /** Warns if there are several sources and no link. A source that has no data yet may still bring one. */
  #noLinkProblems(sources: Dataset[]): Problem[] {
    const hasLinks = this.declared.values().length > 0 || this.all().length > 0;
    const areAllLoaded = sources.length === this.catalog.sourceNames().length;
    return !hasLinks && areAllLoaded && sources.length > 1 ? [warning(explainNoLinks(sources))] : [];
  }

  #standardKeyProblems(dataset: Dataset): Problem[] {
    const key = dataset.details.primaryKey ? undefined : cdiscKey(dataset);
    if (!key) return [];
    return attempt(() => standardKeyProblems(this.metadata.lookUp, dataset, key)).value ?? [];
  }

  /** The problems of `keys="cdisc"`: with the links that it added, and with those links and keys that it could not. */
  standardProblems(): Problem[] {
    if (!this.cdisc.get()) return [];
    const sources = this.#loadedSources();
    return [
      ...this.#resolved.get().standard.flatMap((link) => this.#check(link)),
      ...this.#noLinkProblems(sources),
      ...sources.flatMap((dataset) => this.#standardKeyProblems(dataset)),
    ];
  }
}
