// Renders Markdown tokens straight to elements. No text is ever parsed as markup, so HTML in it is shown as written.
import { html, nothing } from 'lit';
import type { Token } from '../../../src/dashboard/markdown.ts';
import { safeUrl } from '../../../src/util/markup.ts';
import { renderNamedIcon } from '../controls/icon-sets.ts';
import { renderHighlightedCode } from '../export/syntax-highlight.ts';
import { isCalloutKind, renderCallout } from './callout.ts';
import { decodeEntities } from './entities.ts';
import { liveValue } from './live-value.ts';

type TokenOfType<Type extends Token['type']> = Extract<Token, { type: Type }>;

/** The start of a quote that is a callout, such as `[!TIP]`. */
const CALLOUT_MARKER = /^\[!(\w+)\]\s*/;

/** Levels 5 and 6 are rendered as level 4. */
function renderHeading(level: number, content: unknown) {
  if (level === 1) return html`<h1>${content}</h1>`;
  if (level === 2) return html`<h2>${content}</h2>`;
  if (level === 3) return html`<h3>${content}</h3>`;
  return html`<h4>${content}</h4>`;
}

const decodeTitle = (title: string | null | undefined) => (title ? decodeEntities(title) : nothing);

/** The words of some tokens, without their formatting. */
function plainText(tokens: readonly unknown[]): string {
  const parts = (tokens as Token[]).map((token) => {
    if ('tokens' in token && token.tokens) return plainText(token.tokens);
    if (token.type === 'text') return decodeEntities(token.text);
    if (token.type === 'br') return ' ';
    return token.type === 'codespan' || token.type === 'escape' ? token.text : token.raw;
  });
  return parts.join('');
}

function renderLink({ href, title, tokens }: TokenOfType<'link'>, boardId?: string) {
  const url = safeUrl(decodeEntities(href));
  return html`<a href=${url ?? nothing} title=${decodeTitle(title)}>${renderTokens(tokens, boardId)}</a>`;
}

function renderImage({ href, title, tokens }: TokenOfType<'image'>) {
  const url = safeUrl(decodeEntities(href), true);
  return html`<img src=${url ?? nothing} alt=${plainText(tokens)} title=${decodeTitle(title)} />`;
}

function renderList(list: TokenOfType<'list'>, boardId?: string) {
  const items = list.items.map((item) => html`<li>${renderTokens(item.tokens, boardId)}</li>`);
  if (list.ordered) {
    return html`<ol start=${list.start}>
      ${items}
    </ol>`;
  }
  return html`<ul>
    ${items}
  </ul>`;
}

function renderQuoteOrCallout(quote: TokenOfType<'blockquote'>, boardId?: string) {
  const [firstBlock, ...otherBlocks] = quote.tokens;
  const firstParagraph = firstBlock?.type === 'paragraph' ? firstBlock.tokens : undefined;
  const [firstToken, ...otherTokens] = firstParagraph ?? [];
  const [marker = '', name = ''] = CALLOUT_MARKER.exec(firstToken?.raw ?? '') ?? [];

  const kind = name.toLowerCase();
  if (!isCalloutKind(kind)) return html`<blockquote>${renderTokens(quote.tokens, boardId)}</blockquote>`;

  const textAfterMarker = decodeEntities(firstToken.raw.slice(marker.length));
  const paragraph = html`<p>${textAfterMarker}${renderTokens(otherTokens, boardId)}</p>`;
  return renderCallout(kind, undefined, [paragraph, renderTokens(otherBlocks, boardId)]);
}

function renderTable(table: TokenOfType<'table'>, boardId?: string) {
  type Cell = (typeof table.header)[number];
  const alignment = (column: number) => `text-align: ${table.align[column] ?? 'start'}`;
  const renderHeaderCell = (cell: Cell, column: number) =>
    html`<th .style=${alignment(column)}>${renderTokens(cell.tokens, boardId)}</th>`;
  const renderCell = (cell: Cell, column: number) =>
    html`<td .style=${alignment(column)}>${renderTokens(cell.tokens, boardId)}</td>`;
  const renderRow = (cells: Cell[]) =>
    html`<tr>
      ${cells.map(renderCell)}
    </tr>`;

  return html`<div class="wide" tabindex="0">
    <table>
      <thead>
        <tr>
          ${table.header.map(renderHeaderCell)}
        </tr>
      </thead>
      <tbody>
        ${table.rows.map(renderRow)}
      </tbody>
    </table>
  </div>`;
}

function renderToken(token: Token, boardId?: string): unknown {
  switch (token.type) {
    case 'heading':
      return renderHeading(token.depth, renderTokens(token.tokens, boardId));
    case 'paragraph':
      return html`<p>${renderTokens(token.tokens, boardId)}</p>`;
    case 'strong':
      return html`<strong>${renderTokens(token.tokens, boardId)}</strong>`;
    case 'em':
      return html`<em>${renderTokens(token.tokens, boardId)}</em>`;
    case 'del':
      return html`<del>${renderTokens(token.tokens, boardId)}</del>`;
    case 'br':
      return html`<br />`;
    case 'hr':
      return html`<hr />`;
    case 'codespan':
      return html`<code>${token.text}</code>`;
    case 'code':
      return html`<pre tabindex="0"><code>${renderHighlightedCode(token.text, token.lang ?? '')}</code></pre>`;
    case 'link':
      return renderLink(token, boardId);
    case 'image':
      return renderImage(token);
    case 'list':
      return renderList(token, boardId);
    case 'checkbox':
      return token.checked ? '☑ ' : '☐ ';
    case 'blockquote':
      return renderQuoteOrCallout(token, boardId);
    case 'table':
      return renderTable(token, boardId);
    case 'figure':
      return liveValue(token.text, boardId);
    case 'icon':
      return renderNamedIcon(token.text);
    case 'html':
      return token.block ? html`<p>${token.text}</p>` : token.text;
    case 'text':
      return 'tokens' in token ? renderTokens(token.tokens, boardId) : decodeEntities(token.text);
    case 'escape':
      return token.text;
    default:
      return nothing;
  }
}

/** The parser types nested tokens more loosely than `Token`, hence the cast. */
function renderTokens(tokens: readonly unknown[] = [], boardId?: string): unknown[] {
  return (tokens as Token[]).map((token) => renderToken(token, boardId));
}

/** @param boardId the id of the board that live values query, for text that lies outside that board */
export function renderMarkdown(tokens: readonly Token[], boardId?: string): unknown {
  return html`<div class="prose">${renderTokens(tokens, boardId)}</div>`;
}
