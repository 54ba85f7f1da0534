import { html, nothing } from 'lit';
import { Signal } from 'signal-polyfill';
import type { StackSpec } from '../../../src/blocks/definitions.ts';
import type { Stack } from '../../../src/blocks/stack.ts';
import { Uploads } from '../../../src/blocks/uploads.ts';
import { Workspace } from '../../../src/blocks/workspace.ts';
import type { Graph } from '../../../src/board/graph.ts';
import { Formats } from '../../../src/i18n/format.ts';
import { text } from '../../../src/i18n/text.ts';
import { lazy, whenLoaded } from '../../../src/reactive/lazy.ts';
import { attempt, problemsOf, warning, type Problem } from '../../../src/reactive/outcome.ts';
import { untrack } from '../../../src/reactive/signals.ts';
import { BoardElement } from '../base/board-element.ts';
import { boardElementsByGraph } from '../base/context.ts';
import { emit } from '../base/events.ts';
import { renderIconPath } from '../base/icons.ts';
import { watchScreen } from '../base/on-screen.ts';
import { part } from '../base/part-element.ts';
import { renderProblems } from '../base/problems.ts';
import { openDialog } from '../controls/dialog.ts';
import { browserFileStore } from './file-store.ts';
import { StackCard } from './stack-card.ts';
import { StackRunner } from './stack-runner.ts';
import { styles } from './stacks.styles.ts';

const codePanelModule = lazy(() => import('../export/code-panel.ts'));
const exportModule = lazy(() => import('../../../src/export/export.ts'));

const CODE_DIALOG_WIDTH = 860;
/** The SVG path of a pair of angle brackets. */
const CODE_ICON = 'm8 7-5 5 5 5M16 7l5 5-5 5';

function persistsState(graph: Graph): boolean {
  const board = boardElementsByGraph.get(graph) as { persist?: string } | undefined;
  return !!board?.persist;
}

function blocksJsonByName(specs: readonly StackSpec[]): Map<string, string> {
  return new Map(specs.map(({ name, blocks }) => [name, JSON.stringify(blocks)]));
}

/**
 * The base class of `<block-stack>` and `<block-workspace>`. A subclass says which stacks the page declares, and lays
 * out their cards. This class hands those stacks to a `Workspace`, which merges them with the viewer's changes and adds
 * them to the board as datasets. It keeps a `StackRunner` for each stack, and emits `blocks-change`.
 */
export abstract class StacksElement extends BoardElement {
  static override styles = styles;

  readonly #workspace = new Signal.State<Workspace | undefined>(undefined);
  readonly #runners = new Signal.State<readonly StackRunner[]>([]);
  readonly #declarationErrors = new Signal.State<Problem[]>([]);

  /** The key under which the viewer's changes are stored in the board's state. */
  protected abstract get stateKey(): string;

  /** The stacks that the page declares, not yet validated. */
  protected abstract get declaredStacks(): unknown;

  /** The stack or stacks whose code `code()` returns. */
  protected abstract get exportedNames(): string | string[];

  protected get workspace(): Workspace | undefined {
    return this.#workspace.get();
  }

  protected get runners(): readonly StackRunner[] {
    return this.#runners.get();
  }

  /** A copy of the current stacks. There is none while the element has no board, or its declaration is invalid. */
  protected get currentStacks(): StackSpec[] | undefined {
    return this.#declarationErrors.get().length ? undefined : structuredClone(this.workspace?.specs);
  }

  /** Returns a script whose `result` holds the filtered rows of the stack, or of each stack by its name. */
  async code(language: 'r' | 'sql' | 'js'): Promise<string> {
    const { graph } = this;
    if (!graph) throw new Error(`This <${this.localName}> has no board.`);

    const { exportBoard } = await whenLoaded(exportModule);
    const { code } = await exportBoard(graph, language, { from: this.exportedNames, scope: this.scopeNames });
    return code;
  }

