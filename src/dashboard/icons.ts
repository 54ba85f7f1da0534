// Icons by their Iconify names, from sets in Iconify's JSON format.
import { suggest } from '../util/suggest.ts';

interface Box {
  left?: number;
  top?: number;
  width?: number;
  height?: number;
}

interface Transform {
  hFlip?: boolean;
  vFlip?: boolean;
  /** Quarter turns. */
  rotate?: number;
}

export type Icon = Box & Transform & { body: string };

export interface IconSet extends Box {
  prefix: string;
  icons: Record<string, Icon>;
  aliases?: Record<string, Box & Transform & { parent: string }>;
}

export const ICON_NAME = /[a-z][a-z\d]*(?:-[a-z\d]+)*:[a-z\d]+(?:-[a-z\d]+)*/;

/** An alias can name another alias. This limit ends a cycle. */
const MAX_ALIAS_DEPTH = 20;

function resolveIcon(set: IconSet, name: string, depth = 0): Icon | undefined {
  const { left, top, width, height, icons, aliases = {} } = set;
  if (Object.hasOwn(icons, name)) return { left, top, width, height, ...icons[name] };
  if (!Object.hasOwn(aliases, name) || depth >= MAX_ALIAS_DEPTH) return undefined;

  // An alias applies its transform on top of its parent's, so two flips cancel out.
  const { parent, hFlip, vFlip, rotate = 0, ...box } = aliases[name];
  const base = resolveIcon(set, parent, depth + 1);
  if (!base) return undefined;
  return {
    ...base,
    ...box,
    hFlip: Boolean(hFlip) !== Boolean(base.hFlip),
    vFlip: Boolean(vFlip) !== Boolean(base.vFlip),
    rotate: rotate + (base.rotate ?? 0),
  };
}

/** Returns the icon with a name such as `ph:users`. Throws if no set has it. */
export function findIcon(sets: readonly IconSet[], fullName: string): Icon {
  const [prefix, name = ''] = fullName.split(':');
  const candidates = sets.filter((set) => set.prefix === prefix);
  if (!candidates.length) {
    throw new Error(`The icon "${fullName}" needs the set "${prefix}". Register it with configure({ icons }).`);
  }
  const icon = candidates.map((set) => resolveIcon(set, name)).find(Boolean);
  if (icon) return icon;
  const names = candidates.flatMap(({ icons }) => Object.keys(icons));
  throw new Error(`The set "${prefix}" has no icon "${name}". ${suggest(name, names)}`);
}

export function iconToSvg(icon: Icon): string {
  const { body, left = 0, top = 0, width = 16, height = 16, hFlip, vFlip, rotate = 0 } = icon;
  // The icon is centred on the origin, so that it flips and rotates about its own centre.
  const centre = `translate(${-left - width / 2} ${-top - height / 2})`;
  const transform = `rotate(${rotate * 90}) scale(${hFlip ? -1 : 1} ${vFlip ? -1 : 1}) ${centre}`;
  const viewBox = `${-width / 2} ${-height / 2} ${width} ${height}`;
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${viewBox}"><g transform="${transform}">${body}</g></svg>`;
}
