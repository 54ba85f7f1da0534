import { html } from 'lit';
import { property } from 'lit/decorators.js';
import { text } from '../../src/i18n/text.ts';
import { part, PartElement } from '../internal/base/part-element.ts';
import { OptionList, type Option } from '../internal/controls/option-list.ts';
import { pageTitle, type Page } from './pages.ts';

const TEXT_BLOCKS = 'h1, h2, h3, h4, h5, h6, p, li, summary, figcaption, td, th';

const collapseWhitespace = (content: string | null) => content?.replace(/\s+/g, ' ').trim() ?? '';

/** The title of a custom element. A view that has never rendered has no default heading yet, so its columns stand in. */
function elementTitle(element: Element): string {
  const { heading, label, x, y } = element as unknown as Record<string, unknown>;
  const renderedHeading = element.shadowRoot?.querySelector('[part=heading]')?.textContent;
  const defaultTitle = renderedHeading || [x, y].filter(Boolean).join(', ');
  return String(heading ?? label ?? defaultTitle);
}

/** The text directly inside an element, without that of its child elements. */
function directText(element: Element): string {
  const textNodes = [...element.childNodes].filter((node) => node instanceof Text);
  return textNodes.map((node) => node.data).join('');
}

/** The texts by which an element can be found. Some may be empty. */
function searchableTexts(element: Element): string[] {
  if (element.matches(TEXT_BLOCKS)) {
    // Only the innermost block counts, so that no text is listed twice.
    return element.querySelector(TEXT_BLOCKS) ? [] : [collapseWhitespace(element.textContent)];
  }

  const markdown = element.shadowRoot?.querySelector('.prose');
  if (markdown) return [...markdown.querySelectorAll('*')].flatMap(searchableTexts);

  const isCustomElement = element.localName.includes('-');
  return isCustomElement ? [elementTitle(element), directText(element)].map(collapseWhitespace) : [];
}

/** Every search result, with the element that it leads to. The pages themselves come first. */
function buildIndex(pages: Page[]): Map<Option, Element> {
  const index = new Map<Option, Element>();
  for (const page of pages) index.set({ name: pageTitle(page), label: page.group }, page);

  for (const page of pages) {
    for (const element of page.querySelectorAll('*')) {
      for (const name of searchableTexts(element)) {
        if (name) index.set({ name, label: pageTitle(page) }, element);
      }
    }
  }
  return index;
}

/** A search over the pages' titles, their text, and the headings of their views. */
export class Search extends PartElement {
  static override kind = 'crossdeck-search';

  @property({ attribute: false }) pages: Page[] = [];
  /** Called with the element of the result that the viewer chooses. */
  @property({ attribute: false }) onChoose!: (element: HTMLElement) => void;

  protected override render() {
    const index = buildIndex(this.pages);
    const choose = (option: Option) => this.onChoose(index.get(option) as HTMLElement);
    return html`${part(OptionList, { options: [...index.keys()], label: text('search'), choose })}`;
  }

  protected override async firstUpdated(): Promise<void> {
    await this.querySelector<OptionList>('.crossdeck-option-list')?.updateComplete;
    this.querySelector('input')?.focus();
  }
}
