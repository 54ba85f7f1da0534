import { holdsYearsOrCodes } from '../../charts/number-style.ts';
import { literal } from '../../expr/expr.ts';
import { text } from '../../i18n/text.ts';
import type { Field } from '../../plan/frame.ts';
import type { Measure } from '../../plan/plan.ts';
import { isContinuous, type Row, type Value } from '../../table/types.ts';
import { defaultDecimals, noiseLevel, writeWithDecimals } from './default-digits.ts';
import type { SummaryContext } from './layout.ts';
import { rowForGroup, titleLine, type LineWriter, type SummaryLine } from './line-writer.ts';
import type { Section, SectionPlan } from './section.ts';
import { summarizeGroups } from './tally.ts';
import { typedColumn, variableName } from './typed-expr.ts';

export const CONTINUOUS_STATISTICS = ['mean', 'sd', 'median', 'min', 'max'] as const;

const NO_VALUE = '–';

type ContinuousStatistic = (typeof CONTINUOUS_STATISTICS)[number];
type StatisticFormatter = (stat: ContinuousStatistic, value: Value | undefined) => string;

/** Numbers with levels or labels are codes, and so make a categorical section. */
export function isSummarisedAsContinuous({ onlyCounts }: SummaryContext, field: Field): boolean {
  return !onlyCounts && isContinuous(field.type) && !field.levels && !field.valueLabels;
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
  const ungrouped = holdsYearsOrCodes(context.frame, field);

  return {
    tallies: [statistics],
    lines(writer, [rows]) {
      recordStatistics(writer, field, rows);
      return statisticLines(writer, field, rows, statisticFormatter(context, field, rows, ungrouped));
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

/** @param ungrouped whether the variable holds years or codes */
function statisticFormatter(
  context: SummaryContext,
  field: Field,
  rows: Row[],
  ungrouped: boolean,
): StatisticFormatter {
  const { formats, digits } = context;
  if (field.type !== 'number') return (_, value) => (value == null ? NO_VALUE : formats.value(value, field));

  const meanDecimals = digits ?? defaultDecimals(rows);
  const noise = noiseLevel(rows);
  return (stat, value) => {
    if (typeof value !== 'number') return NO_VALUE;
    // By convention, the standard deviation has one decimal more than the mean.
    const decimals = stat === 'sd' ? meanDecimals + 1 : meanDecimals;
    if (digits !== undefined) return formats.fixed(value, decimals, ungrouped);

    const isComputed = stat === 'mean' || stat === 'sd';
    if (ungrouped && !isComputed) return formats.ungrouped(value);
    return writeWithDecimals(formats, isComputed && Math.abs(value) < noise ? 0 : value, decimals, ungrouped);
  };
}

function statisticLines(writer: LineWriter, field: Field, rows: Row[], format: StatisticFormatter): SummaryLine[] {
  const lines = [titleLine(field)];
  lines.push(writer.line(text('summaryN'), 1, rows, (measure) => writer.formatCount(measure('n'))));
  if (field.type === 'number') {
    const meanLine = writer.line(text('meanSd'), 1, rows, (measure) =>
      measure('mean') == null ? NO_VALUE : `${format('mean', measure('mean'))} (${format('sd', measure('sd'))})`,
    );
    lines.push(meanLine);
  }
  const medianLine = writer.line(text('middle'), 1, rows, (measure) => format('median', measure('median')));
  const rangeLine = writer.line(text('range'), 1, rows, (measure) =>
    measure('min') == null
      ? NO_VALUE
      : text('span', { min: format('min', measure('min')), max: format('max', measure('max')) }),
  );
  return [...lines, medianLine, rangeLine];
}
