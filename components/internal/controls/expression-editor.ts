import { html, nothing, type PropertyValues } from 'lit';
import { property, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import type { Dataset } from '../../../src/board/dataset.ts';
import { parseCondition } from '../../../src/expr/check.ts';
import { ParseError } from '../../../src/expr/tokens.ts';
import { text } from '../../../src/i18n/text.ts';
import { icon } from '../base/icons.ts';
import { Idle } from '../../../src/reactive/outcome.ts';
import { PartElement } from '../base/part-element.ts';
import { consumeEscape } from './escape.ts';
import { completionText, nameBeforeCaret, suggestNames, type PartialName } from './expression-completion.ts';
import { expressionEditorStyles } from './expression-editor.styles.ts';
import type { Option } from './option-list.ts';
import { rowAfterKey } from './virtualizer.ts';

/** A quoted name, a string, a word or number, an operator, or else any one character. */
const FIRST_TOKEN = /^(`[^`]*`|"[^"]*"|[\p{L}\p{N}_.]+|[<>=!&|%]+|[^])/u;
/** The characters that an error's excerpt shows on each side of the token. */
const EXCERPT_CONTEXT = 24;
const CARET_KEY = /^(Arrow|Home|End)/;

/** For `mousedown`. Taking focus from the field would submit it before the click arrives. */
const keepFocus = (event: Event) => event.preventDefault();

/** A field for an expression, which suggests names and points out errors. Only a valid expression is applied. */
export class ExpressionEditor extends PartElement {
  static override kind = 'crossdeck-expression';
  static override sheet = expressionEditorStyles;

  /** The dataset whose columns the expression can use. */
  @property({ attribute: false }) columnSource!: Dataset;
  @property({ attribute: false }) apply!: (where: string) => void;
  /** Throws if a text is invalid. By default, it must be a condition. */
  @property({ attribute: false }) check = (draft: string): unknown => parseCondition(draft, this.columnSource.column);
  @property() placeholder?: string;
  /** The expression that is in force. */
  @property() applied = '';
  @property() label = '';
  /** The text in the field. */
  @state() private draft = '';
  @state() private partialName?: PartialName;
  @state() private activeSuggestion = 0;
  /** An error shows once the viewer has tried to apply the text, and not while it is half written. */
  @state() private showsError = true;

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has('applied')) this.draft = this.applied;
  }

  protected override render() {
    const suggestions = this.#suggestions();
    const error = this.showsError ? this.#findError() : undefined;
    const canApply = this.draft !== this.applied && !error;
    return html`
      <textarea
        class="field"
        rows="2"
        dir="ltr"
        spellcheck="false"
        autocapitalize="off"
        aria-label=${this.label}
        aria-invalid=${!!error}
        aria-autocomplete="list"
        aria-controls=${suggestions.length ? 'suggestions' : nothing}
        aria-activedescendant=${suggestions.length ? `suggestion-${this.activeSuggestion}` : nothing}
        placeholder=${this.placeholder ?? text('expressionHint')}
        .value=${live(this.draft)}
        @input=${this.#onInput}
        @keydown=${this.#onKeyDown}
        @blur=${this.#submit}
      ></textarea>
      ${suggestions.length ? this.#renderSuggestions(suggestions) : nothing}
      ${error ? this.#renderError(error) : nothing} ${canApply ? this.#renderApplyButton() : nothing}
    `;
  }

  #renderSuggestions(suggestions: Option[]) {
    const rows = suggestions.map(
      (option, index) =>
        html`<div
          class="option ${index === this.activeSuggestion ? 'active' : ''}"
          id="suggestion-${index}"
          role="option"
          aria-selected=${index === this.activeSuggestion}
          @mousedown=${keepFocus}
          @click=${() => this.#complete(option)}
        >
          ${option.icon ? icon(option.icon[0]) : nothing}<span class="name clip">${option.name}</span
          ><span class="label clip muted">${option.label}</span>
        </div>`,
    );
    return html`<div id="suggestions" role="listbox" aria-label=${text('suggestions')}>${rows}</div>`;
  }

  /** The reason, and an excerpt of the text with the offending token marked. */
  #renderError(error: ParseError) {
    const offset = error.offset;
    const token = FIRST_TOKEN.exec(this.draft.slice(offset))?.[0] ?? ' ';
    let before = this.draft.slice(0, offset);
    let after = this.draft.slice(offset + token.length);
    if (before.length > EXCERPT_CONTEXT) before = `…${before.slice(-EXCERPT_CONTEXT)}`;
    if (after.length > EXCERPT_CONTEXT) after = `${after.slice(0, EXCERPT_CONTEXT)}…`;
    return html`<div class="problem" id="mistake" role="alert">
      ${icon('alert')}
      <span>${error.reason}<code>${before}<mark>${token}</mark>${after}</code></span>
    </div>`;
  }

  #renderApplyButton() {
    return html`<button class="link" type="button" tabindex="-1" @mousedown=${keepFocus} @click=${this.#submit}>
      ${text('apply')} ↵
    </button>`;
  }

  #findError(): ParseError | undefined {
    if (!this.draft.trim()) return undefined;
    try {
      this.check(this.draft);
      return undefined;
    } catch (error) {
      // A dataset with no rows yet has no columns to check against.
      if (error instanceof Idle) return undefined;
      return error instanceof ParseError ? error : new ParseError((error as Error).message, 0);
    }
  }

  #suggestions(): Option[] {
    return this.partialName ? suggestNames(this.partialName.text, this.columnSource) : [];
  }

  #onInput(event: InputEvent): void {
    const { value, selectionStart } = event.target as HTMLTextAreaElement;
    this.draft = value;
    this.showsError = false;
    this.activeSuggestion = 0;
    this.partialName = nameBeforeCaret(value, selectionStart);
  }

  #onKeyDown(event: KeyboardEvent): void {
    // While an input method composes a character, the keys are its own.
    if (event.isComposing) return;

    if (this.#handleSuggestionKey(event)) {
      if (event.key === 'Escape') consumeEscape(event);
      event.preventDefault();
    } else if (event.key === 'Enter' && !event.shiftKey) {
      this.#submit();
      event.preventDefault();
    } else if (CARET_KEY.test(event.key)) {
      this.partialName = undefined;
    }
  }

  /** Returns whether the key was one for the list of suggestions. */
  #handleSuggestionKey(event: KeyboardEvent): boolean {
    const suggestions = this.#suggestions();
    if (!suggestions.length) return false;

    const { key, shiftKey } = event;
    const row = key.startsWith('Arrow') ? rowAfterKey(event, this.activeSuggestion, suggestions.length) : undefined;
    if (row !== undefined) this.activeSuggestion = row;
    else if (key === 'Enter' || (key === 'Tab' && !shiftKey)) this.#complete(suggestions[this.activeSuggestion]);
    else if (key === 'Escape') this.partialName = undefined;
    else return false;
    return true;
  }

  /** Replaces the partial name with a suggestion. */
  #complete(suggestion: Option): void {
    const field = this.querySelector('textarea') as HTMLTextAreaElement;
    const { start, text: typed } = this.partialName ?? { start: 0, text: '' };
    field.setRangeText(completionText(suggestion), start, start + typed.length, 'end');
    this.draft = field.value;
    this.partialName = undefined;
  }

  #submit(): void {
    this.showsError = true;
    this.partialName = undefined;
    if (!this.#findError() && this.draft !== this.applied) this.apply(this.draft);
  }
}
