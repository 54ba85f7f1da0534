// SVG neither wraps nor truncates text, so labels are measured and fitted here.

/** Returns the width of a text, in pixels. */
export type MeasureText = (text: string) => number;

/** The distance between lines of text, in font sizes. */
export const LINE_HEIGHT = 1.3;
/** The least height that a line of text needs, in font sizes. */
export const TIGHT_LINE_HEIGHT = 1.25;

// No label has room for more characters than these, so the rest is not measured.
const MAX_LINE_LENGTH = 400;
const MAX_WRAPPED_LENGTH = 1000;

/** Matches after a space, a slash, or a hyphen that follows a letter. */
const BREAK_OPPORTUNITY = /(?<=[\s/]|\p{L}-)/u;

const MAX_CACHED_WIDTHS = 5000;
/** Charts use tabular digits and a canvas does not. So digits are measured as zeros, and widths get this margin. */
const WIDTH_MARGIN = 1.04;
/** The estimate where the browser provides no canvas. */
const FALLBACK_CHARACTER_WIDTH = 7;

/** Shortens a text with an ellipsis if it is wider than `maxWidth`. Returns '' if not even one character fits. */
export function truncateText(text: string, maxWidth: number, measureText: MeasureText): string {
  if (measureText(text) <= maxWidth) return text;
  const characters = [...text.slice(0, MAX_LINE_LENGTH)];
  const prefix = (length: number) => characters.slice(0, length).join('');

  // Binary search for the longest prefix that fits.
  let fits = 0;
  let tooLong = characters.length;
  while (tooLong - fits > 1) {
    const middle = Math.floor((fits + tooLong) / 2);
    if (measureText(`${prefix(middle)}…`) <= maxWidth) fits = middle;
    else tooLong = middle;
  }
  return fits ? `${prefix(fits).trimEnd()}…` : '';
}

/** Breaks a text into at most `maxLines` lines. Any line that is still too wide is truncated. */
export function wrapText(text: string, maxWidth: number, maxLines: number, measureText: MeasureText): string[] {
  const lines = [''];
  for (const word of text.slice(0, MAX_WRAPPED_LENGTH).split(BREAK_OPPORTUNITY)) {
    const last = lines.length - 1;
    const canBreak = lines[last] !== '' && lines.length < maxLines;
    if (canBreak && measureText((lines[last] + word).trimEnd()) > maxWidth) lines.push(word);
    else lines[last] += word;
  }
  return lines.map((line) => truncateText(line.trimEnd(), maxWidth, measureText));
}

let sharedContext: CanvasRenderingContext2D | null | undefined;

function measureOnCanvas(text: string, font: string): number {
  sharedContext ??= document.createElement('canvas').getContext('2d');
  if (!sharedContext) return text.length * FALLBACK_CHARACTER_WIDTH;
  sharedContext.font = font;
  return sharedContext.measureText(text.replace(/\d/g, '0')).width;
}

/** Returns a function that measures texts in a CSS font, and caches their widths. */
export function createTextMeasurer(font: string): MeasureText {
  const widths = new Map<string, number>();
  return (text) => {
    let width = widths.get(text);
    if (width === undefined) {
      width = measureOnCanvas(text, font) * WIDTH_MARGIN;
      if (widths.size > MAX_CACHED_WIDTHS) widths.clear();
      widths.set(text, width);
    }
    return width;
  };
}
