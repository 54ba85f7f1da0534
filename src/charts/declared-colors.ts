import type { ChartContext } from './context.ts';

/** What a `<value-colors>` declares. With no `variable`, it applies to every variable. */
interface DeclaredColors {
  variable?: string;
  colors: Readonly<Record<string, string>>;
}

/** Returns a function from a variable to its declared colours. Those that name it win over those for every variable. */
export function declaredColorLookup(declared: readonly DeclaredColors[]): ChartContext['colorsOf'] {
  return ({ variable }) => {
    const general = declared.filter((each) => each.variable === undefined);
    const specific = declared.filter((each) => each.variable === variable);
    const merged: Record<string, string> = {};
    for (const { colors } of [...general, ...specific]) Object.assign(merged, colors);
    return merged;
  };
}
