import { property } from 'lit/decorators.js';
import { Signal } from 'signal-polyfill';
import type { Graph } from '../../src/board/graph.ts';
import { sourceProblems } from '../../src/board/links/key-checks.ts';
import type { SourceSpec } from '../../src/board/sources/source.ts';
import { error, warning, type Problem } from '../../src/reactive/outcome.ts';
import { download, readResponseBytes } from '../../src/read/download.ts';
import { workspace as createWorkspace, ScriptError, type Workspace } from '../../src/script/workspace.ts';
import { parseNames, type List } from '../../src/util/attributes.ts';
import { DeclaringElement, problemOnlyStyles } from '../internal/base/declaring-element.ts';
import { dedent } from '../internal/base/dedent.ts';

/** The workspace as far as the script got, and its errors and warnings. An error comes first. */
interface ScriptResult {
  workspace?: Workspace;
  problems: Problem[];
}

/** Imports a module for a script. A relative specifier is resolved against the script's URL. */
function importModule(name: string, scriptUrl: URL) {
  // Keep the regular expression out of import(): Vite's dev server cannot parse it there.
  const isRelative = /^[./]/.test(name);
  const specifier = isRelative ? new URL(name, scriptUrl).href : name;
  return import(/* @vite-ignore */ specifier);
}

/** A source whose loader waits for the script, and then takes one of its results. */
function scriptSource(name: string, pendingResult: Promise<ScriptResult>): SourceSpec {
  let preparation: string | undefined;
  return {
    name,
    async loader() {
      const { workspace, problems } = await pendingResult;
      // A dataset that was created before the failing statement is still usable.
      if (!workspace || (!workspace.names.includes(name) && problems[0]?.level === 'error')) {
        throw new Error('Its script failed before it was made.');
      }
      preparation = workspace.code([name]);
      return workspace.dataset(name).data;
    },
    // The statements that created the dataset are known only once the script has run.
    get preparation() {
      return preparation;
    },
  };
}

/**
 * Prepares datasets with the page author's JavaScript, from `src` or from a child `<script type="text/plain">`.
 * Exported code then includes the statements that created each dataset. Import it from `crossdeck/script`.
 *
 * @tag data-script
 * @csspart problem - An error or a warning from a statement.
 */
export class DataScript extends DeclaringElement {
  static override styles = problemOnlyStyles;
  /** @internal */
  static readonly arranged = 'quiet';

  /** The names of the results that become datasets. */
  @property() datasets?: List;
  /** The URL of the code. */
  @property() src?: string;
  /** Runs the code a second time, and compares the results. */
  @property({ type: Boolean }) verify?: boolean;
  /** Values that the code can use by name. */
  @property({ attribute: false }) values?: Record<string, unknown>;
  /** Like `values`, for strings such as tokens. They are masked in the recorded code. */
  @property({ attribute: false }) secrets?: Record<string, string>;

  readonly #result = new Signal.State<ScriptResult>({ problems: [] });
  /** The catalog keeps one source for each owner, so each dataset has an owner object of its own. */
  readonly #sourceOwners = new Map<string, object>();
  /** Counts the runs, so that a slow run cannot overwrite the result of a later one. */
  #latestRun = 0;

  /** The script's results, once it has run. After an error, it holds those of the statements before it. */
  get workspace(): Workspace | undefined {
    return this.#result.get().workspace;
  }

  async #readCode(): Promise<string> {
    // While the page is being parsed, an inline script may be incomplete.
    if (document.readyState === 'loading') {
      await new Promise((resolve) => document.addEventListener('DOMContentLoaded', resolve));
    }
    if (this.src) {
      const response = await download(this.src, {});
      return new TextDecoder().decode(await readResponseBytes(response, {}));
    }

    const inline = this.querySelector<HTMLScriptElement>(':scope > script[type]')?.text;
    if (inline === undefined) throw new Error('It needs src, or a child <script type="text/plain">.');
    return inline && dedent(inline);
  }

  async #run(): Promise<ScriptResult> {
    const scriptUrl = new URL(this.src ?? '', document.baseURI);
    let workspace = createWorkspace({ import: (name) => importModule(name, scriptUrl) });
    const errors: Problem[] = [];

    try {
      const code = await this.#readCode();
      const withValues = await workspace.with(this.values ?? {});
      workspace = await withValues.with(this.secrets ?? {}, { secret: true });
      workspace = await workspace.run(code);
      if (this.verify) workspace = await workspace.verify();
    } catch (cause) {
      if (cause instanceof ScriptError) workspace = cause.workspace;
      errors.push(error(`<${this.localName}>: ${(cause as Error).message}`));
    }

    const warnings = workspace.statements.flatMap((statement) => statement.warnings.map(warning));
    return { workspace, problems: [...errors, ...warnings] };
  }

  protected declare(graph: Graph): void {
    const names = parseNames(this.datasets, 'datasets') ?? [];
    if (!names.length) throw new Error('It needs datasets: the names of the results that the board gets.');
    this.withdraw(graph);

    this.#latestRun++;
    const thisRun = this.#latestRun;
    const pendingResult = this.#run().then((result) => {
      if (thisRun === this.#latestRun) this.#result.set(result);
      return result;
    });
    graph.activity.track(pendingResult);

    for (const name of names) {
      const owner = {};
      this.#sourceOwners.set(name, owner);
      graph.catalog.setSource(owner, scriptSource(name, pendingResult));
    }
  }

  protected withdraw(graph: Graph): void {
    for (const owner of this.#sourceOwners.values()) graph.catalog.withdraw(owner);
    this.#sourceOwners.clear();
  }

  protected boardProblems(graph: Graph): Problem[] {
    const owners = [...this.#sourceOwners.values()];
    return [...this.#result.get().problems, ...owners.flatMap((owner) => sourceProblems(graph, owner))];
  }
}
