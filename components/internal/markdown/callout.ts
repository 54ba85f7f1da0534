import { css, html } from 'lit';
import { text } from '../../../src/i18n/text.ts';
import { drawIcon, ICONS, RING } from '../base/icons.ts';

export const CALLOUTS = {
  note: ['calloutNote', `${RING}M12 11v5M12 8v.1`],
  tip: ['calloutTip', 'M9 17c0-3-3-4-3-8a6 6 0 0 1 12 0c0 4-3 5-3 8zM10 21h4'],
  warning: ['calloutWarning', ICONS.alert],
  caution: ['calloutCaution', 'M8 3h8l5 5v8l-5 5H8l-5-5V8zM12 8v5M12 16v.1'],
  important: ['calloutImportant', 'M4 4h16v12H10l-4 4v-4H4zM12 7v3.5M12 13v.1'],
} as const;

export const calloutStyles = css`
  .callout {
    --_tone: var(--_accent);
    padding: 10px 14px;
    border-inline-start: 3px solid var(--_tone);
    border-radius: min(var(--_radius), 6px);
    background: color-mix(in srgb, var(--_tone) 7%, var(--_surface));
    break-inside: avoid;
  }
  .callout.tip {
    --_tone: light-dark(#0a6b52, #6fd6b6);
  }
  .callout.warning {
    --_tone: var(--_warning);
  }
  .callout.caution {
    --_tone: var(--_error);
  }
  .callout.important {
    --_tone: light-dark(#7a2f9e, #dba4ee);
  }
  .callout-head {
    display: flex;
    align-items: center;
    gap: 7px;
    margin-bottom: 2px;
    color: var(--_tone);
    font-weight: 600;
  }
  .callout .icon {
    flex: none;
    width: 16px;
    height: 16px;
    fill: none;
    stroke: currentColor;
    stroke-width: 2;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
`;

export function renderCallout(kind: keyof typeof CALLOUTS, heading: string | undefined, content: unknown) {
  const [name, strokes] = CALLOUTS[kind];
  return html`<div class="callout ${kind}" part="callout" role="note">
    <div class="callout-head" part="heading">${drawIcon(strokes)}${heading ?? text(name)}</div>
    ${content}
  </div>`;
}
