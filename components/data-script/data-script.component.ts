import { property } from 'lit/decorators.js';
import { Signal } from 'signal-polyfill';
import type { Graph } from '../../src/board/graph.ts';
import { sourceProblems } from '../../src/board/links/key-checks.ts';
import { error, warning, type Problem } from '../../src/reactive/outcome.ts';
import { bodyOf, download } from '../../src/read/download.ts';
import { ScriptError, workspace, type Workspace } from '../../src/script/workspace.ts';
import { parseNames, type List } from '../../src/util/attributes.ts';
import { DeclaringElement, silent } from '../internal/base/declaration.ts';
import { dedented } from '../internal/base/dedent.ts';

/**
 * Prepares datasets with the page author's JavaScript: that of `src`, or of a child `<script type="text/plain">`.
 * Exported code then comes with the statements that made each dataset. It is in the entry `crossdeck/script`.
 *
 * @tag data-script
 * @csspart problem - A statement that failed, or a warning of one.
 */
export class DataScript extends DeclaringElement {
  static override styles = silent;
  /** @internal */
  static readonly arranged = 'quiet';

  /** The names of the results that become datasets. */
  @property() datasets?: List;
  /** The address of the code. */
  @property() src?: string;
  /** Runs the code a second time, and compares the results. */
  @property({ type: Boolean }) verify?: boolean;
  /** Values that the code can use by name. */
  @property({ attribute: false }) values?: Record<string, unknown>;
  /** The same for texts such as tokens, which are masked in the recorded code. */
  @property({ attribute: false }) secrets?: Record<string, string>;

  readonly #outcome = new Signal.State<{ workspace?: Workspace; problems: Problem[] }>({ problems: [] });
  readonly #owners = new Map<string, object>();
  #running?: object;

  /** The results so far, once the code has run. */
  get workspace(): Workspace | undefined {
    return this.#outcome.get().workspace;
  }

  async #run(): Promise<{ workspace?: Workspace; problems: Problem[] }> {
    const base = new URL(this.src ?? '', document.baseURI);
    let made = workspace({
      import: (name) => {
        // Keep the regular expression out of import(): Vite's dev server cannot parse it there.
        const isRelative = /^[./]/.test(name);
        const specifier = isRelative ? new URL(name, base).href : name;
        return import(/* @vite-ignore */ specifier);
      },
    });
    const problems: Problem[] = [];
    try {
      if (document.readyState === 'loading') {
        await new Promise((resolve) => document.addEventListener('DOMContentLoaded', resolve));
      }
      const inline = this.querySelector<HTMLScriptElement>(':scope > script[type]')?.text;
      const code = this.src
        ? new TextDecoder().decode(await bodyOf(await download(this.src, {}), {}))
        : inline && dedented(inline);
      if (code === undefined) throw new Error('It needs src, or a child <script type="text/plain">.');
      made = await (await made.with(this.values ?? {})).with(this.secrets ?? {}, { secret: true });
      made = await made.run(code);
      if (this.verify) made = await made.verify();
    } catch (cause) {
      if (cause instanceof ScriptError) made = cause.workspace;
      problems.push(error(`<${this.localName}>: ${(cause as Error).message}`));
    }
    return {
      workspace: made,
      problems: [...problems, ...made.statements.flatMap(({ warnings }) => warnings.map(warning))],
    };
  }

  protected declare(graph: Graph): void {
    const names = parseNames(this.datasets, 'datasets') ?? [];
    if (!names.length) throw new Error('It needs datasets: the names of the results that the board gets.');
    this.withdraw(graph);
    const mine = (this.#running = {});
    const running = this.#run().then((outcome) => (mine === this.#running && this.#outcome.set(outcome), outcome));
    graph.activity.track(running);
    for (const name of names) {
      const owner = this.#owners.set(name, {}).get(name) as object;
      let preparation: string | undefined;
      const loader = async () => {
        const { workspace: made, problems } = await running;
        if (!made || (!made.names.includes(name) && problems[0]?.level === 'error')) {
          throw new Error('Its script failed before it was made.');
        }
        preparation = made.code([name]);
        return made.dataset(name).data;
      };
      graph.catalog.setSource(owner, {
        name,
        loader,
        get preparation() {
          return preparation;
        },
      });
    }
  }

  protected withdraw(graph: Graph): void {
    for (const owner of this.#owners.values()) graph.catalog.withdraw(owner);
    this.#owners.clear();
  }

  protected findings(graph: Graph): Problem[] {
    return [
      ...this.#outcome.get().problems,
      ...[...this.#owners.values()].flatMap((owner) => sourceProblems(graph, owner)),
    ];
  }
}
