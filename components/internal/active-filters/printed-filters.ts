// On paper there is no control to look at, so the filters and selections are named in text.
import { html, nothing } from 'lit';
import type { Graph } from '../../../src/board/graph.ts';
import { Formats } from '../../../src/i18n/format.ts';
import { text } from '../../../src/i18n/text.ts';
import { requireElements } from '../../../src/reactive/lazy.ts';
import { attempt } from '../../../src/reactive/outcome.ts';
import { isOfKind } from '../base/children.ts';
import { boardElementsByGraph } from '../base/context.ts';
import { languageAt } from '../base/language.ts';
import { isPrinting } from '../base/print-stage.ts';
import { settings } from '../base/settings.ts';
import { describeInFull } from './chips.ts';
import { conditionsReaching, findReaders, type Reader } from './readers.ts';

/** The kinds of element that name the filters of the views inside them. The board names those of all other views. */
const SECTION_KINDS = ['tab', 'page', 'shell'];

/** Stands in for the page's own code, on a board that has no views. */
const UNSCOPED_READER: Reader = { scopes: [], isReady: true };

function sectionAround(element: Element): Element | undefined {
  const parent = element.parentElement ?? (element.getRootNode() as Partial<ShadowRoot>).host;
  if (!parent) return undefined;
  return SECTION_KINDS.some((kind) => isOfKind(parent, kind)) ? parent : sectionAround(parent);
}

function describe(graph: Graph, container: Element, readers: Reader[]): string[] {
  const locale = settings.get().locale || languageAt(container);
  const formats = attempt(() => new Formats(locale, graph.zone())).value ?? new Formats(undefined);
  return describeInFull({ graph, readers, formats }, conditionsReaching(graph, readers));
}

function linesFor(graph: Graph, container: Element): string[] {
  const isBoard = container === boardElementsByGraph.get(graph);
  const allReaders = findReaders(graph, () => true);
  const readers = findReaders(graph, (element) => sectionAround(element) === (isBoard ? undefined : container));
  if (isBoard && !allReaders.length) readers.push(UNSCOPED_READER);
  if (!readers.length) return [];

  const { sets, set } = graph.catalog;
  const lines = sets.length > 1 ? [`${text('dataSet')}: ${set}`] : [];
  const conditions = describe(graph, container, readers);
  if (conditions.length) lines.push(`${text('activeFilters')}: ${conditions.join(' · ')}`);
  // Beside a part that is filtered, it is worth saying that this one is not.
  else if (describe(graph, container, allReaders).length) lines.push(text('noFilters'));
  return lines;
}

/** While the page is printed, names what narrows the views of a board, a shell, a page or a tab. */
export function renderPrintedFilters(graph: Graph | undefined, container: Element): unknown {
  if (!graph || !isPrinting()) return nothing;

  const lines = attempt(() => linesFor(graph, container)).value ?? [`${text('activeFilters')}: ${text('notPrinted')}`];
  const awaitsElements = attempt(requireElements).status === 'pending';
  if (container === boardElementsByGraph.get(graph) && awaitsElements) lines.push(text('notPrinted'));
  if (!lines.length) return nothing;
  return html`<div class="printed-filters">${lines.map((line) => html`<div>${line}</div>`)}</div>`;
}
