// The scale of a diverging chart: which answers are on it, and which, such as "Don't know", are outside it.
import type { Value } from '../table/types.ts';
import type { Category } from './category.ts';

export interface DivergingScale {
  /** The answers on the scale, in order. One that nobody chose is included, so that the middle stays where it is. */
  levels: Value[];
  outside: Value[];
  /** Says what was assumed, if the page does not state the scale. */
  warning?: string;
}

/** The codes that surveys use for answers such as "Refused": 8, 9, 77, 88, 97 to 99, 997 and so on, and negative ones. */
const NO_ANSWER_CODE = /^(-\d+|[89]|7{2,}|8{2,}|9+[6-9])$/;
const MIN_SCALE_LENGTH = 3;
const MAX_ANSWERS_IN_MESSAGE = 8;
const FIX = 'List the answers of the scale, from one end to the other, in color-order or in the levels of the source.';

/** @param answers all that the chart can show, in drawing order */
export function divergingScale(category: Category, answers: readonly Value[]): DivergingScale {
  const { field, scale, context } = category;
  const present = answers.filter((answer) => answer !== null);
  const split = (levels: Value[]) => ({ levels, outside: present.filter((answer) => !levels.includes(answer)) });
  const list = (values: Value[]) =>
    context.formats.shortList(
      values.map((value) => `"${category.label(value)}"`),
      MAX_ANSWERS_IN_MESSAGE,
    );
  if (scale) return split(scale);

  // Answers such as "1 Poor" carry their order with them.
  const isNumbered = present.every((answer) => /^\d/.test(String(answer)));
  if (field.type === 'text' && present.length > 1 && !isNumbered) {
    const warning = `The answers of ${field.variable} have no order, so the diverging chart takes its scale to be ${list(present)}. ${FIX}`;
    return { ...split(present), warning };
  }

  const found = split(codesOfScale(present) ?? present);
  if (!found.outside.length) return found;
  const warning = `The diverging chart takes the scale of ${field.variable} to be ${list(found.levels)}, and draws ${list(found.outside)} apart. As a part of the scale, that would move its middle. ${FIX}`;
  return { ...found, warning };
}

/** Of codes such as 1, 2, 3, 4, 5, 8 and 9, the run of whole numbers that is left without the codes for no answer. */
function codesOfScale(answers: readonly Value[]): Value[] | undefined {
  if (!answers.every(Number.isInteger)) return undefined;
  const runs: number[][] = [];
  for (const code of answers as number[]) {
    const run = runs.at(-1);
    if (run?.at(-1) === code - 1) run.push(code);
    else runs.push([code]);
  }

  const isNoAnswer = (code: number) => NO_ANSWER_CODE.test(String(code));
  const [scale, ...others] = runs.filter((run) => !run.every(isNoAnswer));
  if (!scale || others.length || scale.length < MIN_SCALE_LENGTH) return undefined;
  // On a scale around 0, a negative code is an answer like any other.
  const mirrorsScale = (answers as number[]).some(
    (code) => code < 0 && !scale.includes(code) && -code === scale.at(-1),
  );
  return mirrorsScale ? undefined : scale;
}
