import { Signal } from 'signal-polyfill';
import { Outage } from '../plan/outage.ts';
import type { Engine, Plan } from '../plan/plan.ts';
import type { Table } from '../table/table.ts';
import type { Activity } from './activity.ts';
import { Pending } from './lazy.ts';

const MAX_FACTS = 5000;

/**
 * Answers to plans that no filter changes: extents, categories, key checks. A computation asks as if the answer were at
 * hand. The first time it is stopped with `Pending`, and it runs again when the engine has answered.
 */
export class MetadataCache {
  readonly #known = new Map<string, Signal.State<Table | Error>>();

  constructor(
    readonly engine: Engine,
    readonly activity: Activity,
  ) {}

  readonly lookUp = (plan: Plan): Table => {
    const key = JSON.stringify(plan);
    const fact = this.#known.get(key) ?? this.#start(plan);
    this.#known.delete(key);
    this.#known.set(key, fact);
    if (this.#known.size > MAX_FACTS) this.#known.delete(this.#known.keys().next().value as string);
    const answer = fact.get();
    if (answer instanceof Error) throw answer;
    return answer;
  };

  #start(plan: Plan): Signal.State<Table | Error> {
    const fact = new Signal.State<Table | Error>(new Pending());
    const set = (answer: Table | Error) => {
      fact.set(answer);
      if (answer instanceof Outage) {
        void answer.retry.then(() => (Signal.subtle.hasSinks(fact) ? run() : this.#drop(plan, fact)));
      }
    };
    const run = () => this.activity.track(this.engine.run(plan).then(set, set));
    run();
    return fact;
  }

  /** Whoever has read the fact asks again when next needed. */
  #drop(plan: Plan, fact: Signal.State<Table | Error>): void {
    this.#known.delete(JSON.stringify(plan));
    fact.set(new Pending());
  }

  /** Forgets what was learned from a table that is gone. */
  forget(revision: number): void {
    for (const key of this.#known.keys()) if (key.includes(`"revision":${revision}}`)) this.#known.delete(key);
  }
}
