import type { Chart, Legend, Panel } from '../../../src/charts/model.ts';
import { replaceForbiddenCharacters } from '../../../src/util/markup.ts';
import { MAX_SWATCHES } from '../legend.ts';
import { MUTED, SURFACE, TEXT } from '../paints.ts';
import type { Plot } from '../plot.ts';
import { createTextMeasurer, wrapText, type MeasureText } from '../text-layout.ts';
import { createColorResolver, standaloneCopy, type ResolveColor } from './standalone-svg.ts';

/** The paragraphs around a chart. The heading and subtitles go above it, and the others below, in this order. */
export interface PictureTexts {
  heading: string;
  subtitles: readonly string[];
  footers: readonly string[];
  /** The set, the filters and the selections. */
  conditions: readonly string[];
  warnings: readonly string[];
}

export interface PictureOptions extends PictureTexts {
  chart: Chart;
  width: number;
  height: number;
  /** An element off screen where plots can be drawn with the card's styles. */
  stage: HTMLElement;
  createPlot(panel: Panel): Plot;
}

/** A label in the legend, after its symbol: a square for each paint, or a circle, or nothing. */
interface LegendItem {
  label: string;
  paints: readonly string[];
  radius?: number;
}

interface TextStyle {
  size: number;
  weight: number;
  paint: string;
}

const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';

const HEADING: TextStyle = { size: 15, weight: 600, paint: TEXT };
const PANEL_TITLE: TextStyle = { size: 12, weight: 600, paint: TEXT };
const BODY: TextStyle = { size: 12, weight: 400, paint: MUTED };
const WARNING: TextStyle = { ...BODY, paint: 'var(--_warning)' };
const MAX_HEADING_LINES = 3;
/** `wrapText` takes no more than this many characters. A longer paragraph is wrapped in pieces, which end at a space. */
const PIECE = /[^]{1,900}(?:\s|$)|[^]{1,900}/g;

/** The least part of a picture's height that the texts must leave to the panels. */
const MIN_PANEL_SHARE = 0.4;
const SHRINK_STEP = 1.15;
const MAX_SHRINK = 8;

/** The ratio of width to height that a grid of panels aims at for each. */
const PANEL_ASPECT_RATIO = 1.3;

// Sizes in pixels.
const MARGIN = 16;
const GAP = 12;
const SMALL_GAP = 4;
const HEADING_LINE_HEIGHT = 20;
const BODY_LINE_HEIGHT = 17;
const LEGEND_LINE_HEIGHT = 21;
const SWATCH_SIZE = 10;
const SYMBOL_GAP = 5;
const PANEL_TITLE_HEIGHT = 20;
const MIN_PANEL_HEIGHT = 20;

/** Draws a chart anew at a size, with its heading, legends and footers, as an SVG file that stands alone. */
export async function drawPicture(options: PictureOptions): Promise<Blob> {
  // No text is left out. Where it would crowd out the chart, all is drawn on a larger sheet, which is then scaled down.
  const { width, height } = options;
  let scale = 1;
  let picture = layOutTexts(options);
  while (picture.panelShare < MIN_PANEL_SHARE && scale < MAX_SHRINK) {
    scale *= SHRINK_STEP;
    picture = layOutTexts({ ...options, width: width * scale, height: height * scale });
  }
  await picture.addPanels();
  return picture.toBlob(width, height);
}

function layOutTexts(options: PictureOptions): Picture {
  const picture = new Picture(options);
  picture.addHeading();
  picture.addLegends();
  picture.addFooters();
  return picture;
}

/** An SVG that is filled from the top down. The footers go at the bottom, and the panels take the space in between. */
class Picture {
  readonly #options: PictureOptions;
  readonly #root: Element;
  readonly #fontFamily: string;
  readonly #resolveColor: ResolveColor;
  readonly #measureBody: MeasureText;
  readonly #contentWidth: number;
  /** The baseline of the last line at the top. It starts a little high, as a line is taller than its letters. */
  #baseline = MARGIN - 6;
  #footerHeight = 0;

