import { html } from 'lit';
import { property } from 'lit/decorators.js';
import { text } from '../../src/i18n/text.ts';
import { part, PartElement } from '../internal/base/part-element.ts';
import { OptionList, type Option } from '../internal/controls/option-list.ts';
import { titleOf, type Page } from './pages.ts';

const BLOCKS = 'h1, h2, h3, h4, h5, h6, p, li, summary, figcaption, td, th';
const squeezed = (words: string | null | undefined) => words?.replace(/\s+/g, ' ').trim() ?? '';

/** What an element says itself: its text, or its title or, for a view that was never drawn, the columns that it names. */
function wordsOf(element: Element): string[] {
  if (element.matches(BLOCKS)) return [squeezed(element.querySelector(BLOCKS) ? '' : element.textContent)];
  const prose = element.shadowRoot?.querySelector('.prose');
  if (prose) return [...prose.querySelectorAll('*')].flatMap(wordsOf);
  if (!element.localName.includes('-')) return [];
  const { heading, label, x, y } = element as unknown as Record<string, unknown>;
  const drawn = element.shadowRoot?.querySelector('[part=heading]')?.textContent;
  const own = [...element.childNodes].map((node) => (node instanceof Text ? node.data : '')).join('');
  return [heading ?? label ?? (drawn || [x, y].filter(Boolean).join(', ')), own].map((words) =>
    squeezed(String(words)),
  );
}

/** A search over the pages' titles, their text, and the headings of their views. */
export class Search extends PartElement {
  static override kind = 'crossdeck-search';

  @property({ attribute: false }) pages: Page[] = [];
  @property({ attribute: false }) found!: (element: HTMLElement) => void;

  protected override render() {
    const targets = new Map<Option, Element>(
      this.pages.map((page) => [{ name: titleOf(page), label: page.group }, page]),
    );
    for (const page of this.pages) {
      for (const element of page.querySelectorAll('*')) {
        for (const name of wordsOf(element)) if (name) targets.set({ name, label: titleOf(page) }, element);
      }
    }
    return html`${part(OptionList, { options: [...targets.keys()], label: text('search'), choose: (option) => this.found(targets.get(option) as HTMLElement) })}`;
  }

  protected override async firstUpdated(): Promise<void> {
    await this.querySelector<OptionList>('.crossdeck-option-list')?.updateComplete;
    this.querySelector('input')?.focus();
  }
}