  /** Brings the board up to date with the properties. */
  protected declare(): void {
    untrack(() => {
      const { graph } = this;
      if (!graph) return;

      if (this.workspace?.id !== this.stateKey || this.workspace.graph !== graph) {
        this.workspace?.stop();
        this.#workspace.set(new Workspace(graph, this.stateKey));
      }

      const declared = attempt(() => this.workspace?.declare(this.declaredStacks));
      const errors = problemsOf(declared, `<${this.localName}>: `);
      if (errors.length) this.workspace?.declare([]);
      // Replacing one empty list by another would notify the signal's readers for nothing.
      if (errors.length || this.#declarationErrors.get().length) this.#declarationErrors.set(errors);
    });
  }

  protected enter(graph: Graph): void {
    const screen = watchScreen(this, graph);
    Uploads.of(graph).store ??= browserFileStore(() => persistsState(graph));
    this.declare();

    let lastSpecs = this.workspace?.specs ?? [];
    this.effect(graph, () => {
      const { stacks = [], specs = [] } = this.workspace ?? {};
      untrack(() => {
        if (!this.#isRunningExactly(stacks)) this.#syncRunners(stacks, screen.isShown);
        const previous = lastSpecs;
        lastSpecs = specs;
        this.#emitChanges(previous, specs);
      });
    });

    this.onLeave(() => {
      screen.stop();
      this.#syncRunners([], screen.isShown);
      this.workspace?.stop();
      this.#workspace.set(undefined);
    });
  }

  #isRunningExactly(stacks: readonly Stack[]): boolean {
    const { runners } = this;
    return stacks.length === runners.length && stacks.every((stack, index) => stack === runners[index].stack);
  }

  /** Keeps one runner for each of these stacks, and stops the rest. */
  #syncRunners(stacks: readonly Stack[], isOnScreen: () => boolean): void {
    const previous = this.runners;
    for (const runner of previous) {
      if (!stacks.includes(runner.stack)) runner.stop();
    }

    const runnerFor = (stack: Stack) =>
      previous.find((runner) => runner.stack === stack) ?? new StackRunner(stack, () => this.scopeNames, isOnScreen);
    this.#runners.set(stacks.map(runnerFor));
  }

  #emitChanges(previousSpecs: readonly StackSpec[], currentSpecs: readonly StackSpec[]): void {
    const previous = blocksJsonByName(previousSpecs);
    const current = blocksJsonByName(currentSpecs);
    for (const name of new Set([...previous.keys(), ...current.keys()])) {
      const json = current.get(name);
      if (json !== previous.get(name)) emit(this, 'blocks-change', { name, blocks: json ? JSON.parse(json) : null });
    }
  }

  protected problems(): Problem[] {
    return [
      ...this.#declarationErrors.get(),
      ...(this.workspace?.problems ?? []),
      ...this.runners.flatMap((runner) => runner.problems),
    ];
  }

  /** Renders the errors that no block shows. */
  protected renderStackProblems(): unknown {
    const { workspace, graph } = this;
    if (!workspace || !graph) return renderProblems(this.problemsToRender);

    const nameErrors = workspace.stacks.flatMap((stack) => problemsOf(attempt(() => graph.catalog.checkName(stack))));
    const problems = [...this.#declarationErrors.get(), ...(workspace.restoreError ? workspace.problems : nameErrors)];
    // If the saved stacks were refused, the viewer can discard them.
    const resetButton = workspace.restoreError
      ? html`<button class="link" type="button" @click=${() => workspace.reset()}>${text('resetBoard')}</button>`
      : nothing;
    return html`${renderProblems(problems)} ${resetButton}`;
  }

  /** Of several stacks, those that are not ready are left out with a warning, unless none is ready. */
  #exportable(from: string | string[]): { from: string | string[]; leftOut: string[] } {
    const isReady = (name: string) => attempt(() => this.graph?.catalog.get(name)).status === 'ready';
    if (!Array.isArray(from) || !from.some(isReady)) return { from, leftOut: [] };
    return { from: from.filter(isReady), leftOut: from.filter((name) => !isReady(name)) };
  }

  async #openCodeDialog(names: string | string[], heading: string): Promise<void> {
    const { CodePanel } = await whenLoaded(codePanelModule);
    const { from, leftOut } = this.#exportable(names);
    const warnings = leftOut.length ? [warning(text('stacksLeftOut', { names: leftOut.join(', ') }))] : [];
    const panel = part(CodePanel, { graph: this.graph, from, scope: this.scopeNames, heading });
    openDialog(
      this.renderRoot,
      text('codeOf', { name: heading }),
      [renderProblems(warnings), panel],
      CODE_DIALOG_WIDTH,
    );
  }

  protected renderCodeButton(names: string | string[], heading: string): unknown {
    return html`<button
      class="link"
      type="button"
      aria-label=${text('codeOf', { name: heading })}
      aria-haspopup="dialog"
      @click=${() => this.#openCodeDialog(names, heading)}
    >
      ${renderIconPath(CODE_ICON)}${text('stackCode')}
    </button>`;
  }

  protected renderStack(runner: StackRunner, header: unknown): unknown {
    const formats = attempt(() => this.formatsFor()).value ?? new Formats(undefined);
    return part(StackCard, { workspace: this.workspace, runner, formats, board: this.board, header });
  }
}
