import { html } from '../../components/extend.ts';
import type { Scene } from './scene.ts';
import { MIN_SPAN_LENGTH, type Span } from './spans.ts';
import { text } from './texts.ts';
import { panned, ZOOM_IN, ZOOM_OUT, zoomed } from './zoom.ts';

/** SVG paths on a 24 × 24 grid. */
const ICONS = {
  left: 'm15 6-6 6 6 6',
  right: 'm9 6 6 6-6 6',
  minus: 'M5 12h14',
  plus: 'M12 5v14M5 12h14',
  reset: 'M4 5v5h5M4.5 10A8 8 0 1 1 5 16',
  download: 'M12 4v11M7 11l5 5 5-5M5 20h14',
};

/** The share of the span that a button moves it by. */
const PAN_SHARE = 0.5;
/** Allows for rounding errors when spans are compared. */
const EPSILON = 1e-6;

/** It uses `aria-disabled`, since a button that becomes `disabled` loses the focus. */
function renderButton(label: string, iconPath: string, action: () => void, isEnabled = true) {
  const onClick = () => {
    if (isEnabled) action();
  };
  return html`<button
    class="tool"
    type="button"
    aria-label=${label}
    title=${label}
    aria-disabled=${!isEnabled}
    @click=${onClick}
  >
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d=${iconPath}></path></svg>
  </button>`;
}

/**
 * The buttons beside the heading.
 *
 * @param zoomTo shows a span or, with `undefined`, resets the zoom
 */
export function renderToolbar({ span, layout }: Scene, zoomTo: (span: Span | undefined) => void, download: () => void) {
  const [from, to] = span;
  const hasEarlier = from > layout.fullSpan[0] + EPSILON;
  const hasLater = to < layout.fullSpan[1] - EPSILON;
  const canZoomIn = to - from > MIN_SPAN_LENGTH + EPSILON;

  const buttons = [
    renderButton(text('timelineEarlier'), ICONS.left, () => zoomTo(panned(span, -PAN_SHARE)), hasEarlier),
    renderButton(text('timelineLater'), ICONS.right, () => zoomTo(panned(span, PAN_SHARE)), hasLater),
    renderButton(text('timelineZoomOut'), ICONS.minus, () => zoomTo(zoomed(span, ZOOM_OUT)), hasEarlier || hasLater),
    renderButton(text('timelineZoomIn'), ICONS.plus, () => zoomTo(zoomed(span, ZOOM_IN)), canZoomIn),
    renderButton(text('timelineReset'), ICONS.reset, () => zoomTo(undefined), span !== layout.initialSpan),
    renderButton(text('timelineDownload'), ICONS.download, download),
  ];
  return html`<div class="tools">${buttons}</div>`;
}
