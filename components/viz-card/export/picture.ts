// A chart as a file. It loads on first use.
import type { Chart, Legend } from '../../../src/charts/model.ts';
import { measurer, wrapped } from '../geometry.ts';
import { MOST_ENTRIES } from '../legend.ts';
import type { Plot } from '../plot.ts';

const SVG = 'http://www.w3.org/2000/svg';
const STYLES = [
  'fill',
  'fill-opacity',
  'stroke',
  'stroke-width',
  'stroke-opacity',
  'stroke-linecap',
  'stroke-linejoin',
  'stroke-dasharray',
  'opacity',
  'font-size',
  'font-weight',
  'text-anchor',
  'visibility',
];
const MARGIN = 16;

export interface Picture {
  chart: Chart;
  heading: string;
  /** The lines under the heading, and those at the foot. */
  above: readonly string[];
  below: readonly string[];
  width: number;
  height: number;
  /** Where plots can be drawn unseen, with the card's styles. */
  stage: HTMLElement;
  plotOf(panel: Chart['panels'][0]): Plot;
}

function make(parent: Element, tag: string, attributes: Record<string, string | number>, content = ''): Element {
  const element = parent.appendChild(document.createElementNS(SVG, tag));
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.textContent = content;
  return element;
}

/** Gives any CSS colour as `rgb()`, which is all that some drawing programs read. */
function colorResolver(stage: HTMLElement): (paint: string) => string {
  const context = document
    .createElement('canvas')
    .getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D;
  const probe = stage.appendChild(document.createElement('span'));
  const known = new Map([['none', 'none']]);
  return (paint) => {
    if (!known.has(paint)) {
      probe.style.color = paint;
      context.clearRect(0, 0, 1, 1);
      context.fillStyle = getComputedStyle(probe).color;
      context.fillRect(0, 0, 1, 1);
      const [red, green, blue, alpha] = context.getImageData(0, 0, 1, 1).data;
      known.set(
        paint,
        alpha === 255
          ? `rgb(${red},${green},${blue})`
          : alpha
            ? `rgba(${red},${green},${blue},${(alpha / 255).toFixed(3)})`
            : 'none',
      );
    }
    return known.get(paint) as string;
  };
}

/** A copy of a drawing that looks the same without the page's styles. */
function copyOf(drawing: SVGElement, resolve: (paint: string) => string): SVGElement {
  const copy = drawing.cloneNode(true) as SVGElement;
  const originals = [drawing, ...drawing.querySelectorAll('*')];
  for (const [index, element] of [copy, ...copy.querySelectorAll('*')].entries()) {
    const style = getComputedStyle(originals[index]);
    for (const name of element.getAttributeNames()) {
      if (/^(aria-|data-|class|style|part|role|tabindex|color)/.test(name)) element.removeAttribute(name);
    }
    for (const name of STYLES) {
      element.setAttribute(
        name,
        name === 'fill' || name === 'stroke' ? resolve(style.getPropertyValue(name)) : style.getPropertyValue(name),
      );
    }
  }
  const comments = document.createNodeIterator(copy, NodeFilter.SHOW_COMMENT);
  for (let comment; (comment = comments.nextNode());) (comment as Comment).remove();
  return copy;
}

function entriesOf(legend: Legend): { label: string; paints: readonly string[]; radius?: number }[] {
  const title = legend.title ? [{ label: legend.title, paints: [] }] : [];
  if (legend.kind === 'ramp') {
    return [...title, { label: legend.low, paints: [] }, { label: legend.high, paints: legend.paints }];
  }
  if (legend.kind === 'sizes') return [...title, ...legend.entries.map((entry) => ({ ...entry, paints: [] }))];
  return [...title, ...legend.entries.slice(0, MOST_ENTRIES).map(({ label, paint }) => ({ label, paints: [paint] }))];
}

