// Draws stacks of bars, for a stacked bar chart or a battery of questions.
import type { Row, Value } from '../table/types.ts';
import { axisTitle, withoutStackingError } from './axes.ts';
import { barPositions, createStacker, toBar } from './bars.ts';
import type { DivergingScale } from './diverging.ts';
import { splitBy, type Groups } from './groups.ts';
import type { Bar, Chart, Mark } from './model.ts';
import type { Statistic } from './statistic.ts';

export interface Stacks {
  groups: Groups;
  statistic: Statistic;
  /** Set in a diverging chart, which is centred on the middle of this scale. */
  scale?: DivergingScale;
  bandOf(row: Row): number;
  markOf(row: Row): Omit<Mark, 'tip'>;
}

/** Where a stack starts and ends within its band. */
const STACK_START = 0.11;
const STACK_END = 0.89;
/** The room between a scale and the answers outside it, as a share of the longest stack. */
const OUTSIDE_GAP = 0.08;

const lengthOf = (rows: readonly Row[]) => rows.reduce((sum, { value }) => sum + Math.max(0, value as number), 0);

/** @param overlaps whether some things count in several parts of a stack, which then has no total to read off an axis */
export function drawStacks(stacks: Stacks, rows: Row[], overlaps = false): Pick<Chart, 'panels' | 'y' | 'warnings'> {
  const { groups, statistic, scale } = stacks;
  const { options } = groups.context;
  const drawn = rows.filter(({ value }) => value);
  const isOnScale = (row: Row) => !scale || scale.levels.includes(row.color);
  const startOf = (stack: Row[]) => (scale ? 0 - lengthBelowZero(stack, scale.levels) : 0);

  // The answers outside the scale start at one place in all stacks, past the end of the one that reaches furthest.
  let outsideStart = Infinity;
  if (!drawn.every(isOnScale)) {
    const all = splitBy(drawn, 'facet', 'x');
    const onScale = all.map((stack) => stack.filter(isOnScale));
    const scaleEnd = Math.max(0, ...onScale.map((stack) => startOf(stack) + lengthOf(stack)));
    outsideStart = scaleEnd + OUTSIDE_GAP * Math.max(...all.map(lengthOf));
  }

  const allBars: Bar[] = [];
  const panels = groups.panels(drawn, (panelRows) => {
    const marks = splitBy(panelRows, 'x').flatMap((stack) => {
      const onScale = stack.filter(isOnScale);
      const outside = stack.filter((row) => !isOnScale(row));
      return [...toBars(stacks, onScale, startOf(onScale)), ...toBars(stacks, outside, outsideStart)];
    });
    allBars.push(...marks);
    return [{ kind: 'bars', marks, stacked: true }];
  });

  const positions = barPositions(allBars).map(withoutStackingError);
  const title = statistic.stat === 'percent' ? '' : statistic.title;
  const measured = statistic.axis(positions, axisTitle(groups.context, options.yLabel, title));
  const axis = overlaps ? { ...measured, tick: () => '' } : measured;
  if (!scale) return { panels, y: axis };

  // Both sides of a diverging axis count away from 0. It does not measure the answers outside the scale.
  const tick = (position: number) => (position >= outsideStart ? '' : axis.tick(Math.abs(position)));
  return { panels, y: { ...axis, tick }, warnings: scale.warning ? [scale.warning] : [] };
}

function toBars({ groups, statistic, bandOf, markOf }: Stacks, rows: Row[], start: number): Bar[] {
  const { options, formats } = groups.context;
  const showsWholePercents = statistic.stat === 'percent' && !options.format;
  const stack = createStacker();
  return rows.map((row) => {
    const value = row.value as number;
    const band = bandOf(row);
    const bar = toBar(statistic, row, markOf(row), [band + STACK_START, band + STACK_END], start + stack(band, value));
    if (options.markLabels !== false) {
      bar.text = showsWholePercents ? formats.percent(value, 0) : statistic.formatValue(value);
    }
    return bar;
  });
}

/** A diverging stack has the first half of the levels below 0. The middle one of an odd number lies across 0. */
function lengthBelowZero(rows: Row[], levels: readonly Value[]): number {
  let length = 0;
  for (const { color, value } of rows) {
    length += Math.min(1, Math.max(0, levels.length / 2 - levels.indexOf(color))) * (value as number);
  }
  return length;
}
