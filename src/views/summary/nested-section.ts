import type { Category } from '../../charts/category.ts';
import { groupKey, splitBy } from '../../charts/groups.ts';
import type { Field } from '../../plan/frame.ts';
import type { Row } from '../../table/types.ts';
import { categoryFor, type SummaryContext } from './layout.ts';
import type { LineWriter, SummaryLine } from './line-writer.ts';
import { nestedDataPlan } from './nested-data-plan.ts';
import type { Section } from './section.ts';
import { COUNT_ROWS, levelName, summarizeGroups, type Tally } from './tally.ts';

/**
 * Each variable's values under those of the variable before it, such as adverse events under their organ class. There
 * is a tally for each depth, because counts of subjects do not add up. With `sort="value"`, the most frequent come first.
 */
export function nestedSection(context: SummaryContext, variables: readonly Field[], groupSizes: Tally): Section {
  const categories = variables.map((field) => categoryFor(context, field));
  const tallies = categories.map((_, depth) => summarizeGroups(context, categories.slice(0, depth + 1), COUNT_ROWS));
  const sortsByCount = context.options.sort === 'value';
  return {
    tallies,
    lines: (writer, results, sizes) => nestedLines(writer, categories, results, sizes, sortsByCount),
    dataPlan: (stacker) => nestedDataPlan(stacker, categories, tallies, groupSizes, sortsByCount),
  };
}

/** The names of the levels above a depth. Their values identify a line's parent. */
const ancestorNames = (depth: number) => Array.from({ length: depth }, (_, above) => levelName(above));

/** Indexes the tally of a depth: for the key of each parent line, the rows of each line under it. */
function indexByParent(rows: Row[], depth: number): Map<string, Row[][]> {
  const names = ancestorNames(depth);
  const families = splitBy(rows, ...names);
  return new Map(families.map((family) => [groupKey(family[0], names), splitBy(family, levelName(depth))]));
}

/** A line's first row is that of the total. */
const totalCount = (rows: Row[]) => rows[0].n as number;

function nestedLines(
  writer: LineWriter,
  categories: Category[],
  results: Row[][],
  groupSizes: Row[],
  sortsByCount: boolean,
): SummaryLine[] {
  const indexes = results.map(indexByParent);
  const lines: SummaryLine[] = [];

  function addLinesUnder(parent: Row, depth: number): void {
    const children = indexes[depth]?.get(groupKey(parent, ancestorNames(depth))) ?? [];
    const ordered = sortsByCount ? children.toSorted((a, b) => totalCount(b) - totalCount(a)) : children;
    for (const rows of ordered) {
      const category = categories[depth];
      const level = rows[0][levelName(depth)];
      const keys: Row = { variable: category.field.variable, level };
      if (depth > 0) keys.within = rows[0][levelName(depth - 1)];

      const line = writer.countLine(category.label(level), depth, keys, rows, groupSizes);
      lines.push({ ...line, leads: depth < categories.length - 1 });
      addLinesUnder(rows[0], depth + 1);
    }
  }

  addLinesUnder({}, 0);
  return lines;
}
