// Syntax colours for the author's own code blocks. The CSS Custom Highlight API colours ranges of text, so the nodes
// stay as the author, or a framework, wrote them.
import { highlightTokens } from '../../src/util/syntax-tokens.ts';

const highlightedNodes = new WeakSet<Text>();

/** The name that `::highlight()` takes for a kind of token. */
export const highlightName = (kind: string) => `crossdeck-${kind}`;

function addHighlight(kind: string, node: Text, startOffset: number, endOffset: number): void {
  const name = highlightName(kind);
  const highlight = CSS.highlights.get(name) ?? new Highlight();
  highlight.add(new StaticRange({ startContainer: node, startOffset, endContainer: node, endOffset }));
  CSS.highlights.set(name, highlight);
}

function highlightText(node: Text, language: string): void {
  let offset = 0;
  for (const [token, kind] of highlightTokens(node.data, language)) {
    if (kind) addHighlight(kind, node, offset, offset + token.length);
    offset += token.length;
  }
}

/** Colours each `<code class="language-…">` block that holds a single text node. */
export function highlightCodeBlocks(container: Element): void {
  if (!CSS.highlights) return;

  for (const code of container.querySelectorAll('pre > code[class*=language-]')) {
    const node = code.firstChild;
    if (!(node instanceof Text) || code.childNodes.length > 1 || highlightedNodes.has(node)) continue;

    highlightedNodes.add(node);
    const language = /language-(\S*)/.exec(code.className)?.[1] ?? '';
    highlightText(node, language);
  }
}