/** The chart, drawn anew at a size, with its heading, legend and footers, as an SVG that stands alone. */
export async function pictureOf({
  chart,
  heading,
  above,
  below,
  width,
  height,
  stage,
  plotOf,
}: Picture): Promise<Blob> {
  const resolve = colorResolver(stage);
  const { fontFamily } = getComputedStyle(stage);
  const root = make(document.createElement('div'), 'svg', {
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    'font-family': fontFamily,
  });
  make(root, 'rect', { width, height, fill: resolve('var(--_surface)') });
  const room = width - 2 * MARGIN;
  const write = (line: string, x: number, y: number, size = 12, strong = false) =>
    make(
      root,
      'text',
      {
        x,
        y,
        'font-size': size,
        'font-weight': strong ? 600 : 400,
        fill: resolve(strong ? 'var(--_text)' : 'var(--_muted)'),
      },
      line,
    );
  const measure = measurer(`12px ${fontFamily}`);
  const broken = (lines: readonly string[]) => lines.flatMap((line) => wrapped(line, room, 4, measure));

  let top = MARGIN - 6;
  for (const line of wrapped(heading, room, 3, measurer(`600 15px ${fontFamily}`))) {
    write(line, MARGIN, (top += 20), 15, true);
  }
  for (const line of broken(above)) write(line, MARGIN, (top += 17));
  let left = Infinity;
  for (const { label, paints, radius = 0 } of chart.legends.flatMap(entriesOf)) {
    const key = paints.length * 10 + 2 * radius + (paints.length || radius ? 5 : 0);
    if (left + key + measure(label) > width - MARGIN) [left, top] = [MARGIN, top + 21];
    paints.forEach((paint, index) =>
      make(root, 'rect', { x: left + index * 10, y: top - 9, width: 10, height: 10, fill: resolve(paint) }),
    );
    if (radius) {
      make(root, 'circle', {
        cx: left + radius,
        cy: top - 4,
        r: radius,
        fill: 'none',
        stroke: resolve('var(--_muted)'),
      });
    }
    write(label, left + key, top);
    left += key + measure(label) + 12;
  }
  const foot = broken(below);
  foot.forEach((line, index) => write(line, MARGIN, height - MARGIN - (foot.length - 1 - index) * 17));

  const space = height - (top += 12) - MARGIN - foot.length * 17 - (foot.length ? 4 : 0);
  const columns = Math.min(
    chart.panels.length,
    Math.max(1, Math.round(Math.sqrt((chart.panels.length * room) / space / 1.3))),
  );
  const cellWidth = (room + 12) / columns;
  const cellHeight = space / Math.ceil(chart.panels.length / columns);
  for (const [index, panel] of chart.panels.entries()) {
    const x = MARGIN + (index % columns) * cellWidth;
    const y = top + Math.floor(index / columns) * cellHeight + (panel.title ? 20 : 0);
    const size = {
      width: Math.floor(cellWidth - 12),
      height: Math.max(20, Math.floor(cellHeight - (panel.title ? 24 : 0))),
    };
    if (panel.title) write(wrapped(panel.title, size.width - 10, 1, measure)[0], x, y - 6, 12, true);
    const plot = plotOf(panel);
    plot.style.cssText = `width: ${size.width}px; height: ${size.height}px`;
    await stage.appendChild(plot).updateComplete;
    const group = make(root, 'g', { transform: `translate(${x} ${y})` });
    for (const layer of plot.querySelectorAll(':scope > svg, :scope > canvas, .other svg')) {
      if (layer instanceof HTMLCanvasElement) make(group, 'image', { ...size, href: layer.toDataURL() });
      else group.append(copyOf(layer as SVGElement, resolve));
    }
  }
  return new Blob([new XMLSerializer().serializeToString(root)], { type: 'image/svg+xml' });
}

/** An SVG picture as a PNG of so many pixels. */
export async function rasterised(picture: Blob, width: number, height: number): Promise<Blob> {
  const image = Object.assign(new Image(), { src: URL.createObjectURL(picture) });
  try {
    await image.decode();
  } finally {
    URL.revokeObjectURL(image.src);
  }
  const canvas = new OffscreenCanvas(width, height);
  canvas.getContext('2d')?.drawImage(image, 0, 0, width, height);
  return canvas.convertToBlob();
}
