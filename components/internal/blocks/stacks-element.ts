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
import { hosts } from '../base/context.ts';
import { emit } from '../base/events.ts';
import { drawIcon } from '../base/icons.ts';
import { watchScreen } from '../base/on-screen.ts';
import { part } from '../base/part-element.ts';
import { renderProblems } from '../base/problems.ts';
import { openDialog } from '../controls/dialog.ts';
import { browserFiles } from './file-store.ts';
import { Runs } from './runs.ts';
import { StackCard } from './stack-card.ts';
import { styles } from './styles.ts';

const panel = lazy(() => import('../export/code-panel.ts'));
const exporting = lazy(() => import('../../../src/export/export.ts'));

/** An element that holds stacks: it puts them on the board, runs them, and tells of their changes. */
export abstract class StacksElement extends BoardElement {
  static override styles = styles;

  readonly #workspace = new Signal.State<Workspace | undefined>(undefined);
  readonly #runs = new Signal.State<readonly Runs[]>([]);
  readonly #mistakes = new Signal.State<Problem[]>([]);

  /** The name of its part of the state. */
  protected abstract get partName(): string;

  /** The stacks that the page gives it, unchecked. */
  protected abstract get declared(): unknown;

  protected get workspace(): Workspace | undefined {
    return this.#workspace.get();
  }

  protected get runs(): readonly Runs[] {
    return this.#runs.get();
  }

  /** The stacks as they are now, or nothing while it has no board or a declaration is refused. */
  protected get specs(): StackSpec[] | undefined {
    return this.#mistakes.get().length ? undefined : structuredClone(this.workspace?.specs);
  }

  /** A script whose `result` holds the kept rows: those of the stack, or of each stack by its name. */
  async code(language: 'r' | 'sql' | 'js'): Promise<string> {
    const { graph } = this;
    if (!graph) throw new Error(`This <${this.localName}> has no board.`);
    const { exportOfBoard } = await whenLoaded(exporting);
    return (await exportOfBoard(graph, language, { from: this.exported, scope: this.scopeNames })).code;
  }

  protected abstract get exported(): string | string[];

  /** Brings the board up to date with the properties. */
  protected declare(): void {
    untrack(() => {
      const { graph } = this;
      if (!graph) return;
      if (this.workspace?.id !== this.partName || this.workspace.graph !== graph) {
        this.workspace?.stop();
        this.#workspace.set(new Workspace(graph, this.partName));
      }
      const mistakes = problemsOf(
        attempt(() => this.workspace?.declare(this.declared)),
        `<${this.localName}>: `,
      );
      if (mistakes.length) this.workspace?.declare([]);
      if (mistakes.length || this.#mistakes.get().length) this.#mistakes.set(mistakes);
    });
  }

  protected enter(graph: Graph): void {
    const screen = watchScreen(this, graph);
    Uploads.of(graph).store ??= browserFiles(() => !!(hosts.get(graph) as { persist?: string } | undefined)?.persist);
    const run = (stacks: readonly Stack[]) => {
      const before = this.runs;
      for (const runs of before) if (!stacks.includes(runs.stack)) runs.stop();
      this.#runs.set(
        stacks.map(
          (stack) =>
            before.find((runs) => runs.stack === stack) ?? new Runs(stack, () => this.scopeNames, screen.isShown),
        ),
      );
    };
    this.declare();
    let told = this.workspace?.specs ?? [];
    this.effect(graph, () => {
      const { stacks = [], specs = [] } = this.workspace ?? {};
      untrack(() => {
        if (stacks.length !== this.runs.length || stacks.some((stack, at) => stack !== this.runs[at].stack)) {
          run(stacks);
        }
        const [before, now] = [told, (told = specs)].map(
          (each) => new Map(each.map(({ name, blocks }) => [name, JSON.stringify(blocks)])),
        );
        for (const name of new Set([...before.keys(), ...now.keys()])) {
          if (before.get(name) !== now.get(name)) {
            emit(this, 'blocks-change', { name, blocks: JSON.parse(now.get(name) ?? 'null') });
          }
        }
      });
    });
    this.onLeave(() => {
      screen.stop();
      run([]);
      this.workspace?.stop();
      this.#workspace.set(undefined);
    });
  }

  protected problems(): Problem[] {
    return [
      ...this.#mistakes.get(),
      ...(this.workspace?.problems ?? []),
      ...this.runs.flatMap((runs) => runs.problems),
    ];
  }

  /** The mistakes that no block shows. */
  protected renderOwnProblems(): unknown {
    const { workspace, graph } = this;
    if (!workspace || !graph) return renderProblems(this.shownProblems);
    const names = workspace.stacks.flatMap((stack) => problemsOf(attempt(() => graph.catalog.checkName(stack))));
    return html`${renderProblems([...this.#mistakes.get(), ...(workspace.refusal ? workspace.problems : names)])}
    ${workspace.refusal ? html`<button class="link" type="button" @click=${() => workspace.reset()}>${text('resetBoard')}</button>` : nothing}`;
  }

  protected renderCodeButton(from: string | string[], name: string): unknown {
    const open = async () => {
      const { CodePanel } = await whenLoaded(panel);
      const isReady = (stack: string) => attempt(() => this.graph?.catalog.get(stack)).status === 'ready';
      const waiting = Array.isArray(from) && from.some(isReady) ? from.filter((stack) => !isReady(stack)) : [];
      const content = [
        renderProblems(waiting.length ? [warning(text('stacksLeftOut', { names: waiting.join(', ') }))] : []),
        part(CodePanel, {
          graph: this.graph,
          from: waiting.length ? [from].flat().filter(isReady) : from,
          scope: this.scopeNames,
          heading: name,
        }),
      ];
      openDialog(this.renderRoot, text('codeOf', { name }), content, 860);
    };
    return html`<button
      class="link"
      type="button"
      aria-label=${text('codeOf', { name })}
      aria-haspopup="dialog"
      @click=${open}
    >
      ${drawIcon('m8 7-5 5 5 5M16 7l5 5-5 5')}${text('stackCode')}
    </button>`;
  }

  protected renderStack(runs: Runs, head: unknown): unknown {
    const formats = attempt(() => this.formatsFor()).value ?? new Formats(undefined);
    return part(StackCard, { workspace: this.workspace, runs, formats, board: this.board, head });
  }
}
