// The queries behind a chart's warnings. A chart whose markup has only one reading runs none of them.
import { aggregate, INTERNAL_PREFIX, sort } from '../../plan/build.ts';
import type { Plan } from '../../plan/plan.ts';
import { combineBatches, constantBatch, mapBatch, type QueryBatch } from '../../plan/query-batch.ts';
import type { Table } from '../../table/table.ts';
import type { Row } from '../../table/types.ts';
import { forGroup } from '../grouping.ts';
import { GroupedStatistic, PERCENT_COUNT } from '../statistic-plan.ts';
import { Statistic } from '../statistic.ts';
import { firstDifference, otherReadings, type OtherReading } from './other-readings.ts';
import { checkSamplingWeights } from './sampling-weights.ts';

/** Sums of fractional weights differ by this share through rounding alone. */
const ROUNDING_TOLERANCE = 1e-9;

/** Several checks as one. One example of a problem is enough, so it keeps the warnings of the first that has any. */
function firstWarnings(checks: QueryBatch<string[]>[]): QueryBatch<string[]> {
  return mapBatch(combineBatches(checks), (results) => results.find((warnings) => warnings.length) ?? []);
}

function checkReading(statistic: Statistic, grouped: GroupedStatistic, reading: OtherReading): QueryBatch<string[]> {
  const { groupings, within } = grouped;
  const other = new Statistic(reading.context, statistic.of);
  const channels = groupings.map(({ channel }) => channel);
  // The largest value makes the clearest example, and the order makes it the same in every engine.
  const ranked = sort(grouped.plan(), [{ name: 'value', descending: true }, ...channels.map((name) => ({ name }))]);
  const written = (table: Table, writer: Statistic) => ({
    rows: table.rows(),
    write: ({ value }: Row) => writer.formatValue(value),
  });
  return {
    plans: [ranked, new GroupedStatistic(other, groupings, within).plan()],
    read([shownTable, otherTable]) {
      const difference = firstDifference(channels, written(shownTable, statistic), written(otherTable, other));
      if (!difference) return [];
      const group = forGroup(statistic.context.formats, groupings, difference.row);
      return [reading.warning(difference.shown, difference.other + group)];
    },
  };
}

/** Warns about each assumption of a chart's statistic that changes its values. */
export function checkReadings(statistic: Statistic): QueryBatch<string[]> {
  const { planned, population, per } = statistic;
  const checks = [
    ...otherReadings(statistic).map((reading) =>
      firstWarnings(planned.map((grouped) => checkReading(statistic, grouped, reading))),
    ),
    firstWarnings(planned.map((grouped) => checkSamplingWeights(statistic, grouped))),
  ];
  if (population && per) checks.push(per.checkN());
  return mapBatch(combineBatches(checks), (warnings) => warnings.flat());
}

/** One row, whose `total` is the sum of a statistic over some groups. */
function totalOver(statistic: Statistic, rows: Plan, by: string[]): Plan {
  const measure = statistic.measure(`${INTERNAL_PREFIX}value`);
  return aggregate(statistic.aggregate(rows, by, [measure]), [], [{ name: 'total', stat: 'sum', of: measure.name }]);
}

function checkPartsAddUp(statistic: Statistic, { rows, groupings, wholes }: GroupedStatistic): QueryBatch<string[]> {
  const { formats } = statistic.context;
  const counted = statistic.per ? `rows of ${statistic.per.dataset}` : `values of ${statistic.of?.variable}`;
  return {
    plans: [groupings, wholes].map((by) =>
      totalOver(
        statistic,
        rows,
        by.map(({ name }) => name),
      ),
    ),
    read(tables) {
      const [ofParts, ofWholes] = tables.map((table) => table.value('total', 0) as number);
      if (!(Math.abs(ofParts - ofWholes) > ROUNDING_TOLERANCE * Math.abs(ofWholes))) return [];
      return [
        `These parts overlap: they count ${formats.number(ofParts)} in all, of ${formats.number(ofWholes)}, because some ${counted} are in several. Use type="bar".`,
      ];
    },
  };
}

/** Warns if a chart stacks distinct counts, and some things are counted in several parts of one whole. */
export function checkOverlap(statistic: Statistic): QueryBatch<string[]> {
  const isDistinct = statistic.stat === 'distinct' || !!statistic.per;
  if (!statistic.isStacked || !isDistinct) return constantBatch([]);
  const withParts = statistic.planned.filter(({ parts }) => parts.length > 0);
  return firstWarnings(withParts.map((grouped) => checkPartsAddUp(statistic, grouped)));
}

export function mixedSignMessage({ of }: Statistic): string {
  return `The sums of ${of?.variable} are partly positive and partly negative, so they have no percents. Use stat="sum".`;
}

/** A percent of a sum is missing although its own sum is not 0 only if the sums have mixed signs. */
export function mixedSignWarnings(statistic: Statistic, rows: readonly Row[]): string[] {
  const hasMixedSigns = statistic.isShareOfSum && rows.some((row) => row.value === null && row[PERCENT_COUNT]);
  return hasMixedSigns ? [mixedSignMessage(statistic)] : [];
}
