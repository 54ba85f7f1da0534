import { Signal } from 'signal-polyfill';
import type { KeyPair } from '../../plan/plan.ts';
import { Pending } from '../../reactive/lazy.ts';
import type { MetadataCache } from '../../reactive/metadata-cache.ts';
import { attempt, problemsOf, Upstream, type Outcome, type Problem } from '../../reactive/outcome.ts';
import { Registry } from '../../reactive/signals.ts';
import type { Catalog } from '../catalog.ts';
import type { Dataset, Link } from '../dataset.ts';
import { cdiscKey, cdiscLinks } from './cdisc.ts';
import { linkProblems, repeatedKeys } from './key-checks.ts';
import { pathsFrom } from './paths.ts';

export interface LinkSpec {
  parent: string;
  child: string;
  /** Key columns: `"id"`, or `"customer_id = id"` with the child's first. The default is the parent's primary key. */
  by?: string | readonly string[];
}

function keyPairs(by: LinkSpec['by'], parent: Dataset, child: Dataset): KeyPair[] {
  const listed = (typeof by === 'string' ? by.split(',') : by)?.filter((entry) => entry.trim());
  const entries = listed?.length ? listed : parent.details.primaryKey;
  if (!entries) {
    throw new Error(`The link from ${parent.name} to ${child.name} needs by, or a primary-key on ${parent.name}.`);
  }
  return entries.map((entry) => {
    const [own, theirs = own] = (child.find(entry) ? [entry] : entry.split(/==?/)).map((name) => name.trim());
    if (!child.find(own) && child.find(theirs) && parent.find(own)) {
      throw new Error(
        `${child.name} has no column "${own}". The child's column comes first: write by="${theirs} = ${own}".`,
      );
    }
    return [child.column(own).name, parent.column(theirs).name];
  });
}

/** The links between sources. They form a forest, so there is one way from any dataset to another. */
export class Links {
  readonly declared = new Registry<LinkSpec>();
  readonly cdisc = new Signal.State(false);

  readonly #resolved = new Signal.Computed(() => {
    const outcomes = new Map<object, Outcome<Link>>();
    const usable: Link[] = [];
    /** The usable links, and those that wait for their data. */
    const shape: Link[] = [];
    for (const [owner, spec] of this.declared.entries()) {
      const outcome = attempt(() => this.#resolve(spec, shape));
      outcomes.set(owner, outcome);
      if (outcome.value && !usable.includes(outcome.value)) [usable, shape].forEach((list) => list.push(outcome.value));
      if (outcome.status === 'pending') shape.push({ ...spec, on: [] });
    }
    const loaded = this.cdisc.get()
      ? this.catalog.sourceNames().flatMap((name) => attempt(() => this.catalog.get(name)).value ?? [])
      : [];
    const standard = ((this.cdisc.get() && cdiscLinks(loaded)) || []).filter(
      (link) => !pathsFrom(link.parent, shape).has(link.child) && shape.push(link),
    );
    return { outcomes, usable: [...usable, ...standard], standard, shape };
  });

  constructor(
    readonly catalog: Catalog,
    readonly metadata: MetadataCache,
  ) {}

  #resolve({ parent, child, by }: LinkSpec, earlier: Link[]): Link {
    if (!parent || !child) throw new Error('A link needs a parent and a child.');
    const { catalog } = this;
    for (const name of [parent, child]) {
      const inOtherSet =
        !catalog.has(name) && catalog.sources.values().some((source) => source.spec.get().name === name);
      if (inOtherSet) throw new Upstream(`${name} is not in this set.`);
      if (catalog.has(name) && !catalog.sourceNames().includes(name)) {
        throw new Error(`${name} is derived, and follows the links of its sources. Link those instead.`);
      }
    }
    const path = pathsFrom(parent, earlier).get(child);
    const resolve = () => ({ parent, child, on: keyPairs(by, catalog.get(parent), catalog.get(child)) });
    if (!path) return resolve();
    const twin = path.length === 1 && path[0].link.parent === parent ? path[0].link : undefined;
    if (twin && JSON.stringify(twin.on) === JSON.stringify(resolve().on)) return twin;
    const loop = [parent, ...path.map((hop) => hop.to), parent].join(' – ');
    throw new Error(`These links form a loop: ${loop}. Load one of the tables under a second name, and link to that.`);
  }

  all(): Link[] {
    return this.#resolved.get().usable;
  }

  /** Throws `Pending` until every dataset whose filters can reach this one has loaded. */
  awaitLinked(name: string): void {
    if (this.cdisc.get() && this.catalog.isLoading) throw new Pending();
    const names = pathsFrom(name, this.#resolved.get().shape).keys();
    for (const linked of names) if (attempt(() => this.catalog.get(linked)).status === 'pending') throw new Pending();
  }

  /** The declared primary key, or else the standard one, if that fits the data. */
  primaryKey(dataset: Dataset): readonly string[] | undefined {
    if (dataset.details.primaryKey || !this.cdisc.get()) return dataset.details.primaryKey;
    const key = cdiscKey(dataset);
    return key && !repeatedKeys(this.metadata.lookUp, dataset, key) ? key : undefined;
  }

  #check(link: Link): Problem[] {
    return (
      attempt(() =>
        linkProblems(this.metadata.lookUp, link, this.catalog.get(link.parent), this.catalog.get(link.child)),
      ).value ?? []
    );
  }

  problemsOf(owner: object): Problem[] {
    const outcome = this.#resolved.get().outcomes.get(owner);
    return !outcome ? [] : outcome.value ? this.#check(outcome.value) : problemsOf(outcome);
  }

  /** What is wrong with the links that `keys="cdisc"` made. */
  standardProblems(): Problem[] {
    return this.#resolved.get().standard.flatMap((link) => this.#check(link));
  }
}
