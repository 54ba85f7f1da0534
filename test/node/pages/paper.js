// Prints a page to a real PDF, and reads that with poppler-utils.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';

const hasPoppler = !spawnSync('pdftotext', ['-v']).error;

/** The options of a test that reads a PDF. With NEEDS_PDF set, it fails instead of being skipped. */
export const needsPdf = { skip: !hasPoppler && !process.env.NEEDS_PDF && 'Install poppler-utils to check printing.' };

/** In points, as are all positions in a PDF. */
export const A4_WIDTH = 595;
export const MARGIN = 36;

export function toPdf(page, options) {
  return page.pdf({
    format: 'A4',
    margin: { top: '0.5in', right: '0.5in', bottom: '0.5in', left: '0.5in' },
    ...options,
  });
}

/** The text of each sheet, on one line. */
export function sheetsOf(pdf) {
  const text = execFileSync('pdftotext', ['-layout', '-', '-'], { input: pdf, encoding: 'utf8' });
  const sheets = text.split('\f').slice(0, -1);
  return sheets.map((sheet) => sheet.replace(/\s+/g, ' ').trim());
}

/** Each word, with its box. */
export function wordsOf(pdf) {
  const boxes = execFileSync('pdftotext', ['-bbox', '-', '-'], { input: pdf, encoding: 'utf8' });
  const matches = boxes.matchAll(/<word xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)</g);
  return [...matches].map(([, left, top, right, bottom, text]) => ({
    text,
    left: +left,
    top: +top,
    right: +right,
    bottom: +bottom,
  }));
}

/** Returns a function that lists the first sheet's points whose red, green and blue pass a test. */
export function pixelsOf(pdf) {
  const picture = execFileSync('pdftoppm', ['-r', '72', '-singlefile', '-'], { input: pdf, maxBuffer: 1e8 });
  const [header, width] = /^P6\s(\d+)\s\d+\s255\s/.exec(picture.toString('latin1', 0, 30));
  const bytes = picture.subarray(header.length);
  return (matches) => {
    const found = [];
    for (let index = 0; index < bytes.length / 3; index++) {
      if (matches(...bytes.subarray(index * 3, index * 3 + 3))) {
        found.push({ x: index % width, y: Math.floor(index / width) });
      }
    }
    return found;
  };
}

export function assertHas(text, ...phrases) {
  for (const phrase of phrases) assert.ok(text.includes(phrase), `"${phrase}" is not in: ${text}`);
}
