import type { Answered, BoardReader, View } from '../../components/extend.ts';
import { text } from './texts.ts';

export const MAX_POINTS = 50_000;

const AXES = ['x', 'y', 'z'];
/** Thirty values, and one group for the missing value. */
const MAX_COLOR_GROUPS = 31;

interface ScatterOptions {
  from?: string;
  x?: string;
  y?: string;
  z?: string;
  color?: string;
}

function resolveAxis(board: BoardReader, view: View, name: string) {
  const field = view.field(name) ?? board.wait(text('scatter3dPick'));
  if (field.type !== 'number') throw new Error(`${field.variable} holds ${field.type}, and ${name} needs numbers.`);
  return { ...field, extent: (view.extentOf(name) ?? [0, 1]) as number[] };
}

/** Numbers without value labels are coloured along a ramp. Any other column has a colour for each value. */
function resolveColors(view: View) {
  const colorField = view.field('color');
  const isContinuous = colorField?.type === 'number' && !colorField.valueLabels;
  const rampExtent = isContinuous ? (view.extentOf('color') as number[] | undefined) : undefined;

  const groups = colorField && !rampExtent ? view.colorsOf('color') : [];
  if (groups.length > MAX_COLOR_GROUPS) {
    throw new Error(`${colorField?.variable} has more than 30 values, which colours cannot tell apart.`);
  }
  return { colorField, rampExtent, groups };
}

/**
 * Describes what the plot needs. The board runs the two queries in it, and replaces them with tables. Their keys,
 * `points` and `all`, also name their results in an exported script.
 */
export function buildQuery(board: BoardReader, { from, x, y, z, color }: ScatterOptions) {
  if (!x || !y || !z) throw new Error('A 3D scatter plot needs x, y and z.');

  const view = board.view({ from, columns: { x, y, z, color } });
  const axes = AXES.map((name) => resolveAxis(board, view, name));
  const { colorField, rampExtent, groups } = resolveColors(view);

  // A range that is open at both ends keeps the rows that have a finite value.
  const plottable = view.where({ allOf: AXES.map((variable) => ({ variable, range: [null, null] as const })) });
  const legend = groups.map(([value, paint]) => ({ value, paint, condition: view.conditionFor('color', value) }));
  return {
    axes,
    colorField,
    rampExtent,
    legend,
    // One row past the limit is enough to tell that there are too many.
    points: plottable.highlighted().head(MAX_POINTS + 1),
    all: view.summarise([], [{ name: 'rows', stat: 'count' }]),
  };
}

export type ScatterQuery = ReturnType<typeof buildQuery>;
export type ScatterResult = Answered<ScatterQuery>;
