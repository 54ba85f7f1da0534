import { html } from 'lit';
import { property } from 'lit/decorators.js';
import { parseMarkdown } from '../../src/dashboard/markdown.ts';
import { attempt, problemsOf, type Problem } from '../../src/reactive/outcome.ts';
import { BoardElement } from '../internal/base/board-element.ts';
import { updateOnChildChange } from '../internal/base/children.ts';
import { dedent } from '../internal/base/dedent.ts';
import { renderProblems } from '../internal/base/problems.ts';
import { renderMarkdown } from '../internal/markdown/markdown.ts';
import { styles } from './markdown-text.styles.ts';

/**
 * Renders Markdown, from `text` or from its own content. `{{ stat="mean" of="AGE" }}` is a live value, `:ph:users:` is
 * an icon, and a quote that starts with `[!TIP]` is a callout. HTML is shown as plain text, so untrusted text is safe.
 *
 * @tag markdown-text
 * @csspart figure - A live value.
 * @csspart callout - A callout.
 * @csspart icon - An icon.
 * @csspart problem - An error message.
 */
export class MarkdownText extends BoardElement {
  static override styles = styles;

  /** The Markdown. The default is the element's text content. */
  @property() text?: string;

  constructor() {
    super();
    updateOnChildChange(this, { subtree: true, characterData: true });
  }

  get #tokens() {
    this.trackProperties();
    return attempt(() => parseMarkdown(this.text ?? dedent(this.textContent ?? '')));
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
