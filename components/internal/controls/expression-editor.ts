import { css, html, nothing, type PropertyValues } from 'lit';
import { property, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import type { Dataset } from '../../../src/board/dataset.ts';
import { quotedName } from '../../../src/charts/selection.ts';
import { FUNCTION_NAMES, parseCondition } from '../../../src/expr/check.ts';
import { SyntaxProblem } from '../../../src/expr/tokens.ts';
import { text } from '../../../src/i18n/text.ts';
import { icon } from '../base/icons.ts';
import { PartElement } from '../base/part-element.ts';
import { OptionList, optionsOf, type Option } from './option-list.ts';
import { rowAfterKey } from './virtualizer.ts';

const MOST_SUGGESTED = 6;
const RESERVED = /^(and|or|not|in|is|between|true|false|na|null|inf)$/i;

/** A field for an expression, which suggests names and points at mistakes. Only one that is sound is applied. */
export class ExpressionEditor extends PartElement {
  static override kind = 'crossdeck-expression';
  static override sheet = css`
    ${OptionList.sheet}
    textarea {
      field-sizing: content;
      resize: vertical;
    }
    textarea.field {
      min-height: 44px;
    }
    .crossdeck-expression .link {
      justify-self: end;
    }
    .problem code {
      display: block;
      margin-top: 3px;
      color: var(--_text);
      white-space: pre-wrap;
    }
    mark {
      background: color-mix(in srgb, var(--_error) 22%, transparent);
      color: inherit;
      text-decoration: underline wavy var(--_error);
    }
  `;

  @property({ attribute: false }) over!: Dataset;
  @property({ attribute: false }) apply!: (where: string) => void;
  /** Throws for a text that cannot be applied. */
  @property({ attribute: false }) check = (draft: string): unknown => parseCondition(draft, this.over.column);
  @property() placeholder?: string;
  @property() applied = '';
  @property() label = '';
  @state() private draft = '';
  /** The name that is being typed, and where it starts. */
  @state() private word?: { start: number; typed: string };
  @state() private active = 0;
  /** A mistake shows once the viewer has tried to apply the text, and not while it is half written. */
  @state() private tried = true;

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has('applied')) this.draft = this.applied;
  }

  get #mistake(): SyntaxProblem | undefined {
    try {
      if (this.draft.trim()) this.check(this.draft);
      return undefined;
    } catch (error) {
      return error instanceof SyntaxProblem ? error : new SyntaxProblem((error as Error).message, 0);
    }
  }

  get #suggestions(): Option[] {
    const typed = this.word?.typed.replace(/^`/, '').toLowerCase();
    if (typed === undefined || RESERVED.test(typed)) return [];
    const columns = optionsOf(this.over.columns);
    const starts = ({ name }: Option) => name.toLowerCase().startsWith(typed);
    const holds = (option: Option) =>
      !starts(option) && typed.length > 1 && `${option.name} ${option.label ?? ''}`.toLowerCase().includes(typed);
    const functions = FUNCTION_NAMES.map((name): Option => ({ name: `${name}(`, icon: ['formula'] }));
    const found = [...columns.filter(starts), ...columns.filter(holds), ...functions.filter(starts)];
    return found[0]?.name === this.word?.typed ? [] : found.slice(0, MOST_SUGGESTED);
  }

  #onInput(event: InputEvent): void {
    const { value, selectionStart } = event.target as HTMLTextAreaElement;
    // Whatever stands in closed quotes is passed over. An open quote is text, unless it is a backtick.
    const before = value
      .slice(0, selectionStart)
      .replace(/(["'`])(?:\\.|(?!\1)[^\\])*\1/g, (quoted) => ' '.repeat(quoted.length));
    const found = /["']/.test(before.split('`')[0])
      ? null
      : /`[^`]*$|(?<![\p{L}\p{N}_.%])[\p{L}_][\p{L}\p{N}_.]*$/u.exec(before);
    Object.assign(this, {
      draft: value,
      tried: false,
      active: 0,
      word: found ? { start: found.index, typed: found[0] } : undefined,
    });
  }

  #accept({ name, icon: own }: Option): void {
    const field = this.querySelector('textarea') as HTMLTextAreaElement;
    const { start = 0, typed = '' } = this.word ?? {};
    const isPlain = own?.[0] === 'formula' || (/^[\p{L}_][\p{L}\p{N}_.]*$/u.test(name) && !RESERVED.test(name));
    field.setRangeText(isPlain ? name : quotedName(name), start, start + typed.length, 'end');
    this.draft = field.value;
    this.word = undefined;
  }

  #submit(): void {
    this.tried = true;
    this.word = undefined;
    if (!this.#mistake && this.draft !== this.applied) this.apply(this.draft);
  }

  #onKey(event: KeyboardEvent): void {
    const suggestions = this.#suggestions;
    const row = event.key.startsWith('Arrow') ? rowAfterKey(event, this.active, suggestions.length) : undefined;
    if (event.isComposing) return;
    if (row !== undefined) this.active = row;
    else if (suggestions.length && (event.key === 'Enter' || (event.key === 'Tab' && !event.shiftKey))) {
      this.#accept(suggestions[this.active]);
    } else if (suggestions.length && event.key === 'Escape') this.word = undefined;
    else if (event.key === 'Enter' && !event.shiftKey) this.#submit();
    else return void (/^(Arrow|Home|End)/.test(event.key) && (this.word = undefined));
    event.preventDefault();
  }

  #pointer({ reason, at }: SyntaxProblem) {
    const [culprit = ' '] = /^(`[^`]*`|"[^"]*"|[\p{L}\p{N}_.]+|[<>=!&|%]+|[^])/u.exec(this.draft.slice(at)) ?? [];
    const before = this.draft.slice(0, at);
    const after = this.draft.slice(at + culprit.length);
    return html`<div class="problem" id="mistake" role="alert">
      ${icon('alert')}
      <span
        >${reason}<code
          >${before.length > 24 ? `…${before.slice(-24)}` : before}<mark>${culprit}</mark>${after.length > 24 ? `${after.slice(0, 24)}…` : after}</code
        ></span
      >
    </div>`;
  }

  protected override render() {
    const suggestions = this.#suggestions;
    const mistake = this.tried ? this.#mistake : undefined;
    const suggestion = (option: Option, at: number) =>
      html`<div
        class="option ${at === this.active ? 'active' : ''}"
        id="suggestion-${at}"
        role="option"
        aria-selected=${at === this.active}
        @mousedown=${(event: Event) => event.preventDefault()}
        @click=${() => this.#accept(option)}
      >
        ${option.icon ? icon(option.icon[0]) : nothing}<span class="name clip">${option.name}</span
        ><span class="label clip muted">${option.label}</span>
      </div>`;
    return html`
      <textarea
        class="field"
        rows="2"
        dir="ltr"
        spellcheck="false"
        autocapitalize="off"
        aria-label=${this.label}
        aria-invalid=${!!mistake}
        aria-autocomplete="list"
        aria-controls=${suggestions.length ? 'suggestions' : nothing}
        aria-activedescendant=${suggestions.length ? `suggestion-${this.active}` : nothing}
        placeholder=${this.placeholder ?? text('expressionHint')}
        .value=${live(this.draft)}
        @input=${this.#onInput}
        @keydown=${this.#onKey}
        @blur=${this.#submit}
      ></textarea>
      ${suggestions.length ? html`<div id="suggestions" role="listbox" aria-label=${text('suggestions')}>${suggestions.map(suggestion)}</div>` : nothing}
      ${mistake ? this.#pointer(mistake) : nothing}
      ${this.draft === this.applied || mistake ? nothing : html`<button class="link" type="button" tabindex="-1" @mousedown=${(event: Event) => event.preventDefault()} @click=${this.#submit}>${text('apply')} ↵</button>`}
    `;
  }
}
