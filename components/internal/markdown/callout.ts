import { html } from 'lit';
import { text } from '../../../src/i18n/text.ts';
import { CIRCLE_PATH, ICONS, renderIconPath } from '../base/icons.ts';

const CALLOUTS = {
  note: { titleKey: 'calloutNote', iconPath: `${CIRCLE_PATH}M12 11v5M12 8v.1` },
  tip: { titleKey: 'calloutTip', iconPath: 'M9 17c0-3-3-4-3-8a6 6 0 0 1 12 0c0 4-3 5-3 8zM10 21h4' },
  warning: { titleKey: 'calloutWarning', iconPath: ICONS.alert },
  caution: { titleKey: 'calloutCaution', iconPath: 'M8 3h8l5 5v8l-5 5H8l-5-5V8zM12 8v5M12 16v.1' },
  important: { titleKey: 'calloutImportant', iconPath: 'M4 4h16v12H10l-4 4v-4H4zM12 7v3.5M12 13v.1' },
} as const;

export type CalloutKind = keyof typeof CALLOUTS;

export const CALLOUT_KINDS = Object.keys(CALLOUTS) as CalloutKind[];

export const isCalloutKind = (name: string): name is CalloutKind => Object.hasOwn(CALLOUTS, name);

export function renderCallout(kind: CalloutKind, heading: string | undefined, content: unknown) {
  const { titleKey, iconPath } = CALLOUTS[kind];
  return html`<div class="callout ${kind}" part="callout" role="note">
    <div class="callout-head" part="heading">${renderIconPath(iconPath)}${heading ?? text(titleKey)}</div>
    ${content}
  </div>`;
}
