import { css, html } from 'lit';
import { property } from 'lit/decorators.js';
import { parseMarkdown } from '../../src/dashboard/markdown.ts';
import { attempt, problemsOf, type Problem } from '../../src/reactive/outcome.ts';
import { BoardElement } from '../internal/base/board-element.ts';
import { followChildren } from '../internal/base/children.ts';
import { dedented } from '../internal/base/dedent.ts';
import { renderProblems } from '../internal/base/problems.ts';
import { markdownStyles, renderMarkdown } from '../internal/markdown/markdown.ts';
import { controls, theme } from '../internal/styles/theme.ts';

/**
 * Markdown, from `text` or from its own content. `{{ stat="mean" of="AGE" }}` is a live figure, `:ph:users:` an icon, and
 * a quote that starts with `[!TIP]` a callout. HTML in it shows as text, so the text can come from anyone.
 *
 * @tag markdown-text
 * @csspart figure - A live figure.
 * @csspart callout - A callout.
 * @csspart icon - An icon.
 * @csspart problem - A mistake.
 */
export class MarkdownText extends BoardElement {
  static override styles = [
    theme,
    controls,
    markdownStyles,
    css`
      :host {
        display: block;
        min-width: 0;
        font-size: calc(var(--cd-font-size, 13px) * 1.12);
        font-variant-numeric: normal;
        line-height: 1.55;
      }
    `,
  ];

  /** The Markdown. */
  @property() text?: string;

  constructor() {
    super();
    followChildren(this, { subtree: true, characterData: true });
  }

  get #tokens() {
    this.track();
    return attempt(() => parseMarkdown(this.text ?? dedented(this.textContent ?? '')));
  }

  protected enter(): void {}

  protected problems(): Problem[] {
    return problemsOf(this.#tokens);
  }

  protected override render() {
    const tokens = this.#tokens;
    return tokens.value ? renderMarkdown(tokens.value, this.board) : html`${renderProblems(problemsOf(tokens))}`;
  }
}