  constructor(options: PictureOptions) {
    const { width, height, stage } = options;
    this.#options = options;
    this.#resolveColor = createColorResolver(stage);
    this.#fontFamily = getComputedStyle(stage).fontFamily;
    this.#measureBody = createTextMeasurer(`${BODY.size}px ${this.#fontFamily}`);
    this.#contentWidth = width - 2 * MARGIN;

    const viewBox = `0 0 ${width} ${height}`;
    this.#root = createSvgElement('svg', { width, height, viewBox, 'font-family': this.#fontFamily });
    this.#add('rect', { width, height, fill: this.#resolveColor(SURFACE) });
  }

  addHeading(): void {
    const { heading, subtitles } = this.#options;
    const measureHeading = createTextMeasurer(`${HEADING.weight} ${HEADING.size}px ${this.#fontFamily}`);
    const headingLines = heading ? wrapText(heading, this.#contentWidth, MAX_HEADING_LINES, measureHeading) : [];
    for (const line of headingLines) {
      this.#baseline += HEADING_LINE_HEIGHT;
      this.#addText(line, MARGIN, this.#baseline, HEADING);
    }
    for (const line of this.#wrapParagraphs(subtitles)) {
      this.#baseline += BODY_LINE_HEIGHT;
      this.#addText(line, MARGIN, this.#baseline, BODY);
    }
  }

  /** The items flow from left to right, and wrap. */
  addLegends(): void {
    const { chart, width } = this.#options;
    // The first item never fits, and so starts a line.
    let left = Infinity;
    for (const item of chart.legends.flatMap(legendItems)) {
      const { label, paints, radius = 0 } = item;
      const hasSymbol = paints.length > 0 || radius > 0;
      const symbolWidth = hasSymbol ? paints.length * SWATCH_SIZE + 2 * radius + SYMBOL_GAP : 0;
      const labelWidth = this.#measureBody(label);
      if (left + symbolWidth + labelWidth > width - MARGIN) {
        left = MARGIN;
        this.#baseline += LEGEND_LINE_HEIGHT;
      }
      this.#addLegendSymbol(item, left);
      this.#addText(label, left + symbolWidth, this.#baseline, BODY);
      left += symbolWidth + labelWidth + GAP;
    }
  }

  addFooters(): void {
    const { footers, conditions, warnings, height } = this.#options;
    const lines = [
      ...this.#wrapParagraphs([...footers, ...conditions]).map((line) => ({ line, style: BODY })),
      ...this.#wrapParagraphs(warnings).map((line) => ({ line, style: WARNING })),
    ];
    for (const [index, { line, style }] of lines.entries()) {
      const linesBelow = lines.length - 1 - index;
      this.#addText(line, MARGIN, height - MARGIN - linesBelow * BODY_LINE_HEIGHT, style);
    }
    if (lines.length) this.#footerHeight = lines.length * BODY_LINE_HEIGHT + SMALL_GAP;
  }

  get #panelsHeight(): number {
    return this.#options.height - this.#baseline - GAP - MARGIN - this.#footerHeight;
  }

  /** The part of the height that the texts have left. */
  get panelShare(): number {
    return this.#panelsHeight / this.#options.height;
  }

