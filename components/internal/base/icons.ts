import { html, nothing, type TemplateResult } from 'lit';
import { text } from '../../../src/i18n/text.ts';
import type { ColumnType } from '../../../src/table/types.ts';

/** The SVG path of a circle, which several icons start from. */
export const CIRCLE_PATH = 'M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18';

/** SVG paths on a 24 × 24 grid. They are stroked, not filled. */
export const ICONS = {
  close: 'M6 6l12 12M18 6 6 18',
  plus: 'M12 5v14M5 12h14',
  down: 'm6 9 6 6 6-6',
  up: 'm6 15 6-6 6 6',
  check: 'm5 12.5 4.5 4.5L19 7',
  reset: 'M4 5v5h5M4.5 10A8 8 0 1 1 5 16',
  undo: 'M9 5 4 10l5 5M4 10h10a5 5 0 0 1 0 10h-3',
  redo: 'm15 5 5 5-5 5M20 10H10a5 5 0 0 0 0 10h3',
  pen: 'm4 20 1-4L16 5l3 3L8 19z',
  lock: 'M6 11h12v9H6zM8.5 11V8a3.5 3.5 0 0 1 7 0v3',
  anchor: 'M12 3a2 2 0 1 0 0 4 2 2 0 0 0 0-4M12 7v14M8 11h8M4 14c1 4 4 7 8 7s7-3 8-7',
  alert: 'M12 4 2.5 20h19zM12 10v4M12 17v.1',
  more: 'M5 11.5v1M12 11.5v1M19 11.5v1M4.5 12h1M11.5 12h1M18.5 12h1',
  filter: 'M4 5h16l-6 7.5V19l-4-2v-4.5z',
  table: 'M4 5h16v14H4zM4 10h16M10 5v14',
  download: 'M12 4v11M7 11l5 5 5-5M5 20h14',
  expand: 'M4 9V4h5M20 9V4h-5M4 15v5h5M20 15v5h-5',
  chart: 'M6 20v-8M12 20V5M18 20v-11',
  number: 'M10 4 8 20M16 4l-2 16M5 9h15M4 15h15',
  text: 'M5 7V5h14v2M12 5v14M9 19h6',
  boolean: 'M8 7h8a5 5 0 0 1 0 10H8A5 5 0 0 1 8 7M16 11.5v1',
  calendar: 'M4 6h16v14H4zM4 11h16M8 3v4M16 3v4',
  clock: `${CIRCLE_PATH}M12 7v5l3 2`,
  formula: 'M16 4c-6-1-2 16-9 16M8 10h8',
};

export type IconName = keyof typeof ICONS;

/** Renders an SVG path as an icon, which screen readers skip. */
export const renderIconPath = (path: string): TemplateResult =>
  html`<svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d=${path}></path></svg>`;

/** Renders one of the kit's icons. With a label, it has a tooltip, and screen readers read it. */
export function icon(name: IconName, label?: string): TemplateResult {
  const svg = renderIconPath(ICONS[name]);
  return label ? html`<span class="muted badge" role="img" aria-label=${label} title=${label}>${svg}</span>` : svg;
}

/** A button that shows only an icon. Pass `isOpen` if the button opens a popup. */
export function iconButton(
  name: IconName,
  label: string,
  onClick: (event: Event) => void,
  isOpen?: boolean,
): TemplateResult {
  return html`<button
    class="tool"
    type="button"
    aria-label=${label}
    title=${label}
    aria-haspopup=${isOpen === undefined ? nothing : 'dialog'}
    aria-expanded=${isOpen ?? nothing}
    @click=${onClick}
  >
    ${icon(name)}
  </button>`;
}

const TYPE_ICONS = {
  number: { name: 'number', labelKey: 'typeNumber' },
  text: { name: 'text', labelKey: 'typeText' },
  boolean: { name: 'boolean', labelKey: 'typeBoolean' },
  date: { name: 'calendar', labelKey: 'typeDate' },
  datetime: { name: 'clock', labelKey: 'typeDatetime' },
} as const;

/** The arguments to pass to `icon` for a column's type. */
export function typeIcon(type: ColumnType): [name: IconName, label: string] {
  const { name, labelKey } = TYPE_ICONS[type];
  return [name, text(labelKey)];
}
