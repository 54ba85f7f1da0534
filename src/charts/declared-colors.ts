import type { ChartContext } from './chart-type.ts';

/** Gives the colours that are declared for a variable's values: its own, over those for every variable. */
export const colorsIn =
  (declared: readonly { variable?: string; colors: Readonly<Record<string, string>> }[]): ChartContext['colorsOf'] =>
  ({ variable }) =>
    Object.assign(
      {},
      ...[undefined, variable].flatMap((name) =>
        declared.filter((each) => each.variable === name).map((each) => each.colors),
      ),
    ) as Record<string, string>;