  async addPanels(): Promise<void> {
    const { panels } = this.#options.chart;
    const top = this.#baseline + GAP;
    const height = this.#panelsHeight;

    // Choose the grid whose cells come closest to the wanted shape.
    const idealColumns = Math.sqrt((panels.length * this.#contentWidth) / height / PANEL_ASPECT_RATIO);
    const columns = Math.min(panels.length, Math.max(1, Math.round(idealColumns)));
    const cellWidth = (this.#contentWidth + GAP) / columns;
    const cellHeight = height / Math.ceil(panels.length / columns);

    for (const [index, panel] of panels.entries()) {
      const x = MARGIN + (index % columns) * cellWidth;
      const y = top + Math.floor(index / columns) * cellHeight;
      const width = Math.floor(cellWidth - GAP);
      if (panel.title) {
        const plotTop = y + PANEL_TITLE_HEIGHT;
        const [title] = wrapText(panel.title, width - 10, 1, this.#measureBody);
        this.#addText(title, x, plotTop - 6, PANEL_TITLE);
        await this.#addPlot(panel, x, plotTop, width, cellHeight - (PANEL_TITLE_HEIGHT + SMALL_GAP));
      } else {
        await this.#addPlot(panel, x, y, width, cellHeight);
      }
    }
  }

  toBlob(width: number, height: number): Blob {
    this.#root.setAttribute('width', String(width));
    this.#root.setAttribute('height', String(height));
    const markup = new XMLSerializer().serializeToString(this.#root);
    return new Blob([replaceForbiddenCharacters(markup)], { type: 'image/svg+xml' });
  }

  /** Has a real plot render the panel on the stage, and copies its drawings. */
  async #addPlot(panel: Panel, x: number, y: number, width: number, availableHeight: number): Promise<void> {
    const { stage, createPlot } = this.#options;
    const height = Math.max(MIN_PANEL_HEIGHT, Math.floor(availableHeight));
    const plot = createPlot(panel);
    plot.style.cssText = `width: ${width}px; height: ${height}px`;
    stage.append(plot);
    await plot.updateComplete;

    const group = this.#add('g', { transform: `translate(${x} ${y})` });
    for (const drawing of plot.querySelectorAll(':scope > svg, :scope > canvas, .other svg')) {
      if (drawing instanceof HTMLCanvasElement) {
        group.append(createSvgElement('image', { width, height, href: drawing.toDataURL() }));
      } else {
        group.append(standaloneCopy(drawing as SVGElement, this.#resolveColor));
      }
    }
  }

  #addLegendSymbol({ paints, radius }: LegendItem, left: number): void {
    const middle = this.#baseline - BODY.size / 3;
    for (const [index, paint] of paints.entries()) {
      const x = left + index * SWATCH_SIZE;
      const y = middle - SWATCH_SIZE / 2;
      this.#add('rect', { x, y, width: SWATCH_SIZE, height: SWATCH_SIZE, fill: this.#resolveColor(paint) });
    }
    if (radius) {
      const stroke = this.#resolveColor(MUTED);
      this.#add('circle', { cx: left + radius, cy: middle, r: radius, fill: 'none', stroke });
    }
  }

  #addText(line: string, x: number, y: number, { size, weight, paint }: TextStyle): void {
    const fill = this.#resolveColor(paint);
    const element = this.#add('text', { x, y, 'font-size': size, 'font-weight': weight, fill });
    element.textContent = line;
  }

  #add(tag: string, attributes: Record<string, string | number>): Element {
    return this.#root.appendChild(createSvgElement(tag, attributes));
  }

  #wrapParagraphs(paragraphs: readonly string[]): string[] {
    const pieces = paragraphs.flatMap((paragraph) => paragraph.match(PIECE) ?? ['']);
    return pieces.flatMap((piece) => wrapText(piece, this.#contentWidth, Infinity, this.#measureBody));
  }
}

function createSvgElement(tag: string, attributes: Record<string, string | number>): Element {
  const element = document.createElementNS(SVG_NAMESPACE, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return element;
}

function legendItems(legend: Legend): LegendItem[] {
  const title = legend.title ? [{ label: legend.title, paints: [] }] : [];
  switch (legend.kind) {
    case 'ramp':
      // A symbol comes before its label, so the ramp ends up between the two ends.
      return [...title, { label: legend.low, paints: [] }, { label: legend.high, paints: legend.paints }];
    case 'sizes':
      return [...title, ...legend.entries.map(({ label, radius }) => ({ label, radius, paints: [] }))];
    case 'swatches': {
      const swatches = legend.entries.slice(0, MAX_SWATCHES);
      return [...title, ...swatches.map(({ label, paint }) => ({ label, paints: [paint] }))];
    }
  }
}
