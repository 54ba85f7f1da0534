// SVG elements that several kinds of layer use.
import { nothing, render, svg } from 'lit';
import type { Area } from '../geometry.ts';
import { textColorOn } from '../paints.ts';
import type { Scene } from '../scene.ts';
import { TIGHT_LINE_HEIGHT } from '../text-layout.ts';

/** The pixels that a label inside a shape leaves free, on both sides together. */
const LABEL_PADDING = 4;

/** @param markDirective the result of `asMark`, if the rectangle is interactive */
export function renderRect(area: Area, fill: string, className: string, markDirective: unknown = nothing) {
  const { left, top, width, height } = area;
  return svg`<rect class=${className} x=${left} y=${top} width=${width} height=${height} fill=${fill} ${markDirective}></rect>`;
}

/** A label in the middle of a filled area, or nothing if it does not fit. */
export function renderLabelInside(scene: Scene, area: Area, text: string | undefined, background: string) {
  const { left, top, width, height } = area;
  if (!text) return nothing;
  if (scene.measureText(text) + LABEL_PADDING > width || scene.fontSize * TIGHT_LINE_HEIGHT > height) return nothing;

  const style = `fill: ${textColorOn(background)}`;
  return svg`<text class="label" x=${left + width / 2} y=${top + height / 2} dy="0.35em" text-anchor="middle" .style=${style}>${text}</text>`;
}

export interface TextBlock {
  lines: readonly string[];
  /** The anchor of the first line, which is centred vertically on `y`. */
  x: number;
  y: number;
  anchor: 'start' | 'middle' | 'end';
  lineHeight: number;
  /** The browser shows this on hover, if a line was truncated. */
  fullText?: string;
  /** Clockwise around the anchor, in degrees. */
  rotation?: number;
}

export function renderTextBlock({ lines, x, y, anchor, lineHeight, fullText, rotation }: TextBlock) {
  const isTruncated = fullText !== undefined && lines.some((line) => line.includes('…'));
  const title = isTruncated ? svg`<title>${fullText}</title>` : nothing;
  const spans = lines.map((line, index) => {
    // The space keeps the words apart in the element's text content.
    const separator = index < lines.length - 1 ? ' ' : '';
    return svg`<tspan x=${x} y=${y + index * lineHeight} dy="0.35em">${line}${separator}</tspan>`;
  });
  const transform = rotation ? `rotate(${rotation} ${x} ${y})` : nothing;
  return svg`<text text-anchor=${anchor} transform=${transform}>${title}${spans}</text>`;
}

/** Has Lit compile the template of a truncated label, which paper often needs, while it can: see `isPaused`. */
export function prepareTruncation(): void {
  const label = renderTextBlock({ lines: ['…'], fullText: '', x: 0, y: 0, anchor: 'start', lineHeight: 0 });
  render(label, document.createDocumentFragment());
}
