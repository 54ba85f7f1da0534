// An exported SVG has no style sheet and no custom properties, so its styles must be written into its attributes.

/** Converts any CSS colour to `rgb()`, `rgba()` or `none`, which are all that some drawing programs read. */
export type ResolveColor = (paint: string) => string;

const COLOR_PROPERTIES = ['fill', 'stroke'];
const INLINED_PROPERTIES = [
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

/** The attributes that mean something only in the page. */
const PAGE_ATTRIBUTES = /^(aria-|data-|class|style|part|role|tabindex|color)/;

const OPAQUE = 255;

/** @param parent an element in the page, at which custom properties are looked up */
export function createColorResolver(parent: HTMLElement): ResolveColor {
  const canvas = document.createElement('canvas');
  const context = canvas.getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D;
  const probe = parent.appendChild(document.createElement('span'));
  const cache = new Map([['none', 'none']]);

  return (paint) => {
    const cached = cache.get(paint);
    if (cached !== undefined) return cached;

    // The probe resolves custom properties, and painting one pixel converts any colour space to RGB.
    probe.style.color = paint;
    context.clearRect(0, 0, 1, 1);
    context.fillStyle = getComputedStyle(probe).color;
    context.fillRect(0, 0, 1, 1);
    const color = formatRgba(context.getImageData(0, 0, 1, 1).data);
    cache.set(paint, color);
    return color;
  };
}

function formatRgba([red, green, blue, alpha]: Uint8ClampedArray): string {
  if (alpha === 0) return 'none';
  if (alpha === OPAQUE) return `rgb(${red},${green},${blue})`;
  return `rgba(${red},${green},${blue},${(alpha / OPAQUE).toFixed(3)})`;
}

/** Copies an SVG that is in the page, so that it looks the same without the page's styles. */
export function standaloneCopy(drawing: SVGElement, resolveColor: ResolveColor): SVGElement {
  const copy = drawing.cloneNode(true) as SVGElement;
  const originals = [drawing, ...drawing.querySelectorAll('*')];
  const copies = [copy, ...copy.querySelectorAll('*')];
  for (const [index, element] of copies.entries()) {
    inlineStyle(element, getComputedStyle(originals[index]), resolveColor);
  }
  removeComments(copy);
  return copy;
}

function inlineStyle(element: Element, style: CSSStyleDeclaration, resolveColor: ResolveColor): void {
  for (const name of element.getAttributeNames()) {
    if (PAGE_ATTRIBUTES.test(name)) element.removeAttribute(name);
  }
  for (const name of INLINED_PROPERTIES) {
    const value = style.getPropertyValue(name);
    element.setAttribute(name, COLOR_PROPERTIES.includes(name) ? resolveColor(value) : value);
  }
}

/** Lit leaves a comment at each expression of a template. */
function removeComments(root: Element): void {
  const comments = document.createNodeIterator(root, NodeFilter.SHOW_COMMENT);
  for (let comment = comments.nextNode(); comment; comment = comments.nextNode()) (comment as Comment).remove();
}
