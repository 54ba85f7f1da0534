import { splitBy } from '../../charts/groups.ts';
import { text } from '../../i18n/text.ts';
import type { Field } from '../../plan/frame.ts';
import type { Row } from '../../table/types.ts';
import { COUNT_COLUMNS } from './group-stacker.ts';
import { categoryFor, type SummaryContext } from './layout.ts';
import { rowForGroup, titleLine, type LineWriter } from './line-writer.ts';
import type { Section } from './section.ts';
import { COUNT_ROWS, levelName, summarizeGroups, type Tally } from './tally.ts';
import { typedColumn, variableName } from './typed-expr.ts';

/** A variable with up to this many levels keeps a line for each, even when the filters leave the level no rows. */
const MAX_FIXED_LEVELS = 40;
const LEVEL = levelName(0);

/** A line with a count and a percent for each level of a variable. */
export function categoricalSection(context: SummaryContext, field: Field, groupSizes: Tally): Section {
  const category = categoryFor(context, field);
  const allLevels = category.all();
  const fixedLevels = allLevels.length > MAX_FIXED_LEVELS ? undefined : allLevels;
  const counts = summarizeGroups(context, [category], COUNT_ROWS);

  // A percent is of all subjects in the group, or else of the rows that the lines account for. A flag's blanks
  // have no line, but they are answers.
  const countedColumn = context.options.includeMissing || field.blanks === 'flag' ? undefined : field.name;
  const listed = context.frame.per
    ? undefined
    : summarizeGroups(context, [], [{ name: 'n', stat: 'count', of: countedColumn }]);

  return {
    tallies: listed ? [counts, listed] : [counts],
    lines(writer, results, sizes) {
      const [rows, denominators = sizes] = results;
      const lines = [titleLine(field)];

      // If some rows have no value, a line for n shows what the percents are of.
      if (countsDiffer(writer, denominators, sizes)) {
        lines.push(writer.line(text('summaryN'), 1, denominators, (measure) => writer.formatCount(measure('n'))));
      }

      const rowsByLevel = new Map(splitBy(rows, LEVEL).map((levelRows) => [levelRows[0][LEVEL], levelRows]));
      for (const level of fixedLevels ?? rowsByLevel.keys()) {
        const keys = { variable: field.variable, level };
        lines.push(writer.countLine(category.label(level), 1, keys, rowsByLevel.get(level) ?? [], denominators));
      }
      return lines;
    },
    dataPlan: (stacker) => ({
      plan: stacker.stackCounts(counts, listed ?? groupSizes, [LEVEL], fixedLevels),
      columns: { variable: variableName(field), level: typedColumn(LEVEL, field.type), ...COUNT_COLUMNS },
      order: [category.sortKey(LEVEL)],
    }),
  };
}

function countsDiffer(writer: LineWriter, first: Row[], second: Row[]): boolean {
  return writer.layout.columns.some((group) => rowForGroup(first, group)?.n !== rowForGroup(second, group)?.n);
}

/** The first line of a table that counts subjects: those with at least one row in the view. */
export function atLeastOneSection(context: SummaryContext, groupSizes: Tally): Section {
  const counts = summarizeGroups(context, [], COUNT_ROWS);
  return {
    tallies: [counts],
    lines(writer, [rows], sizes) {
      const line = writer.countLine(text('atLeastOne'), 0, { variable: null }, rows, sizes);
      return [{ ...line, leads: true }];
    },
    dataPlan: (stacker) => ({
      plan: stacker.stackCounts(counts, groupSizes, []),
      columns: { variable: variableName(), ...COUNT_COLUMNS },
      order: [],
    }),
  };
}
