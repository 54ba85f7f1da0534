import { literal } from '../../expr/expr.ts';
import { text } from '../../i18n/text.ts';
import type { Field } from '../../plan/frame.ts';
import type { Measure } from '../../plan/plan.ts';
import { isContinuous, type Row, type Value } from '../../table/types.ts';
import type { SummaryContext } from './layout.ts';
import { rowForGroup, titleLine, type LineWriter, type SummaryLine } from './line-writer.ts';
import type { Section, SectionPlan } from './section.ts';
import { summarizeGroups } from './tally.ts';
import { typedColumn, variableName } from './typed-expr.ts';

export const CONTINUOUS_STATISTICS = ['mean', 'sd', 'median', 'min', 'max'] as const;

const NO_VALUE = '–';

/** Numbers with levels or labels are codes, and subjects can only be counted. Both make a section categorical. */
export function isSummarisedAsContinuous({ subjects }: SummaryContext, field: Field): boolean {
  return !subjects && isContinuous(field.type) && !field.levels && !field.valueLabels;
}

/** The lines for a number or a date: n, mean (SD), median and range. */
export function continuousSection(context: SummaryContext, field: Field): Section {
  // Dates have no standard deviation.
  const stats = CONTINUOUS_STATISTICS.filter((stat) => field.type === 'number' || stat !== 'sd');
  const measures: Measure[] = [
    { name: 'n', stat: 'count', of: field.name },
    ...stats.map((stat) => ({ name: stat, stat, of: field.name })),
  ];
  const statistics = summarizeGroups(context, [], measures);

  return {
    tallies: [statistics],
    lines(writer, [rows]) {
      recordStatistics(writer, field, rows);
      return statisticLines(writer, field, rows);
    },
    dataPlan(stacker) {
      const columns: SectionPlan['columns'] = {
        variable: variableName(field),
        n: typedColumn('n', 'number'),
        sd: { expr: literal(null, 'number'), type: 'number' },
      };
      for (const stat of stats) columns[stat] = typedColumn(stat, field.type);
      return { plan: stacker.stack(statistics, { keys: [], measures: ['n', ...stats] }), columns, order: [] };
    },
  };
}

function recordStatistics(writer: LineWriter, field: Field, rows: Row[]): void {
  for (const group of writer.layout.columns) {
    const row = rowForGroup(rows, group);
    const measures: Row = { n: row?.n ?? 0 };
    for (const stat of CONTINUOUS_STATISTICS) measures[stat] = row?.[stat] ?? null;
    writer.record({ variable: field.variable }, group, measures);
  }
}

function statisticLines(writer: LineWriter, field: Field, rows: Row[]): SummaryLine[] {
  const { formats, digits = 1 } = writer.layout.context;
  const formatNumber = (value: Value | undefined, decimals: number) =>
    typeof value === 'number' ? formats.fixed(value, decimals) : NO_VALUE;
  const format = (value: Value | undefined) => {
    if (field.type === 'number') return formatNumber(value, digits);
    return value == null ? NO_VALUE : formats.value(value, field);
  };

  const lines = [titleLine(field)];
  lines.push(writer.line(text('summaryN'), 1, rows, (measure) => writer.formatCount(measure('n'))));
  if (field.type === 'number') {
    // By convention, the standard deviation has one decimal more than the mean.
    const meanLine = writer.line(text('meanSd'), 1, rows, (measure) =>
      measure('mean') == null ? NO_VALUE : `${format(measure('mean'))} (${formatNumber(measure('sd'), digits + 1)})`,
    );
    lines.push(meanLine);
  }
  const medianLine = writer.line(text('middle'), 1, rows, (measure) => format(measure('median')));
  const rangeLine = writer.line(text('range'), 1, rows, (measure) =>
    measure('min') == null ? NO_VALUE : text('span', { min: format(measure('min')), max: format(measure('max')) }),
  );
  return [...lines, medianLine, rangeLine];
}
