// Finds the icons that a spec names, in the `@iconify-json` packages that are installed beside it.
import { createRequire } from 'node:module';
import path from 'node:path';
import type { SpecProblem } from '../dashboard/check-schema.ts';
import { findIcon, ICON_NAME, type IconSet } from '../dashboard/icons.ts';
import { tokensOfType } from '../dashboard/markdown.ts';
import type { DashboardSpec } from '../dashboard/spec.ts';
import { attempt } from '../reactive/outcome.ts';
import { readFile } from './files.ts';

/** The options besides Markdown that can name icons, each with the pattern that finds the names. */
const PATTERNS = new Map([
  ['icon', `^(${ICON_NAME.source})$`],
  ['icons', `^(${ICON_NAME.source})$`],
  ['html', `<named-icon[^>]* name="(${ICON_NAME.source})"`],
]);

/** Every icon name in a part of a spec, with its path. `option` is the key under which the part stands. */
function iconNames(value: unknown, place = '', option = ''): { place: string; name: string }[] {
  if (typeof value === 'string' && option === 'text') {
    // Markdown that cannot be parsed is reported by the check of its item.
    const icons = attempt(() => tokensOfType(value, 'icon')).value ?? [];
    return icons.map(({ text }) => ({ place, name: text }));
  }
  if (typeof value === 'string') {
    const pattern = PATTERNS.get(option);
    return pattern ? Array.from(value.matchAll(new RegExp(pattern, 'g')), ([, name]) => ({ place, name })) : [];
  }
  if (typeof value !== 'object' || value === null) return [];
  // Inline rows and code samples can contain anything.
  if (option === 'data' || (value as { kind?: string }).kind === 'code') return [];

  const prefix = place && `${place}.`;
  return Object.entries(value).flatMap(([key, entry]) => {
    const entryPlace = Array.isArray(value) ? `${place}[${key}]` : prefix + key;
    // The keys inside `icons` are the paths of tabs.
    return iconNames(entry, entryPlace, option === 'icons' ? option : key);
  });
}

function readIconSet(prefix: string, folder: string): IconSet | undefined {
  const { resolve } = createRequire(path.join(folder, 'spec.js'));
  try {
    const file = resolve(`@iconify-json/${prefix}/icons.json`, { paths: [folder, process.cwd()] });
    return JSON.parse(String(readFile(file))) as IconSet;
  } catch {
    return undefined;
  }
}

/** Returns sets that have only the spec's icons, and an error for each icon that was not found. */
export function collectIcons(spec: DashboardSpec, folder: string): { icons: IconSet[]; errors: SpecProblem[] } {
  const installed = new Map<string, IconSet>();
  const used = new Map<string, IconSet>();
  const errors: SpecProblem[] = [];

  for (const { place, name } of iconNames(spec)) {
    const [prefix, shortName] = name.split(':');
    const set = installed.get(prefix) ?? readIconSet(prefix, folder);
    if (!set) {
      errors.push({ place, message: `The icon "${name}" needs its set. Run "npm install @iconify-json/${prefix}".` });
      continue;
    }
    installed.set(prefix, set);
    try {
      used.set(prefix, { prefix, icons: { ...used.get(prefix)?.icons, [shortName]: findIcon([set], name) } });
    } catch (cause) {
      errors.push({ place, message: (cause as Error).message });
    }
  }
  return { icons: [...used.values()], errors };
}
