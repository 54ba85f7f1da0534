// Icons by their Iconify names, from sets in Iconify's JSON format.
import { suggest } from '../util/suggest.ts';

interface Box {
  left?: number;
  top?: number;
  width?: number;
  height?: number;
}

interface Turn {
  hFlip?: boolean;
  vFlip?: boolean;
  /** Quarter turns. */
  rotate?: number;
}

export type Icon = Box & Turn & { body: string };

export interface IconSet extends Box {
  prefix: string;
  icons: Record<string, Icon>;
  aliases?: Record<string, Box & Turn & { parent: string }>;
}

export const ICON_NAME = /[a-z][a-z\d]*(?:-[a-z\d]+)*:[a-z\d]+(?:-[a-z\d]+)*/;

function iconIn(set: IconSet, name: string, depth = 0): Icon | undefined {
  const { left, top, width, height, icons, aliases = {} } = set;
  if (Object.hasOwn(icons, name)) return { left, top, width, height, ...icons[name] };
  const {
    parent,
    hFlip,
    vFlip,
    rotate = 0,
    ...box
  } = Object.hasOwn(aliases, name) && depth < 20 ? aliases[name] : ({} as Partial<(typeof aliases)['']>);
  const base = parent === undefined ? undefined : iconIn(set, parent, depth + 1);
  return (
    base && {
      ...base,
      ...box,
      hFlip: !hFlip !== !base.hFlip,
      vFlip: !vFlip !== !base.vFlip,
      rotate: rotate + (base.rotate ?? 0),
    }
  );
}

/** Throws where the sets have no such icon. */
export function findIcon(sets: readonly IconSet[], full: string): Icon {
  const [prefix, name = ''] = full.split(':');
  const own = sets.filter((set) => set.prefix === prefix);
  if (!own.length) {
    throw new Error(`The icon "${full}" needs the set "${prefix}". Register it with configure({ icons }).`);
  }
  const found = own.map((set) => iconIn(set, name)).find(Boolean);
  if (!found) {
    throw new Error(
      `The set "${prefix}" has no icon "${name}". ${suggest(
        name,
        own.flatMap(({ icons }) => Object.keys(icons)),
      )}`,
    );
  }
  return found;
}

export function svgOf({ body, left = 0, top = 0, width = 16, height = 16, hFlip, vFlip, rotate = 0 }: Icon): string {
  const turn = `rotate(${rotate * 90}) scale(${hFlip ? -1 : 1} ${vFlip ? -1 : 1}) translate(${-left - width / 2} ${-top - height / 2})`;
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${-width / 2} ${-height / 2} ${width} ${height}"><g transform="${turn}">${body}</g></svg>`;
}
