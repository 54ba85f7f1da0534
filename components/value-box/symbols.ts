import { nothing } from 'lit';
import { CIRCLE_PATH, ICONS, renderIconPath } from '../internal/base/icons.ts';
import { renderNamedIcon } from '../internal/controls/icon-sets.ts';

/** The built-in icons, as SVG path data. */
const SYMBOLS: Record<string, string> = {
  ...ICONS,
  users: 'M9 5a3.5 3.5 0 1 0 0 7 3.5 3.5 0 0 0 0-7M2.5 20c1-7 12-7 13 0M16 5.5c3 1 3 5 0 6M18 15c2 .8 3 2.5 3.5 5',
  plane:
    'M12 3c-1 0-1.5 1-1.5 2.5V9L3 13.5v2l7.5-2V18L8 20v1l4-1 4 1v-1l-2.5-2v-4.5l7.5 2v-2L13.5 9V5.5C13.5 4 13 3 12 3',
  pin: 'M12 21c-4-4-7-7.5-7-11a7 7 0 0 1 14 0c0 3.5-3 7-7 11M12 8a2 2 0 1 0 0 4 2 2 0 0 0 0-4',
  percent: 'M18 5 6 19M7 5a2 2 0 1 0 0 4 2 2 0 0 0 0-4M17 15a2 2 0 1 0 0 4 2 2 0 0 0 0-4',
  money: 'M3 7h18v11H3zM12 10a2.5 2.5 0 1 0 0 5 2.5 2.5 0 0 0 0-5',
  cart: 'M3 4h3l2.5 11h10L21 8H7M10 19v.5M17 19v.5',
  heart: 'M12 20C-3 10 7 0 12 8c5-8 15 2 0 12',
  flask: 'M9 3h6M10 3v6L4.5 20h15L14 9V3M7.5 15h9',
  trend: 'm3 17 6-6 4 4 8-8M15 7h6v6',
  globe: `${CIRCLE_PATH}M3 12h18M12 3c-5 5-5 13 0 18 5-5 5-13 0-18`,
};

/** Text like this was meant as the name of an icon, and is not shown as it is. */
const ICON_NAME = /^[\w-]{3,}$/;

/** Renders an icon of a registered set, a built-in icon, or an emoji. An unknown name renders nothing. */
export function renderSymbol(name: string) {
  if (name.includes(':')) return renderNamedIcon(name);
  if (Object.hasOwn(SYMBOLS, name)) return renderIconPath(SYMBOLS[name]);
  return ICON_NAME.test(name) ? nothing : name;
}
